import { createHash } from "node:crypto";
import { InputError } from "../../base/input-error";
import { HEARTS, PHYSIONET, SETS, type Heart } from "../hearts";

const PATIENCE_MILLISECONDS = 120_000;

/** The variable names a mirror. */
const siteOf = (): string => (process.env.LUBDUB_PHYSIONET ?? PHYSIONET).replace(/\/?$/, "/");

/** A header has no pinned checksum, so it must at least describe this record. */
export const isIntact = ({ name, files }: Heart, file: string, bytes: Uint8Array): boolean =>
  files[file] === null
    ? Buffer.from(bytes).toString("latin1").startsWith(`${name} `)
    : createHash("sha256").update(bytes).digest("hex") === files[file];

export async function download(heart: Heart, file: string): Promise<Uint8Array> {
  const address = `${siteOf()}${SETS[heart.set].folder}${file}`;
  const unreachable = (): never => {
    throw new InputError(`${address} could not be reached. Check that this computer is online, and try again.`);
  };
  const response = await fetch(address, { signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) }).catch(unreachable);
  if (!response.ok) throw new InputError(`${address} answered with status ${response.status}. Try again later.`);
  const bytes = new Uint8Array(await response.arrayBuffer().catch(unreachable));
  if (!isIntact(heart, file, bytes))
    throw new InputError(
      `${address} is not the published file, and was not kept. If this network asks you to sign in, do that and try again.`,
    );
  return bytes;
}

/** Only the listed files can be asked for. */
export function downloadNamed(file: string): Promise<Uint8Array> {
  const heart = HEARTS.find(({ files }) => Object.hasOwn(files, file));
  if (!heart) throw new InputError("That is not one of the example recordings. Choose one from the list.");
  return download(heart, file);
}
