// Makes the manual's screenshots, the gallery's pictures and the README's animation from the built editor.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import gifenc from "gifenc";
import { chromium } from "playwright-core";
import { BROWSER_FLAGS, findBrowser } from "./find-browser.mjs";

const FOLDER = "docs/images";
const VIEWPORT = { width: 1366, height: 768 };

const server = spawn(process.execPath, ["dist/cli/lubdub.js", "--port", "0", "--no-open"]);
const [url] = /http:\S+/.exec(String(await once(server.stdout, "data")));
const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });

/** Waits until the run is done and two screenshots in a row are the same. */
async function still(page, options = {}) {
  await page.locator('.status-bar[data-status="done"]').waitFor();
  await page.locator('.canvas[data-routed="false"]').waitFor({ state: "hidden" });
  for (let last = Buffer.alloc(0), tries = 0; ; tries++) {
    await page.waitForTimeout(700);
    const now = await page.screenshot(options);
    if (now.equals(last) || tries === 20) return now;
    last = now;
  }
}

async function withPage(query, use, deviceScaleFactor = 1) {
  const context = await browser.newContext({ viewport: VIEWPORT, deviceScaleFactor, serviceWorkers: "block" });
  const page = await context.newPage();
  await page.goto(url + query);
  await page.waitForLoadState("networkidle");
  await still(page);
  await use(page);
  await context.close();
}

const button = (page, name) => page.getByRole("button", { name, exact: true });
const head = (page, id) => page.locator(`.react-flow__node[data-id="${id}"] .block-head`);
const save = async (page, name, options) => writeFileSync(`${FOLDER}/${name}.png`, await still(page, options));

async function openInstrument(page, path, params = {}) {
  const instrument = JSON.parse(readFileSync(path, "utf8"));
  Object.assign(instrument.nodes.find(({ id }) => id === "simulator").params, params);
  const file = { name: "a.vi.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(instrument)) };
  await page.getByLabel("Open instrument", { exact: true }).setInputFiles(file);
}

async function gallery() {
  for (const name of readdirSync("instruments").map((file) => file.replace(".vi.json", ""))) {
    const query = `?instrument=${name}${name.startsWith("example-") ? "&view=diagram" : ""}`;
    const clip = name.startsWith("example-")
      ? { x: 220, y: 160, width: 1000, height: 500 }
      : { x: 230, y: 88, width: 800, height: 400 };
    await withPage(query, (page) => save(page, `gallery/${name}`, { clip }), 0.5);
  }
}

async function screenshots() {
  await withPage("?view=diagram", async (page) => {
    await openInstrument(page, "instruments/murmur-timing.vi.json", { preset: "aortic-stenosis", wanderDb: -8 });
    await save(page, "diagram");
    await button(page, "Panel").click();
    await save(page, "panel");
  });
  await withPage("?exercise=1-heart-rate", async (page) => {
    await openInstrument(page, "exercises/1-heart-rate/solution.vi.json");
    await still(page);
    await button(page, "Check my instrument").click();
    await page.locator(".checks li").waitFor();
    await save(page, "exercise");
  });
  await withPage("?instrument=murmur-timing", async (page) => {
    await button(page, "File").click();
    await page.getByRole("menuitem", { name: "Instruments…" }).click();
    await save(page, "instruments");
  });
}

/** The browser decodes each screenshot, which spares a PNG library. */
const pixelsOf = async (page, png) =>
  Buffer.from(
    await page.evaluate(async (base64) => {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      return new Uint8Array(context.getImageData(0, 0, image.width, image.height).data.buffer).toBase64();
    }, png.toString("base64")),
    "base64",
  );

async function animation() {
  const gif = gifenc.GIFEncoder();
  await withPage("?instrument=murmur-timing", async (page) => {
    async function frame(delay) {
      const pixels = new Uint8Array(await pixelsOf(page, await still(page)));
      const palette = gifenc.quantize(pixels, 128);
      gif.writeFrame(gifenc.applyPalette(pixels, palette), VIEWPORT.width, VIEWPORT.height, { palette, delay });
    }
    await frame(1800);
    await page.getByLabel("Simulated heart").selectOption("aortic-stenosis");
    await frame(2200);
    await button(page, "Diagram").click();
    await head(page, "mra").waitFor();
    await frame(2200);
    for (const id of ["detrend", "mra", "label"]) {
      // A left click would also open the inspector, over the diagram.
      await head(page, id).click({ button: "right" });
      await page.keyboard.press("Escape");
      await frame(1600);
    }
  });
  gif.finish();
  writeFileSync(`${FOLDER}/tour.gif`, gif.bytes());
}

try {
  mkdirSync(`${FOLDER}/gallery`, { recursive: true });
  const parts = { gallery, screenshots, animation };
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
} finally {
  await browser.close();
  server.kill();
}
