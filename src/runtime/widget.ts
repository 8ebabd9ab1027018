import type { Figure, FigureView } from "../base/figure";
import type { Size } from "../document/instrument";

const GRAPH_KINDS = ["graph", "chart", "xy", "intensity"] as const;

/** Each names a built-in chart. A `graph` also shares the panel's time axis, and has cursors. */
export type GraphKind = (typeof GRAPH_KINDS)[number];
export type ReadoutKind = "number" | "gauge" | "led" | "text" | "table";
export type ControlKind = "slider" | "knob" | "field" | "switch" | "menu" | "button";

type ByName = Readonly<Record<string, unknown>>;

/** A node that stands on the front panel. An indicator shows its inputs; a control sets its `value` parameter. */
export interface Widget<Inputs = ByName, Params = ByName> {
  readonly kind: GraphKind | ReadoutKind | ControlKind;
  readonly role: "indicator" | "control";
  /** In grid cells. */
  readonly size: Size;
  /** Takes the place of a graph's built-in chart. It gets what `run` gets, and is as pure. Null draws nothing. */
  figure?(inputs: Inputs, params: Params, view: FigureView): Figure | null;
}

export const isGraph = (widget: Widget | undefined): widget is Widget & { readonly kind: GraphKind } =>
  GRAPH_KINDS.some((kind) => kind === widget?.kind);

/** An indicator that shows a value, not a graph: what `--json` prints, and what an exercise can check. */
export const isReadout = (widget: Widget | undefined): boolean => widget?.role === "indicator" && !isGraph(widget);
