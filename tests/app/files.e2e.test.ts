import { expect, it } from "vitest";
import { readRecording } from "../../src/formats/read-recording";
import { head, showDiagram } from "../editor/diagram";
import { simulated, wavOf } from "../instruments";
import { button, downloaded, drawn, expectCount, expectText, indicator, openFile, reload, useApp } from "./app";

const app = useApp({ drawsOnDemand: true });

const exported = (page, title, item) =>
  downloaded(page, async () => {
    await button(page, `Export ${title}`).click();
    await page.getByRole("menuitem", { name: item }).click();
  });

it("a dropped CSV with no rate asks for the column and the rate, then gives the timing table, also after a reload", async () => {
  const { samples } = (await simulated({ rateBpm: 60, rateHz: 2000 })).wave;
  const csv = `ecg,pcg\n${Array.from(samples, (value, i) => `${Math.sin(i).toFixed(3)},${value.toFixed(4)}`).join("\n")}`;
  const page = await app.open();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "lab.csv"));
    return transfer;
  }, csv);
  await page.locator(".front-panel").dispatchEvent("drop", { dataTransfer });
  const dialog = page.getByRole("dialog", { name: "Open lab.csv" });
  await dialog.locator("polyline").waitFor();
  expect(await button(dialog, "Open").isDisabled()).toBe(true);
  await dialog.getByLabel(/^Channel/).selectOption({ index: 1 });
  await dialog.getByLabel("Sample rate").fill("2000");
  await expectText(dialog, /16,000 samples: 8 s at 2,000 Hz/);
  await button(dialog, "Open").click();
  await expectText(indicator(page, "timing"), /Interval between two first sounds\s+1\.000/);
  await reload(page);
  await expectText(indicator(page, "heartRate"), "60 bpm");
});

it("opening a long recording shows progress, and Cancel keeps the one that was open", async () => {
  const page = await app.open();
  await openFile(page, "Open recording", "short.wav", wavOf((await simulated({ rateBpm: 60 })).wave));
  await expectText(indicator(page, "heartRate"), "60 bpm");
  // The reader never arrives, so the opening lasts until it is cancelled.
  await page.context().route("**/read-table-*.js", () => {});
  await openFile(page, "Open recording", "long.txt", "512\n530\n".repeat(500));
  const progress = page.getByRole("progressbar", { name: "Share of the file read" });
  await progress.waitFor();
  await button(page, "Cancel").click();
  await expectCount(progress, 0);
  await page.getByLabel("MRA wavelet", { exact: true }).selectOption("sym8");
  await expectText(page.locator(".recording"), "short.wav");
  await expectText(indicator(page, "heartRate"), "60 bpm");
});

it("signals, tables, sounds and pictures are exported from the panel and from a probe, and labels come back in", async () => {
  const page = await app.open();
  await openFile(page, "Open recording", "Heart 1.wav", wavOf((await simulated({ seconds: 3 })).wave));
  await expectText(indicator(page, "beats"), /^(?![^]*\n5\s)/);
  await drawn(indicator(page, "envelopeGraph"));
  for (const format of ["WAV", "CSV", "LabVIEW LVM"]) {
    const file = await exported(page, "Waveform", `Signal as ${format}`);
    expect((await readRecording([file])).channels).toMatchObject([
      { length: 12_000, sampleRate: expect.closeTo(4000, 3) },
    ]);
  }
  const table = await exported(page, "Timing", "Table as CSV");
  expect([table.name, String(table.bytes)]).toEqual([
    "heart-1-timing.csv",
    expect.stringContaining("Occurrence of murmur,none"),
  ]);
  for (const [format, mark] of [
    ["PNG", "PNG"],
    ["JPEG", "JFIF"],
    ["SVG", "<svg"],
  ]) {
    expect(
      (await exported(page, "Envelope and sounds", `Picture as ${format}`)).bytes.toString("latin1", 0, 12),
    ).toContain(mark);
  }
  const labels = await exported(page, "Sounds", "Audacity labels");
  await openFile(page, "Open recording", labels.name, labels.bytes);
  await expectText(page.locator(".notices"), /labels are loaded/);

  await showDiagram(page);
  await head(page, "input").click({ force: true });
  await button(page, "Probe Labels").click();
  await expectText(page.locator(".probe"), /S1\s+0\.20/);
  expect(String((await exported(page, "Input: Labels", "Audacity labels")).bytes)).toBe(String(labels.bytes));
});
