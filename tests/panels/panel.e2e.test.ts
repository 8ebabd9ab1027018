import { expect, it } from "vitest";
import {
  button,
  centre,
  downloaded,
  drag,
  drawn,
  expectCount,
  expectText,
  indicator,
  openFile,
  savedInstrument,
  settled,
  useApp,
} from "../app/app";
import { dragBy, undoLabel } from "../editor/diagram";
import { instrumentOf, node, shipped, simulated, wavOf } from "../instruments";

const app = useApp();
const heartAt = async (rateBpm) => wavOf((await simulated({ rateBpm })).wave);
const rangeOf = async (page, id) => (await drawn(indicator(page, id))).range;

it("opens on a working instrument, marked as simulated and not for diagnosis", async () => {
  const page = await app.reopen();
  await expectText(indicator(page, "heartRate"), "75 bpm");
  await expectText(page.locator("body"), /Simulated[^]*not diagnosis/);
  await page.getByLabel("Simulated heart").selectOption("Aortic stenosis");
  await expectText(indicator(page, "timing"), /Occurrence of murmur\s+systolic/);
  await expect
    .poll(async () => Object.keys((await drawn(indicator(page, "envelopeGraph"))).traces))
    .toEqual(expect.arrayContaining(["S1", "S2", "murmur", "Threshold"]));
});

it("a dropped WAV replaces the simulator", async () => {
  const page = await app.reopen();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "mine.wav"));
      return transfer;
    },
    [...(await heartAt(60))],
  );
  await page.locator(".front-panel").dispatchEvent("drop", { dataTransfer });
  await expectText(indicator(page, "heartRate"), "60 bpm");
  expect([
    await page.getByText("Simulated", { exact: true }).count(),
    await page.getByLabel("Simulated heart").isDisabled(),
  ]).toEqual([0, true]);
});

it("a slider that is dragged faster than the runs ends where it was let go, in one undo step", async () => {
  const page = await app.reopen();
  const slider = page.getByRole("slider", { name: "Threshold", exact: true });
  const percent = async () => (await savedInstrument(page)).nodes.find(({ id }) => id === "threshold").params.percent;
  await slider.evaluate((input) => {
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set;
    input.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true }));
    for (const value of [12, 17, 23]) {
      setValue.call(input, value);
      input.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
  expect(await slider.inputValue()).toBe("23");
  await expect.poll(percent).toBe(23);
  await slider.dispatchEvent("pointerup");
  await page.keyboard.press("Control+z");
  await expect.poll(percent).toBe(8);
});

it("a long table has all its rows again soon after an edit", async () => {
  const page = await app.reopen();
  await openFile(page, "Open recording", "long.wav", wavOf((await simulated({ rateBpm: 120, seconds: 20 })).wave));
  const rows = indicator(page, "beats").locator("tbody tr");
  await expect.poll(() => rows.count()).toBeGreaterThan(35);
  const before = await rows.allInnerTexts();
  await page.getByLabel("Denoising levels").fill("5");
  await page.keyboard.press("Enter");
  await expect.poll(() => rows.allInnerTexts()).not.toEqual(before);
  await expect.poll(() => rows.count()).toBeGreaterThan(35);
});

it("graphs zoom together, by a drag or a click on a beat, down to single samples", async () => {
  const page = await app.reopen();
  await drawn(indicator(page, "waveformGraph"));
  await dragBy(page, indicator(page, "waveformGraph"), 150, 0);
  await expect.poll(async () => (await rangeOf(page, "envelopeGraph"))[0]).toBeGreaterThan(3);
  expect(await rangeOf(page, "waveformGraph")).toEqual(await rangeOf(page, "envelopeGraph"));
  await indicator(page, "beats").locator("tbody tr").nth(1).click();
  // A graph that is out of view is not redrawn.
  await indicator(page, "waveformGraph").scrollIntoViewIfNeeded();
  await expect.poll(() => rangeOf(page, "envelopeGraph")).toEqual([expect.closeTo(0.91, 1), expect.closeTo(1.89, 1)]);
  for (let i = 0; i < 4; i++) await button(page, "Zoom in").click();
  await expect
    .poll(async () =>
      ((x) => [x[1] - x[0], x.length < 300])((await drawn(indicator(page, "waveformGraph"))).traces.Input.x),
    )
    .toEqual([expect.closeTo(1 / 4000, 9), true]);
  const { x, y } = await centre(indicator(page, "waveformGraph"));
  await page.mouse.dblclick(x, y, { delay: 30 });
  await expect.poll(() => rangeOf(page, "envelopeGraph")).toEqual([0, 8]);
});

it("each turn of the wheel goes on from the last: it zooms with Ctrl, and pans sideways", async () => {
  const page = await app.reopen();
  await drawn(indicator(page, "envelopeGraph"));
  const { x, y } = await centre(indicator(page, "envelopeGraph"));
  const span = () => rangeOf(page, "envelopeGraph").then(([from, to]) => to - from);
  await page.mouse.move(x, y);
  await page.keyboard.down("Control");
  for (const seconds of [4, 2]) {
    await page.mouse.wheel(0, -300 * Math.LN2);
    await expect.poll(span).toBeCloseTo(seconds, 1);
  }
  await page.keyboard.up("Control");
  const [from] = await rangeOf(page, "envelopeGraph");
  await page.mouse.wheel(200, 0);
  await expect.poll(async () => (await rangeOf(page, "envelopeGraph"))[0]).toBeGreaterThan(from + 0.3);
  expect(await span()).toBeCloseTo(2, 1);
});

