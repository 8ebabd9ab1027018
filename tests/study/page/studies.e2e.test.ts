import axe from "axe-core";
import { csvParse } from "d3-dsv";
import { decode } from "fast-png";
import { strFromU8, unzipSync } from "fflate";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import {
  button,
  downloaded,
  drawn,
  expectCount,
  expectText,
  indicator,
  openFile,
  savedInstrument,
  reload,
  settled,
  useApp,
} from "../../app/app";
import { node, shipped } from "../../instruments";
import { scratchFolder } from "../../scratch-folder";
import { labelledHearts, writeFiles } from "../cohort";

const app = useApp();
const folder = scratchFolder(afterAll);
const hearts = join(folder, "hearts");
const LABELS = "file,murmur,ward\n1_MV.wav,none,A\n2_MV.wav,none,<b>B\n3_MV.wav,systolic,A\ncut.wav,none,A";
const lubdub = (...args) => spawnSync(process.execPath, ["dist/cli/lubdub.js", ...args], { encoding: "utf8" });
const openPane = (page, name) => page.getByRole("group", { name: "Studies" }).getByRole("button", { name }).click();
const paramsOf = (instrument, id) => instrument.nodes.find((entry) => entry.id === id).params;

async function exported(page, item) {
  await page.locator(".study").getByRole("button", { name: "Export" }).click();
  await page.getByRole("menuitem", { name: item }).click();
}

async function zipped(page) {
  const { bytes } = await downloaded(page, () => exported(page, "Everything, as zip"));
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content)]));
}

function filesIn(out) {
  const names = readdirSync(join(folder, out)).filter((name) => name !== "progress");
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, out, name), "utf8")]));
}

async function seriousFindings(page, within) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(
    (selector) => window.axe.run(selector, { resultTypes: ["violations"] }),
    within,
  );
  return violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(({ id }) => id);
}

beforeAll(async () => writeFiles(hearts, { ...(await labelledHearts(3)), "cut.wav": "RIFF", "labels.csv": LABELS }));

it("sweeps, applies the best setting, compares it with the pinned run, and exports a report that restores it", async () => {
  const page = await app.reopen();
  await openPane(page, "Sweep");

  // The editor goes on working under a sweep that is far too long to finish.
  await page.getByLabel("Values of parameter 2").fill("0.2..100:0.2");
  await button(page, "Run sweep").click();
  await expectText(page.locator(".job-progress"), /of 19,500 runs, about .* left/);
  await page.getByLabel("Simulated heart").selectOption("aortic-stenosis");
  await expectText(indicator(page, "murmur"), "systolic");
  await button(page, "Cancel").click();
  await expectText(page.locator(".study"), /cancelled, so there is no winner.*before a change to Simulator · Preset/s);

  await button(page, "Change sweep").click();
  await page
    .getByLabel("Choose files")
    .setInputFiles(readdirSync(hearts).flatMap((name) => (name === "cut.wav" ? [] : join(hearts, name))));
  await page.getByLabel("Values of parameter 1").fill("db2, sym8");
  await page.getByLabel("Values of parameter 2").fill("95, 12");
  await button(page, "Run sweep").click();
  await button(page, "Apply winner").waitFor();
  const { stdout } = lubdub(
    ...["sweep", "murmur-timing", ...[1, 2, 3].map((i) => join(hearts, `${i}_MV.wav`)), "--out", join(folder, "swept")],
    ...["--vary", "mra.wavelet=db2,sym8", "--vary", "threshold.percent=95,12", "--judge", "labelF1", "--jobs", "1"],
    ...["--set", "simulator.preset=aortic-stenosis"],
  );
  const [, wavelet, finding] = /Best: --set mra.wavelet=(\w+) --set threshold.percent=12\n(?:.*\n){3}(.*)/.exec(stdout);
  await expectText(page.locator(".conclusion"), finding);
  expect(await zipped(page)).toEqual(filesIn("swept"));
  await expectCount(page.locator(".heat-map button"), 4);
  expect(await seriousFindings(page, ".study")).toEqual([]);

  await button(page, "Apply winner").click();
  await settled(page);
  await button(page, "Pin").click();
  await expectText(page.locator('[data-difference="sounds"]'), "Same as pinned");
  const pinned = (await drawn(indicator(page, "envelopeGraph"))).traces.Envelope.y;
  await button(page, "Table").click();
  await button(page, "F1 against labels").click();
  await page.locator(".is-sortable tbody tr").first().click();
  await expectText(page.getByRole("list", { name: "Changes since the pin" }), "Threshold: 12 % → 95 %");
  await expectText(page.locator('[data-difference="sounds"]'), /\d+( rows?)? gone/);
  await indicator(page, "sounds").locator('[data-change="gone"]').first().waitFor();
  await indicator(page, "envelopeGraph").scrollIntoViewIfNeeded();
  await expect.poll(async () => (await drawn(indicator(page, "envelopeGraph"))).traces.Pinned?.y).toEqual(pinned);
  expect(await seriousFindings(page, ".compare-bar, .card.is-table, .study")).toEqual([]);

  // The pinned samples live in the worker, and must outlast it.
  const described = await page.locator('[data-difference="sounds"]').innerText();
  await page
    .workers()
    .find((worker) => worker.url().includes("/worker-main-"))
    .evaluate(() => self.close());
  await page.getByText("was started again").waitFor();
  await button(page, "Go back").click();
  await expectText(page.locator('[data-difference="sounds"]'), "Same as pinned");
  await button(page, /^Undo/).click();
  await expectText(page.locator('[data-difference="sounds"]'), described);
  await button(page, "Go back").click();

  const report = await downloaded(page, () => button(page, "Report").click());
  expect(String(report.bytes)).toContain(`discrete ${wavelet} wavelet transform`);
  await app.reopen();
  await expectCount(page.locator(".compare-bar"), 0);
  await openFile(page, "Open recording", report.name, report.bytes);
  await expect.poll(() => page.getByLabel("MRA wavelet", { exact: true }).inputValue()).toBe(wavelet);
  expect(paramsOf(await savedInstrument(page), "threshold").percent).toBe(12);
  await button(page, "Close this pane").click();
});

