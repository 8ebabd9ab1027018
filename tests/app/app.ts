import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { BROWSER_FLAGS, findBrowser } from "../../scripts/find-browser.mjs";
import { watchPolicy } from "./policy";

/** For each context whose pages are waiting for Plotly, what lets it through. */
const plotlyGates = new WeakMap();

async function holdPlotly(context) {
  const wanted = new Promise((release) => plotlyGates.set(context, release));
  await context.route(/plotly\.min/, (route) => void wanted.then(() => route.continue()).catch(() => {}));
}

/**
 * Serves the built app on loopback and starts a browser. An uncaught error or a policy violation fails its test.
 * Plotly costs most of a page's start, so with `drawsOnDemand` it does not come until a test calls `drawn`.
 */
export function useApp({ extraFlags = [], drawsOnDemand = false } = {}) {
  const app = { url: "", browser: null, newContext, open, reopen };
  const contexts = [];
  const errors = [];
  let server;
  let kept = null;

  beforeAll(async () => {
    server = spawn(process.execPath, ["dist/cli/lubdub.js", "--port", "0", "--no-open"]);
    app.url = /http:\S+/.exec(String(await once(server.stdout, "data")))[0];
    app.browser = await chromium.launch({ executablePath: findBrowser(), args: [...BROWSER_FLAGS, ...extraFlags] });
  });
  afterEach(async ({ task }) => {
    if (kept && task.result.state === "fail") {
      contexts.push(kept.context());
      kept = null;
    }
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await app.browser?.close();
    server.kill();
  });

  async function newContext(options = {}) {
    const context = await app.browser.newContext({
      viewport: { width: 1366, height: 768 },
      permissions: ["clipboard-read", "clipboard-write"],
      // Or each test would download the whole app.
      serviceWorkers: "block",
      ...options,
    });
    await watchPolicy(context, (violation) => errors.push(violation));
    if (drawsOnDemand && options.serviceWorkers !== "allow") await holdPlotly(context);
    context.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 30_000));
    context.on("weberror", (error) => errors.push(String(error.error().stack)));
    contexts.push(context);
    return context;
  }

  /** Each page has storage of its own, unless it is given a context to share. */
  async function open(address = "", context = undefined) {
    const page = await (context ?? (await newContext())).newPage();
    await page.goto(new URL(address, app.url).href);
    await settled(page);
    return page;
  }

  /** The first instrument afresh, in a page that serves test after test: starting a page costs more than most tests. */
  async function reopen() {
    if (kept) {
      if (await button(kept, "Close recording").count()) await button(kept, "Close recording").click();
      await chooseShipped(kept, "murmur-timing");
    } else {
      kept = await open();
      contexts.pop();
    }
    return kept;
  }

  return app;
}

export const settled = (page) => page.locator('.status-bar[data-status="done"]').waitFor();

export const indicator = (page, id) => page.locator(`[data-indicator="${id}"]`);

export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });

export const expectText = (locator, expected) =>
  expect.poll(() => locator.allInnerTexts().then((texts) => texts.join("\n"))).toMatch(expected);

export const saved = (page) => page.locator('.save-state[data-status="saved"]').waitFor();

/** A user who reloads during a write is asked first, but the test's browser always answers yes. */
export async function reload(page) {
  await saved(page);
  await page.reload();
  await settled(page);
}

export const expectCount = (locator, count) => expect.poll(() => locator.count()).toBe(count);

export const openFile = (page, label, name, content) =>
  page
    .getByLabel(label, { exact: true })
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

export async function menu(page, title, item) {
  await button(page, title).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

export async function chooseShipped(page, name) {
  await menu(page, "File", "Instruments…");
  await page.locator(`[data-instrument="${name}"]`).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await settled(page);
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The open instrument, as Save writes it. */
export const savedInstrument = async (page) =>
  JSON.parse(String((await downloaded(page, () => menu(page, "File", "Save to file"))).bytes));

/** What a graph has drawn: its lines and spans by name, and its X range. */
export async function drawn(graph) {
  plotlyGates.get(graph.page().context())?.();
  await graph
    .locator("[data-drawings], .scatterlayer .trace, .barlayer .trace, .heatmaplayer image")
    .first()
    .waitFor({ state: "attached" });
  return graph.locator(".plot").evaluate(({ figure, data, layout }) => {
    const spans = (figure?.spans ?? []).map(({ label, ranges, isPinned }) => ({
      name: isPinned ? `Pinned ${label}` : label,
      x: ranges.flat(),
      y: [],
    }));
    const traces = data ?? [...spans, ...figure.lanes.flatMap(({ marks }) => marks)];
    return {
      range: figure?.x.range ?? layout.xaxis.range,
      lanes: figure?.lanes.length,
      traces: Object.fromEntries(traces.map(({ name = "", x, y }) => [name, { x: Array.from(x), y: Array.from(y) }])),
    };
  });
}

export async function centre(locator) {
  await locator.waitFor();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** With the real pointer. Each end is a locator or a point on the page. */
export async function drag(page, from, to) {
  const point = (end) => ("x" in end ? end : centre(end));
  const start = await point(from);
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x + 3, start.y + 2);
  const end = await point(to);
  await page.mouse.move(end.x, end.y, { steps: 5 });
  await page.mouse.up();
}
