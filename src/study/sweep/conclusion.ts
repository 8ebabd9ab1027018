import { signed } from "../../base/display";
import { formatCount } from "../../base/quantities";
import type { Table } from "../../base/table";
import type { Swept } from "./design";
import { idleAxes } from "./idle-axes";
import { FEWEST_PATIENTS, type Verdict } from "./verdict";
import { wordingOf } from "./wording";

/** A verdict in words, the same in the page, the command and the report. */
export interface Conclusion {
  /** The winner beside the present setting: a row for the recordings that chose, and one for those held out. */
  readonly table: Table;
  /** Whether there is evidence of a gain, with the interval. */
  readonly finding: string;
  readonly notes: readonly string[];
}

function findingText({ present }: Swept, verdict: Verdict, number: (value: number) => string): string {
  const { heldOut, finding, foldWinners, ranking } = verdict;
  const isPresent = [ranking.standings[0].index, ...foldWinners].every((index) => index === present);
  if (isPresent) return "No evidence of a gain: no setting did better than the present one.";
  if (!heldOut)
    return foldWinners.length > 0
      ? "No evidence of a gain: no held-out recording gave a number under both settings."
      : "No evidence of a gain: nothing was held out, and the best of many settings flatters itself.";
  const { value, low, high } = heldOut.difference;
  const gap = (change: number): string => signed(change, number(Math.abs(change)));
  const interval = low === undefined || high === undefined ? "" : ` (95% interval ${gap(low)} to ${gap(high)})`;
  const measured = `held out, the winner differs from the present setting by ${gap(value)}${interval}.`;
  if (finding === "gain") return `A gain: ${measured}`;
  const reason =
    finding === "loss"
      ? "It is worse, so keep the present setting."
      : heldOut.patients < FEWEST_PATIENTS
        ? `Evidence takes at least ${FEWEST_PATIENTS} held-out patients: cross-validate, or add recordings.`
        : "Keep the present setting.";
  return `No evidence of a gain: ${measured} ${reason}`;
}

export function conclusionOf(swept: Swept, verdict: Verdict): Conclusion {
  const { judge, split, present, folds, cases, patientsNote } = swept;
  const { ranking, chosenOn, heldOut, foldWinners } = verdict;
  const { number } = wordingOf(swept, ranking);
  const [[best], { usable, tied }] = [ranking.standings, ranking];
  const figure = (mean: number | null, count = usable): string | null =>
    mean === null ? null : `${number(mean)}${count < usable ? ` (on ${count})` : ""}`;
  const held = folds.filter(Boolean).length;
  const agreeing = foldWinners.filter((index) => index === best.index).length;
  const rows = [
    {
      side: `Chosen on ${formatCount(chosenOn, "recording")}`,
      winner: figure(best.mean, best.count),
      present: figure(verdict.present.mean, verdict.present.count),
    },
    heldOut && {
      side: `Held out${split.folds ? ` in ${split.folds} folds` : ""}: ${formatCount(heldOut.recordings, "recording")} of ${formatCount(heldOut.patients, "patient")}`,
      winner: figure(heldOut.winner),
      present: figure(heldOut.present),
    },
  ];
  const notes = [
    ...idleAxes(swept),
    tied > 1 &&
      `${tied} settings tie for first place; this is the ${best.index === present ? "present one" : "first"}.`,
    !!split.folds &&
      `Each fold was judged with the winner on the others, which was this one for ${agreeing} of ${split.folds}.`,
    usable < chosenOn &&
      `${chosenOn - usable} of ${chosenOn} recordings gave no number under any setting, and are left out.`,
    best.count < usable && `No setting gave a number on all ${usable} recordings. This one did on ${best.count}.`,
    !!heldOut &&
      heldOut.recordings < held &&
      `${held - heldOut.recordings} of ${held} held-out recordings lack a number, and are left out.`,
    !!heldOut?.lost && `On ${heldOut.lost} of them only the winner gave none.`,
    cases.length > 1 && patientsNote,
  ];
  return {
    table: {
      columns: [
        { key: "side", title: judge.title, unit: judge.unit },
        { key: "winner", title: "Winner" },
        { key: "present", title: "Present" },
      ],
      rows: rows.filter((row) => row !== null),
    },
    finding: findingText(swept, verdict, number),
    notes: notes.filter((note) => note !== false),
  };
}
