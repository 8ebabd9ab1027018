import { isSamePath, originOf, type Path } from "../../document/edits/locate";
import { addNode } from "../../document/edits/nodes";
import { overlaps } from "../../document/edits/panel";
import type { Place, Point } from "../../document/instrument";
import { inputAt, outputAt } from "../../runtime/wiring";
import { edit, useDocument } from "../../store/document";
import { select, useView, type QuickDropRequest } from "../../store/view";
import { findOnShow, focusNode, onShow, pathAt, pathInside, viewCentre } from "../canvas/handle";
import { COLUMN_GAP, cornerInside, NODE, sizeOf } from "../geometry";
import type { PaletteItem } from "../palette-items";
import { encloseNode } from "./frames";
import { spliceAt, type Splice } from "./insert";
import { connectChecked, endAt, inputFor, outputFor } from "./wire";

/** The item being dragged from the palette. */
export const dragged: { item: PaletteItem | null } = { item: null };

const ROW_GAP = 44;

/** Slides a box down until it covers no other node of its diagram. */
export function clearOf(box: Place, path: Path): Place {
  const others = onShow().filter((other) => isSamePath(other.path, path));
  const place = { ...box };
  const padded = (other: Place): Place => ({ ...other, h: other.h + ROW_GAP });
  for (let hit; (hit = others.find((other) => overlaps(padded(place), padded(other.place))));)
    place.y = hit.place.y + hit.place.h + ROW_GAP;
  return place;
}

function add(item: PaletteItem, place: Place, path: Path, splice?: Splice): void {
  let id = "";
  const isAdded = edit(`Add ${item.title}`, (program, instrument) => {
    const origin = originOf(program, path);
    id = addNode(program, item.create(instrument, { x: place.x - origin.x, y: place.y - origin.y }), path);
    encloseNode(program, id, place);
    splice?.(program, instrument, id);
  });
  if (!isAdded) return;
  select([id]);
  focusNode(id);
}

const pathFor = ({ x, y }: Point): Path => pathAt({ x: x + NODE.width / 2, y: y + NODE.head });

/** A node that lands on a wire is put into it. */
export function addAt(item: PaletteItem, position: Point): void {
  const [place, path] = [{ ...position, ...sizeOf(item.sample) }, pathFor(position)];
  add(item, place, path, item.sample.inner ? undefined : spliceAt(item.sample, place, path));
}

/** The port of a new node that a loose wire would join. */
export function portForLoose(
  { sample }: PaletteItem,
  loose: NonNullable<QuickDropRequest["loose"]>,
): string | undefined {
  const { checked } = useDocument.getState();
  const [source, target] = [outputAt(checked, loose), inputAt(checked, loose)];
  return loose.side === "output" ? source && inputFor(sample, source.type) : target && outputFor(sample, target);
}

export function addOnWire(item: PaletteItem, position: Point, loose: NonNullable<QuickDropRequest["loose"]>): void {
  const path = pathFor(position);
  add(item, { ...position, ...sizeOf(item.sample) }, path, (program, instrument, id) => {
    const end = endAt(id, portForLoose(item, loose) ?? "", path);
    if (loose.side === "output") connectChecked(program, instrument, loose, end);
    else connectChecked(program, instrument, end, loose);
  });
}

/** After the selected node and wired from it; inside the selected structure; or else in the middle of the view. */
export function addNext(item: PaletteItem): void {
  const { selection } = useView.getState();
  const anchor = selection.length === 1 ? findOnShow(selection[0]) : undefined;
  const size = sizeOf(item.sample);
  if (!anchor) return add(item, clearOf({ ...viewCentre(), ...size }, []), []);
  const { x, y, w } = anchor.place;
  if (anchor.node.inner)
    return add(item, clearOf({ ...cornerInside(anchor.place), ...size }, pathInside(anchor)), pathInside(anchor));
  const { path, face, node } = anchor;
  const fits = Object.entries(face.outputs).flatMap(([output, { type }]) => {
    const input = inputFor(item.sample, type);
    return input ? [{ output, input, isRequired: item.sample.inputs[input].need === "required" }] : [];
  });
  const fit = fits.find(({ isRequired }) => isRequired) ?? fits.at(0);
  const splice: Splice | undefined =
    fit &&
    ((program, instrument, id) =>
      connectChecked(program, instrument, endAt(node.entry.id, fit.output, path), endAt(id, fit.input, path)));
  add(item, clearOf({ x: x + w + COLUMN_GAP, y, ...size }, path), path, splice);
}
