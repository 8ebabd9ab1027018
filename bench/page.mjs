// Times the built page beside its baselines in Chromium.
import { printRatio, printRatioHead, runPieces } from "./common.mjs";
import { dragRows } from "./page/drag.mjs";
import { memoryRows } from "./page/memory.mjs";
import { withStage } from "./page/stage.mjs";
import { thresholdRows } from "./page/threshold.mjs";
import { waveletRows } from "./page/wavelet.mjs";
import { zoomRows } from "./page/zoom.mjs";

const PIECES = { wavelet: waveletRows, zoom: zoomRows, threshold: thresholdRows, drag: dragRows, memory: memoryRows };

printRatioHead();
await withStage((stage) => {
  const printing = (rowsOf) => async () => {
    for (const { work, ours, against, theirs, unit = "ms" } of await rowsOf(stage))
      printRatio(work, ours, against, theirs, unit);
  };
  return runPieces(Object.fromEntries(Object.entries(PIECES).map(([name, rowsOf]) => [name, printing(rowsOf)])));
});
