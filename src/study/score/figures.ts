import type { Instrument } from "../../document/instrument";
import { idWithRole } from "../../document/roles";

interface FigureRule {
  readonly title: string;
  /** The indicators that it reads. */
  readonly reads: readonly string[];
  /** How a methods text defines it. */
  readonly rule: string;
}

const TABLE_RULE = "the first five rows of the timing table all lay within 15 ms of the true times";

/** What `lubdub score` can measure. Each is a share, and higher is better. */
export const FIGURES = {
  soundF1: {
    title: "S1 and S2, F1",
    reads: ["sounds"],
    rule: "Found and labelled sounds were paired one to one if their centres lay within 60 ms, and the F1 was pooled over the recordings. Sounds outside the labelled stretches were ignored",
  },
  wrongCalledDoubtful: {
    title: "Wrong, called doubtful",
    reads: ["reliability"],
    rule: "A recording counted as wrongly labelled if its own F1 was under 0.5",
  },
  rightCalledGood: {
    title: "Right, called good",
    reads: ["reliability"],
    rule: "A recording counted as rightly labelled if its own F1 was 0.9 or more",
  },
  s1AgainstEcgF1: {
    title: "S1 against the ECG, F1",
    reads: ["sounds"],
    rule: "An S1 was right if it started within 100 ms of an R peak",
  },
  rPeakF1: {
    title: "R peaks, F1",
    reads: ["rPeaks"],
    rule: "An R peak was right within 150 ms of a labelled beat, as in ANSI/AAMI EC57",
  },
  variabilityRight: {
    title: "Variability right",
    reads: ["sdnn", "rmssd"],
    rule: "Variability was right if SDNN and RMSSD both lay within 10% of those of the labelled normal beats, in records of at least 300 beats of which 95% were normal",
  },
  heartRateRight: {
    title: "Heart rate right",
    reads: ["heartRate"],
    rule: "A heart rate was right within 10% of the labelled rate, or of that of the median labelled period",
  },
  tableRightNoMurmur: {
    title: "Table right, no murmur",
    reads: ["timing"],
    rule: `Without a murmur, a table was right if ${TABLE_RULE}`,
  },
  tableRightWithMurmur: {
    title: "Table right, with a murmur",
    reads: ["timing"],
    rule: `With a murmur, a table was right if ${TABLE_RULE}`,
  },
  murmurOverlap: {
    title: "Murmur overlap",
    reads: ["murmurs"],
    rule: "Overlap was the time that the found and true murmurs shared, over the time that either covered",
  },
  murmurSensitivity: {
    title: "Murmur sensitivity",
    reads: ["murmur"],
    rule: "Sensitivity was the share of recordings with a murmur in which one was reported, in any phase",
  },
  murmurSpecificity: {
    title: "Murmur specificity",
    reads: ["murmur"],
    rule: "Specificity was the share of recordings without a murmur that were reported to have none",
  },
  murmurPhaseRight: {
    title: "Murmur phase right",
    reads: ["murmur"],
    rule: "The phase was right if it equalled the label, which may be none",
  },
  murmurTimingRight: {
    title: "Murmur timing right",
    reads: ["murmurTiming"],
    rule: "The timing was right if the murmur was found and its timing equalled the label",
  },
  extraSoundBalanced: {
    title: "Extra sound, balanced",
    reads: ["extraSound"],
    rule: "For extra sounds, the share that was right was averaged over the labelled classes",
  },
  classBalanced: {
    title: "Class, balanced",
    reads: ["class"],
    rule: "For a recording's class, the share that was right was averaged over the labelled classes",
  },
  breathRateRight: {
    title: "Breath rate right",
    reads: ["breathRate"],
    rule: "A breath rate was right within 3 breaths a minute",
  },
} as const satisfies Record<string, FigureRule>;

export type FigureName = keyof typeof FIGURES;

export const FIGURE_NAMES = Object.keys(FIGURES) as FigureName[];

export const isFigureName = (name: string | undefined): name is FigureName => FIGURE_NAMES.includes(name as FigureName);

/** The node that shows what the figures know by this id. */
export function indicatorFor(instrument: Instrument, id: string): string | undefined {
  const withRole = id === "sounds" || id === "heartRate" ? idWithRole(instrument, id) : undefined;
  return withRole ?? instrument.nodes.find((node) => node.id === id)?.id;
}

/** The indicators that a figure reads, and that the instrument does not have. */
export const lackedFor = (instrument: Instrument, name: FigureName): string[] =>
  FIGURES[name].reads.filter((id) => !indicatorFor(instrument, id));
