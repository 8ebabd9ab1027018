import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { BROWSER_FLAGS, findBrowser } from "../../scripts/find-browser.mjs";
import { showDiagram } from "../editor/diagram";
import { adts, flac, mp3, oggOpus } from "../formats/files";
import { scratchFolder } from "../scratch-folder";
import { button, chooseShipped, drawn, expectText, indicator, openFile, settled, useApp } from "./app";
import { builtFiles, staticHost } from "./static-host";

const app = useApp();

async function firstVisit(host, context) {
  const page = await app.open(host.url, context);
  await page.getByText("Lubdub now works offline too.").waitFor();
  return page;
}

const keptFiles = (page) =>
  page.evaluate(async () => {
    const stores = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return stores.flat().map(({ url }) => url.slice(new URL(".", location.href).href.length) || "index.html");
  });

const editorFilesOf = (files) =>
  [...files.keys()].filter((path) => !["service-worker.js", "review.html"].includes(path));

/** Gives the state that the newest service worker ends in. */
const update = (page) =>
  page.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    const worker = registration.installing ?? registration.waiting;
    while (worker?.state === "installing") await new Promise((resolve) => (worker.onstatechange = resolve));
    return worker?.state ?? "redundant";
  });

/** As after a change to shared code: every script has a new name, and the models keep theirs. */
function nextRelease() {
  const renamed = (text) => text.replace(/(-[\w-]{8})\.js\b/g, "$1.next.js");
  return new Map(
    [...builtFiles()].map(([path, bytes]) => [
      renamed(path),
      /\.(js|html)$/.test(path) ? Buffer.from(renamed(String(bytes))) : bytes,
    ]),
  );
}

it("after one visit to a sub-path, what was never used works with the host gone, and no other origin is asked", async () => {
  const host = await staticHost();
  const context = await app.newContext({ serviceWorkers: "allow" });
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  const first = await firstVisit(host, context);
  expect((await keptFiles(first)).sort()).toEqual(editorFilesOf(host.files).sort());
  await host.stop();
  await context.setOffline(true);

  // This tab and its worker are older than the service worker.
  await chooseShipped(first, "heart-screen");
  await expectText(indicator(first, "murmur"), "systolic");
  await first.close();

  const page = await app.open(`${host.url}index.html?instrument=murmur-timing`, context);
  await drawn(indicator(page, "waveformGraph"));
  await button(page, "Sweep").click();
  await page.getByLabel("Values of parameter 1").fill("db2, sym8");
  await page.getByLabel("Values of parameter 2").fill("12");
  await button(page, "Run sweep").click();
  await button(page, "Apply winner").waitFor();
  const sounds = { "a.flac": flac(Array(4000).fill(0)), "b.mp3": mp3(40), "c.opus": oggOpus(50), "d.aac": adts(8) };
  for (const [name, bytes] of Object.entries(sounds)) {
    await openFile(page, "Open recording", name, bytes);
    await expectText(page.locator(".app-header .recording"), name);
  }
  await showDiagram(page);

  expect(requests.some((url) => url.endsWith(".onnx"))).toBe(true);
  expect(requests.filter((url) => !url.startsWith(host.url) && !/^(blob|data):/.test(url))).toEqual([]);
  expect(host.strays).toEqual([]);
});

it("a new release is taken whole or not at all, an open tab keeps its own, and the old one then goes", async () => {
  const host = await staticHost();
  const context = await app.newContext({ serviceWorkers: "allow" });
  const old = await firstVisit(host, context);
  const scriptsOf = (page) =>
    page.evaluate(() =>
      performance.getEntriesByType("resource").flatMap(({ name }) => /(\.next)?\.js$/.exec(name)?.[0] ?? []),
    );
  async function offlineScripts() {
    await host.stop();
    const page = await app.open(`${host.url}?view=diagram`, context);
    await page.locator(".react-flow__handle").first().waitFor();
    const kinds = new Set(await scriptsOf(page));
    await page.close();
    await host.start();
    return [...kinds];
  }

  const next = nextRelease();
  host.files = new Map([...next].filter(([path]) => !path.includes("BlockDiagram")));
  expect(await update(old)).toBe("redundant");
  expect(await offlineScripts()).toEqual([".js"]);

  host.files = next;
  host.sent.length = 0;
  expect(await update(old)).toBe("installed");
  expect(host.sent.filter(({ path }) => /\.(onnx|wasm)$/.test(path))).toEqual([]);
  expect(await offlineScripts()).toEqual([".next.js"]);
  // The host no longer has this release's diagram.
  await showDiagram(old);
  expect(await scriptsOf(old)).not.toContain(".next.js");

  await old.close();
  await expect
    .poll(
      async () => {
        const page = await context.newPage();
        await page.goto(`${host.url}icon-192.png`);
        return (await keptFiles(page).finally(() => page.close())).sort();
      },
      { interval: 500 },
    )
    .toEqual(editorFilesOf(next).sort());
});

it("someone who saves data is not sent the whole app", async () => {
  const registers = async (saveData) => {
    const context = await app.newContext();
    await context.addInitScript((saveData) => {
      Object.defineProperty(navigator.connection, "saveData", { value: saveData });
      if (navigator.serviceWorker) navigator.serviceWorker.register = async () => (window.hasRegistered = true);
    }, saveData);
    return (await app.open("?view=diagram", context)).evaluate(() => window.hasRegistered ?? false);
  };
  expect([await registers(false), await registers(true)]).toEqual([true, false]);
});

it("Chromium finds nothing against installing it from a sub-path", async () => {
  const host = await staticHost();
  // Nothing can be installed from the private windows that other tests use.
  const profile = scratchFolder();
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: findBrowser(),
    args: BROWSER_FLAGS,
    serviceWorkers: "block",
  });
  onTestFinished(() => context.close());
  const [page] = context.pages();
  const devTools = await context.newCDPSession(page);
  const objections = async () => (await devTools.send("Page.getInstallabilityErrors")).installabilityErrors;

  await page.goto(`${host.url}review.html`);
  expect(await objections()).toMatchObject([{ errorId: "no-manifest" }]);
  await page.goto(`${host.url}?view=diagram`);
  await settled(page);
  expect(await objections()).toEqual([]);
  const { errors, manifest } = await devTools.send("Page.getAppManifest");
  expect([errors, manifest.startUrl, manifest.scope]).toEqual([[], host.url, host.url]);
  for (const { url, sizes } of manifest.icons) {
    const png = host.files.get(url.slice(host.url.length));
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }
});
