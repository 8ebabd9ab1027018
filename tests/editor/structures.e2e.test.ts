import { expect, it } from "vitest";
import {
  button,
  centre,
  drag,
  expectCount,
  expectText,
  indicator,
  menu,
  openFile,
  saved,
  savedInstrument,
  settled,
  useApp,
} from "../app/app";
import { diagram, instrumentOf, node, number } from "../instruments";
import {
  block,
  dragBy,
  dropNode,
  emptyDiagram,
  expectNote,
  head,
  inspector,
  openOnDiagram,
  setField,
  showDiagram,
  stillness,
  wire,
} from "./diagram";

const app = useApp({ drawsOnDemand: true });
const at = (entry, x, y) => ({ ...entry, position: { x, y } });

async function expectOnPanel(page, id, expected) {
  await page.keyboard.press("Control+e");
  await expectText(indicator(page, id), expected);
  await page.keyboard.press("Control+e");
}

it("a Case structure gets tunnels from wires across it, needs its output wired in every case, and runs one", async () => {
  const page = await emptyDiagram(app);
  await dropNode(page, "Switch", 290, 150);
  await dropNode(page, "Number", 290, 330);
  await dropNode(page, "Case structure", 520, 170);
  await dropNode(page, "Formula", 670, 290);
  await dropNode(page, "Number indicator", 950, 560);
  await setField(page, "number", "Value", "21");
  await wire(page, "switch.value", "caseStructure.selector");
  await wire(page, "number.value", "formula.x");
  await wire(page, "formula.result", "numberIndicator.value");
  await expectText(block(page, "caseStructure"), /"result" has no wire in the case "false"/);
  await button(page, "Next case").click();
  await expectCount(block(page, "formula"), 0);
  await wire(page, "caseStructure.value:inner", "caseStructure.result:inner");
  await expectNote(page, "caseStructure", /Ran case false/);
  await button(page, "Previous case").click();
  await expectNote(page, "formula", /Not run/);
  await page.keyboard.press("Control+e");
  await expectText(indicator(page, "numberIndicator"), "21.0");
  await page.getByRole("switch", { name: "Switch" }).click();
  await expectText(indicator(page, "numberIndicator"), "42.0");
});

it("cases are added and labelled with ranges and a default", async () => {
  const cases = ["true", "false"].map((when) => ({ when, ...diagram([]) }));
  const page = await openOnDiagram(
    app,
    instrumentOf(
      [number("rate", 130), at(node("c", "case", {}, { diagrams: cases }), 220, 0)],
      "rate.value > c.selector",
    ),
  );
  await head(page, "c").click();
  await expectText(inspector(page), /does not fit a selector that is a number/);
  await page.getByLabel("Label of case 1").fill("..59");
  await page.getByLabel("Label of case 2").fill("60..100");
  await button(page, "Add case").click();
  await expectNote(page, "c", /Ran case default/);
  await setField(page, "rate", "Value", "72");
  await expectNote(page, "c", /Ran case 60\.\.100/);
});

it("a For loop indexes an array and sums it in a shift register; a node dragged in keeps its wires, and the frame resizes", async () => {
  const page = await emptyDiagram(app);
  await dropNode(page, "Ramp", 290, 150);
  await dropNode(page, "Number", 290, 330);
  await dropNode(page, "For loop", 520, 170);
  await dropNode(page, "Arithmetic", 500, 560);
  await dropNode(page, "Number indicator", 950, 560);
  await wire(page, "number.value", "arithmetic.b");
  await drag(page, head(page, "arithmetic"), { x: 670, y: 260 });
  await head(page, "forLoop").click();
  await button(page, "Delete tunnel value").click();
  await button(page, "Add shift register").click();
  await button(page, "Close inspector").click();
  await wire(page, "ramp.array", "arithmetic.a");
  await wire(page, "number.value", "forLoop.shift");
  await wire(page, "forLoop.shift:inner", "arithmetic.b");
  await wire(page, "arithmetic.result", "forLoop.shift:inner");
  await wire(page, "forLoop.shift", "numberIndicator.value");
  await expectNote(page, "forLoop", /10 iterations/);
  await expectOnPanel(page, "numberIndicator", "45.0");

  await page.getByRole("group", { name: "Wire from For loop to Arithmetic, a:" }).press("Enter");
  await page.keyboard.press("p");
  await expectText(page.locator(".probe .readout"), /^9$/);
  await head(page, "forLoop").click();
  const inner = await centre(block(page, "arithmetic"));
  await dragBy(page, block(page, "forLoop").locator(".react-flow__resize-control.handle.top.left"), -30, -30);
  const loop = (await savedInstrument(page)).nodes.find(({ id }) => id === "forLoop");
  expect(loop.size.w).toBeGreaterThan(460);
  expect(await centre(block(page, "arithmetic"))).toEqual({
    x: expect.closeTo(inner.x, -0.5),
    y: expect.closeTo(inner.y, -0.5),
  });
});

