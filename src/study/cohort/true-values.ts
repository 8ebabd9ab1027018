import { cellOf, type Cells } from "./folder";

const TIMINGS = ["systolic", "diastolic"].flatMap((phase) =>
  ["early-", "mid-", "late-", "holo"].map((part) => part + phase),
);

/** The columns that hold a class, each with the indicator that should give it. */
export const CLASSES = {
  murmur: { indicator: "murmur", words: ["none", "systolic", "diastolic", "both", "continuous", "present"] },
  timing: { indicator: "murmurTiming", words: TIMINGS },
  extra: { indicator: "extraSound", words: ["none", "S3", "S4", "both"] },
  class: { indicator: "class", words: ["normal", "murmur", "extra sound", "artifact"] },
} as const;

export type ClassColumn = keyof typeof CLASSES;

export const CLASS_COLUMNS = Object.keys(CLASSES) as ClassColumn[];
const RATE_COLUMNS = ["heartRate", "breathRate"] as const;
export const TRUE_COLUMNS: readonly string[] = [...CLASS_COLUMNS, ...RATE_COLUMNS];

export type TrueValues = Partial<Record<ClassColumn, string> & Record<(typeof RATE_COLUMNS)[number], number>>;

/** As R, pandas and people write that a value is missing. */
export const isUnknown = (text: string): boolean => /^(|na|n\/a|nan|null|unknown|\?|-)$/i.test(text);

/** Case, spaces and hyphens make no difference. */
export const lettersOf = (text: string): string => text.toLowerCase().replace(/[\s_\p{Pd}]+/gu, "");

/** The true values among a recording's labels. One that is not understood is left out, with a fault. */
export function trueValuesIn(cells: Cells, input: string): { values: TrueValues; faults: string[] } {
  const [values, faults]: [TrueValues, string[]] = [{}, []];
  const refuse = (column: string, remedy: string): unknown =>
    faults.push(`The ${column} of ${input} cannot be "${cellOf(cells, column)}". ${remedy}, or leave it empty.`);
  for (const column of CLASS_COLUMNS.filter((each) => !isUnknown(cellOf(cells, each)))) {
    const letters = lettersOf(cellOf(cells, column)).replace(/^absent$/, "none");
    const word = CLASSES[column].words.find((each) => lettersOf(each) === letters);
    if (word) values[column] = word;
    else refuse(column, `Use one of ${CLASSES[column].words.join(", ")}`);
  }
  for (const column of RATE_COLUMNS.filter((each) => !isUnknown(cellOf(cells, each)))) {
    const text = cellOf(cells, column);
    const rate = /^\d{1,3}(\.\d+|,\d\d?)?(e\+?0?[12])?$/i.test(text) ? Number(text.replace(",", ".")) : 0;
    if (rate > 0) values[column] = rate;
    else refuse(column, "Give it as a number a minute");
  }
  return { values, faults };
}
