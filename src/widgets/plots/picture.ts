import type { Figure } from "../../base/figure";
import type { LayoutOptions } from "../../charts/render/layout";

export type ImageFormat = "png" | "svg" | "jpeg";

/** For each graph's frame on the page, what it shows now. */
export const figuresOnShow = new WeakMap<Element, () => Figure>();

/** That of the graph inside `container`, once it is drawn. */
export const figureIn = (container: Element): Figure | undefined =>
  figuresOnShow.get(container.querySelector(".plot-frame") ?? container)?.();

/** A figure, drawn as reports and the command draw it. `scale` is a PNG's or a JPEG's pixels for each of the layout's. */
export async function imageOf(figure: Figure, format: ImageFormat, options: LayoutOptions, scale = 2): Promise<Blob> {
  const [{ layOut }, { toSvg }] = await Promise.all([
    import("../../charts/render/layout"),
    import("../../charts/render/svg"),
  ]);
  const drawing = layOut(figure, options);
  const svg = toSvg(drawing, options.title ?? "Figure");
  if (format === "svg") return new Blob([svg], { type: "image/svg+xml" });
  // The browser has every script's letters, which the rasteriser lacks.
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(Math.round(scale * drawing.width), Math.round(scale * drawing.height));
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: `image/${format}` });
}
