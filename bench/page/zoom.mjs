// The same presses of the zoom buttons, in turn in this build and in the earlier release, or else in 30 s of sound.
import { mean } from "../../src/dsp/statistics.ts";
import { EARLIER } from "../common.mjs";
import { addStopwatch, scrollTo, VIEWS } from "./stopwatch.mjs";

/** Eight halvings take an hour down to 14 s. */
const HALVINGS = 8;
const PRESSES = [
  ...Array.from({ length: HALVINGS }, (_, i) => ["Zoom in", i % 2 ? "Earlier" : "Later"]).flat(),
  ...Array.from({ length: HALVINGS }, () => "Zoom out"),
];

const press = (page, label, ids) =>
  page.evaluate(
    ([label, ids]) =>
      window.timeToPaint(
        () => document.querySelector(`button[aria-label="${label}"]`).click(),
        ids.map((id) => document.querySelector(`[data-indicator="${id}"] .plot`)),
      ),
    [label, ids],
  );

const changeOneWord = (page) =>
  page.evaluate(() =>
    window.timeToPaint(() => (document.querySelector(".front-panel .description").firstChild.data += " "), []),
  );

export const zoomRows = (stage) =>
  stage.inBrowser([], async ({ openRecording }) => {
    const pages = [await openRecording(3600), await openRecording(EARLIER ? 3600 : 30, { isEarlier: !!EARLIER })];
    for (const page of pages) await addStopwatch(page, ".front-panel");
    const rows = [];
    for (const [view, ids] of Object.entries(VIEWS)) {
      for (const page of pages) await scrollTo(page, view);
      const times = pages.map(() => []);
      for (const label of PRESSES)
        for (const [i, page] of pages.entries()) times[i].push(await press(page, label, ids));
      rows.push({
        work: `Zoom or pan to ${view === "top" ? "panel" : "bands"} repainted, one hour, mean`,
        ours: mean(times[0]),
        against: EARLIER ? "The earlier release" : "The same in 30 s",
        theirs: mean(times[1]),
      });
    }
    const least = [];
    for (let i = 0; i < PRESSES.length; i++) least.push(await changeOneWord(pages[0]));
    return [...rows, { ...rows[0], work: "One word changed, the least that any repaint takes", ours: mean(least) }];
  });
