import type { Band } from "./band";
import { designIir } from "./iir";
import { butterworth } from "./prototypes";
import type { Section } from "./sections";

/** The filter of SciPy's `butter(order, …, output="sos")`. A band filter has twice `order` poles. */
export const designButterworth = (order: number, band: Band, sampleRate: number): Section[] =>
  designIir(butterworth(order), band, sampleRate);
