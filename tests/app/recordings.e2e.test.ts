import axe from "axe-core";
import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import { readRecording } from "../../src/formats/read-recording";
import { packInstrument } from "../../src/store/sharing";
import { instrumentOf, node, wavOf } from "../instruments";
import { tone } from "../signals";
import {
  button,
  downloaded,
  expectCount,
  expectText,
  indicator,
  menu,
  openFile,
  reload,
  saved,
  settled,
  useApp,
} from "./app";

const app = useApp({ drawsOnDemand: true });

const entries = (page) => page.locator("[data-recording]");
const entry = (page, name) => entries(page).filter({ hasText: name });
const openName = (page) => page.locator(".app-header .recording");
const showList = (page) => button(page, "Recordings").click();
const closeList = (page) => button(page.getByRole("dialog"), "Close").click();
const savedFile = (page, row) => downloaded(page, () => button(row, /^Save .* as a file$/).click());
const linkTo = (instrument) => `#share=${packInstrument(instrument)}`;

const openFiles = (page, files) =>
  page
    .getByLabel("Open recording", { exact: true })
    .setInputFiles(
      Object.entries(files).map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })),
    );

const scope = (params = {}, more = []) =>
  instrumentOf(
    [
      node("sim", "simulator"),
      node("input", "recording", { windowSeconds: 1, ...params }),
      node("graph", "graph"),
      ...more,
    ],
    "sim.signal > input.builtIn, input.signal > graph.signal",
  );

/** A serial board that counts up, 1,000 samples a second, so that a lost or doubled sample shows. */
function countingBoard() {
  let timer;
  window.sent = 0;
  const port = {
    async open() {
      const began = performance.now() - window.sent;
      port.readable = new ReadableStream({
        start(line) {
          timer = setInterval(() => {
            let text = "";
            while (window.sent < performance.now() - began) text += `${window.sent++}\n`;
            line.enqueue(new TextEncoder().encode(text));
          }, 20);
        },
        cancel: () => clearInterval(timer),
      });
    },
    async close() {},
  };
  Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
}

async function withBoard() {
  const context = await app.newContext();
  await context.addInitScript(countingBoard);
  return app.open(linkTo(scope({ source: "serial", serialRateHz: 1000, zeroCount: 0, voltsPerCount: 1 })), context);
}

async function record(page, seconds = 1) {
  await button(page, "Start").click();
  await button(page, "Record").click();
  await button(page, new RegExp(`^Finish 0:(0[${seconds}-9]|[1-5])`)).waitFor();
}

it("three takes in a row are all listed with their samples, though the tab crashed during the last", async () => {
  const page = await withBoard();
  for (let take = 1; take <= 2; take++) {
    await record(page);
    await button(page, /^Finish/).click();
    await saved(page);
  }
  await record(page, 3);
  expect(await page.locator(".save-state").innerText()).toBe("Recording…");

  // A second tab leaves a take alone while it is being recorded.
  const [context, address] = [page.context(), page.url()];
  const other = await app.open(address, context);
  await showList(other);
  await expectCount(entries(other), 2);
  await other.close();

  const session = await context.newCDPSession(page);
  const sent = await page.evaluate(() => window.sent);
  await Promise.all([page.waitForEvent("crash"), void session.send("Page.crash").catch(() => {})]);
  const again = await app.open(address, context);
  await expectText(again.locator(".notices"), /take was cut off.* recovered/);
  await showList(again);
  await expectCount(entries(again), 3);
  await expectText(entries(again).first(), /Recovered[^]*1,000 Hz[^]*Serial board/);
  const takes = [];
  for (const row of await entries(again).all())
    takes.unshift((await readRecording([await savedFile(again, row)])).channels[0].read());
  for (const [i, samples] of takes.entries()) {
    expect(samples.length).toBeGreaterThanOrEqual(i < 2 ? 1000 : 3000 - 2000);
    expect(samples.findIndex((value, at) => value !== samples[0] + at)).toBe(-1);
    expect(samples[0]).toBeGreaterThan(takes[i - 1]?.at(-1) ?? -1);
  }
  expect(sent - takes[2].at(-1)).toBeLessThan(2000);

  await again.reload();
  await showList(again);
  await expectCount(entries(again), 3);
});