it("an endless While loop stops at its cap, and at Stop when the cap is out of reach", async () => {
  const page = await emptyDiagram(app);
  await dropNode(page, "While loop", 420, 170);
  await dropNode(page, "True or false", 540, 290);
  await wire(page, "trueOrFalse.value", "whileLoop.stop:inner");
  await expectText(block(page, "whileLoop"), /had not stopped after 10,000 iterations/);
  await head(page, "whileLoop").click();
  await inspector(page).getByLabel("Most iterations", { exact: true }).fill("1e12");
  await page.keyboard.press("Enter");
  await button(page, "Stop").click();
  await expectText(page.locator(".status-bar"), "Stopped");
  await button(page, "Run").click();
  await expectText(page.locator(".status-bar"), "Running");
  await head(page, "trueOrFalse").click();
  await inspector(page).getByRole("switch").click();
  await expectNote(page, "whileLoop", /1 iteration/);
});

it("a long run shows its progress, and Stop ends a node that is in the middle of its work", async () => {
  const slow = [
    node("sim", "simulator", { seconds: 3600, rateHz: 8000 }),
    at(node("d", "wavelet-denoise", { wavelet: "db20", levels: 3, rule: "sure" }), 220, 0),
  ];
  const page = await emptyDiagram(app);
  await openFile(page, "Open instrument", "slow.vi.json", JSON.stringify(instrumentOf(slow, "sim.signal > d.signal")));
  await page.locator('.block[data-state="running"]').waitFor();
  await expectText(page.locator(".status-bar"), /Running (Heart simulator|Wavelet denoise)…/);
  expect(await page.getByRole("progressbar", { name: "Share of the nodes run" }).getAttribute("max")).toBe("2");
  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent("close"), page.keyboard.press("Control+.")]);
  await expectText(page.locator(".status-bar"), "Stopped");
  await setField(page, "sim", "Length", "1");
  await expectNote(page, "d", /db20/);
});

it("selected nodes become a sub-instrument that opens, runs alone, has a connector pane, is reused, and cannot call itself", async () => {
  const context = await app.newContext();
  const nodes = [
    number("k", 5),
    at(node("f", "formula", { expression: "x + 1" }), 200, 0),
    at(node("g", "formula", { expression: "10 * x" }), 400, 0),
    at(node("out", "number-indicator"), 600, 0),
  ];
  const page = await openOnDiagram(
    app,
    instrumentOf(nodes, "k.value > f.x, f.result > g.x, g.result > out.value"),
    context,
  );
  await head(page, "f").click();
  await head(page, "g").click({ modifiers: ["Control"] });
  await button(page, "Make sub-instrument").click();
  await inspector(page).getByLabel("Name").fill("Scale");
  await page.keyboard.press("Enter");
  await expectOnPanel(page, "out", "60.0");
  await head(page, "subInstrument1").dblclick();
  await expectText(page.getByRole("navigation"), /Under test\s+Scale/);
  await expectNote(page, "result", /^60/);
  await stillness(page);
  await button(page, "Run alone").click();
  await expectNote(page, "result", /^10/);
  await head(page, "value").click();
  await inspector(page).getByLabel("Wiring", { exact: true }).selectOption("Recommended");
  await button(page, "My instruments").click();
  await page.locator(".palette").getByRole("button", { name: "Scale" }).click();
  await expectText(page.getByRole("alert"), /recursion is not allowed/);
  await button(page, "Under test").click();
  await expectCount(block(page, "subInstrument1").locator('[data-need="recommended"]'), 1);
  await saved(page);

  await menu(page, "File", "New instrument");
  await button(page, "My instruments").waitFor();
  await dropNode(page, "Scale", 500, 300);
  await expectNote(page, "scale", /^10/);
  await expectText(page.locator(".status-bar"), "1 warning");
  expect(Object.values((await savedInstrument(page)).subInstruments).map(({ name }) => name)).toEqual(["Scale"]);
});

it("a formula and a bundle grow ports from what is typed", async () => {
  const page = await emptyDiagram(app);
  await dropNode(page, "Number", 290, 150);
  await dropNode(page, "Bundle", 490, 250);
  await dropNode(page, "Unbundle", 690, 150);
  await dropNode(page, "Formula", 890, 250);
  await setField(page, "number", "Value", "0.8");
  await setField(page, "bundle", "Fields", "period");
  await setField(page, "formula", "Formula", "60 / rr");
  await wire(page, "number.value", "bundle.period");
  await wire(page, "bundle.cluster", "unbundle.cluster");
  await wire(page, "unbundle.period", "formula.rr");
  await head(page, "formula").click();
  await expectText(inspector(page), /Result\s+75/);
});

it("an error inside a sub-instrument is listed, and leads there", async () => {
  const page = await app.open("?instrument=example-sub-instrument");
  await showDiagram(page);
  await setField(page, "resample", "Sample rate", "100");
  await settled(page);
  await button(page, "2 errors").click();
  await button(page, /Find sounds › Label/).click();
  await expectText(page.getByRole("navigation"), /Find sounds/);
  await expectText(inspector(page), /need a sample rate of 200 Hz/);
});
