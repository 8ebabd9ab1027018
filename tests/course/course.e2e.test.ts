import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { button, downloaded, drag, expectCount, expectText, indicator, menu, settled, useApp } from "../app/app";
import { staticHost } from "../app/static-host";
import { block, diagramDrawn, head, inspector, outPort, wire } from "../editor/diagram";
import { simulated, wavOf } from "../instruments";
import { scratchFolder } from "../scratch-folder";
import { writeFiles } from "../study/cohort";
import { standIn } from "./physionet";

const app = useApp({ drawsOnDemand: true });

function check(files, exercise) {
  const folder = scratchFolder();
  writeFiles(folder, files);
  const [first, answers, out] = [exercise, "answers", "marks.csv"].map((name) => join(folder, name));
  const args = ["dist/cli/lubdub.js", "check", existsSync(first) ? first : exercise, answers, "--out", out];
  const { status } = spawnSync(process.execPath, args);
  return { status, rows: readFileSync(out, "utf8").trim().split(/\r?\n/).slice(1) };
}

it("a first visitor finds the course, completes the first exercise by mouse, and hands in a report", async () => {
  const page = await app.open();
  await button(page, /^Take the course/).click();
  await button(page, /A heart-rate meter/).click();
  await diagramDrawn(page);
  await expectCount(page.getByRole("region", { name: "Welcome" }), 0);
  const [ticked, checks] = [page.locator('.steps [data-done="true"]'), page.getByRole("region", { name: "Checks" })];
  await button(page, "Check my instrument").click();
  await expectText(checks, /right on 0 of 4 signals.*Expected 75.* ± 3 bpm, and got no value. Nothing is wired/s);

  async function addAfter(port, title, x, y) {
    await drag(page, outPort(page, port), { x, y });
    await page
      .getByRole("option", { name: new RegExp(`^${title}`) })
      .first()
      .click();
    await page.locator("[cmdk-input]").waitFor({ state: "detached" });
    await page.mouse.click(1100, 130);
    await diagramDrawn(page);
  }
  await addAfter("input.signal", "Envelope", 520, 385);
  await expectCount(ticked, 1);
  await page.getByLabel("Method of Envelope").selectOption("Homomorphic");
  await expectCount(ticked, 2);
  await addAfter("envelope.signal", "Autocorrelation", 760, 385);
  await addAfter("minute.value", "Arithmetic", 1005, 385);
  await wire(page, "autocorrelation.period", "arithmetic.b");
  await page.getByLabel("Operation of Arithmetic").selectOption("divide");
  await expectText(block(page, "arithmetic"), /75\.\d/);
  await diagramDrawn(page);
  await wire(page, "arithmetic.result", "heartRate.value");
  await expectCount(ticked, 5);
  await button(page, "After a walk").click();
  await expectText(block(page, "heartRate"), /10[34]/);
  await button(page, "Check my instrument").click();
  await expectText(checks, /Heart rate is right on 4 of 4 signals/);

  await page.getByPlaceholder("Your answer").fill("=The <b>gaps</b> differ");
  await page.getByLabel("Your name").fill("Test Student");
  const report = await downloaded(page, () => button(page, "Export report").click());
  expect(String(report.bytes)).toMatch(/<dd class="typed">=The &[^<]+gaps[^<]+ differ<\/dd>/);
  const { status, rows } = check(
    {
      "answers/a.html": report.bytes,
      "answers/b.vi.json": readFileSync("exercises/1-heart-rate/start.vi.json"),
      "answers/c.vi.json": "{",
    },
    "exercises/1-heart-rate/start.vi.json",
  );
  expect(status).toBe(1);
  expect(rows).toEqual([
    expect.stringMatching(/a\.html,Test Student,pass,4,4,,'=The <b>gaps/),
    expect.stringMatching(/b\.vi\.json,,fail,0,4,.*Nothing is wired/),
    expect.stringMatching(/c\.vi\.json,,unreadable,,4,.*not valid JSON/),
  ]);
});

it("a lecturer makes an exercise from a working instrument, whose solution passes", async () => {
  const page = await app.open("?instrument=pulse-monitor");
  const files = {};
  page.on("download", async (file) => (files[file.suggestedFilename()] = readFileSync(await file.path())));
  await menu(page, "File", "Make an exercise…");
  await page
    .getByRole("group", { name: /^Nodes/ })
    .getByLabel(/counter/i)
    .check();
  await button(page, "Save start and solution").click();
  await expectText(page.getByRole("dialog"), /Choose at least one result/);
  await page
    .getByRole("group", { name: /^Results/ })
    .getByLabel("Heart rate", { exact: true })
    .check();
  await button(page, "Save start and solution").click();
  await expect.poll(() => Object.keys(files).length).toBe(2);
  const [solution, start] = Object.keys(files)
    .sort()
    .map((name) => files[name]);
  expect(check({ "start.vi.json": start, "answers/a.vi.json": solution }, "start.vi.json").status).toBe(0);
  expect(check({ "start.vi.json": start, "answers/a.vi.json": start }, "start.vi.json").status).toBe(1);
});

it("a link names an instrument and a recording on its own site, and on no other", async () => {
  const host = await staticHost();
  host.files.set("lab/meter.vi.json", readFileSync("exercises/1-heart-rate/solution.vi.json"));
  host.files.set("lab/heart.wav", Buffer.from(wavOf((await simulated({ rateBpm: 90 })).wave)));
  const page = await app.open(`${host.url}?instrument=lab/meter.vi.json&recording=lab/heart.wav`);
  await expectText(indicator(page, "heartRate"), /90/);
  await menu(page, "File", "Copy share link");
  await expectText(page.locator(".notices"), /works only on this computer/);
  expect(String(host.files.get("third-party-notices.txt"))).toMatch(/libavoid.*CirCor.*Mozilla Public License/s);

  const other = await standIn();
  await page.goto(`${host.url}?instrument=${other.url}a.vi.json`);
  await expectText(page.locator(".notices"), /is not on this site/);
  expect(other.asked).toEqual([]);
});

it("the local editor fetches an example through its server, which checks it and answers no other page", async () => {
  const site = await standIn({ "50113_MV.wav": "not that recording" });
  const env = { ...process.env, LUBDUB_PHYSIONET: site.url };
  const server = spawn(process.execPath, ["dist/cli/lubdub.js", "--port", "0", "--no-open"], { env });
  onTestFinished(() => void server.kill());
  const [url] = /http:\S+/.exec(String(await once(server.stdout, "data")));
  expect((await fetch(`${url}examples/50113_MV.wav`, { method: "POST" })).status).toBe(403);
  const page = await app.open(url);
  await button(page, /^Open or record a heart/).click();
  await expectText(page.getByRole("dialog"), /Oliveira.*Liu/s);
  await button(page, "50113_MV").click();
  await expectText(page.locator(".notices"), /is not the published file/);
  expect(site.asked).toEqual(["/files/circor-heart-sound/1.0.3/training_data/50113_MV.wav"]);

  const body = Buffer.from(wavOf((await simulated({ rateBpm: 90 })).wave));
  await page.route("**/examples/*", (route) => route.fulfill({ body, contentType: "application/octet-stream" }));
  await button(page, "50113_MV").click();
  await expectText(indicator(page, "heartRate"), /90/);
});

it("a node's help opens an example, and the manual opens with its pictures and links", async () => {
  const page = await app.open("?instrument=murmur-timing&view=diagram");
  await diagramDrawn(page);
  await head(page, "mra").click();
  await expectText(inspector(page), /Mallat/);
  await button(page, "Open an example").click();
  await settled(page);
  await expect.poll(() => page.title()).not.toMatch(/^Murmur timing/);

  await menu(page, "Help", "Manual");
  await page.getByRole("link", { name: "The editor" }).first().click();
  await expectText(page.locator(".manual article h1"), /The editor/);
  await expect
    .poll(() =>
      page
        .locator(".manual img")
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBe(1366);
});
