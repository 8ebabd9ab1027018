import { FILE_SUFFIX, readInstrument } from "../document/file";
import type { Instrument } from "../document/instrument";

const FILES = import.meta.glob<string>("../../instruments/*.vi.json", { query: "?raw", import: "default" });

const loaders = new Map(
  Object.entries(FILES).map(([path, load]) => [path.slice(path.lastIndexOf("/") + 1, -FILE_SUFFIX.length), load]),
);

export const FIRST_INSTRUMENT = "murmur-timing";

const rank = (name: string): number => (name === FIRST_INSTRUMENT ? 0 : name.startsWith("example-") ? 2 : 1);

/** The files in `instruments/`, in the gallery's order. */
export const SHIPPED_NAMES: readonly string[] = [...loaders.keys()].sort((a, b) => rank(a) - rank(b));

export async function shippedInstrument(name: string): Promise<Instrument | undefined> {
  const load = loaders.get(name);
  return load && readInstrument(name + FILE_SUFFIX, await load());
}