it("dragging the threshold line sets the threshold, as one undo step", async () => {
  const page = await app.reopen();
  const percent = page.getByLabel("Threshold, typed");
  await dragBy(page, page.getByRole("slider", { name: "Threshold line" }), 0, -40);
  await expect.poll(async () => Number(await percent.inputValue())).toBeGreaterThan(30);
  expect(await undoLabel(page)).toBe("Undo Change threshold");
  await page.keyboard.press("Control+z");
  await expect.poll(() => percent.inputValue()).toBe("8");
});

it("two cursors give their difference, by pointer and by keyboard", async () => {
  const page = await app.reopen();
  await button(page, "Cursors on Waveform").click();
  const readout = page.locator(".cursor-readout");
  await expectText(readout, /B − A 2\.667 s/);
  await page.getByRole("slider", { name: "Cursor B" }).press("Shift+ArrowRight");
  await expectText(readout, /B − A 3\.067 s/);
  await drag(page, page.getByRole("slider", { name: "Cursor A" }), page.getByRole("slider", { name: "Cursor B" }));
  await expectText(readout, /B − A -?0\.0\d\d s/);
});

it("playback moves a cursor over the graphs", async () => {
  const page = await app.reopen();
  await button(page, "Play Waveform").click();
  await expect
    .poll(() =>
      indicator(page, "envelopeGraph")
        .locator(".playhead")
        .evaluate(({ style }) => parseFloat(style.left)),
    )
    .toBeGreaterThan(3);
  await button(page, "Play Waveform").click();
  await expectCount(page.locator(".playhead"), 0);
});

it("a failing node makes the displays after it stale, and mending it clears that", async () => {
  const page = await app.reopen();
  await page.getByLabel("MRA levels").fill("4");
  await page.keyboard.press("Enter");
  await expectText(page.locator(".problems"), /MRA Band D6 needs 6 levels/);
  expect([
    await indicator(page, "heartRate").getAttribute("data-stale"),
    await indicator(page, "waveformGraph").getAttribute("data-stale"),
  ]).toEqual(["true", null]);
  await page.getByLabel("MRA levels").fill("99");
  await page.keyboard.press("Enter");
  await expectText(page.getByRole("alert"), /from 1 to 16/);
  await button(page, /^Undo/).click();
  await expectCount(page.locator("[data-stale]"), 0);
});

it("a bad file gets a message that says what to do, and changes nothing", async () => {
  const page = await app.reopen();
  const wav = await heartAt(60);
  await openFile(page, "Open recording", "good.wav", wav);
  await page.getByLabel("MRA wavelet", { exact: true }).selectOption("sym8");
  const before = await savedInstrument(page);
  const cycle = JSON.stringify(instrumentOf([node("a", "gain")], "a.signal > a.signal"));
  for (const [label, name, content, message] of [
    ["Open recording", "cut.wav", wav.subarray(0, 30), /cut\.wav is cut off.*again/],
    [
      "Open recording",
      "photo.wav",
      Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0\0\0\x01\0\x08\x06\0\0\0", "latin1"),
      /photo\.wav/,
    ],
    ["Open instrument", "half.vi.json", JSON.stringify(before).slice(0, 500), /half\.vi\.json is cut off.*Fix/],
    ["Open instrument", "cycle.vi.json", cycle, /form a cycle.*removed/],
    ["Open instrument", "later.vi.json", JSON.stringify({ ...before, version: 9 }), /newer Lubdub.*Update/],
    ["Open instrument", "scope.vi", "RSRC\r\n\0\x03LVINLBVW", /LabVIEW.*\.lvm or \.tdms/],
  ]) {
    await openFile(page, label, name, content);
    await expectText(page.getByRole("alert"), message);
    await button(page, "Dismiss").click();
  }
  expect(await savedInstrument(page)).toEqual(before);
  await expectText(indicator(page, "heartRate"), "60 bpm");
});

it.each(["close()", "setTimeout(() => { throw new Error('lost'); })"])(
  "a worker that dies by %s is restarted with the document and recording",
  async (death) => {
    const page = await app.reopen();
    await openFile(page, "Open recording", "good.wav", await heartAt(60));
    await expectText(indicator(page, "heartRate"), "60 bpm");
    const before = await savedInstrument(page);
    await page.workers()[0].evaluate(death);
    await expectText(page.locator(".notices"), /started again/);
    await settled(page);
    await indicator(page, "beats").locator("tbody tr").nth(2).click();
    // A graph that has scrolled out of sight is not redrawn.
    await indicator(page, "waveformGraph").scrollIntoViewIfNeeded();
    await expect.poll(async () => (await rangeOf(page, "waveformGraph"))[0]).toBeCloseTo(2.1, 0);
    expect([await indicator(page, "heartRate").innerText(), await savedInstrument(page)]).toEqual(["60 bpm", before]);
  },
);

it("markup in names stays text, on the page and in the graphs", async () => {
  const markup = '<b>x</b><a href="#">y</a>&amp;';
  const instrument = shipped("murmur-timing");
  for (const entry of instrument.nodes.filter(({ type }) => type === "graph"))
    Object.assign(entry, { label: markup, params: { yTitle: markup } });
  const page = await app.reopen();
  await openFile(page, "Open instrument", "x.vi.json", JSON.stringify({ ...instrument, name: markup }));
  const yTitle = () =>
    indicator(page, "waveformGraph")
      .locator(".plot")
      .evaluate(({ figure }) => figure?.lanes[0].y.title);
  await expect.poll(yTitle).toBe(markup);
  expect([await page.locator("h1").innerText(), await page.locator("main a, h1 b").count()]).toEqual([markup, 0]);
  const { name, bytes } = await downloaded(page, async () => {
    await button(page, `Export ${markup}`).first().click();
    await page.getByRole("menuitem", { name: "Picture as SVG" }).click();
  });
  expect([name, /<a[ >]/.test(String(bytes))]).toEqual(["simulated-b-x-b-a-href-y-a-amp.svg", false]);
});
