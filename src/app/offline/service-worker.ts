// Keeps the editor's own files, so that it opens with no network. It never sees the API or patient data.
//
// Releases cannot mix, since a page names its assets by the hash of their content. One cache holds them all: an update
// fetches only what is new, and an older release's files stay until its last tab has closed.
import type { Release } from "./release";

declare const RELEASE: Release;

interface WorkerEvent extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** The project's types are those of a page. */
const worker = self as unknown as {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
/** Copies of Lubdub in two folders of one site share its storage. */
const CACHE = `lubdub ${scope}`;
const FORMER_CACHES = "lubdub-app-";
const PATIENCE_MILLISECONDS = 4000;
const FILES = RELEASE.files.map((file) => scope + file);

const isHashed = (address: string): boolean => address.startsWith(`${scope}assets/`);
const kept = (address: string): Promise<Response | undefined> =>
  caches.match(address, { cacheName: CACHE, ignoreVary: true });

/** One file at a time, to leave the line to the page. If it is cut short, the next visit goes on from there. */
async function keepRelease(): Promise<void> {
  const cache = await caches.open(CACHE);
  for (const address of FILES) {
    if (isHashed(address) && (await kept(address))) continue;
    const file = await fetch(address, { priority: "low", cache: isHashed(address) ? "default" : "no-cache" });
    // Some hosts answer a missing file with their front page.
    if (!file.ok || file.headers.get("content-type")?.includes("html")) throw new Error(`${address} is missing.`);
    await cache.put(address, file);
  }
  // The page comes last, so that the one that opens offline has all its files.
  const page = await fetch(scope, { cache: "no-cache", redirect: "error" });
  if (!(await page.clone().text()).includes(RELEASE.entry)) throw new Error(`${scope} is of another release.`);
  await cache.put(scope, page);
}

/** Browsers activate a worker only when no tab uses the one before it. */
async function dropOlderReleases(): Promise<void> {
  for (const name of await caches.keys()) if (name.startsWith(FORMER_CACHES)) await caches.delete(name);
  const cache = await caches.open(CACHE);
  for (const { url } of await cache.keys()) {
    // The file may belong to a still newer release.
    if (worker.registration.installing || worker.registration.waiting) return;
    if (url !== scope && !FILES.includes(url)) await cache.delete(url, { ignoreVary: true });
  }
}

/** The host comes first for what has no hash in its name, so that an update is seen at once. */
async function freshOrKept(request: Request, address: string): Promise<Response> {
  const fresh = fetch(request, { cache: "no-cache" });
  const patience = new Promise<null>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, null));
  const answer = await Promise.race([fresh.catch(() => null), patience]);
  return answer && answer.status < 500 ? answer : ((await kept(address)) ?? fresh);
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderReleases().then(() => worker.clients.claim())));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  if (isHashed(address)) event.respondWith(kept(address).then((file) => file ?? fetch(request)));
  else if (address === scope || FILES.includes(address)) event.respondWith(freshOrKept(request, address));
});
