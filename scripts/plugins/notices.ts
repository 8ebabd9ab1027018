import type { Plugin } from "vite";
import { noticesText } from "../notices/text.mjs";

/** Puts the licences of all that is bundled beside the page. The package holds that folder, so they ship with both. */
export const notices: Plugin = {
  name: "third-party-notices",
  apply: "build",
  generateBundle() {
    // The mark tells a browser that it is UTF-8, which not every static host does.
    this.emitFile({ type: "asset", fileName: "third-party-notices.txt", source: `\uFEFF${noticesText()}\n` });
  },
};
