import { Marked } from "marked";

const TEXTS = import.meta.glob<string>("../../../docs/*.md", { query: "?raw", import: "default" });
const PICTURES = import.meta.glob<string>("../../../docs/images/*.{png,svg}", {
  query: "?url",
  import: "default",
  eager: true,
});

const FOLDER = "../../../docs/";
export const CONTENTS = "README.md";

const isPage = (name: string): boolean => Object.hasOwn(TEXTS, FOLDER + name);

/** As GitHub makes them, so that one link works in both places. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === "image") token.href = PICTURES[FOLDER + String(token.href)] ?? token.href;
  },
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} data-anchor="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      if (href.startsWith("http")) return `<a href="${href}" target="_blank" rel="noreferrer">${text}</a>`;
      // A file of the repository is not in the page.
      return href.startsWith("#") || isPage(href.split("#")[0]) ? `<a href="${href}" data-inner>${text}</a>` : text;
    },
  },
});

/** Only the project's own pages come this way, never a user's text. */
export const pageHtml = async (name: string): Promise<string> => markdown.parse(await TEXTS[FOLDER + name]());
