import { locate } from "../../document/edits/locate";
import type { Program, Size } from "../../document/instrument";
import { FRAME_SIZE } from "../../runtime/new-entry";
import { FRAME } from "../geometry";

/** Keeps a node inside the frames around it, which grow if they must. */
export function encloseNode(program: Program, id: string, size: Size): void {
  const { node, path } = locate(program, id);
  const hop = path.at(-1);
  if (!hop) return;
  node.position.x = Math.max(node.position.x, FRAME.pad);
  node.position.y = Math.max(node.position.y, FRAME.head + FRAME.pad / 2);
  const frame = locate(program, hop.frame).node;
  const { w, h } = frame.size ?? FRAME_SIZE;
  const needed = {
    w: Math.max(w, node.position.x + size.w + FRAME.pad),
    h: Math.max(h, node.position.y + size.h + FRAME.pad),
  };
  if (needed.w === w && needed.h === h) return;
  frame.size = { ...frame.size, ...needed };
  encloseNode(program, frame.id, needed);
}
