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
  menu,
  openFile,
  reload,
  savedInstrument,
  settled,
  useApp,
} from "../app/app";
import { instrumentOf, node, number, simulated, spreadOut, wavOf } from "../instruments";
import {
  block,
  diagramDrawn,
  dragBy,
  dropNode,
  emptyDiagram,
  expectNote,
  head,
  inPort,
  inspector,
  midWire,
  openOnDiagram,
  outPort,
  pick,
  stillness,
  undoLabel,
  unfolded,
  wire,
  wiresOf,
} from "./diagram";

const app = useApp({ drawsOnDemand: true });
const at = (entry, x, y) => ({ ...entry, position: { x, y } });
const CHAIN = instrumentOf(
  [
    at(node("sim", "simulator"), 0, 0),
    at(node("gain", "gain", { gainDb: 20 }), 220, 0),
    at(node("graph", "graph"), 700, 0),
  ],
  "sim.signal > gain.signal, gain.signal > graph.signal",
);
const peakOn = async (graph) => Math.max(...Object.values((await drawn(graph)).traces)[0].y);

it("an instrument is built by drags, reads a WAV, follows its wavelet, and opens again from its file", async () => {
  const page = await emptyDiagram(app);
  await dropNode(page, "Recording", 330, 200);
  await dropNode(page, "Multiresolution", 580, 300);
  await dropNode(page, "Waveform graph", 850, 200);
  await wire(page, "recording.signal", "multiresolution.signal");
  await wire(page, "multiresolution.signal", "waveformGraph.signal");
  await expectText(block(page, "recording"), /No recording is open/);
  const wav = wavOf((await simulated()).wave);
  await openFile(page, "Open recording", "heart.wav", wav);
  await head(page, "multiresolution").click();
  await button(page, "Both").click();
  const line = async (where) => Object.values((await drawn(indicator(where, "waveformGraph"))).traces)[0].y;
  const withDb6 = await line(page);
  await inspector(page).getByLabel("Wavelet", { exact: true }).selectOption("sym8");
  await expect.poll(() => line(page)).not.toEqual(withDb6);
  const withSym8 = await line(page);
  const file = await downloaded(page, () => page.keyboard.press("Control+s"));
  await reload(page);

  for (const other of [page, await emptyDiagram(app)]) {
    await openFile(other, "Open instrument", file.name, file.bytes);
    await openFile(other, "Open recording", "heart.wav", wav);
    await button(other, "Both").click();
    await expect.poll(() => line(other)).toEqual(withSym8);
    expect(await savedInstrument(other)).toEqual(JSON.parse(String(file.bytes)));
  }
});

it("wires have their type's colour, and a mismatched wire or a cycle is refused with the reason", async () => {
  const instrument = spreadOut(
    instrumentOf(
      [node("a", "gain"), node("b", "statistics"), node("c", "number-indicator"), node("d", "notch")],
      "a.signal > b.values, b.mean > c.value, a.signal > d.signal",
    ),
  );
  const page = await openOnDiagram(app, instrument);
  expect(
    new Set(await page.locator(".wire").evaluateAll((wires) => wires.map((path) => getComputedStyle(path).stroke)))
      .size,
  ).toBe(2);
  await wire(page, "b.rms", "d.signal");
  await expectText(page.getByRole("alert"), /"Signal" takes a waveform, and this wire carries a number/);
  await wire(page, "d.signal", "a.signal");
  await expectText(page.getByRole("alert"), /would make a cycle \(Gain → Notch → Gain\)/);
  expect(wiresOf(await savedInstrument(page))).toEqual(wiresOf(instrument));
});

it("quick drop opens by Ctrl+Space, a double-click, or a loose wire, which offers only what fits", async () => {
  const page = await emptyDiagram(app);
  await page.mouse.dblclick(320, 200);
  await pick(page, "simul");
  await drag(page, outPort(page, "heartSimulator.sounds"), { x: 600, y: 420 });
  await expectText(page.locator("[cmdk-list]"), /Measure timing/);
  expect(await page.locator("[cmdk-list]").innerText()).not.toMatch(/Notch|Heart simulator/);
  await pick(page, "measure");
  await page.keyboard.press("Control+Space");
  await pick(page, "number ind");
  await drag(page, await unfolded(page, inPort(page, "measureTiming.phase")), { x: 420, y: 600 });
  await pick(page, "text");
  expect(wiresOf(await savedInstrument(page))).toEqual([
    "heartSimulator.sounds > measureTiming.sounds",
    "measureTiming.heartRate > numberIndicator.value",
    "text.value > measureTiming.phase",
  ]);
});

