import { readdirSync } from "node:fs";
import axe from "axe-core";
import { expect, it } from "vitest";
import { button, drawn, indicator, menu, useApp } from "./app";
import { head, showDiagram } from "./diagram";

const app = useApp();
const SHIPPED = readdirSync("instruments").map((file) => file.replace(".vi.json", ""));

async function seriousFindings(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

/** Boxes whose content is wider than they are. A table may scroll on a phone. */
const overflowing = (page, selector) =>
  page
    .locator(selector)
    .evaluateAll((boxes) =>
      boxes
        .filter((box) => box.scrollWidth > box.clientWidth + 1)
        .map(({ className, textContent }) => `${className}: ${textContent.slice(0, 40)}`),
    );

const CHROME = "html, .app-header, .pane-bar, .panel-scroll, .status-bar, .inspector, .palette-list";

it.each(["light", "dark"])("axe finds nothing serious in the %s theme", async (colorScheme) => {
  const page = await app.open("", await app.newContext({ colorScheme }));
  await drawn(indicator(page, "envelopeGraph"));
  await button(page, "Cursors on Waveform").click();
  expect(await seriousFindings(page)).toEqual([]);
  await button(page, "Edit panel").click();
  await page.locator(".designer").waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await showDiagram(page);
  await head(page, "mra").click({ force: true });
  await page.keyboard.press("p");
  expect(await seriousFindings(page)).toEqual([]);
  await menu(page, "File", "Instruments…");
  await page.locator("[data-instrument]").first().waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await page.locator('[data-instrument="example-case"]').click();
  await head(page, "choose").click();
  expect(await seriousFindings(page)).toEqual([]);
  await page.keyboard.press("Control+Space");
  await page.locator("[cmdk-list]").waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});

it.each(SHIPPED)("%s fits a laptop in every view, and its panel fits a phone", async (name) => {
  const page = await app.open(`?instrument=${name}`);
  await page.locator(".plot svg").first().waitFor();
  expect(await overflowing(page, `${CHROME}, .data-table, .card h2, .label, .readout`)).toEqual([]);
  for (const view of ["Diagram", "Both"]) {
    await button(page, view).click();
    await page.locator(".react-flow__node").first().waitFor();
    expect(await overflowing(page, CHROME)).toEqual([]);
  }
  await button(page, "Panel").click();
  await page.setViewportSize({ width: 375, height: 740 });
  await page.locator(".panel-flow").waitFor();
  await expect.poll(() => overflowing(page, CHROME)).toEqual([]);
});