it("a take outlasts a dropped file, Close recording and another draft, and replaces none of them", async () => {
  const page = await withBoard();
  await record(page);
  await openFile(page, "Open recording", "dropped.wav", wavOf(tone(50, 1)));
  await expectText(page.locator(".notices"), /take has ended, and is kept/);
  await expectText(openName(page), "dropped.wav");
  await saved(page);

  await page.evaluate((hash) => (location.hash = hash), linkTo({ ...scope({ source: "replay" }), name: "Second" }));
  await expectText(page.locator(".breadcrumb"), "Second");
  await record(page);
  await menu(page, "File", "Instruments…");
  await button(page, /^Untitled dropped\.wav/).click();
  await button(page, "Start").waitFor();
  await saved(page);
  expect(await openName(page).innerText()).toBe("dropped.wav");

  await record(page);
  await menu(page, "File", "Close recording");
  await saved(page);
  await button(page, "Close recording").click();
  await reload(page);
  await showList(page);
  await expectCount(entries(page), 4);
});

it("files dropped together become entries, which can be renamed, noted, played, saved, deleted and brought back", async () => {
  const page = await app.open(linkTo(scope()));
  const [a, name] = [wavOf(tone(50, 2)), '<img src=x> "apex"'];
  await openFiles(page, {
    "a.wav": a,
    "a.txt": "0.1\t0.2\tS1\n0.4\t0.5\tS2\n",
    "b.wav": wavOf(tone(60, 3)),
    "counts.csv": "1\n5\n2\n7\n".repeat(50),
    "cut.wav": "RIFF",
  });
  await expectText(page.locator(".notices"), /3 recordings are in the list[^]*Not added: cut\.wav/);
  await expectText(openName(page), "a.wav");
  await showList(page);
  await expectCount(entries(page).locator("polyline"), 3);
  await expectText(entry(page, "b.wav"), /3\.0 s · 4,000 Hz[^]*File/);
  await expectText(entry(page, "counts.csv"), /200 samples · rate not stated/);
  await expectText(page.locator(".recordings-foot"), /3 recordings, 40\.5 kB used/);
  await page.evaluate(axe.source);
  expect((await page.evaluate(() => window.axe.run(".dialog"))).violations).toEqual([]);

  await button(page, "Play b.wav").click();
  await page.getByRole("button", { name: "Play b.wav", pressed: true }).waitFor();
  await button(page, "Rename b.wav").click();
  await page.getByLabel("Name", { exact: true }).fill(name);
  await page.keyboard.press("Enter");
  await entry(page, name).getByLabel("Auscultation site").selectOption("Mitral");
  await entry(page, name).getByLabel("Note").fill("After exercise");
  expect((await savedFile(page, entry(page, name))).name).toBe("img-src-x-apex.wav");
  await button(page, `Delete ${name}`).click();
  await button(page, "Delete a.wav").click();
  await expectCount(entries(page), 1);
  await button(page.locator(".is-deleted", { hasText: name }), "Undo").click();
  await saved(page);
  await expectCount(openName(page), 0);

  await reload(page);
  await showList(page);
  await expectCount(entries(page), 2);
  expect(await entry(page, name).getByLabel("Auscultation site").inputValue()).toBe("mitral");
  expect(await entry(page, name).getByLabel("Note").inputValue()).toBe("After exercise");
  await button(page, `Open ${name}`).click();
  await expectText(openName(page), name);

  // The same file again is the same entry.
  await openFile(page, "Open recording", "b.wav", wavOf(tone(60, 3)));
  await showList(page);
  await button(page, "Open counts.csv").click();
  await page.getByLabel("Sample rate (Hz)").fill("100");
  await button(page, "Open").click();
  await showList(page);
  await expectText(entry(page, "counts.csv"), /Open now[^]*2\.0 s · 100 Hz/);
  await expectCount(entries(page), 2);
});

it("a take of simulated sound stays simulated under any name, and offers a zip that another browser opens", async () => {
  const page = await app.open(linkTo({ ...scope({ source: "replay" }), name: "Mine" }));
  await record(page);
  await button(page, /^Finish/).click();
  await expectText(page.locator(".notices"), /Safari does after seven days without a visit/);
  await showList(page);
  await entries(page).getByLabel("Note").fill("First try");
  const take = await savedFile(page, entries(page));
  await closeList(page);
  await button(page, "Send for review").click();
  await page.getByLabel("Patient id").fill("TEST-1");
  const server = page.getByLabel("Server address");
  await server.fill(app.url);
  await page.getByLabel("Sender’s token").fill("none");
  await button(page.getByRole("dialog"), "Send").click();
  await page.getByRole("dialog", { name: /Outbox/ }).waitFor();
  await closeList(page);
  const zip = await downloaded(page, () => button(page, "Save everything as zip").click());
  expect(Object.keys(unzipSync(zip.bytes)).map((path) => path.split("/")[0])).toEqual([
    "lubdub-backup.json",
    "recordings",
    "instruments",
    "outbox",
  ]);

  const other = await app.open("?instrument=example-case");
  const damaged = Buffer.from(zip.bytes);
  damaged[damaged.indexOf("WAVE") + 2000] ^= 1;
  await openFile(other, "Open recording", "damaged.zip", damaged);
  await expectText(other.locator(".notices"), /1 instrument, 1 unsent examination[^]*\.wav is damaged/);
  await openFile(other, "Open recording", zip.name, zip.bytes);
  await expectText(other.locator(".notices"), /Added from lubdub-.*: 1 recording/);
  await openFile(other, "Open recording", zip.name, zip.bytes);
  await expectText(other.locator(".notices"), /already here/);
  await showList(other);
  await expectText(entries(other), /Simulated[^]*TEST-1/);
  expect(await entries(other).getByLabel("Note").inputValue()).toBe("First try");
  expect((await savedFile(other, entries(other))).bytes.equals(take.bytes)).toBe(true);
  await closeList(other);
  await button(other, "Outbox, 1 not sent").waitFor();

  await openFile(page, "Open recording", "patient.wav", take.bytes);
  await expectText(page.locator(".source-bar"), /Simulated\s+patient\.wav/);
});

