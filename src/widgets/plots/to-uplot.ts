import type uPlot from "uplot";
import type { Figure, Limits } from "../../base/figure";
import { xLimits, yLimits } from "../../charts/limits";
import { ticksOf, tickTexts } from "../../charts/render/scale";
import { token } from "../theme";
import type { Box } from "../use-size";
import { bandOf, drawMarks, shade, writeNames } from "./canvas-marks";
import { MARGIN } from "./plotly-style";

const PIXELS_PER_TICK = { x: 64, y: 22 };

/** The ticks of all lanes, as heights on the one Y axis. */
function yTicks({ lanes }: Figure, pixels: number): { at: number; text: string }[] {
  return lanes.flatMap((lane, row) => {
    const [[low, high], [foot, top]] = [yLimits(lane), bandOf(row, lanes.length)];
    const ticks = ticksOf([low, high], Math.max(2, Math.round((pixels * (top - foot)) / PIXELS_PER_TICK.y)));
    return tickTexts(ticks).map((text, i) => ({ text, at: foot + ((ticks[i] - low) / (high - low)) * (top - foot) }));
  });
}

/** Changes when a plot has to be made anew, rather than drawn again. */
export const lookOf = ({ x, lanes }: Figure): string => `${lanes.length} ${x.title}`;

/** `now` gives the figure that is to be drawn, whose look is that of the first. */
export function optionsOf(now: () => Figure, box: Box, onSelect?: (range: Limits) => void): uPlot.Options {
  const figure = now();
  const axis = {
    stroke: token("muted"),
    font: `11px ${token("font")}`,
    ticks: { show: false },
    gap: 4,
    border: { show: true, stroke: token("border"), width: 1 },
  };
  const grid = { stroke: token("grid"), width: 1 };
  const ticks = (plot: uPlot): ReturnType<typeof yTicks> => yTicks(now(), plot.height - MARGIN.t - MARGIN.b);
  return {
    ...box,
    padding: [MARGIN.t, MARGIN.r, 0, 0],
    legend: { show: false },
    scales: {
      x: { time: false, range: () => [...xLimits(now())] },
      y: { auto: false, range: [0, 1] },
    },
    axes: [
      {
        ...axis,
        grid,
        size: MARGIN.b - 17,
        label: figure.x.title,
        labelSize: 17,
        labelFont: axis.font,
        splits: (plot) => ticksOf(xLimits(now()), Math.max(2, Math.floor((plot.width - MARGIN.l) / PIXELS_PER_TICK.x))),
        values: (_, splits) => tickTexts(splits),
      },
      {
        ...axis,
        scale: "y",
        size: MARGIN.l,
        grid: { ...grid, show: figure.lanes.length <= 2 },
        splits: (plot) => ticks(plot).map(({ at }) => at),
        values: (plot) => ticks(plot).map(({ text }) => text),
      },
    ],
    series: [{}],
    cursor: {
      y: false,
      points: { show: false },
      dataIdx: () => null,
      drag: { x: !!onSelect, y: false, setScale: false, dist: 6 },
      bind: { dblclick: () => null },
    },
    hooks: {
      drawAxes: [(plot) => now().spans?.forEach((spans) => shade(plot, spans))],
      draw: [(plot) => drawMarks(plot, now()), (plot) => writeNames(plot, now())],
      setSelect: [
        (plot) => {
          const { left, width } = plot.select;
          plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          if (width > 0) onSelect?.([plot.posToVal(left, "x"), plot.posToVal(left + width, "x")]);
        },
      ],
    },
  };
}

/** Draws a plot again, for a new figure of the same look or a new size. */
export function redraw(plot: uPlot, figure: Figure, box: Box): void {
  plot.batch(() => {
    if (box.width !== plot.width || box.height !== plot.height) plot.setSize(box);
    const [min, max] = xLimits(figure);
    plot.setScale("x", { min, max });
    // The ticks of the lanes change though their axis does not.
    plot.redraw(false, true);
  });
}
