import type { Bits } from "./bits";
import { EIGHT_SHORT, SHORT_FRAME, type Windowing } from "./windowing";

/** From each rate up, the bands that a filter may reach in long and in short windows. */
const REACH = [
  [75132, 31, 9],
  [55426, 34, 10],
  [46009, 40, 14],
  [37566, 42, 14],
  [27713, 51, 14],
  [18783, 46, 14],
  [9391, 42, 14],
  [0, 39, 14],
];

/** An all-pole filter that runs along the spectrum: temporal noise shaping. */
export interface ShapingFilter {
  readonly from: number;
  readonly to: number;
  readonly isDownward: boolean;
  readonly taps: readonly number[];
}

/** The stream holds the arcsines of reflection coefficients. */
function readTaps(bits: Bits, order: number, resolution: number): number[] {
  const width = resolution - bits.bit();
  let taps: number[] = [];
  while (taps.length < order) {
    const code = (bits.read(width) << (32 - width)) >> (32 - width);
    const reflection = Math.sin((code * Math.PI) / (2 ** resolution + (code < 0 ? 1 : -1)));
    taps = [...taps.map((tap, i, all) => tap + reflection * all[all.length - 1 - i]), reflection];
  }
  return taps;
}

export function readShaping(
  bits: Bits,
  { sequence, edges, usedBands }: Windowing,
  sampleRate: number,
): ShapingFilter[] {
  const isShort = sequence === EIGHT_SHORT;
  const reach = Math.min(usedBands, REACH.find(([fromHz]) => sampleRate >= fromHz)![isShort ? 2 : 1]);
  const filters: ShapingFilter[] = [];
  for (let window = 0; window < (isShort ? 8 : 1); window++) {
    const count = bits.read(isShort ? 1 : 2);
    const resolution = count > 0 ? 3 + bits.bit() : 0;
    for (let i = 0, top = edges.length - 1; i < count; i++) {
      const bottom = Math.max(0, top - bits.read(isShort ? 4 : 6));
      const order = bits.read(isShort ? 3 : 5);
      const [from, to] = [bottom, top].map((band) => window * SHORT_FRAME + edges[Math.min(band, reach)]);
      if (order > 0) filters.push({ from, to, isDownward: bits.bit() === 1, taps: readTaps(bits, order, resolution) });
      top = bottom;
    }
  }
  return filters;
}

export function applyShaping(spectrum: Float64Array, { from, to, isDownward, taps }: ShapingFilter): void {
  const step = isDownward ? -1 : 1;
  for (let done = 0, k = isDownward ? to - 1 : from; done < to - from; done++, k += step)
    for (let i = 0; i < Math.min(done, taps.length); i++) spectrum[k] -= taps[i] * spectrum[k - (i + 1) * step];
}
