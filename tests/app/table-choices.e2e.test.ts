import { expect, test } from "vitest";
import { rows } from "../formats/files";
import { button, expectText, indicator, openFile, reload, useApp } from "./app";

const app = useApp();

/** Five seconds at 2,000 Hz and 60 beats a minute, which the built-in heart does not have. */
const HEART = Array.from({ length: 10_000 }, (_, i) => {
  const burst = (at, hz) => Math.exp(-((((i % 2000) - at) / 40) ** 2)) * Math.sin((Math.PI * hz * i) / 1000);
  return Math.round(9000 * burst(200, 50) + 6000 * burst(800, 70) + 30 * Math.sin(i * i));
});

test("the time column and its unit are chosen beside the first rows, and are remembered", async () => {
  const page = await app.open();
  await openFile(page, "Open recording", "log.csv", `pcg,tick\n${rows(HEART.length, (i) => `${HEART[i]},${500 * i}`)}`);
  const dialog = page.getByRole("dialog");
  await expectText(dialog.getByRole("row").nth(2), `${HEART[1]}\t500`);
  await dialog.getByLabel("Time column").selectOption("pcg");
  await expectText(dialog.getByRole("alert"), /does not keep rising/);
  expect(await button(page, "Open").last().isDisabled()).toBe(true);
  await dialog.getByLabel("Time column").selectOption("tick");
  await expectText(dialog, /No unit is given/);
  await dialog.getByLabel("Time unit").selectOption("Microseconds");
  await expectText(dialog, /5 s at 2,000 Hz/);
  await dialog.getByRole("button", { name: "Open" }).click();
  await expectText(indicator(page, "heartRate"), /^60 bpm/);

  await reload(page);
  await expectText(page.locator("body"), /log\.csv/);
  await expectText(indicator(page, "heartRate"), /^60 bpm/);
});

test("rows that are blocks of one signal are joined", async () => {
  const page = await app.open();
  await openFile(
    page,
    "Open recording",
    "blocks.txt",
    rows(100, (row) => HEART.slice(100 * row, 100 * row + 100).join("\t")),
  );
  const dialog = page.getByRole("dialog");
  await expectText(dialog, /looks like a block of 100 samples/);
  await dialog.getByLabel("Each row holds").selectOption("A block of one signal");
  await dialog.getByLabel("Sample rate (Hz)").fill("2000");
  await expectText(dialog, /10,000 samples: 5 s/);
  await dialog.getByRole("button", { name: "Open" }).click();
  await expectText(indicator(page, "heartRate"), /^60 bpm/);
});
