// Times the built page beside its baselines in Chromium: npx tsx bench/page.mjs [wavelet] [zoom] [drag] [memory]
import { judged, printHead, printRow } from "./common.mjs";
import { dragRows } from "./page/drag.mjs";
import { memoryRows } from "./page/memory.mjs";
import { withStage } from "./page/stage.mjs";
import { waveletRows } from "./page/wavelet.mjs";
import { zoomRows } from "./page/zoom.mjs";

const PARTS = { wavelet: waveletRows, zoom: zoomRows, drag: dragRows, memory: memoryRows };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

printHead("Work", "Lubdub", "Against", "Baseline", "Ratio", "Needed");
await withStage(async (stage) => {
  for (const name of names) {
    for (const { work, ours, against, theirs, unit = "ms", most = 1.5 } of await PARTS[name](stage)) {
      const amount = (value) => `${value.toFixed(value < 20 ? 1 : 0)} ${unit}`;
      printRow(work, amount(ours), against, amount(theirs), ...judged(ours / theirs, { most }));
    }
  }
});
