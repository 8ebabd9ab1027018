import { readInstrument } from "../document/file";
import type { Instrument } from "../document/instrument";

// The solutions stay out of the page.
const STARTS = import.meta.glob<string>("../../exercises/*/start.vi.json", { query: "?raw", import: "default" });

const loaders = new Map(Object.entries(STARTS).map(([path, load]) => [path.split("/").at(-2)!, load]));

/** The folders of `exercises/`, whose numbers give their order. */
export const EXERCISE_NAMES: readonly string[] = [...loaders.keys()].sort();

export async function shippedExercise(name: string): Promise<Instrument | undefined> {
  const load = loaders.get(name);
  return load && readInstrument(`${name}/start.vi.json`, await load());
}
