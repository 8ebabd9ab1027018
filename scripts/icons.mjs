// Draws the installed app's icons in public/ from src/app/icon.svg. Run it when that changes.
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { BROWSER_FLAGS, findBrowser } from "./find-browser.mjs";

const icon = readFileSync("src/app/icon.svg", "utf8");
const [, colour] = /<rect[^>]* fill="([^"]+)"/.exec(icon);
const ICONS = [
  ["icon-192", 192, "margin: 0"],
  ["icon-512", 512, "margin: 0"],
  // A system cuts this one to its own shape, and spares only the middle.
  ["icon-maskable", 512, `margin: 12%; background: ${colour}`],
];

const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
for (const [name, size, style] of ICONS) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="${style}">${icon}`);
  await page.screenshot({ path: `public/${name}.png`, omitBackground: true });
}
await browser.close();
