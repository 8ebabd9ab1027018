import { expect, it } from "vitest";
import { block, dragBy, head, openOnDiagram } from "../editor/diagram";
import { instrumentOf, node, simulated, wavOf } from "../instruments";
import {
  button,
  centre,
  downloaded,
  expectCount,
  expectText,
  indicator,
  menu,
  openFile,
  reload,
  saved,
  savedInstrument,
  settled,
  useApp,
} from "./app";

const app = useApp({ drawsOnDemand: true });
const wavelet = (page) => page.getByLabel("MRA wavelet", { exact: true });

async function withWork(context = undefined) {
  const page = await app.open("", context);
  await openFile(page, "Open recording", "mine.wav", wavOf((await simulated({ rateBpm: 60 })).wave));
  await expectText(indicator(page, "heartRate"), "60 bpm");
  await wavelet(page).selectOption("sym8");
  await saved(page);
  return page;
}

it("work is back, with its recording, after the page is killed in the middle of an edit", async () => {
  const context = await app.newContext();
  const page = await withWork(context);
  const { x, y } = await centre(page.getByRole("slider", { name: "Threshold", exact: true }));
  await page.mouse.move(x - 50, y);
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 4 });
  await saved(page);
  const percent = await page.getByLabel("Threshold, typed").inputValue();
  const address = page.url();
  const session = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent("crash"), void session.send("Page.crash").catch(() => {})]);

  for (const again of [await app.open(address, context), await app.open("", context)]) {
    await expectText(indicator(again, "heartRate"), "60 bpm");
    expect([
      await wavelet(again).inputValue(),
      await again.getByLabel("Threshold, typed").inputValue(),
      Number(percent) > 30,
    ]).toEqual(["sym8", percent, true]);
  }
});

it("two tabs never overwrite each other", async () => {
  const context = await app.newContext();
  const first = await withWork(context);
  const second = await app.open(first.url(), context);
  await wavelet(first).selectOption("db2");
  await saved(first);
  await wavelet(second).selectOption("coif3");
  await expectText(second.locator(".notices"), /saved as a copy/);
  await saved(second);
  for (const [page, name] of [
    [first, "db2"],
    [second, "coif3"],
  ]) {
    await reload(page);
    await expectText(indicator(page, "heartRate"), "60 bpm");
    expect(await wavelet(page).inputValue()).toBe(name);
  }
});

it("work that another tab deleted is stored again, with its recording, at the next edit", async () => {
  const context = await app.newContext();
  const first = await withWork(context);
  const second = await app.open("?instrument=example-case", context);
  await menu(second, "File", "Instruments…");
  second.once("dialog", (dialog) => dialog.accept());
  await button(second, "Delete Murmur timing").click();
  await expectCount(second.locator(".drafts li"), 0);
  await wavelet(first).selectOption("db2");
  await reload(first);
  expect(await indicator(first, "heartRate").innerText()).toBe("60 bpm");
});

it("a full disk is reported, and saving goes on once there is room", async () => {
  const context = await app.newContext();
  const page = await app.open("", context);
  const session = await context.newCDPSession(page);
  const origin = new URL(app.url).origin;
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await wavelet(page).selectOption("sym8");
  await expectText(page.getByRole("alert"), /storage is full.*Save it to a file/);
  expect((await savedInstrument(page)).nodes.find(({ id }) => id === "mra").params.wavelet).toBe("sym8");
  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await button(page, "Not saved. Try again").click();
  await saved(page);
});

it("the gallery opens shipped instruments and each stored one, and deletes one on request", async () => {
  const page = await withWork();
  await menu(page, "File", "Instruments…");
  await expect
    .poll(() =>
      page.locator("[data-instrument]").evaluateAll((cards) => cards.map(({ dataset }) => dataset.instrument)),
    )
    .toEqual(expect.arrayContaining(["murmur-timing", "example-case", "example-loop", "example-sub-instrument"]));
  await page.locator('[data-instrument="example-loop"]').click();
  await expectText(indicator(page, "beatCount"), /^7/);
  await button(page, "Close recording").click();
  await saved(page);
  await menu(page, "File", "Instruments…");
  await button(page, /^Murmur timing mine\.wav/).click();
  await expectText(indicator(page, "heartRate"), "60 bpm");
  await menu(page, "File", "Instruments…");
  page.once("dialog", (dialog) => dialog.accept());
  await button(page, "Delete Example: For loop").click();
  await expectCount(page.locator(".drafts li"), 1);
});

it("a file can carry its recording, and a share link never does", async () => {
  const page = await withWork();
  const file = await downloaded(page, () => menu(page, "File", "Save to file with the recording"));
  const classmate = await app.open();
  await openFile(classmate, "Open instrument", file.name, file.bytes);
  await expectText(indicator(classmate, "heartRate"), "60 bpm");
  await menu(classmate, "File", "Copy share link");
  await expectText(classmate.locator(".notices"), /link is copied/);
  const link = await classmate.evaluate(() => navigator.clipboard.readText());

  const visitor = await app.open(link);
  await expectText(indicator(visitor, "heartRate"), "75 bpm");
  expect(await savedInstrument(visitor)).toEqual(await savedInstrument(page));
  await page.goto(link);
  await settled(page);
  await saved(page);
  await menu(page, "File", "Instruments…");
  await expectCount(page.locator(".drafts li"), 2);
});

it("an unknown node is a placeholder, and survives editing and saving with its fields", async () => {
  const later = node("later", "hologram", { depth: [1, 2] }, { colour: "red", position: { x: 250, y: 0 } });
  const page = await openOnDiagram(
    app,
    instrumentOf([node("sim", "simulator"), later], "sim.signal > later.beam", { author: "Ada" }),
  );
  await expectText(block(page, "later"), /beam[^]*no node type "hologram"/);
  await dragBy(page, head(page, "later"), 0, 60);
  expect(await savedInstrument(page)).toMatchObject({
    author: "Ada",
    wires: [{ to: "later.beam" }],
    nodes: [{}, { ...later, position: { y: expect.closeTo(60, -1.2) } }],
  });
});
