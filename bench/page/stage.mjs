// What every part needs: the built app and the baseline pages on loopback, and browsers to open them in.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { BROWSER_FLAGS, findBrowser } from "../../scripts/find-browser.mjs";
import { builtAt } from "../../scripts/release/built.mjs";
import { resample } from "../../src/dsp/resample.ts";
import { readRecording } from "../../src/formats/read-recording.ts";
import { wavOf } from "../../tests/instruments.ts";
import { EARLIER, recordings, scratchFolder } from "../common.mjs";

const LAPTOP = { width: 1366, height: 768 };
const BASELINES = join(import.meta.dirname, "baselines");
const RATE_HZ = 4000;

/** The same sound over and over: the first of the real recordings if a folder was given, or else a simulated one. */
async function writeRecording(path, seconds) {
  const [source] = await recordings(1);
  const [channel] = (await readRecording([{ name: "source.wav", bytes: readFileSync(source) }])).channels;
  const wave = resample({ sampleRate: channel.sampleRate, samples: channel.read() }, RATE_HZ);
  const samples = Float32Array.from({ length: seconds * RATE_HZ }, (_, i) => wave.samples[i % wave.samples.length]);
  writeFileSync(path, wavOf({ samples, sampleRate: RATE_HZ }));
}

export const settled = (page) => page.locator('.status-bar[data-status="done"]').waitFor();

export async function withStage(use) {
  const folder = scratchFolder();
  const config = {
    configFile: false,
    root: BASELINES,
    logLevel: "error",
    build: {
      outDir: join(folder, "baselines"),
      rolldownOptions: { input: join(BASELINES, "flow.html") },
    },
    preview: { host: "127.0.0.1", port: 0 },
  };
  await build(config);
  const baselines = await preview(config);
  const [ours, earlier] = await Promise.all(
    [".", EARLIER].map((checkout) => checkout && builtAt(checkout).serve(["--no-open"])),
  );
  try {
    await use({
      /** A browser for one part, so that no part inherits another's garbage. */
      async inBrowser(flags, work) {
        const browser = await chromium.launch({ executablePath: findBrowser(), args: [...BROWSER_FLAGS, ...flags] });
        async function open(url) {
          // The service worker would be fetching files for offline use in the middle of the timing.
          const page = await browser.newPage({ viewport: LAPTOP, serviceWorkers: "block" });
          page.setDefaultTimeout(120_000);
          await page.goto(url);
          return page;
        }
        async function openApp(address = "", server = ours) {
          const page = await open(new URL(address, server.url).href);
          await settled(page);
          return page;
        }
        async function openRecording(seconds, { isEarlier = false, view = "panel" } = {}) {
          const path = join(folder, `${seconds}.wav`);
          await writeRecording(path, seconds);
          const page = await openApp(`?instrument=murmur-timing&view=${view}`, isEarlier ? earlier : ours);
          await page.getByLabel("Open recording").setInputFiles(path);
          await page.waitForFunction(
            (end) =>
              [...document.querySelectorAll(".plot")].some(
                ({ figure, layout }) => (figure?.x ?? layout?.xaxis)?.range?.[1] === end,
              ),
            seconds,
          );
          await page.locator('.save-state[data-status="saved"]').waitFor();
          await settled(page);
          return page;
        }
        const openBaseline = (name) => open(new URL(`${name}.html`, baselines.resolvedUrls.local[0]).href);
        try {
          return await work({ openApp, openRecording, openBaseline });
        } finally {
          await browser.close();
        }
      },
    });
  } finally {
    await Promise.all([ours.stop(), earlier?.stop()]);
    await baselines.close();
  }
}
