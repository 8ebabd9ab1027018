import { expect, it } from "vitest";
import { packInstrument } from "../../src/store/sharing";
import { instrumentOf, node, shipped, simulated, wavOf, withParams } from "../instruments";
import { matrixModel } from "../onnx-file";
import { button, downloaded, drawn, expectText, indicator, openFile, reload, useApp } from "./app";

const app = useApp({ drawsOnDemand: true });

it("heart-screen loads its models on first use from its own origin, and marks misses against labels", async () => {
  const context = await app.newContext();
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  const models = () => requests.filter((url) => /\.onnx$|\/ort[^/]*\.wasm$/.test(url));
  await (await app.open("?view=diagram", context)).close();
  expect(models()).toEqual([]);

  const page = await app.open("?instrument=heart-screen", context);
  await expectText(indicator(page, "murmur"), "systolic");
  expect(models().map((url) => new URL(url).origin)).toEqual(Array(3).fill(new URL(app.url).origin));
  expect((await drawn(indicator(page, "beatGraph"))).range[1]).toBeCloseTo(800, -2);

  const { wave, sounds } = await simulated({ rateBpm: 60 });
  const labels = [...sounds, { label: "S1", start: 2.7, end: 2.8 }].sort((a, b) => a.start - b.start);
  const text = labels.map(({ label, start, end }) => `${start.toFixed(6)}\t${end.toFixed(6)}\t${label}`).join("\n");
  await page.getByLabel("Open recording", { exact: true }).setInputFiles([
    { name: "heart.wav", mimeType: "audio/wav", buffer: wavOf(wave) },
    { name: "heart.txt", mimeType: "text/plain", buffer: Buffer.from(text) },
  ]);
  await expectText(indicator(page, "scoreF1"), /0\.970/);
  await expectText(indicator(page, "class"), "normal");
  await expect.poll(async () => (await drawn(indicator(page, "waveformGraph"))).traces.missed?.x[0]).toBe(2.7);
});

it("heart-screen runs live", async () => {
  const instrument = withParams(shipped("heart-screen"), { "input.source": "replay", "simulator.preset": "normal" });
  const page = await app.open(`#share=${packInstrument(instrument)}`);
  await button(page, "Start").click();
  // The built-in source lasts 8 s, so a window that ends elsewhere is the live one.
  const end = async () => (await drawn(indicator(page, "waveformGraph"))).range[1];
  await expect.poll(async () => Math.abs((await end()) - 5) < 2).toBe(true);
  await expectText(indicator(page, "heartRate"), /7[3-8] bpm/);
  await expectText(indicator(page, "murmur"), "none");
});

it("the features table exports to CSV", async () => {
  const page = await app.open("?instrument=features");
  await page.getByLabel("A row for each").selectOption("beat");
  await expectText(indicator(page, "features"), /mfcc0_mean/);
  const { bytes } = await downloaded(page, async () => {
    await button(page, "Export Features").click();
    await page.getByRole("menuitem", { name: /CSV/ }).click();
  });
  const [header, first] = String(bytes).trim().split(/\r?\n/);
  expect([header.split(",").length, first.split(",").map(Number).filter(Number.isFinite).length]).toEqual([135, 135]);
});

it("a model chosen on the panel runs, is explained if it does not fit, and is still there after a reload", async () => {
  const nodes = [
    node("heart", "simulator"),
    node("mfcc", "mfcc", { coefficients: 2 }),
    node("mine", "onnx-model", { classes: "quiet, <b>loud</b>" }),
    node("class", "text-indicator"),
  ];
  const wiring = "heart.signal > mfcc.signal, mfcc.features > mine.input, mine.class > class.value";
  const panel = [{ node: "mine", param: "model", x: 0, y: 0, w: 6, h: 2 }];
  const page = await app.open(`#share=${packInstrument(instrumentOf(nodes, wiring, { panel }))}`);
  await openFile(page, "Model", "wide.onnx", matrixModel(["n", 3], [[1], [1], [1]]));
  await expectText(page.locator("body"), /wide.onnx takes the shape \[any, 3\]/);
  const matrix = [
    [1, -1],
    [0, 0],
  ];
  await openFile(page, "Model", "mine.onnx", matrixModel(["n", 2], matrix));
  await expectText(indicator(page, "class"), "<b>loud</b>");
  await reload(page);
  await expectText(indicator(page, "class"), "<b>loud</b>");
});
