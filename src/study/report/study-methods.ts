import { version } from "../../../package.json";
import { formatCount, formatNumber } from "../../base/quantities";
import { REFERENCES } from "../../base/references";
import { splitAddress, type Instrument } from "../../document/instrument";
import { addressedNodes } from "../../runner/variables";
import { isReadout } from "../../runtime/widget";
import { FIGURES, isFigureName, type FigureName } from "../score/figures";
import { DRAWS } from "../score/intervals";
import type { Swept } from "../sweep/design";
import { LABEL_F1 } from "../sweep/judges";
import { FEWEST_PATIENTS } from "../sweep/verdict";
import type { SweepWording } from "../sweep/wording";
import type { Citations } from "./citations";
import { methodsOf } from "./methods";

const list = new Intl.ListFormat("en-GB");
const MOST_VALUES_LISTED = 12;

/** The steps that a study's numbers rest on: not those that feed only a graph, or stand in for a recording. */
export function instrumentMethods(instrument: Instrument, hasRecordings: boolean, citations: Citations): string[] {
  const steps = new Map(addressedNodes(instrument).map((step) => [step.path, step]));
  const readouts = [...steps.values()].filter(({ node: { definition } }) => isReadout(definition?.widget));
  const used = new Set(readouts.map(({ path }) => path));
  for (const path of used) {
    const { node, sources = [] } = steps.get(path) ?? {};
    for (const [port, from] of sources)
      if (!(hasRecordings && node?.inputs[port]?.isFallback)) used.add(splitAddress(from)[0]);
  }
  const isUsed = (path: string): boolean => used.has(path) || path.includes("/");
  const note = hasRecordings ? undefined : "Built-in source";
  return methodsOf(instrument, (path) => (isUsed(path) ? { state: "done", note } : undefined), version, citations);
}

const MISSES = "A recording that failed, or was called unreadable, counted as wrong.";

export function scoringMethods(names: readonly FigureName[], citations: Citations): string[] {
  if (names.length === 0) return [];
  return [
    `${names.map((name) => `${FIGURES[name].rule}.`).join(" ")} ${MISSES}`,
    `Confidence intervals are the 2.5th and 97.5th percentiles of ${formatNumber(DRAWS)} bootstrap samples of whole patients${citations.cite([REFERENCES.efron1993])}. Where all patients scored alike, Wilson's interval for that number of patients is given${citations.cite([REFERENCES.wilson1927])}.`,
  ];
}

function judgeText({ judge, isLowestBest }: Swept): string {
  const best = `the ${isLowestBest ? "lowest" : "highest"} being best`;
  if (judge.kind === "figure" && isFigureName(judge.id))
    return `They were ranked by “${judge.title}”, ${best}. ${FIGURES[judge.id].rule}. ${MISSES}`;
  const rule = judge.id === LABEL_F1 ? " Found and labelled sounds were paired if their centres lay within 60 ms." : "";
  return `They were ranked by the mean over the recordings of “${judge.title}”, ${best}.${rule}`;
}

export function selectionMethods(swept: Swept, wording: SweepWording, citations: Citations): string[] {
  const { axes, settings, split, folds, tried, present } = swept;
  const varied = axes.map((axis) => {
    const texts = axis.values.map((value) => wording.bare(axis, value));
    const values =
      texts.length > MOST_VALUES_LISTED ? `${texts.length} values, ${texts[0]} to ${texts.at(-1)}` : texts.join(", ");
    return `${wording.axisWithUnit(axis)} (${values})`;
  });
  const held = folds.filter(Boolean).length;
  const how = split.folds
    ? `The choice was cross-validated in ${split.folds} folds by patient: each fold was scored with the setting that ranked first on the others.`
    : `The winner was chosen on ${formatCount(folds.length - held, "recording")}, and scored on ${held} of other patients.`;
  const test = `On those held-out recordings it was compared with the present setting (${wording.setting(tried[present])}). The 95% interval of the paired difference is Student's t times its standard error over ${formatNumber(DRAWS)} bootstrap samples of whole patients`;
  return [
    `The sweep tried ${formatCount(settings.length, "setting")}: every combination of ${list.format(varied)}. ${judgeText(swept)}`,
    held === 0
      ? "No recording was held out, so the winner's figure flatters it."
      : `${how} ${test}${citations.cite([REFERENCES.efron1993])}${split.folds ? `, corrected for the overlap of the folds${citations.cite([REFERENCES.nadeau2003])}` : ""}. A gain was claimed only if the interval excluded zero, on at least ${FEWEST_PATIENTS} patients.`,
  ];
}
