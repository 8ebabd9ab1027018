import type { TimeRange } from "./time-range";

export type Limits = readonly [low: number, high: number];

/** The name of one of the page's colour tokens, so that a figure follows the theme. */
export type Colour =
  | `line-${0 | 1 | 2 | 3 | 4}`
  | "s1"
  | "s2"
  | "s3"
  | "murmur"
  | "span"
  | "before"
  | "threshold"
  | "pinned-line"
  | "error"
  | "warning";

export interface Axis {
  /** With its unit. */
  readonly title: string;
  /** Without it, the axis fits what is drawn. */
  readonly range?: Limits;
  readonly isLog?: boolean;
  /** Makes it an axis of categories, which lie at 0, 1, 2 and so on. Only `charts/render` draws these. */
  readonly names?: readonly string[];
}

/** A line through points, the points alone, or bars up to them from 0, evenly spaced. A NaN leaves a gap. */
export interface Series {
  readonly kind: "line" | "points" | "bars";
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly name?: string;
  /** It has a name, but no place in the legend. */
  readonly isUnlisted?: boolean;
  /** The input that it shows. */
  readonly port?: string;
  readonly colour?: Colour;
  /** Of the line or of a point, in pixels at the panel's size of text. */
  readonly width?: number;
  readonly isDashed?: boolean;
  readonly hasDots?: boolean;
}

/** Values as colours. `x` and `y` are the centres of the cells. All the maps of a figure share one colour scale. */
export interface Heatmap {
  readonly kind: "map";
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** Row by row. A null is an empty cell. */
  readonly z: readonly (readonly (number | null)[])[];
  readonly unit: string;
}

export type Mark = Series | Heatmap;

/** A plotting area with a Y axis of its own. Later marks lie on top. */
export interface Lane {
  readonly y: Axis;
  readonly marks: readonly Mark[];
  /** Both are written in its corner. */
  readonly name?: string;
  readonly caption?: string;
}

/** Stretches of the X axis, shaded across all lanes. The label decides the colour. */
export interface Spans {
  readonly label: string;
  readonly ranges: readonly Limits[];
  /** How many there were, if close ones were joined. */
  readonly count?: number;
  /** The first few, each on its own even then. */
  readonly firstFew?: readonly Limits[];
  /** Drawn as bars along the foot. */
  readonly isPinned?: boolean;
}

/** What a graph shows, as plain data: lanes stacked on one X axis. The panel, reports and exports all draw from it. */
export interface Figure {
  /** `isTime` says that it is the recording's time, in seconds, and `isDelay` that it is time since some event. */
  readonly x: Axis & { readonly isTime?: boolean; readonly isDelay?: boolean };
  readonly lanes: readonly Lane[];
  /** The plotting area is as wide as it is high. */
  readonly isSquare?: boolean;
  readonly spans?: readonly Spans[];
  /** Written after the legend, such as what was left out. */
  readonly notes?: readonly string[];
}

/** What a figure is wanted for. */
export interface FigureView {
  /** The time on show: all that the inputs cover, unless the user has zoomed. */
  readonly range: TimeRange;
  /** About how many pixels wide it is drawn. A line needs no more than two points for each. */
  readonly columns: number;
  /** The title of the node that is wired to each input. */
  readonly sources: Readonly<Partial<Record<string, string>>>;
}
