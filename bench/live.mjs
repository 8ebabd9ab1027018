// Runs murmur-timing live on a 48 kHz fake microphone while recording: npm run bench:live -- [minutes]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { BROWSER_FLAGS, findBrowser } from "../scripts/find-browser.mjs";
import { findRuns } from "../src/dsp/runs.ts";
import { readRecording } from "../src/formats/read-recording.ts";
import { simulated, wavOf } from "../tests/instruments.ts";

const minutes = Number(process.argv[2] ?? 10);
const RATE = 48_000;
/** A tone above the heart's band. A lost or repeated sample shows as a jump in its phase. */
const PILOT_HZ = 5011;
const LOOP_SECONDS = 20;

const { wave } = await simulated({ rateHz: RATE, seconds: LOOP_SECONDS, rateBpm: 72, noiseDb: -90 });
const angle = (i) => (2 * Math.PI * PILOT_HZ * (i % RATE)) / RATE;
const folder = mkdtempSync(join(tmpdir(), "lubdub-"));
// Longer than the run, since Chromium leaves a gap when it starts the file again.
const samples = Float32Array.from(
  { length: Math.ceil(60 * minutes + 60) * RATE },
  (_, i) => wave.samples[i % wave.samples.length] + 0.05 * Math.sin(angle(i)),
);
writeFileSync(join(folder, "microphone.wav"), wavOf({ samples, sampleRate: RATE }));

/** How many 20 ms blocks differ in phase from the one before by a tenth of a sample or more. */
function jumpsIn(recorded, sampleRate) {
  const block = sampleRate / 50;
  let [jumps, before] = [0, null];
  for (let from = 0; from + block <= recorded.length; from += block) {
    let [re, im] = [0, 0];
    for (let i = 0; i < block; i++) {
      const [weighted, at] = [
        recorded[from + i] * Math.sin((Math.PI * i) / block) ** 2,
        (2 * Math.PI * PILOT_HZ * ((from + i) % sampleRate)) / sampleRate,
      ];
      [re, im] = [re + weighted * Math.cos(at), im + weighted * Math.sin(at)];
    }
    const phase = Math.atan2(im, re);
    if (before !== null && Math.abs(Math.sin((phase - before) / 2)) > (0.1 * Math.PI * PILOT_HZ) / sampleRate) jumps++;
    before = phase;
  }
  return jumps;
}

/** When a device's 10 ms buffer comes late, Chromium fills in silence. Without that, the pilot must run on unbroken. */
function withoutFillers(recorded, sampleRate) {
  const buffer = sampleRate / 100;
  const silences = findRuns(recorded.length, (i) => Math.abs(recorded[i]) < 0.003).filter(
    ({ from, to }) => to - from > buffer / 2,
  );
  const kept = new Float64Array(recorded.length);
  let [read, written, fillers] = [0, 0, 0];
  for (const { from, to } of silences) {
    const buffers = Math.round((to - from) / buffer);
    const start = Math.round((from + to - buffers * buffer) / 2);
    kept.set(recorded.subarray(read, start), written);
    [read, written, fillers] = [start + buffers * buffer, written + start - read, fillers + buffers];
  }
  kept.set(recorded.subarray(read), written);
  return { kept: kept.subarray(0, written + recorded.length - read), fillers };
}

const server = spawn(process.execPath, ["dist/cli/lubdub.js", "--port", "0", "--no-open"]);
const url = /http:\S+/.exec(String(await once(server.stdout, "data")))[0];
const fake = [
  "--use-fake-device-for-media-stream",
  `--use-file-for-fake-audio-capture=${join(folder, "microphone.wav")}`,
];
const browser = await chromium.launch({
  executablePath: findBrowser(),
  args: [...BROWSER_FLAGS, ...fake, "--js-flags=--expose-gc", "--enable-precise-memory-info"],
});
try {
  const page = await (
    await browser.newContext({ viewport: { width: 1366, height: 768 }, permissions: ["microphone"] })
  ).newPage();
  await page.addInitScript((sampleRate) => {
    // Chromium's fake device always states 44.1 kHz. Told otherwise, the page captures at the rate under test.
    const read = MediaStreamTrack.prototype.getSettings;
    MediaStreamTrack.prototype.getSettings = function () {
      return { ...read.call(this), sampleRate };
    };
    window.counts = { trace: 0, panel: 0 };
    const clear = CanvasRenderingContext2D.prototype.clearRect;
    CanvasRenderingContext2D.prototype.clearRect = function (...box) {
      window.counts.trace++;
      clear.apply(this, box);
    };
  }, RATE);
  await page.goto(url);
  await page.locator(".plot svg").first().waitFor();
  await page.evaluate(() => document.querySelector(".plot").on("plotly_react", () => window.counts.panel++));
  const click = (name) => page.getByRole("button", { name, exact: true }).click();
  const pressed = Date.now();
  await click("Start");
  await page.waitForFunction(
    () => Math.abs(parseFloat(document.querySelector('[data-indicator="heartRate"]').textContent) - 72) <= 1,
  );
  console.log(`Right heart rate ${((Date.now() - pressed) / 1000).toFixed(1)} s after Start`);
  await page.waitForTimeout(8000);
  await click("Record");

  const sample = () =>
    page.evaluate(
      () => (window.gc(), { ...window.counts, time: performance.now(), bytes: performance.memory.usedJSHeapSize }),
    );
  const cdp = await browser.newBrowserCDPSession();
  /** Linux only: the resident memory of the processes that hold the page and its worker. */
  const residentMb = async () => {
    const { processInfo } = await cdp.send("SystemInfo.getProcessInfo");
    const pages = processInfo
      .filter(({ type }) => type === "renderer")
      .map(({ id }) => Number(readFileSync(`/proc/${id}/statm`, "utf8").split(" ")[1]));
    return Math.round((Math.max(...pages) * 4096) / 1e6);
  };
  const first = await sample();
  let before = first;
  for (let part = 1; part <= 10; part++) {
    await page.waitForTimeout(6000 * minutes);
    await page.workers()[0].evaluate(() => self.gc());
    const now = await sample();
    const perSecond = (name) => ((1000 * (now[name] - before[name])) / (now.time - before.time)).toFixed(1);
    const resident = process.platform === "linux" ? `, page and worker ${await residentMb()} MB` : "";
    console.log(
      `${part}/10: trace ${perSecond("trace")} frames/s, panel ${perSecond("panel")} updates/s, page heap ${(now.bytes / 1e6).toFixed(0)} MB${resident}`,
    );
    before = now;
  }
  await click("Stop");
  await page.locator(".recording", { hasText: "recording-" }).waitFor({ timeout: 120_000 });
  await click("File");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "Save recording" }).click(),
  ]);
  const [channel] = (await readRecording([{ name: "live.wav", bytes: readFileSync(await download.path()) }])).channels;
  const { kept, fillers } = withoutFillers(channel.read(), channel.sampleRate);
  console.log(`Recorded ${(channel.length / channel.sampleRate).toFixed(1)} s at ${channel.sampleRate} Hz`);
  console.log(`Silences of 10 ms that the browser filled in: ${fillers}`);
  console.log(`Jumps in the pilot tone apart from those: ${jumpsIn(kept, channel.sampleRate)}`);
} finally {
  await browser.close();
  server.kill();
  rmSync(folder, { recursive: true });
}
