import { encode } from "fast-png";
import { toBase64 } from "../../document/attachment";
import { oneLine } from "../../formats/writers/lines";
import { hexOf, type Box, type Drawing, type Ink, type Point, type Shape } from "./drawing";

const escaped = (text: string): string => oneLine(text).replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
const short = (value: number): number => Math.round(10 * value) / 10;
const numbers = (...values: number[]): string => values.map(short).join(" ");

function element(name: string, attributes: Record<string, string | number | false | undefined>, content = ""): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined || value === false
      ? ""
      : ` ${key}="${typeof value === "number" ? Math.round(100 * value) / 100 : escaped(value)}"`,
  );
  return `<${name}${written.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

const placed = ({ left, top, width, height }: Box): Record<string, number> => ({ x: left, y: top, width, height });
const strokePath = (points: readonly Point[]): string =>
  points.map((point, i) => `${i === 0 ? "M" : "L"}${numbers(...point)}`).join("") + (points.length === 1 ? "h0" : "");
const boxPath = ({ left, top, width, height }: Box): string =>
  `M${numbers(left, top)}h${short(width)}v${short(height)}h${short(-width)}z`;

function shapeSvg(shape: Shape, paint: (ink: Ink) => string): string {
  switch (shape.kind) {
    case "boxes":
      return element("path", { fill: paint(shape.ink), opacity: shape.opacity, d: shape.boxes.map(boxPath).join("") });
    case "path":
      return element("path", {
        stroke: paint(shape.ink),
        "stroke-width": shape.width,
        "stroke-dasharray": shape.dash,
        opacity: shape.opacity,
        d: shape.strokes.map(strokePath).join(""),
      });
    case "text": {
      const { text, at, ink, size, anchor, isBold, isTurned } = shape;
      const font = { "font-size": size, "font-weight": isBold && "bold", "text-anchor": anchor };
      const transform = isTurned && `rotate(-90 ${numbers(...at)})`;
      return element("text", { x: at[0], y: at[1], fill: paint(ink), ...font, transform }, escaped(text));
    }
    case "image": {
      const href = `data:image/png;base64,${toBase64(encode(shape.pixels))}`;
      return element("image", { ...placed(shape.box), preserveAspectRatio: "none", href });
    }
    case "clip": {
      // A nested svg clips without an id, which could clash among the figures of a report.
      const box = placed(shape.box);
      return element(
        "svg",
        { ...box, viewBox: numbers(...Object.values(box)) },
        shape.shapes.map((inner) => shapeSvg(inner, paint)).join(""),
      );
    }
  }
}

/** A whole file, which can also stand inside a page. `label` is what a screen reader says. In a page, `paint` can follow the theme. */
export function toSvg({ width, height, shapes }: Drawing, label: string, paint = hexOf): string {
  const frame = {
    role: "img",
    "aria-label": label,
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: numbers(0, 0, width, height),
  };
  const style = {
    fill: "none",
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
    "font-family": "Inter, Helvetica, Arial, sans-serif",
  };
  return `${element("svg", frame, element("g", style, shapes.map((inner) => shapeSvg(inner, paint)).join("\n")))}\n`;
}
