import { isValid, numberParam, parseParam } from "../runtime/params";

const RATE = numberParam({ title: "Sample rate", help: "", default: 0, min: 1e-6, max: 1e12 });

/** A sample rate as the user typed it, in Hz. Null if it is no plain number above zero. */
export function typedRate(text: string): number | null {
  const rateHz = parseParam(RATE, text);
  return isValid(RATE, rateHz) ? Number(rateHz) : null;
}
