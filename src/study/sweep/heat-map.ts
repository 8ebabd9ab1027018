import type { Figure } from "../../base/figure";
import type { Axis } from "../../runner/variables";
import type { Swept } from "./design";
import type { Ranking, Standing } from "./ranking";
import { wordingOf } from "./wording";

const MOST_CELLS = 2500;

/** The two parameters with the most values. Each cell is the best of the settings that fall in it. */
export interface HeatCells {
  readonly down: Axis;
  readonly across: Axis | undefined;
  readonly others: readonly Axis[];
  readonly cells: readonly (readonly Standing[])[];
}

/** Null if there are too many to draw. */
export function heatCells({ axes, settings }: Swept, { standings }: Ranking): HeatCells | null {
  const [down, across, ...others] = axes.toSorted((a, b) => b.values.length - a.values.length) as [
    Axis,
    Axis?,
    ...Axis[],
  ];
  const columns = across?.values.length ?? 1;
  if (down.values.length * columns > MOST_CELLS) return null;
  const cells = down.values.map(() => new Array<Standing>(columns));
  for (const standing of standings.toReversed()) {
    const place = (axis?: Axis): number => axis?.values.indexOf(settings[standing.index][axis.address]) ?? 0;
    cells[place(down)][place(across)] = standing;
  }
  return { down, across, others, cells };
}

/** A mean over fewer recordings cannot be set beside the others, so its cell is empty. A dot marks the winner. */
export function heatFigure(swept: Swept, ranking: Ranking): Figure | null {
  const [heat, wording, [best]] = [heatCells(swept, ranking), wordingOf(swept, ranking), ranking.standings];
  if (!heat) return null;
  const { down, across, others } = heat;
  // Rows count from the foot.
  const cells = heat.cells.toReversed();
  const row = cells.findIndex((line) => line.includes(best));
  const winner = {
    kind: "points",
    x: [cells[row].indexOf(best)],
    y: [row],
    colour: "threshold",
    name: "Winner",
  } as const;
  const z = cells.map((line) => line.map(({ mean, count }) => (count === best.count ? mean : null)));
  const namesOn = (axis: Axis): string[] => axis.values.map((value) => wording.bare(axis, value));
  return {
    x: across ? { title: wording.axisWithUnit(across), names: namesOn(across) } : { title: "", names: [""] },
    lanes: [
      {
        y: { title: wording.axisWithUnit(down), names: namesOn(down).reverse() },
        marks: [
          { kind: "map", x: [...z[0].keys()], y: [...z.keys()], z, unit: swept.judge.unit },
          { ...winner, width: 7 },
        ],
      },
    ],
    notes: [
      `Colour: ${swept.judge.title}${others.length > 0 ? `, the best over ${others.map(wording.axis).join(" and ")}` : ""}`,
    ],
  };
}
