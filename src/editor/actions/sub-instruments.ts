import { extractSubInstrument, type Parts } from "../../document/edits/extract";
import { freeName, locate, stemOf } from "../../document/edits/locate";
import { addNode } from "../../document/edits/nodes";
import { address, allNodes, type Program } from "../../document/instrument";
import { REGISTRY } from "../../nodes/registry";
import { newEntry } from "../../runtime/new-entry";
import { outputAt } from "../../runtime/wiring";
import { edit, useDocument, visit } from "../../store/document";
import { select } from "../../store/view";
import { focusNode } from "../canvas/handle";
import { COLUMN_GAP, NODE } from "../geometry";
import { definitionWithRole } from "../roles";
import { selectedNodes } from "./selection";

const ORIGIN = { x: 0, y: 0 };

/** Gives the waveform terminals a simulated default, so that the new sub-instrument can run alone at once. */
function addTestSource(sub: Program): void {
  const terminals = sub.nodes.filter(
    ({ type, params }) => REGISTRY.get(type)?.role === "argument" && params.type === "waveform",
  );
  const simulator = [...REGISTRY.values()].find(({ isSimulated }) => isSimulated);
  if (!simulator || terminals.length === 0) return;
  const { x, y } = terminals[0].position;
  const id = addNode(sub, newEntry(simulator, { x: x - NODE.width - COLUMN_GAP, y }));
  sub.wires.push(
    ...terminals.map((terminal) => ({ from: address(id, "signal"), to: address(terminal.id, "default") })),
  );
}

/** Controls and indicators stay where they are, and are wired to the new node. */
export function makeSubInstrument(): void {
  const { checked } = useDocument.getState();
  const ids = selectedNodes()
    .filter(({ definition }) => !definition?.widget && definition?.role !== "argument" && definition?.role !== "result")
    .map(({ entry }) => entry.id);
  const parts: Parts = {
    call: newEntry(definitionWithRole("call"), ORIGIN),
    terminal(role, source) {
      const port = outputAt(checked, {
        at: source,
        path: locate(checked.program, ids[0]).path.slice(
          0,
          Math.min(...ids.map((id) => locate(checked.program, id).path.length)),
        ),
      });
      const entry = newEntry(definitionWithRole(role), ORIGIN);
      const label = port?.title ?? "Value";
      return {
        ...entry,
        id: stemOf(label),
        label,
        params: role === "argument" ? { ...entry.params, type: port?.type.kind ?? "any" } : entry.params,
      };
    },
  };
  let id = "";
  const isMade = edit("Make sub-instrument", (program, instrument) => {
    const name = freeName(
      "Sub-instrument 1",
      Object.values(instrument.subInstruments).map((other) => other.name),
    );
    const made = extractSubInstrument(instrument, program, ids, name, parts);
    addTestSource(instrument.subInstruments[made.key]);
    id = made.id;
  });
  if (!isMade) return;
  select([id]);
  focusNode(id);
}

/** With `isAlone`, the open sub-instrument runs on its own defaults instead of its caller's values. */
export function runAlone(isAlone: boolean): void {
  const { trail, instrument } = useDocument.getState();
  const key = trail.at(-1)?.key;
  if (key === undefined) return;
  const parent = trail.length > 1 ? instrument.subInstruments[trail[trail.length - 2].key] : instrument;
  visit([
    ...trail.slice(0, -1),
    { key, caller: isAlone ? undefined : allNodes(parent).find(({ calls }) => calls === key)?.id },
  ]);
}

export function unusedSubInstruments(): string[] {
  const { instrument } = useDocument.getState();
  const called = [instrument, ...Object.values(instrument.subInstruments)].flatMap(allNodes).map(({ calls }) => calls);
  return Object.keys(instrument.subInstruments).filter((key) => !called.includes(key));
}

export function removeUnusedSubInstruments(): void {
  const unused = unusedSubInstruments();
  edit("Remove unused sub-instruments", (_, instrument) =>
    unused.forEach((key) => delete instrument.subInstruments[key]),
  );
}
