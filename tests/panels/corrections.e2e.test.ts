import { expect, it } from "vitest";
import { button, centre, downloaded, drag, expectText, indicator, openFile, reload, useApp } from "../app/app";
import { heart } from "../cardio/built-heart";
import { simulated, wavOf } from "../instruments";
import { sampled } from "../signals";

const app = useApp();

async function opened(wave) {
  const page = await app.open();
  await openFile(page, "Open recording", "heart.wav", wavOf(wave));
  await expectText(page.locator("body"), /heart\.wav/);
  const graph = indicator(page, "envelopeGraph");
  const cell = async (id, row, column) =>
    Number(await indicator(page, id).locator("tbody tr").nth(row).locator("td, th").nth(column).innerText());
  return { page, graph, cell, wave };
}

it("a wrong S1 is corrected by mouse and keyboard, and the tables follow, keep it and undo it", async () => {
  const { page, graph, cell, wave } = await opened((await simulated({ seconds: 3.1, rateBpm: 60 })).wave);
  await expectText(indicator(page, "heartRate"), "60 bpm");
  const [start, systole] = [await cell("beats", 0, 1), await cell("timing", 4, 1)];
  await button(page, "Correct sounds").click();
  await button(graph, /^S1 at/)
    .first()
    .click();
  const edge = await centre(graph.getByRole("slider", { name: "Selection start" }));
  await drag(page, edge, { ...edge, x: edge.x - 20 });
  await expectText(indicator(page, "timing"), /Parameter \(corrected\)/);
  await expect.poll(() => cell("beats", 0, 1)).toBeLessThan(start - 0.08);
  const moved = await cell("beats", 0, 1);
  expect(await cell("timing", 4, 1)).toBeCloseTo(systole + (start - moved) / 3, 2);

  await graph.getByRole("slider", { name: "Selection start" }).press("Shift+ArrowRight");
  await expect.poll(() => cell("beats", 0, 1)).toBeCloseTo(moved + 0.02, 2);
  await page.keyboard.press("Control+z");
  await expect.poll(() => cell("beats", 0, 1)).toBe(moved);

  const { name, bytes } = await downloaded(page, () => button(graph, "Save corrections as a label file").click());
  expect([name, String(bytes)]).toEqual(["heart.corrections.txt", expect.stringContaining("\tcorrection: S1\n")]);
  await page.getByLabel("MRA wavelet").selectOption("sym8");
  await reload(page);
  await expect.poll(() => cell("beats", 0, 1)).toBe(moved);
  await openFile(page, "Open recording", "heart.wav", wavOf(wave));
  await button(page, "Correct sounds").click();
  await button(graph, "Reset").click();
  await expect.poll(() => cell("beats", 0, 1)).toBeCloseTo(start, 2);
  expect(await indicator(page, "timing").innerText()).not.toContain("corrected");
});

it("a sound is deleted, added and renamed, and a stretch is excluded and taken back", async () => {
  const { page, graph } = await opened((await simulated({ seconds: 8, rateBpm: 60 })).wave);
  await button(page, "Correct sounds").click();
  const count = (name) => expect.poll(() => button(graph, new RegExp(`^${name} at`)).count());
  await count("S2").toBe(8);
  await button(graph, /^S2 at/)
    .nth(1)
    .press("Enter");
  await page.keyboard.press("Delete");
  await count("S2").toBe(7);
  await button(graph, /^S1 at/)
    .nth(1)
    .click();
  await button(graph, "New").click();
  await page.keyboard.press("1");
  await count("S1").toBe(9);
  await button(graph, "S2").click();
  await count("S2").toBe(8);

  const { x, y, width } = await graph.getByRole("group", { name: "Sounds to correct" }).boundingBox();
  await drag(page, { x: x + (3.9 / 8) * width, y: y + 30 }, { x: x + (5.9 / 8) * width, y: y + 30 });
  await button(graph, "Exclude").click();
  await count("S1").toBe(6);
  await expectText(indicator(page, "heartRate"), "60 bpm");
  await button(graph, "Delete the selection").click();
  await count("S1").toBe(8);
});

// In six minutes, the sounds are too close for the graph to draw one by one.
it.each([12, 360])("%i s of a fast heart are doubtful, with the reason and a swap in one click", async (seconds) => {
  const beats = heart({ periods: [0.38], systole: 0.195, lengths: [0.07, 0.06] }).samples.subarray(0, 28 * 0.38 * 4000);
  const { page, graph, cell } = await opened(sampled(seconds, (t) => beats[Math.round(4000 * t) % beats.length]));
  await expectText(indicator(page, "reliability"), "doubtful");
  await expectText(graph, /S1 and S2 may be swapped/);
  const [period, systole] = [await cell("timing", 3, 1), await cell("timing", 4, 1)];
  await button(graph, "Swap S1 and S2").click();
  await expectText(indicator(page, "timing"), /corrected/);
  expect(await cell("timing", 4, 1)).toBeCloseTo(period - systole, 2);
});
