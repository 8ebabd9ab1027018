import type { Table } from "../../base/table";
import type { Instrument } from "../../document/instrument";
import type { Row } from "../batch/summary";
import { unitOf } from "../cohort/patients";
import { CLASS_COLUMNS, CLASSES, type ClassColumn } from "../cohort/true-values";
import { FIGURE_NAMES, FIGURES, indicatorFor, lackedFor, type FigureName } from "./figures";
import { byPatient, shareEstimate, type Estimate } from "./intervals";
import { pooled } from "./marks";

export interface Figure extends Estimate {
  /** Of the recordings that it rests on. */
  readonly count: number;
}

/** Counts by true class, then by found class. */
export type Confusion = Readonly<Record<string, Readonly<Record<string, number>>>>;

/** An instrument's figures on a cohort. Only those that the labels allow are there. */
export interface Scoreboard {
  readonly figures: Partial<Record<FigureName, Figure>>;
  readonly confusion: Partial<Record<ClassColumn, Confusion>>;
}

const NO_ANSWER = "no answer";

/** R peaks are nearly all right, so they need one more. */
const decimalsOf = (name: FigureName): number => (name === "rPeakF1" ? 4 : 3);

function figureOf(rows: readonly Row[], name: FigureName): [FigureName, Figure][] {
  const marks = rows.flatMap((row) => {
    const mark = row.assessment?.marks[name];
    return mark ? [[unitOf(row), mark] as const] : [];
  });
  if (marks.length === 0) return [];
  const { value, low, high } = shareEstimate(byPatient(marks), pooled);
  const rounded = (share: number): number => Number(share.toFixed(decimalsOf(name)));
  return [[name, { value: rounded(value), low: rounded(low), high: rounded(high), count: marks.length }]];
}

function confusionOf(rows: readonly Row[], column: ClassColumn): [ClassColumn, Confusion][] {
  const pairs = rows
    .map(({ assessment }) => assessment?.answers[column])
    .flatMap((pair) => (pair ? [[pair[0], pair[1] ?? NO_ANSWER]] : []));
  const inOrder = (seen: readonly string[]): string[] =>
    [...new Set([...CLASSES[column].words, ...seen.toSorted()])].filter((word) => seen.includes(word));
  const [truths, answers] = [inOrder(pairs.map(([truth]) => truth)), inOrder(pairs.flat())];
  const countsFor = (truth: string): Record<string, number> =>
    Object.fromEntries(answers.map((found) => [found, pairs.filter(([a, b]) => a === truth && b === found).length]));
  return pairs.length > 0 ? [[column, Object.fromEntries(truths.map((truth) => [truth, countsFor(truth)]))]] : [];
}

export const scoreboardOf = (rows: readonly Row[]): Scoreboard => ({
  figures: Object.fromEntries(FIGURE_NAMES.flatMap((name) => figureOf(rows, name))),
  confusion: Object.fromEntries(CLASS_COLUMNS.flatMap((column) => confusionOf(rows, column))),
});

/** Without what the instrument does not try to measure. */
export const measuredBy = (instrument: Instrument, { figures, confusion }: Scoreboard): Scoreboard => ({
  figures: Object.fromEntries(figuresIn(figures).filter(([name]) => lackedFor(instrument, name).length === 0)),
  confusion: Object.fromEntries(
    Object.entries(confusion).filter(([column]) => indicatorFor(instrument, CLASSES[column as ClassColumn].indicator)),
  ),
});

export const figuresIn = (figures: Scoreboard["figures"]): [FigureName, Figure][] =>
  Object.entries(figures) as [FigureName, Figure][];

/** For reading. */
export const figuresTable = ({ figures }: Scoreboard): Table => ({
  columns: [
    { key: "figure", title: "Figure" },
    { key: "value", title: "Value" },
    { key: "interval", title: "95% interval" },
    { key: "count", title: "Recordings" },
  ],
  rows: figuresIn(figures).map(([name, { value, low, high, count }]) => {
    const [middle, from, to] = [value, low, high].map((share) => share.toFixed(decimalsOf(name)));
    return { figure: FIGURES[name].title, value: middle, interval: `${from}–${to}`, count };
  }),
});

export const confusionTables = ({ confusion }: Scoreboard): Table[] =>
  Object.entries(confusion).map(([column, matrix]) => ({
    columns: [
      { key: "truth", title: `True ${column} ↓, found →` },
      ...Object.keys(Object.values(matrix)[0]).map((found) => ({ key: `:${found}`, title: found })),
    ],
    rows: Object.entries(matrix).map(([truth, counts]) => ({
      truth,
      ...Object.fromEntries(Object.entries(counts).map(([found, count]) => [`:${found}`, count])),
    })),
  }));
