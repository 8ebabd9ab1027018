import type { Bits } from "./bits";
import { longBands, shortBands } from "./tables.json";

export const FRAME = 1024;
export const SHORT_FRAME = 128;
export const [LONG_START, EIGHT_SHORT, LONG_STOP] = [1, 2, 3];

/** A scale factor band in one group of windows. */
export interface Band {
  readonly group: number;
  /** For each window of the group, where the band starts among the frame's coefficients. */
  readonly starts: readonly number[];
  readonly width: number;
}

/** How a frame is divided into windows and bands: the standard's ics_info. */
export interface Windowing {
  readonly sequence: number;
  readonly shape: number;
  readonly edges: readonly number[];
  readonly usedBands: number;
  /** Group by group, which is the order of everything in the stream. */
  readonly bands: readonly Band[];
}

export function readWindowing(bits: Bits, sampleRate: number): Windowing {
  bits.skip(1);
  const [sequence, shape] = [bits.read(2), bits.bit()];
  const isShort = sequence === EIGHT_SHORT;
  const { edges } = (isShort ? shortBands : longBands).find(({ fromHz }) => sampleRate >= fromHz)!;
  const usedBands = bits.read(isShort ? 4 : 6);
  const groups = [[0]];
  for (let window = 1; isShort && window < 8; window++) {
    if (bits.bit()) groups.at(-1)!.push(window);
    else groups.push([window]);
  }
  if (usedBands >= edges.length || (!isShort && bits.bit())) throw new RangeError("Not a low-complexity frame");
  const bands: Band[] = [];
  groups.forEach((windows, group) => {
    for (let band = 0; band < usedBands; band++)
      bands.push({
        group,
        starts: windows.map((window) => window * SHORT_FRAME + edges[band]),
        width: edges[band + 1] - edges[band],
      });
  });
  return { sequence, shape, edges, usedBands, bands };
}
