import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { block, head, inspector, pick } from "../editor/diagram";
import { simulated, wavOf } from "../instruments";
import { scratchFolder } from "../scratch-folder";
import { button, downloaded, drawn, expectText, indicator, menu, openFile, useApp } from "./app";

const app = useApp({ drawsOnDemand: true });

it("docs/tutorial.md builds a heart-rate meter, step by step as written", async () => {
  const page = await app.open();
  const { keyboard } = page;
  async function choose(shortcut, title) {
    await keyboard.press(shortcut);
    await pick(page, title);
    await page.locator(".react-flow__node.selected:focus").waitFor();
  }
  const add = (title) => choose("Control+Space", title);
  const select = (title) => choose("Control+j", title);
  async function wireTo(input, source) {
    await button(inspector(page), new RegExp(`^Wire to ${input}\\.`)).click();
    await pick(page, source);
  }
  const gaugeReads = (bpm) =>
    expect
      .poll(async () => parseFloat(await indicator(page, "gauge").locator(".readout").innerText()))
      .toBeCloseTo(bpm, -0.3);

  await menu(page, "File", "New instrument");
  await page.getByText("The diagram is empty").waitFor();
  for (const title of ["Heart simulator", "Recording", "Resample", "IIR filter"]) await add(title);
  await add("Envelope");
  await page.getByLabel("Method of Envelope").selectOption("RMS");
  await drawn(page.locator(".before-after .plot-frame").first());

  await add("Pulse counter");
  await add("Gauge");
  await head(page, "gauge").click();
  await inspector(page).getByLabel("Unit", { exact: true }).fill("bpm");
  await keyboard.press("Control+e");
  await gaugeReads(75);

  await keyboard.press("Control+e");
  await select("simulator");
  await button(page, "Heart rate on the panel").click();
  await keyboard.press("Control+e");
  await page.locator(".front-panel").getByLabel("Heart rate").fill("140");
  await keyboard.press("Enter");
  await gaugeReads(93);

  await keyboard.press("Control+e");
  await select("Pulse counter");
  await keyboard.press("Delete");
  await select("Envelope");
  await add("Threshold");
  await add("Label S1 and S2");
  await expectText(block(page, "labelS1AndS2"), /Wire a waveform to "Envelope"/);
  await wireTo("Envelope", "Envelope");
  await wireTo("Signal", "IIR filter");
  await add("Measure timing");
  await select("Gauge");
  await wireTo("Value", "Measure timing: Heart rate");
  await select("IIR filter");
  await add("Waveform graph");
  await wireTo("Intervals", "Label S1 and S2");
  await button(page, "Tidy layout").click();
  await expect.poll(() => button(page, "Undo Tidy layout").count()).toBe(1);
  await keyboard.press("Control+e");
  await gaugeReads(140);
  await expect
    .poll(async () => Object.keys((await drawn(indicator(page, "waveformGraph"))).traces))
    .toEqual(expect.arrayContaining(["S1", "S2"]));

  const wav = wavOf((await simulated({ rateBpm: 60, rateHz: 8000 })).wave);
  await openFile(page, "Open recording", "heart.wav", wav);
  await gaugeReads(60);
  await button(page, "Untitled").click();
  await page.getByRole("dialog").getByLabel("Name").fill("Meter");
  await button(page, "Done").click();
  const file = await downloaded(page, () => keyboard.press("Control+s"));
  const cwd = scratchFolder();
  writeFileSync(join(cwd, file.name), file.bytes);
  writeFileSync(join(cwd, "heart.wav"), wav);
  const command = [resolve("dist/cli/lubdub.js"), "run", "meter.vi.json", "heart.wav"];
  expect(String(spawnSync(process.execPath, command, { cwd }).stdout)).toMatch(/Gauge\W+(60|59\.\d)/);
});