it("a node dropped on a wire is inserted, from the palette or the canvas", async () => {
  const page = await openOnDiagram(app, {
    ...CHAIN,
    nodes: [...CHAIN.nodes, at(node("loose", "normalise"), 220, 220)],
  });
  const { x, y } = await midWire(page, "graph.signal");
  await dropNode(page, "Notch", x - 70, y);
  await drag(page, head(page, "loose"), await midWire(page, "graph.signal"));
  await expect.poll(() => undoLabel(page)).toBe("Undo Insert Normalise");
  expect(wiresOf(await savedInstrument(page))).toEqual([
    "gain.signal > notch.signal",
    "loose.signal > graph.signal",
    "notch.signal > loose.signal",
    "sim.signal > gain.signal",
  ]);
});

it("a bypassed node passes its input on, and a probe shows the wire's graph, rate and length, and plays it", async () => {
  const page = await openOnDiagram(app, CHAIN);
  const { x, y } = await midWire(page, "graph.signal");
  await page.mouse.click(x, y);
  await button(page, "Probe").click();
  const probe = page.getByRole("region", { name: "Probe on Gain: Signal" });
  await expectText(probe, /32,000 samples at 4,000 Hz, 8 s/);
  expect(await peakOn(probe)).toBeCloseTo(4, 0);
  await button(page, "Listen").click();
  await probe.locator(".playhead").waitFor();
  await head(page, "gain").click();
  await page.keyboard.press("Control+b");
  await expect.poll(() => peakOn(probe)).toBeCloseTo(0.4, 1);
});

it("each gesture is one named undo step", async () => {
  const page = await openOnDiagram(app, CHAIN);
  const before = await savedInstrument(page);
  await dragBy(page, head(page, "gain"), 40, 150);
  await head(page, "gain").click();
  await block(page, "gain").press("ArrowDown");
  await dragBy(page, inspector(page).getByRole("slider", { name: "Gain" }), 60, 0);
  await inspector(page).getByLabel("Name").pressSequentially("Amp");
  await head(page, "gain").click();
  await page.keyboard.press("Delete");
  const after = await savedInstrument(page);
  expect([after.nodes.length, after.wires]).toEqual([2, []]);
  for (const name of ["Delete Amp", "Rename node", "Change gain", "Move Gain", "Move Gain"]) {
    expect(await undoLabel(page)).toBe(`Undo ${name}`);
    await page.keyboard.press("Control+z");
  }
  expect([await undoLabel(page), await savedInstrument(page)]).toEqual(["Undo", before]);
  for (let i = 0; i < 5; i++) await page.keyboard.press("Control+Shift+z");
  expect(await savedInstrument(page)).toEqual(after);
});

it("box-selected nodes are duplicated, and pasted in another tab, with their wires", async () => {
  const context = await app.newContext();
  const page = await openOnDiagram(app, CHAIN, context);
  const [first, last] = [await block(page, "sim").boundingBox(), await block(page, "gain").boundingBox()];
  await page.keyboard.down("Shift");
  await drag(
    page,
    { x: first.x - 15, y: first.y - 30 },
    { x: last.x + last.width + 20, y: first.y + first.height + 30 },
  );
  await page.keyboard.up("Shift");
  await expectText(inspector(page), "2 nodes");
  await page.keyboard.press("Control+c");
  await page.keyboard.press("Control+d");
  expect(wiresOf(await savedInstrument(page))).toEqual([...wiresOf(CHAIN), "sim2.signal > gain2.signal"].sort());

  const other = await app.open("?instrument=example-case&view=diagram", context);
  await menu(other, "File", "New instrument");
  await other.getByText("The diagram is empty").waitFor();
  await other.keyboard.press("Control+v");
  await expectNote(other, "gain", /× 10/);
  expect(wiresOf(await savedInstrument(other))).toEqual(["sim.signal > gain.signal"]);
});

