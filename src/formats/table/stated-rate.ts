import { rateFromInterval, usableRate } from "../rates";
import { parseNumber } from "./cells";
import { secondsIn } from "./headings";

const NUMBER = String.raw`(\d{1,3}(?:[ ,]\d{3})+(?![\d.,])|\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)`;
/** Between a key and its value: a unit in brackets, punctuation, and Siglent's "CH1:". */
const LINK = String.raw`(?:[ _]?[([]?([a-zµμ/]{1,7})[)\]]?)??["':=,;\s]{1,20}(?:CH\d:)?\+?`;
const UNIT = String.raw`[ ,;\t]?([a-zµμ/]*)`;
const RATE = new RegExp(
  String.raw`(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|\bf_?s|\bsrate|^\W*rate)${LINK}${NUMBER}${UNIT}`,
  "i",
);
const INTERVAL = new RegExp(
  String.raw`(?:sampl(?:e|ing)[ _]?(?:interval|period)|^\W*(?:interval|delta[ _]?[xt]|dt)|\bt_?inc)${LINK}${NUMBER}${UNIT}`,
  "i",
);
const PER_SAMPLE = new RegExp(String.raw`^\W*?${NUMBER} ?(\w+)/sample`, "i");
const PREFIXES: Readonly<Record<string, number>> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };

function rateInLine(line: string): number | null {
  const [, keyUnit, rate, unit] = RATE.exec(line) ?? [];
  if (rate) {
    const prefix = /^([kmg]?)(hz|sa?\/s|sps|samples\/s\w*)$/i.exec(keyUnit ?? unit)?.[1].toLowerCase();
    // "Rate: 72 bpm" is the heart's.
    if (prefix === undefined && /^\W*rate/i.test(line)) return null;
    return usableRate(parseNumber(rate, prefix ? "" : ",") * PREFIXES[prefix ?? ""]);
  }
  const [, perSample, perSampleUnit] = PER_SAMPLE.exec(line) ?? [];
  if (perSample) return rateFromInterval(parseNumber(perSample) * (secondsIn(perSampleUnit) ?? NaN));
  const [, intervalKeyUnit, interval, intervalUnit] = INTERVAL.exec(line) ?? [];
  return interval ? rateFromInterval(parseNumber(interval) * (secondsIn(intervalKeyUnit ?? intervalUnit) ?? 1)) : null;
}

/** The rate that a file's titles state, as a rate or as an interval. */
export const statedRateIn = (lines: readonly string[]): number | null =>
  lines.map(rateInLine).find((rate) => rate !== null) ?? null;
