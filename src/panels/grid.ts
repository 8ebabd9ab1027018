import { address, type PanelItem } from "../document/instrument";

export const GAP = 8;
export const PADDING = 12;
/** Rows grow so that this many fill the window, and never shrink below a control's needs. */
const ROWS_ON_SCREEN = 22;
const SHORTEST_ROW = 21;

/** Narrower than this, items leave the grid and flow down the page. */
export const NARROWEST_GRID = 1000;

export const rowHeight = (panelHeight: number): number =>
  Math.max(SHORTEST_ROW, Math.floor((panelHeight - 2 * PADDING + GAP) / ROWS_ON_SCREEN - GAP));

export const itemKey = ({ node, param = "" }: Pick<PanelItem, "node" | "param">): string => address(node, param);
