// Keeps the editor's own files, so that a clinic can open it with no network. It never sees the API or patient data.

interface WorkerEvent extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** The project's types are those of a page. */
const worker = self as unknown as {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const PREFIX = "lubdub-app-";
const CACHE = PREFIX + new URLSearchParams(location.search).get("release");
const PATIENCE_MILLISECONDS = 4000;
const { scope } = worker.registration;

async function keepFiles(): Promise<void> {
  const files = (await (await fetch(`${scope}offline.json`)).json()) as string[];
  await (await caches.open(CACHE)).addAll(files.map((file) => scope + file));
}

async function dropOlderFiles(): Promise<void> {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await worker.clients.claim();
}

/** The server's page comes first, so that an update is seen at once. */
async function editorPage(): Promise<Response> {
  const fresh = await fetch(scope, { signal: AbortSignal.timeout(PATIENCE_MILLISECONDS), redirect: "error" }).catch(
    () => null,
  );
  return fresh?.ok ? fresh : ((await caches.match(scope, { cacheName: CACHE })) ?? fetch(scope));
}

worker.addEventListener("install", (event) => event.waitUntil(keepFiles()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderFiles()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/, "");
  if (request.mode === "navigate" && [scope, `${scope}index.html`].includes(address)) event.respondWith(editorPage());
  else if (address.startsWith(`${scope}assets/`))
    event.respondWith(caches.match(request).then((kept) => kept ?? fetch(request)));
});
