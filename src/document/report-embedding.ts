import { DocumentError } from "./document-error";

const OPENING = '<script type="application/json" id="lubdub-instrument">';
/** A browser's "Save page" may write the tag again in its own way. */
const EMBEDDING = /<script[^<>]*\bid="?lubdub-instrument\b[^<>]*>([^<]*)<\/script>/i;

/** An instrument's JSON as an inert element. Without any "<", nothing in it can end the element. */
export const embeddingOf = (json: string): string => `${OPENING}${json.replaceAll("<", "\\u003c")}</script>`;

export const isReport = (text: string): boolean => EMBEDDING.test(text);

/** The JSON in a report, or the text itself if it is no web page. The page is only searched, never parsed or shown. */
export function instrumentJsonIn(name: string, text: string): string {
  if (!/^\s*<(!doctype html|html|!--)/i.test(text)) return text;
  const json = EMBEDDING.exec(text)?.[1];
  if (json !== undefined) return json;
  throw new DocumentError(
    `${name} is a web page with no instrument in it. Choose a report that Lubdub made, or a .vi.json file.`,
  );
}
