// The threshold's slider is moved at every frame for two seconds, with the diagram and the panel both in view.

/** In the page. No value comes twice, so each misses the cache. A frame has a new result if the graph was redrawn. */
async function dragged(slider, [first, milliseconds]) {
  const graph = document.querySelector('[data-indicator="envelopeGraph"] .plot');
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set;
  slider.step = "any";
  slider.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true }));
  let [results, drawings] = [0, graph.dataset.drawings];
  for (const start = performance.now(); performance.now() - start < milliseconds;) {
    setValue.call(slider, (first + (20 * (performance.now() - start)) / milliseconds).toFixed(2));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    if (drawings !== graph.dataset.drawings) results++;
    drawings = graph.dataset.drawings;
  }
  return results;
}

/** What the display gives a page that does nothing. */
async function framesIn(milliseconds) {
  let frames = 0;
  for (const start = performance.now(); performance.now() - start < milliseconds; frames++)
    await new Promise(requestAnimationFrame);
  return frames;
}

export const thresholdRows = (stage) =>
  stage.inBrowser([], async ({ openRecording }) => {
    const page = await openRecording(30, { view: "both" });
    await page.locator("[data-routed=true]").waitFor();
    await page.locator('[data-indicator="envelopeGraph"] [data-drawings]').waitFor();
    const slider = page.locator('.front-panel [data-item="threshold"] input[type=range]');
    await slider.evaluate(dragged, [2.003, 1000]);
    const [ours, theirs] = [await slider.evaluate(dragged, [3, 2000]), await page.evaluate(framesIn, 2000)];
    return [
      {
        work: "New results while a threshold is dragged for 2 s",
        ours,
        against: "The display's frames",
        theirs,
        unit: "frames",
      },
    ];
  });
