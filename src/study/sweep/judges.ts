import { InputError } from "../../base/input-error";
import { freeId } from "../../document/edits/locate";
import { address, splitAddress, type Instrument } from "../../document/instrument";
import { idWithRole } from "../../document/roles";
import { REGISTRY } from "../../nodes/registry";
import { checkProgram } from "../../runtime/check";
import type { CheckedProgram } from "../../runtime/checked";
import type { Outcomes } from "../../runtime/outcome";
import { FIGURE_NAMES, FIGURES, indicatorFor, isFigureName, lackedFor, type FigureName } from "../score/figures";

/** A number that settings are ranked by. */
export interface Judge {
  /** An indicator's id, `<node id>.<output>`, `LABEL_F1`, or a figure of `lubdub score`. */
  readonly id: string;
  readonly title: string;
  readonly unit: string;
  readonly kind: "labels" | "figure" | "indicator" | "output";
}

/** The F1 of the heart sounds against the labels, as a Score node at its defaults gives it. */
export const LABEL_F1 = "labelF1";

/** What a Score node would be wired to. With no recording, the labels are the simulator's true sounds. */
function scoreSources({ program, nodes }: CheckedProgram, hasRecording: boolean): [string, string] | null {
  const kindAt = (end: string): string | undefined =>
    nodes.get(splitAddress(end)[0])?.outputs[splitAddress(end)[1]]?.type.kind;
  const sounds = program.wires.find(({ to }) => to === address(idWithRole(program, "sounds") ?? "", "value"))?.from;
  const labels = program.nodes
    .filter(({ id }) => nodes.get(id)?.definition?.[hasRecording ? "readsRecording" : "isSimulated"])
    .map(({ id }) => address(id, hasRecording ? "labels" : "sounds"))
    .filter((end) => kindAt(end) === "intervals" && end !== sounds);
  // Of several simulators, none is known to be the truth.
  const isClear = labels.length === 1 || (hasRecording && labels.length > 0);
  return sounds && isClear && kindAt(sounds) === "intervals" && !nodes.has(LABEL_F1) ? [sounds, labels[0]] : null;
}

/** Which recordings these count depends on the setting, so they cannot compare settings. */
const UNFAIR: readonly string[] = ["wrongCalledDoubtful", "rightCalledGood"] satisfies FigureName[];

export function judgesOf(instrument: Instrument, hasRecording: boolean): Judge[] {
  const checked = checkProgram(instrument, instrument, REGISTRY);
  const nodes = [...checked.nodes];
  const title = hasRecording ? "F1 against labels" : "F1 against the simulator's true sounds";
  return [
    ...(scoreSources(checked, hasRecording) ? [{ id: LABEL_F1, title, unit: "", kind: "labels" as const }] : []),
    ...nodes
      .filter(([, { definition }]) => ["number", "gauge"].includes(definition?.widget?.kind ?? ""))
      .map(([id, node]) => ({ id, title: node.title, unit: String(node.params.unit), kind: "indicator" as const })),
    ...FIGURE_NAMES.filter((id) => hasRecording && !UNFAIR.includes(id) && !checked.nodes.has(id))
      .filter((id) => lackedFor(instrument, id).length === 0)
      .map((id) => ({ id, title: FIGURES[id].title, unit: "", kind: "figure" as const })),
    ...nodes.flatMap(([id, node]) =>
      Object.entries(node.definition?.widget ? {} : node.outputs)
        .filter(([, { type }]) => type.kind === "number")
        .map(([port, { title }]) => ({
          id: address(id, port),
          title: `${node.title} · ${title}`,
          unit: "",
          kind: "output" as const,
        })),
    ),
  ];
}

export function findJudge(judges: readonly Judge[], id: string): Judge {
  const found = judges.find((judge) => judge.id === id);
  if (found) return found;
  throw new InputError(
    `"${id}" is not a number that this instrument gives. ${
      judges.length > 0
        ? `Use one of: ${judges.map((judge) => judge.id).join(", ")}.`
        : "It gives none: add a Score or Quality node, or a number indicator."
    }`,
  );
}

/** The nodes whose values the judge reads. */
export const nodesJudged = (instrument: Instrument, { id, kind }: Judge): string[] =>
  kind === "indicator" || kind === "output"
    ? [splitAddress(id)[0]]
    : (isFigureName(id) ? FIGURES[id].reads : ["sounds"]).flatMap((each) => indicatorFor(instrument, each) ?? []);

export interface Judged {
  readonly instrument: Instrument;
  /** The id of a node that was added to do the judging. */
  readonly added?: string;
  /** The output or the indicator that `read` reads. */
  readonly end: string;
  readonly read: (outcomes: Outcomes) => number | null;
}

/** The instrument made ready to give a judge's number. */
export function judged(instrument: Instrument, judge: string | undefined, hasRecording: boolean): Judged {
  const reader = (end: string) => (outcomes: Outcomes) => {
    const [id, port] = splitAddress(end);
    const value = port ? outcomes.get(id)?.outputs.get(port) : outcomes.get(id)?.shown.get("value");
    return value?.kind === "number" ? value.data : null;
  };
  const sources = judge === LABEL_F1 && scoreSources(checkProgram(instrument, instrument, REGISTRY), hasRecording);
  if (!sources) return { instrument, end: judge ?? "", read: reader(judge ?? "") };
  const added = freeId(instrument, "labelScore");
  const wires = ["sounds", "labels"].map((port, i) => ({ from: sources[i], to: address(added, port) }));
  return {
    added,
    end: address(added, "f1"),
    instrument: {
      ...instrument,
      nodes: [...instrument.nodes, { id: added, type: "score", position: { x: 0, y: 0 }, params: {} }],
      wires: [...instrument.wires, ...wires],
    },
    read: reader(address(added, "f1")),
  };
}
