import { markup, type Markup } from "./markup";

/** Numbers references in the order in which a text first cites them. */
export class Citations {
  readonly #cited: string[] = [];

  /** Such as " [1, 3]", or nothing. */
  cite(references: readonly string[] = []): string {
    for (const reference of references) if (!this.#cited.includes(reference)) this.#cited.push(reference);
    const numbers = references.map((reference) => this.#cited.indexOf(reference) + 1).sort((a, b) => a - b);
    return numbers.length > 0 ? ` [${numbers.join(", ")}]` : "";
  }

  list(): Markup | false {
    const items = this.#cited.map((reference) => markup`<li>${reference}</li>`);
    return items.length > 0 && markup`<h2>References</h2><ol>${items}</ol>`;
  }
}
