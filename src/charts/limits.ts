import type { Axis, Figure, Heatmap, Lane, Limits, Mark } from "../base/figure";

/** With `room` as a share of the range at each end. Never empty. */
export function limitsOf(lists: readonly ArrayLike<number | null>[], room = 0): Limits {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists)
    for (let i = 0; i < values.length; i++) {
      const value = values[i] ?? NaN;
      if (!Number.isFinite(value)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  if (low > high) return [-1, 1];
  // Values that differ only by rounding are one level: no ticks could tell them apart.
  const margin = high - low > 1e-11 * Math.abs(high) ? room * (high - low) : Math.abs(high) / 10 || 1;
  return [low - margin, high + margin];
}

/** The outer edges of a row of cells, from their centres. */
export function edgesOf(centres: ArrayLike<number>): Limits {
  const last = centres.length - 1;
  const [first, final] = last > 0 ? [centres[1] - centres[0], centres[last] - centres[last - 1]] : [1, 1];
  return [centres[0] - first / 2, centres[last] + final / 2];
}

function fitted({ range, isLog, names }: Axis, marks: readonly Mark[], along: "x" | "y", room: number): Limits {
  if (names) return [-0.5, names.length - 0.5];
  if (range && range[1] > range[0]) return range;
  const lists = marks.map((mark) =>
    mark.kind === "map" || (mark.kind === "bars" && along === "x") ? edgesOf(mark[along]) : mark[along],
  );
  const [low, high] = limitsOf(
    isLog ? lists.map((list) => Array.from(list, Math.log10)) : lists,
    marks.some(({ kind }) => kind === "map") ? 0 : room,
  );
  if (along === "y" && marks.some(({ kind }) => kind === "bars")) return [0, high];
  return isLog ? [10 ** low, 10 ** high] : [low, high];
}

export const yLimits = ({ y, marks }: Lane): Limits => fitted(y, marks, "y", 0.06);

export function xLimits({ x, lanes }: Figure): Limits {
  const marks = lanes.flatMap((lane) => lane.marks);
  const hasDots = marks.some((mark) => mark.kind === "points" || (mark.kind === "line" && mark.hasDots));
  return fitted(x, marks, "x", hasDots ? 0.03 : 0);
}

export const mapsIn = (lanes: readonly Lane[]): Heatmap[] =>
  lanes.flatMap(({ marks }) => marks.filter((mark) => mark.kind === "map"));
