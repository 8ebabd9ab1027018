import { diagramAt, isSamePath, locate, originOf } from "../../document/edits/locate";
import { moveNode } from "../../document/edits/move";
import { resizeNode } from "../../document/edits/structures";
import { allNodes, nodeOf, type Place, type Point } from "../../document/instrument";
import { REGISTRY } from "../../nodes/registry";
import { tunnelPolicy } from "../../runtime/wiring";
import { edit, useDocument } from "../../store/document";
import { canvas, FIT, onShow, pathAt } from "../canvas/handle";
import { centreOf, sizeOf } from "../geometry";
import { encloseNode } from "./frames";
import { spliceAt } from "./insert";

/** Positions are React Flow's: measured from the frame that each node was in. */
export function moveNodes(moves: readonly { id: string; position: Point }[]): void {
  const { program } = useDocument.getState().checked;
  const ids = moves.map(({ id }) => id);
  const visible = onShow();
  const plans = moves.flatMap(({ id, position }) => {
    const before = visible.find(({ node }) => node.entry.id === id);
    if (!before || before.path.some(({ frame }) => ids.includes(frame))) return [];
    const origin = originOf(program, before.path);
    const place = { ...before.place, x: origin.x + position.x, y: origin.y + position.y };
    return [{ id, before, place, path: pathAt(centreOf(place), ids) }];
  });
  if (plans.length === 0) return;
  const [{ id, before, place, path }] = plans;
  const isUnwired = !diagramAt(program, before.path).wires.some(
    ({ from, to }) => nodeOf(from) === id || nodeOf(to) === id,
  );
  const splice = plans.length === 1 && isUnwired && !before.node.inner ? spliceAt(before.face, place, path) : undefined;
  edit(
    `${splice ? "Insert" : "Move"} ${plans.length === 1 ? before.node.title : `${plans.length} nodes`}`,
    (draft, instrument) => {
      for (const plan of plans) moveNode(draft, plan.id, plan.place, plan.path, tunnelPolicy(REGISTRY));
      // A node on its way out by arrow keys must be able to reach the edge.
      for (const plan of plans)
        if (!isSamePath(plan.path, plan.before.path) && document.activeElement?.matches(":focus-visible") !== true)
          encloseNode(draft, plan.id, plan.place);
      splice?.(draft, instrument, id);
    },
  );
}

/** A frame cannot be made smaller than what it holds. */
export function resize(id: string, place: Place): void {
  const { nodes } = useDocument.getState().checked;
  edit(`Resize ${nodes.get(id)?.title}`, (program) => {
    resizeNode(program, id, place);
    for (const inner of (locate(program, id).node.diagrams ?? []).flatMap(allNodes)) {
      const node = nodes.get(inner.id);
      if (node) encloseNode(program, inner.id, sizeOf(node));
    }
  });
}

export function fitView(): void {
  requestAnimationFrame(() => void canvas.flow?.fitView(FIT));
}

export async function tidy(): Promise<void> {
  const { tidyDiagram } = await import("../tidy");
  const { checked } = useDocument.getState();
  edit("Tidy layout", (program) => void tidyDiagram(program, checked));
  fitView();
}
