/** Text that is already HTML or SVG. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | null | undefined | readonly Part[];

function rendered(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === "string") return part.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
  if (typeof part === "number") return String(Math.round(10 * part) / 10);
  return part ? part.map(rendered).join("") : "";
}

/** Every string put into it is escaped, so names and notes stay text. A number is a coordinate, and is rounded. */
export const markup = (strings: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(strings.map((string, i) => string + rendered(parts[i])).join(""));
