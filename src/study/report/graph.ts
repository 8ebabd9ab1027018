import type { Figure } from "../../base/figure";
import { figureOf, sourceTitles } from "../../charts/figure-of";
import { layOut } from "../../charts/render/layout";
import { toSvg } from "../../charts/render/svg";
import type { CheckedNode, CheckedProgram } from "../../runtime/checked";
import { explain } from "../../runtime/explain";
import { summarise } from "../../runtime/plain";
import type { Value } from "../../runtime/values";
import { Markup, markup } from "./markup";

/** In pixels, at about the size of print. */
export const PAGE = { width: 720, plotHeight: 150, fontSize: 10 } as const;

export const printedFigure = (figure: Figure, title: string): Markup =>
  markup`<figure><figcaption>${title}</figcaption>${new Markup(toSvg(layOut(figure, PAGE), title))}</figure>\n`;

/** A graph indicator, whole and unzoomed. One with nothing to draw says what it was given. */
export function graphFigure(
  checked: CheckedProgram,
  node: CheckedNode,
  title: string,
  shown: ReadonlyMap<string, Value> = new Map(),
): Markup {
  try {
    // Print has finer pixels than a screen.
    const figure = figureOf(node, shown, { columns: 2 * PAGE.width, sources: sourceTitles(checked, node.entry.id) });
    if (!figure) return markup`<p><b>${title}</b>: ${[...shown.values()].map(summarise).at(0) ?? "no value"}.</p>`;
    return printedFigure(figure, title);
  } catch (error) {
    return markup`<p class="finding error"><b>${title}</b> could not be drawn. ${explain(error)}</p>`;
  }
}
