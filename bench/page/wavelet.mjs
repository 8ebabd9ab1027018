// A wavelet is changed on the panel, in turn in this build and in the earlier release.
import { EARLIER } from "../common.mjs";
import { addStopwatch, percentile } from "./stopwatch.mjs";

const WARM_UP = 5;
/** Between changes, as a user looks at each result. */
const REST_MILLISECONDS = 600;
/** A page saves and tidies up for seconds after an edit, which must not be counted against the other. */
const CHANGES_IN_A_TURN = 11;
const HANDOVER_MILLISECONDS = 3000;

const timeChange = (control, name) =>
  control.evaluate(
    (menu, value) =>
      window.timeToPaint(() => {
        menu.value = value;
        menu.dispatchEvent(new Event("change", { bubbles: true }));
      }, [document.querySelector('[data-indicator="envelopeGraph"] .plot')]),
    name,
  );

async function timeControl({ openRecording }, control) {
  // A page of its own, in which no wavelet comes twice: every change misses the cache.
  const pages = [await openRecording(30), ...(EARLIER ? [await openRecording(30, { isEarlier: true })] : [])];
  for (const page of pages) await addStopwatch(page, ".front-panel");
  const menuOn = (page) => page.getByLabel(control, { exact: true });
  const names = await menuOn(pages[0]).evaluate(({ options, value }) =>
    [...options].map(({ text }) => text).filter((name) => name !== value),
  );
  const times = pages.map(() => []);
  const chosen = names.filter((_, i) => i % 5 < 3);
  for (let first = 0; first < chosen.length; first += CHANGES_IN_A_TURN)
    for (const [i, page] of pages.entries()) {
      await page.waitForTimeout(HANDOVER_MILLISECONDS);
      for (const name of chosen.slice(first, first + CHANGES_IN_A_TURN)) {
        await page.waitForTimeout(REST_MILLISECONDS);
        times[i].push(await timeChange(menuOn(page), name));
      }
    }
  await Promise.all(pages.map((page) => page.close()));
  const [ours, theirs = percentile(times[0], 0.5)] = times.map((each) => percentile(each.slice(WARM_UP), 0.95));
  const work = `${control} changed to panel repainted, 30 s, 95th percentile`;
  return { work, ours, theirs, against: EARLIER ? "The earlier release" : "The median" };
}

export const waveletRows = (stage) =>
  stage.inBrowser([], async (browser) => [
    await timeControl(browser, "MRA wavelet"),
    await timeControl(browser, "Denoising wavelet"),
  ]);
