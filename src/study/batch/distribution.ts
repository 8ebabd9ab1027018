import type { Figure, Series } from "../../base/figure";
import { withUnit } from "../../base/quantities";
import type { Cell, Column, Table } from "../../base/table";
import { quantile } from "../../dsp/quantile";
import { byName } from "../../runner/members";

/** Tukey's fences lie this many interquartile ranges outside the box. */
const FENCE = 1.5;
const MOST_GROUPS = 16;
const BOX_HALF = 0.3;
const GOLDEN = 0.618034;

export interface Dot {
  readonly input: string;
  readonly value: number;
  /** Its group's place, moved a little so that equal values do not hide each other. */
  readonly y: number;
  readonly isOutlier: boolean;
}

export interface Group {
  readonly name: string;
  readonly quartiles: readonly [number, number, number];
  readonly dots: readonly Dot[];
}

export const numberColumns = ({ columns, rows }: Table): Column[] =>
  columns.filter(
    ({ key }) => rows.some((row) => typeof row[key] === "number") && rows.every((row) => typeof row[key] !== "string"),
  );

const differentIn = ({ rows }: Table, key: string): number => new Set(rows.map((row) => row[key] ?? null)).size;

/** Those with few enough values to draw a row for each, and numbers, which are cut into quarters. */
export const groupColumns = (table: Table): Column[] =>
  table.columns.filter(
    (column) =>
      !["input", "warnings", "errors"].includes(column.key) &&
      differentIn(table, column.key) > 1 &&
      (differentIn(table, column.key) <= MOST_GROUPS || numberColumns(table).includes(column)),
  );

/** Gives each cell its group's name. */
function namer(table: Table, key: string): (cell: Cell | undefined) => string {
  const numbers = table.rows.map((row) => row[key]).filter((cell) => typeof cell === "number");
  const edges = differentIn(table, key) > MOST_GROUPS ? [0, 0.25, 0.5, 0.75, 1].map((at) => quantile(numbers, at)) : [];
  const short = (value: number): number => Number(value.toPrecision(4));
  return (cell) => {
    if (typeof cell !== "number") return cell ?? "no value";
    const quarter = edges.findIndex((edge, i) => i > 0 && cell <= edge);
    return quarter < 0 ? String(short(cell)) : `${short(edges[quarter - 1])} to ${short(edges[quarter])}`;
  };
}

/** The values of one column, by those of another. The first group has the highest place. */
export function distributionOf(table: Table, key: string, by?: string): Group[] {
  const nameOf = by === undefined ? () => "All" : namer(table, by);
  const rows = table.rows.filter((row) => typeof row[key] === "number");
  const names = rows.map((row) => nameOf(row[by ?? ""]));
  const inOrder = [...new Set(names)].sort((a, b) => parseFloat(a) - parseFloat(b) || byName(a, b));
  return inOrder.map((name, place) => {
    const own = rows.filter((_, i) => names[i] === name);
    const values = own.map((row) => Number(row[key]));
    const [low, middle, high] = [0.25, 0.5, 0.75].map((at) => quantile(values, at));
    const dots = values.map((value, i) => ({
      input: String(own[i].input),
      value,
      y: inOrder.length - 1 - place + 1.5 * BOX_HALF * (((0.5 + i * GOLDEN) % 1) - 0.5),
      isOutlier: Math.max(low - value, value - high) > FENCE * (high - low),
    }));
    return { name, quartiles: [low, middle, high], dots };
  });
}

/** A box from quartile to quartile with its median, over a dot for each recording. */
export function distributionFigure(groups: readonly Group[], { title, unit = "" }: Column, by?: Column): Figure {
  const all = groups.flatMap(({ dots }) => dots);
  const points = (dots: readonly Dot[]): Series => ({
    kind: "points",
    x: dots.map(({ value }) => value),
    y: dots.map(({ y }) => y),
    width: 5,
  });
  const boxes = groups.toReversed().map(({ quartiles: [low, middle, high] }, place): Series => {
    const [foot, top] = [place - BOX_HALF, place + BOX_HALF];
    const [x, y] = [
      [middle, low, low, high, high, middle, middle],
      [foot, foot, top, top, foot, foot, top],
    ];
    return { kind: "line", x, y, colour: "line-0", ...(place === 0 && { name: "Quartiles" }) };
  });
  const outliers = all.filter(({ isOutlier }) => isOutlier);
  return {
    x: { title: withUnit(title, unit) },
    lanes: [
      {
        y: { title: by?.title ?? "", names: groups.map(({ name, dots }) => `${name} (${dots.length})`).reverse() },
        marks: [
          { ...points(all.filter(({ isOutlier }) => !isOutlier)), colour: "line-1", name: "Recording" },
          ...(outliers.length > 0 ? [{ ...points(outliers), colour: "s2", name: "Outlier", width: 7 } as const] : []),
          ...boxes,
        ],
      },
    ],
  };
}
