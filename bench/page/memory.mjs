// A thousand edits on the panel, each run to its end, and what the page and its worker then hold more than before.
import { DEFAULT_CACHE_BYTES } from "../../src/runtime/engine.ts";

const EDITS = 1000;
const MIB = 2 ** 20;

/** Playwright has no session for a worker, so its commands go through the page's. */
async function workerSession(session) {
  const { targetInfos } = await session.send("Target.getTargets");
  const { targetId } = targetInfos.find(({ type }) => type === "worker");
  const { sessionId } = await session.send("Target.attachToTarget", { targetId });
  return {
    send: (method) =>
      new Promise((resolve, reject) => {
        session.once("Target.receivedMessageFromTarget", ({ message }) => resolve(JSON.parse(message).result));
        session
          .send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id: 1, method }) })
          .catch(reject);
      }),
  };
}

/** Objects, typed arrays and DOM nodes that outlive a collection. */
async function heldBytes(session) {
  // Typed arrays are freed after the collection that finds them dead.
  for (let i = 0; i < 2; i++) await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize, embedderHeapUsedSize } = await session.send("Runtime.getHeapUsage");
  return usedSize + backingStorageSize + embedderHeapUsedSize;
}

/** Steps two menus at different paces, so that no pair of wavelets comes twice. */
async function edit([slow, fast, count]) {
  const bar = document.querySelector(".status-bar");
  const finished = () =>
    new Promise((resolve) => {
      const watcher = new MutationObserver(() => bar.dataset.status === "done" && resolve(watcher.disconnect()));
      watcher.observe(bar, { attributeFilter: ["data-status"] });
    });
  for (let i = 0; i < count; i++) {
    const menu = i % 20 === 0 ? slow : fast;
    const run = finished();
    menu.selectedIndex = (menu.selectedIndex + 1) % menu.length;
    menu.dispatchEvent(new Event("change", { bubbles: true }));
    await run;
  }
}

export const memoryRows = (stage) =>
  stage.inBrowser([], async ({ openRecording }) => {
    const page = await openRecording(30);
    const session = await page.context().newCDPSession(page);
    const worker = await workerSession(session);
    const held = async () => (await heldBytes(session)) + (await heldBytes(worker));
    const menu = (label) => page.getByLabel(label, { exact: true }).elementHandle();
    const before = await held();
    await page.evaluate(edit, [await menu("Denoising wavelet"), await menu("MRA wavelet"), EDITS]);
    return [
      {
        work: "Memory gained by page and worker in 1,000 edits, 30 s",
        ours: ((await held()) - before) / MIB,
        against: "The cache's budget",
        theirs: DEFAULT_CACHE_BYTES / MIB,
        unit: "MiB",
      },
    ];
  });