it("a take that storage refuses is never called saved, and is stored once there is room", async () => {
  const context = await app.newContext();
  const page = await app.open("?instrument=murmur-timing", context);
  const [session, origin] = [await context.newCDPSession(page), new URL(app.url).origin];
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await page.evaluate((hash) => (location.hash = hash), linkTo(scope({ source: "replay" })));
  await expectText(page.locator(".breadcrumb"), "Untitled");
  await record(page);
  await expectText(page.getByRole("alert"), /storage is full, so what you are recording is not saved/);
  await button(page, /^Finish/).click();
  await expectText(openName(page), /^simulated-/);
  await showList(page);
  await expectText(entries(page), /Not saved/);
  await closeList(page);
  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await button(page, "Not saved. Try again").click();
  await reload(page);
  await showList(page);
  await expectText(entries(page), /^(?![^]*(Not saved|Recovered))simulated-/);
});

it("patient details stay with their recording, in the panel, Send and the report, and Undo brings none back", async () => {
  const detail = node("name", "patient-detail", { field: "patientName" });
  const page = await app.open(linkTo(scope({ source: "replay" }, [detail])));
  const field = page.locator('[data-item="name"] input');
  const expectName = (name) => expect.poll(() => field.inputValue()).toBe(name);
  await field.fill("Typed Ahead");
  await openFile(page, "Open recording", "a.wav", wavOf(tone(50, 1)));
  await expectText(openName(page), "a.wav");
  await expectName("Typed Ahead");
  await field.fill("Patient A");

  await openFile(page, "Open recording", "b.wav", wavOf(tone(60, 1)));
  await expectName("");
  await button(page, /^Undo/).click();
  await expectName("");
  await settled(page);
  expect(String((await downloaded(page, () => button(page, "Report").click())).bytes)).not.toMatch(/Patient A|Typed/);
  await button(page, "Send for review").click();
  expect(await page.getByRole("dialog").getByLabel("Patient name").inputValue()).toBe("");
  await closeList(page);

  await reload(page);
  await showList(page);
  await button(page, "Open a.wav").click();
  await expectName("Patient A");
  const report = await downloaded(page, () => button(page, "Report").click());
  await record(page);
  await expectName("");
  await button(page, "Same patient").click();
  await button(page, /^Finish/).click();
  await expectText(openName(page), /^recording-/);
  await expectName("Patient A");

  await openFile(page, "Open recording", "b.wav", wavOf(tone(60, 1)));
  await expectText(openName(page), "b.wav");
  const draft = page.url();
  await openFile(page, "Open instrument", report.name, report.bytes);
  await expect.poll(() => page.url()).not.toBe(draft);
  await expectName("");
});

it("reopening a file leaves an instrument's several channels as they are", async () => {
  const readers = [2, 1].flatMap((channel) => [
    node(`in${channel}`, "recording", { channel }),
    node(`stats${channel}`, "statistics"),
    node(`mean${channel}`, "number-indicator", { decimals: 0 }),
  ]);
  const wiring = [2, 1].map((n) => `in${n}.signal > stats${n}.values, stats${n}.mean > mean${n}.value`).join();
  const page = await app.open(linkTo(instrumentOf(readers, wiring)));
  for (const rate of ["100", "200"]) {
    await openFile(page, "Open recording", "two.csv", `ecg,pcg\n${"9,21\n11,19\n".repeat(100)}`);
    await expectText(page.getByRole("dialog"), /reads channels 2 and 1/);
    await page.getByLabel("Sample rate (Hz)").fill(rate);
    await button(page, "Open").click();
    await settled(page);
    await expectText(indicator(page, "mean1").or(indicator(page, "mean2")), /^20\s+10\s*$/);
  }
});
