// The text of third-party-notices.txt.
import { readFileSync } from "node:fs";
import { COMPILED_IN, DATA_CREDIT } from "./compiled-in.mjs";
import { shippedPackages } from "./packages.mjs";

const COPYLEFT = /LGPL|MPL|EPL/;
/** For parts that bring no text of their own. The LGPL 3 is a supplement to the GPL 3. */
const STANDARD_TEXTS = ["MIT", "ISC", "BSD-3-Clause", "LGPL-2.1", "GPL-3.0"];

const heading = (title) => `${"=".repeat(80)}\n${title}\n${"=".repeat(80)}`;
const titleOf = ({ name, version, licence }) => `${[name, version].filter(Boolean).join(" ")} (${licence})`;

function notice(part) {
  const { name, licence, author = `the authors of ${name}`, source, texts = [] } = part;
  if (texts.length === 0 && !STANDARD_TEXTS.some((known) => licence?.startsWith(known)))
    throw new Error(`${name} has no licence text. Add the text of ${licence} to scripts/notices/licences.`);
  const own =
    texts.length > 0 ? texts : [`Copyright (c) ${author}. The text of its licence is at the end of this file.`];
  return [heading(titleOf(part)), source && `Source: ${source}`, ...own].filter(Boolean).join("\n\n");
}

export function noticesText() {
  const parts = [...shippedPackages(), ...COMPILED_IN];
  const copyleft = parts.filter(({ licence }) => COPYLEFT.test(licence));
  return [
    heading("Lubdub"),
    readFileSync("LICENSE", "utf8").trim(),
    heading("Parts under the LGPL, the MPL and the EPL"),
    copyleft.map((part) => `- ${titleOf(part)}\n  ${part.source}`).join("\n"),
    `Lubdub uses them unchanged. The source of each is at its address, and in the npm package of that name and version.
Where a part offers the EPL or the GPL, Lubdub takes the EPL.

You may change or replace any of them, and reverse-engineer Lubdub to debug such a change. To use your own build of
one, install it over the present one in Lubdub's source folder (npm install <your folder>), and run npm run build.
Whoever passes on a built Lubdub must pass on this file, and offer Lubdub's source with it.`,
    heading("Data"),
    DATA_CREDIT,
    ...parts.map(notice),
    ...STANDARD_TEXTS.flatMap((name) => [
      heading(`Licence text: ${name}`),
      readFileSync(`scripts/notices/licences/${name}.txt`, "utf8").trim(),
    ]),
  ].join("\n\n");
}