it("runs a dropped folder, opens a row in the panel, and exports the command's files", async () => {
  const page = await app.reopen();
  const client = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"])
    await client.send("Input.dispatchDragEvent", {
      type,
      x: 400,
      y: 300,
      data: { items: [], files: [hearts], dragOperationsMask: 1 },
    });
  await expectText(page.locator(".study"), /Done: 4 of 4, 1 with errors.*Error: cut.wav/s);
  lubdub("batch", "murmur-timing", hearts, "--out", join(folder, "out"), "--tables", "--jobs", "1");
  const summary = readFileSync(join(folder, "out/summary.csv"), "utf8");
  expect(String((await downloaded(page, () => exported(page, "The table, as CSV"))).bytes)).toBe(summary);
  await button(page, "3_MV.wav").click();
  await expectText(indicator(page, "heartRate"), Number(csvParse(summary)[2].heartRate).toFixed(0));
  expect(await seriousFindings(page, ".study")).toEqual([]);

  await page.locator(".study summary").click();
  await page.getByLabel("Keep whole tables").check();
  await button(page, "Run batch").click();
  await button(page, "Accuracy").click();
  await expectText(page.getByRole("table", { name: "Figures against the labels" }), /Murmur specificity\s+0\.667/);
  expect(await zipped(page)).toEqual(filesIn("out"));

  await button(page, "Cohort").click();
  await page.getByLabel("Grouped by").selectOption({ label: "ward" });
  await expectText(page.locator(".distribution"), /<b>B \(1\)/);
  // The first dot is the only recording of the first group.
  const [x, y] = await page
    .locator(".distribution svg svg path")
    .first()
    .evaluate((dots) => /M([\d.]+) ([\d.]+)/.exec(dots.getAttribute("d")).slice(1).map(Number));
  await page.locator(".distribution").click({ position: { x, y } });
  await expectText(page.locator(".app-header .recording"), "2_MV.wav");
  expect(await seriousFindings(page, ".study")).toEqual([]);

  await button(page, "Figure for print").click();
  for (const [label, value] of [
    ["Width", "127"],
    ["Font size", "9"],
  ]) {
    await page.getByRole("dialog").getByLabel(label).fill(value);
    await page.keyboard.press("Enter");
  }
  expect(String((await downloaded(page, () => button(page, "Save SVG").click())).bytes)).toMatch(
    /^<svg[^>]* width="480".*font-size="12"/s,
  );
  expect(decode((await downloaded(page, () => button(page, "Save PNG").click())).bytes).width).toBe(3000);
  await page.keyboard.press("Escape");
});

it("a report shows names and notes as text, and asks for nothing", async () => {
  const text = `</script></title><img src=x> & "<b>`;
  const instrument = shipped("murmur-timing");
  const nodes = [...instrument.nodes.map((entry) => ({ ...entry, label: text })), node("remark", "note", { text })];
  writeFiles(folder, { "odd.vi.json": JSON.stringify({ ...instrument, name: text, description: text, nodes }) });
  lubdub("report", join(folder, "odd.vi.json"), "--out", join(folder, "odd.html"));
  const page = await (await app.newContext()).newPage();
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.setContent(readFileSync(join(folder, "odd.html"), "utf8"));
  expect([
    await page.title(),
    await page.locator("h1").innerText(),
    await page.locator("p.typed").allInnerTexts(),
  ]).toEqual([text, text, [text, text]]);
  expect([await page.locator("img, script:not([type='application/json'])").count(), requests]).toEqual([0, []]);
  expect(JSON.parse(await page.locator("#lubdub-instrument").textContent()).name).toBe(text);
});

it("a pin, a running sweep and a finished batch are there after a reload", async () => {
  const page = await app.open();
  page.on("dialog", (dialog) => dialog.accept());
  await button(page, "Pin").click();
  await page.getByLabel("MRA wavelet", { exact: true }).selectOption("sym8");
  await openPane(page, "Batch");
  await page.getByLabel("Choose files").setInputFiles([1, 2].map((i) => join(hearts, `${i}_MV.wav`)));
  await expectText(page.locator(".study"), /Done: 2 of 2/);
  const summary = await downloaded(page, () => exported(page, "The table, as CSV"));
  await reload(page);
  await expectText(page.getByRole("list", { name: "Changes since the pin" }), /→ sym8/);
  expect(await downloaded(page, () => exported(page, "The table, as CSV"))).toEqual(summary);
  await button(page, "2_MV.wav").click();
  await expectText(page.locator(".app-header .recording"), "2_MV.wav");

  await button(page, "Clear the recordings").click();
  await openPane(page, "Sweep");
  await page.getByLabel("Values of parameter 2").fill("0.2..100:0.2");
  await page.getByLabel("Judge by").selectOption("heartRate");
  await button(page, "Run sweep").click();
  await expectText(page.locator(".job-progress"), /^([3-9]\d\d|\d,\d+) of 19,500 runs/);
  await page.reload();
  await expectText(page.locator(".job-progress"), /of 1(?!9,500)\d,\d+ runs/);
  await button(page, "Cancel").click();
  await button(page, "Resume sweep").waitFor();
  await button(page, "Unpin").click();
  await reload(page);
  await button(page, "Resume sweep").waitFor();
  await expectCount(page.locator(".compare-bar"), 0);
});
