import { useMemo, type ReactElement } from "react";
import { useAnswer } from "../../store/use-answer";
import type { IntensityPlot, XyPlot } from "../../runtime/plots/other-plots";
import type { Target } from "../../store/worker/session";
import { token, useTheme } from "../theme";
import { useSize, type Box } from "../use-size";
import { axis, baseLayout, lineToken, MARGIN, plotText, withUnit, type Figure } from "./figure";
import { Plot } from "./Plot";

interface Titles {
  readonly title: string;
  readonly xTitle?: string;
  readonly yTitle?: string;
}

interface SizedProps<T> extends Titles {
  readonly plot: T | null | undefined;
  readonly draw: (plot: T, box: Box, xTitle: string, yTitle: string) => Figure;
}

export function SizedPlot<T>({ plot, draw, title, xTitle = "", yTitle = "" }: SizedProps<T>): ReactElement {
  const [measure, box] = useSize();
  const theme = useTheme((state) => state.theme);
  const figure = useMemo(
    () => (plot && theme && box.width > 0 ? draw(plot, box, xTitle, yTitle) : null),
    [plot, draw, box, theme, xTitle, yTitle],
  );
  return (
    <div ref={measure} className="plot-frame">
      <Plot figure={figure} label={title} />
    </div>
  );
}

const MOST_DOTS = 120;
/** 15,000 rather than 1.5e+4. */
const PLAIN_THOUSANDS = { minexponent: 5, separatethousands: true } as const;

export function xyFigure(plot: XyPlot, box: Box, xTitle: string, yTitle: string): Figure {
  const thinned = plot.stride > 1 ? `, one point in ${plot.stride}` : "";
  return {
    data: [
      {
        type: "scatter",
        mode: plot.x.length <= MOST_DOTS ? "lines+markers" : "lines",
        x: plot.x,
        y: plot.y,
        line: { width: 1.25, color: token(lineToken(0)) },
        marker: { size: 5 },
        showlegend: false,
      },
    ],
    layout: {
      ...baseLayout(box),
      xaxis: { ...axis((xTitle || plot.xTitle) + thinned), zeroline: false, ...PLAIN_THOUSANDS },
      yaxis: { ...axis(withUnit(yTitle, plot.yUnit) || "Y"), ...PLAIN_THOUSANDS },
    },
  };
}

function logFigure(plot: XyPlot, box: Box, xTitle: string, yTitle: string): Figure {
  const { data, layout } = xyFigure(plot, box, xTitle, yTitle);
  return { data, layout: { ...layout, xaxis: { ...layout.xaxis, type: "log", dtick: 1, exponentformat: "none" } } };
}

const COLOUR_BAR_PIXELS = 76;

function intensityFigure({ x, y, z, ...plot }: IntensityPlot, box: Box, _: string, yTitle: string): Figure {
  const colorbar = { thickness: 10, outlinewidth: 0, title: { text: plotText(plot.zUnit), font: { size: 11 } } };
  return {
    data: [{ type: "heatmap", x: [...x], y: [...y], z: z as number[][], colorscale: "Viridis", colorbar }],
    layout: {
      ...baseLayout(box),
      margin: { ...MARGIN, r: COLOUR_BAR_PIXELS, autoexpand: false },
      xaxis: { ...axis(plot.xTitle), showgrid: false, zeroline: false },
      yaxis: { ...axis(yTitle || plot.yTitle), showgrid: false, zeroline: false },
    },
  };
}

interface Props extends Titles {
  readonly target: Target;
  readonly version: string;
}

export function XyGraph({ target, version, isLog, ...titles }: Props & { readonly isLog?: boolean }): ReactElement {
  return (
    <SizedPlot
      plot={useAnswer(JSON.stringify([target, version]), (session) => session.xyPlot(target))}
      draw={isLog ? logFigure : xyFigure}
      {...titles}
    />
  );
}

export function IntensityGraph({ target, version, ...titles }: Props): ReactElement {
  return (
    <SizedPlot
      plot={useAnswer(JSON.stringify([target, version]), (session) => session.intensityPlot(target))}
      draw={intensityFigure}
      {...titles}
    />
  );
}
