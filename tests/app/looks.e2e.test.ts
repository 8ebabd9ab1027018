import axe from "axe-core";
import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { head, showDiagram } from "../editor/diagram";
import { simulated, wavOf } from "../instruments";
import { button, chooseShipped, drawn, indicator, menu, openFile, saved, useApp } from "./app";

const app = useApp({ drawsOnDemand: true });
const SHIPPED = readdirSync("instruments").map((file) => file.replace(".vi.json", ""));

/** The themes differ only in colour, so the second needs only the rules about colour. */
async function seriousFindings(page, within = "html") {
  const findings = [];
  for (const [theme, options] of Object.entries({
    light: {},
    dark: { runOnly: ["color-contrast", "link-in-text-block"] },
  })) {
    await page.emulateMedia({ colorScheme: theme });
    await page.locator(`html[data-theme="${theme}"]`).waitFor();
    const violations = await page.evaluate(
      async ([selector, rules]) =>
        (await window.axe.run(selector, { resultTypes: ["violations"], ...rules })).violations,
      [within, options],
    );
    findings.push(
      ...violations
        .filter(({ impact }) => ["serious", "critical"].includes(impact))
        .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${theme} ${id}: ${html.slice(0, 160)}`)),
    );
  }
  return findings;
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

const CHROME = "html, .app-header, .source-bar, .pane-bar, .panel-scroll, .status-bar, .inspector, .palette-list";
const [LAPTOP, PHONE] = [
  { width: 1366, height: 768 },
  { width: 375, height: 740 },
];

it("axe finds nothing serious in either theme", async () => {
  const page = await app.open();
  await page.evaluate(axe.source);
  await drawn(indicator(page, "envelopeGraph"));
  await button(page, "Cursors on Waveform").click();
  expect(await seriousFindings(page)).toEqual([]);
  await button(page, "Edit panel").click();
  await page.locator(".designer").waitFor();
  expect(await seriousFindings(page, ".front-panel")).toEqual([]);
  await showDiagram(page);
  await head(page, "mra").click({ force: true });
  await page.keyboard.press("p");
  expect(await seriousFindings(page)).toEqual([]);
  await menu(page, "File", "Instruments…");
  await page.locator("[data-instrument]").first().waitFor();
  expect(await seriousFindings(page, "[role=dialog]")).toEqual([]);
  await page.locator('[data-instrument="example-case"]').click();
  await head(page, "choose").click();
  expect(await seriousFindings(page, ".workbench")).toEqual([]);
  await page.keyboard.press("Control+Space");
  await page.locator("[cmdk-list]").waitFor();
  expect(await seriousFindings(page, "[role=dialog]")).toEqual([]);
  await page.keyboard.press("Escape");
  await openFile(page, "Open recording", "lab.csv", `ecg,pcg\n${"1,5\n3,2\n2,4\n".repeat(99)}`);
  await page.locator(".import-preview polyline").waitFor();
  expect(await seriousFindings(page, "[role=dialog]")).toEqual([]);
});

// A graph takes the size of its card, so only the last check waits for one.
it("every shipped instrument fits a laptop in every view, and its panel fits a phone", async () => {
  const page = await app.open();
  for (const name of SHIPPED) {
    await chooseShipped(page, name);
    await page.locator("[data-indicator]").first().waitFor();
    // A table of 67 features has to scroll inside its card.
    const tables = '[data-indicator]:not([data-indicator="features"]) .data-table';
    expect.soft(await overflowing(page, `${CHROME}, ${tables}, .card h2, .label, .readout`), name).toEqual([]);
    for (const view of ["Diagram", "Both"]) {
      await button(page, view).click();
      await page.locator(".react-flow__node").first().waitFor();
      expect.soft(await overflowing(page, CHROME), name).toEqual([]);
    }
    await page.setViewportSize(PHONE);
    await button(page, "Panel").click();
    await page.locator(".panel-flow").waitFor();
    await expect.poll(() => overflowing(page, `${CHROME}, .readout`), { message: name }).toEqual([]);
    await page.setViewportSize(LAPTOP);
  }

  await page.setViewportSize(PHONE);
  await chooseShipped(page, "murmur-timing");
  await openFile(page, "Open recording", "a long name for a recording.wav", wavOf((await simulated()).wave));
  await saved(page);
  await drawn(indicator(page, "waveformGraph"));
  expect(await overflowing(page, `${CHROME}, .card h2`)).toEqual([]);
  await button(page, "Start").click({ trial: true });
}, 300_000);
