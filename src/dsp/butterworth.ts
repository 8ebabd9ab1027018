import { LRUCache } from "lru-cache";
import { cornersOf, type Band } from "./band";
import { designIir } from "./iir";
import { butterworth } from "./prototypes";
import type { Section } from "./sections";

/** A batch asks for the same few again and again, and designing one outlasts filtering a short signal. */
const designs = new LRUCache<string, readonly Section[]>({ max: 64 });

/** The filter of SciPy's `butter(order, …, output="sos")`. A band filter has twice `order` poles. */
export function designButterworth(order: number, band: Band, sampleRate: number): readonly Section[] {
  const key = `${order} ${band.kind} ${cornersOf(band).join(" ")} ${sampleRate}`;
  const sections = designs.get(key) ?? designIir(butterworth(order), band, sampleRate);
  designs.set(key, sections);
  return sections;
}
