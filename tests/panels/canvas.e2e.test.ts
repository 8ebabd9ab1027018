import { expect, it } from "vitest";
import { drag, drawn, indicator, openFile, useApp } from "../app/app";
import { wavOf } from "../instruments";

const app = useApp();
const MARGIN = { left: 58, right: 14, top: 16, bottom: 36 };

/** Ten seconds that rise from −0.5 to 0.5 in the first four, and stay there. */
async function openRamp(options) {
  const page = await app.open("", await app.newContext(options));
  const samples = Float64Array.from({ length: 40_000 }, (_, i) => Math.min(0.5, i / 16_000 - 0.5));
  await openFile(page, "Open recording", "ramp.wav", wavOf({ samples, sampleRate: 4000 }));
  const graph = indicator(page, "waveformGraph");
  await expect.poll(async () => (await drawn(graph)).range).toEqual([0, 10]);
  return { page, graph };
}

/** At some shares of the plotting area's width, the share of its height at which the pixel least like the paper lies. */
const inkHeights = (graph, shares) =>
  graph.locator("canvas").evaluate(
    (canvas, [{ left, right, top, bottom }, shares]) => {
      const density = canvas.width / canvas.clientWidth;
      const [width, height] = [canvas.clientWidth - left - right, canvas.clientHeight - top - bottom];
      const read = (...box) => canvas.getContext("2d").getImageData(...box.map((edge) => edge * density)).data;
      const [paper] = read(1, 1, 1, 1);
      return shares.map((share) => {
        const reds = [...read(left + share * width, top, 1 / density, height)].filter((_, i) => i % 4 === 0);
        const ink = reds.map((red) => Math.abs(red - paper));
        return 1 - (ink.indexOf(Math.max(...ink)) + 0.5) / ink.length;
      });
    },
    [MARGIN, shares],
  );

it.each([
  [1, "light"],
  [2, "dark"],
])("a line is drawn where its values lie, at density %d in the %s theme", async (deviceScaleFactor, colorScheme) => {
  const { graph } = await openRamp({ deviceScaleFactor, colorScheme });
  // The axis has 6% of room at each end.
  const expected = [0.125, 0.625, 1].map((risen) => expect.closeTo((0.06 + risen) / 1.12, 1.5));
  expect(await inkHeights(graph, [0.05, 0.25, 0.85])).toEqual(expected);
  expect(await graph.locator("canvas").evaluate(({ width, clientWidth }) => width / clientWidth)).toBe(
    deviceScaleFactor,
  );
});

it("a drag zooms to the stretch under it, in either direction and up to the edge, and a click does not", async () => {
  const { page, graph } = await openRamp();
  const { x, y, width } = await graph.locator(".plot").boundingBox();
  const at = (share) => ({ x: x + MARGIN.left + share * (width - MARGIN.left - MARGIN.right), y: y + 60 });
  const range = async () => (await drawn(graph)).range;
  await page.mouse.click(at(0.9).x, at(0.9).y);
  await drag(page, at(0.6), at(0.2));
  await expect.poll(range).toEqual([expect.closeTo(2, 1), expect.closeTo(6, 1)]);
  await drag(page, at(0.5), at(1.2));
  await expect.poll(range).toEqual([expect.closeTo(4, 1), expect.closeTo(6, 1)]);
});
