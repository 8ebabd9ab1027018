export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/**
 * Gives a page `timeToPaint(act, graphs)`: the milliseconds from `act` until the screen shows the last change that
 * follows it. Each frame with a change gets a dot of text, whose Element Timing says when that frame was presented,
 * so style, layout and rasterising are counted. `graphs` must all have been redrawn by then.
 */
export const addStopwatch = (page, within) =>
  page.evaluate((selector) => {
    const QUIET_MS = 60;
    const PATIENCE_MS = 30_000;
    const dots = document.body.appendChild(document.createElement("div"));
    dots.style.cssText =
      "position: fixed; z-index: 99; inset: 0 auto auto 0; width: 20px; height: 20px; contain: strict";
    const presented = new Map();
    new PerformanceObserver((list) => {
      for (const { identifier, renderTime } of list.getEntries()) presented.set(identifier, renderTime);
    }).observe({ type: "element" });

    let [lastDot, lastChange, isDotted] = [0, 0, false];
    new MutationObserver(() => {
      lastChange = performance.now();
      if (isDotted) return;
      isDotted = true;
      requestAnimationFrame(() => (isDotted = false));
      const dot = dots.appendChild(document.createElement("p"));
      dot.setAttribute("elementtiming", ++lastDot);
      dot.style.cssText = "position: absolute; margin: 0";
      dot.textContent = ".";
    }).observe(document.querySelector(selector), {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });

    window.timeToPaint = async (act, graphs) => {
      dots.replaceChildren();
      const waiting = new Set(graphs);
      for (const graph of graphs) {
        if (graph.once) graph.once("plotly_afterplot", () => waiting.delete(graph));
        else
          new MutationObserver((_, observer) => {
            waiting.delete(graph);
            observer.disconnect();
          }).observe(graph, { attributeFilter: ["data-drawings"] });
      }
      // After the frame that clears the dots. A hand does not keep time with the screen.
      await new Promise((resolve) => setTimeout(resolve, QUIET_MS + 17 * Math.random()));
      const start = performance.now();
      act();
      // Observers hear of a change only now.
      await null;
      while (waiting.size > 0 || performance.now() - lastChange < QUIET_MS || !presented.has(String(lastDot))) {
        if (performance.now() - start > PATIENCE_MS) throw new Error("The graphs were not redrawn.");
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
      return presented.get(String(lastDot)) - start;
    };
  }, within);

/** Where murmur-timing's panel is scrolled to, and the graphs that are then in sight. */
export const VIEWS = {
  top: ["waveformGraph", "envelopeGraph"],
  bands: ["bandsGraph"],
};

export async function scrollTo(page, view) {
  await page
    .locator(`[data-indicator="${VIEWS[view][0]}"]`)
    .evaluate((graph) => graph.scrollIntoView({ block: "end" }));
  for (const id of VIEWS[view])
    await page
      .locator(`[data-indicator="${id}"] [data-drawings], [data-indicator="${id}"] .trace`)
      .first()
      .waitFor({ state: "attached" });
}
