import type { Figure, Lane } from "../../../base/figure";
import { xLimits, yLimits } from "../../../charts/limits";
import { Scale } from "../../../charts/render/scale";
import { token } from "../../theme";
import type { Box } from "../../use-size";
import { MARGIN } from "../plotly-style";

/** Of a lane's height, left empty above and below it. */
const LANE_GAP = 0.06;

/** A canvas that is ready for a figure, with where the figure's parts go. */
export interface Sheet {
  /** It takes CSS pixels. */
  readonly ctx: CanvasRenderingContext2D;
  /** Device pixels to one of those. */
  readonly density: number;
  readonly x: Scale;
  readonly top: number;
  readonly foot: number;
  readonly lanes: readonly (Lane & { readonly scale: Scale })[];
}

/** Sizes and clears the canvas. */
export function sheetFor(canvas: HTMLCanvasElement, figure: Figure, box: Box): Sheet {
  const density = devicePixelRatio;
  const [width, height] = [Math.round(box.width * density), Math.round(box.height * density)];
  // Setting a size takes new memory, even if it is the same.
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const ctx = canvas.getContext("2d", { alpha: false })!;
  ctx.resetTransform();
  ctx.fillStyle = token("surface");
  ctx.fillRect(0, 0, width, height);
  ctx.scale(density, density);
  const [top, foot] = [MARGIN.t, box.height - MARGIN.b];
  const laneHeight = (foot - top) / figure.lanes.length;
  const gap = figure.lanes.length > 1 ? LANE_GAP : 0;
  const lanes = figure.lanes.map((lane, row) => ({
    ...lane,
    scale: new Scale(yLimits(lane), top + (row + 1 - gap) * laneHeight, top + (row + gap) * laneHeight),
  }));
  return { ctx, density, x: new Scale(xLimits(figure), MARGIN.l, box.width - MARGIN.r), top, foot, lanes };
}

/** On whole device pixels, where an edge is sharp and a clip is quick. */
export const sharp = ({ density }: Sheet, pixels: number): number => Math.round(pixels * density) / density;

/** For the text that follows. `colour` is the name of a token. */
export function setLettering(
  { ctx }: Sheet,
  font: string,
  colour: string,
  textAlign: CanvasTextAlign,
  textBaseline: CanvasTextBaseline,
): void {
  Object.assign(ctx, { font: `${font} ${token("font")}`, fillStyle: token(colour), textAlign, textBaseline });
}
