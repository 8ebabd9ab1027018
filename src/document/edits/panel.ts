import { PANEL_COLUMNS, type PanelItem, type Place, type Program, type Size } from "../instrument";

export const overlaps = (a: Place, b: Place): boolean =>
  a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h && b.y < a.y + a.h;

/** The first gap that fits, reading from the top left. */
export function freePlace(taken: readonly Place[], size: Size): Place {
  for (let y = 0; ; y++) {
    for (let x = 0; x + size.w <= PANEL_COLUMNS; x++) {
      const place = { x, y, ...size };
      if (!taken.some((other) => overlaps(place, other))) return place;
    }
  }
}

export const isSameItem = (a: Pick<PanelItem, "node" | "param">, b: Pick<PanelItem, "node" | "param">): boolean =>
  a.node === b.node && a.param === b.param;

/** Adds the items that are new, and moves the others. */
export function placeItems(program: Program, items: readonly PanelItem[]): void {
  for (const item of items) {
    const stored = program.panel.find((other) => isSameItem(item, other));
    if (stored) Object.assign(stored, item);
    else program.panel.push({ ...item });
  }
}

export function removeItem(program: Program, item: Pick<PanelItem, "node" | "param">): void {
  program.panel = program.panel.filter((other) => !isSameItem(item, other));
}