it("tidy lays a tangle out from left to right, the minimap pans, and a note keeps its text", async () => {
  const page = await openOnDiagram(app, { ...CHAIN, nodes: CHAIN.nodes.map((entry, i) => at(entry, -30 * i, 20 * i)) });
  await button(page, "Tidy layout").click();
  await expect.poll(() => undoLabel(page)).toBe("Undo Tidy layout");
  const xs = (await savedInstrument(page)).nodes.map(({ position }) => position.x);
  expect(Math.min(xs[1] - xs[0], xs[2] - xs[1])).toBeGreaterThan(164);
  await button(page, "Minimap").click();
  await stillness(page);
  const before = await centre(block(page, "sim"));
  await dragBy(page, page.locator(".react-flow__minimap"), 15, 0);
  await expect.poll(async () => (await centre(block(page, "sim"))).x).toBeLessThan(before.x - 20);
  await dropNode(page, "Note", 500, 160);
  await page.getByRole("textbox", { name: "Note" }).click();
  await page.keyboard.type("Shift <this> up");
  expect((await savedInstrument(page)).nodes.at(-1).params).toEqual({ text: "Shift <this> up" });
});

it("nodes show a live preview, their run time and help, and the picker draws every wavelet", async () => {
  const page = await app.open("?view=diagram");
  await diagramDrawn(page);
  await button(page, "Filters").click();
  await page.locator(".palette").getByRole("button", { name: "Notch" }).hover();
  await expectText(page.getByRole("tooltip"), /Removes mains hum/);
  await page.keyboard.press("Escape");
  await head(page, "mra").click();
  await expectText(inspector(page), /D4\s+125–250 Hz[^]*octave bands[^]*Computed in/);
  await expectNote(page, "detrend", /Removes 0–15\.6 Hz \(level 7\)/);
  const preview = () => block(page, "mra").locator(".preview .is-line").getAttribute("d");
  const before = await preview();
  await button(inspector(page), "Choose by shape").click();
  const shapes = await page
    .locator(".wavelet-gallery polyline")
    .evaluateAll((lines) => lines.map((line) => line.getAttribute("points")));
  expect([shapes.length, new Set(shapes).size > 60]).toEqual([75, true]);
  await button(page, "haar").click();
  await expect.poll(preview).not.toBe(before);
});

it("highlighted execution goes node by node, on request or by itself", async () => {
  const page = await openOnDiagram(app, CHAIN);
  const stepping = () =>
    page
      .locator('.react-flow__node:has([data-state="stepping"])')
      .evaluateAll((nodes) => nodes.map(({ dataset }) => dataset.id));
  for (const id of ["sim", "gain"]) {
    await button(page, "Step").click();
    await expect.poll(stepping).toEqual([id]);
  }
  await expectCount(block(page, "sim").locator(".preview svg"), 1);
  await expectCount(block(page, "gain").locator(".preview svg"), 0);
  await button(page, "Highlight execution").click();
  await settled(page);
  await button(page, "Highlight execution").click();
  await expect.poll(stepping).toEqual(["graph"]);
  await settled(page);
});

it("the error list jumps to the node", async () => {
  const page = await app.open();
  await page.getByLabel("Mains").fill("3000");
  await page.keyboard.press("Enter");
  await expectText(page.locator(".status-bar"), "1 error");
  await page.keyboard.press("Control+l");
  await page.locator(".problems button:focus").waitFor();
  await page.keyboard.press("Enter");
  await page.locator('.react-flow__node.selected[data-id="notch"]:focus').waitFor();
  await expectText(block(page, "notch"), /needs a sample rate above/);
});

it("one click makes a parameter an input terminal, or a control on the panel", async () => {
  const page = await openOnDiagram(app, { ...CHAIN, nodes: [...CHAIN.nodes, at(number("db", -20), 0, 220)] });
  await head(page, "gain").click();
  await button(page, "Gain as an input").click();
  await button(page, "Offset on the panel").click();
  await button(page, "Close inspector").click();
  await wire(page, "db.value", "gain.gainDb");
  await expectNote(page, "gain", /× 0\.1/);
  await page.keyboard.press("Control+e");
  await page.locator(".front-panel").getByLabel("Offset").fill("7");
  await page.keyboard.press("Enter");
  await expect.poll(() => peakOn(indicator(page, "graph"))).toBeCloseTo(7.04, 1);
});

it("a selected wire is deleted alone", async () => {
  const page = await openOnDiagram(app, CHAIN);
  await page.getByRole("group", { name: /^Wire from Gain/ }).press("Enter");
  await page.keyboard.press("Delete");
  await expectCount(page.locator(".wire"), 1);
  await expectCount(page.locator(".react-flow__node"), 3);
});
