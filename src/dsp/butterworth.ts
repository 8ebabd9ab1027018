import { InputError } from "./input-error";
import { formatHz } from "./quantities";
import type { Section } from "./sections";

export type Band =
  | { readonly kind: "low-pass" | "high-pass"; readonly cutoffHz: number }
  | { readonly kind: "band-pass" | "band-stop"; readonly lowHz: number; readonly highHz: number };

type Complex = readonly [re: number, im: number];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const scaled = ([re, im]: Complex, factor: number): Complex => [re * factor, im * factor];

function squareRoot([re, im]: Complex): Complex {
  const radius = Math.sqrt(Math.hypot(re, im));
  const angle = Math.atan2(im, re) / 2;
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** Coefficients of s², s and 1. */
type Quadratic = readonly [number, number, number];

const withConjugate = ([re, im]: Complex): Quadratic => [1, -2 * re, re * re + im * im];

/** Substitutes s = (z − 1) / (z + 1). */
function bilinear([n2, n1, n0]: Quadratic, [d2, d1, d0]: Quadratic): Section {
  if (d2 === 0)
    return { b0: (n1 + n0) / (d1 + d0), b1: (n0 - n1) / (d1 + d0), b2: 0, a1: (d0 - d1) / (d1 + d0), a2: 0 };
  const a0 = d2 + d1 + d0;
  return {
    b0: (n2 + n1 + n0) / a0,
    b1: (2 * (n0 - n2)) / a0,
    b2: (n2 - n1 + n0) / a0,
    a1: (2 * (d0 - d2)) / a0,
    a2: (d2 - d1 + d0) / a0,
  };
}

function checkBand(band: Band, sampleRate: number): void {
  const [lowHz, highHz] = "cutoffHz" in band ? [band.cutoffHz, band.cutoffHz] : [band.lowHz, band.highHz];
  if (highHz >= sampleRate / 2) {
    throw new InputError(
      `A ${band.kind} corner at ${formatHz(highHz)} needs a sample rate above ${formatHz(2 * highHz)}; ` +
        `this signal has ${formatHz(sampleRate)}. Lower the corner to below ${formatHz(sampleRate / 2)}, or resample first.`,
    );
  }
  if (lowHz <= 0)
    throw new InputError(
      `A ${band.kind} corner at ${formatHz(lowHz)} is not above zero. Raise it, or narrow the band.`,
    );
  if ("lowHz" in band && lowHz >= highHz) {
    throw new InputError(
      `The band's lower corner, ${formatHz(lowHz)}, is not below its upper one, ${formatHz(highHz)}. Swap them.`,
    );
  }
}

/** The filter of SciPy's `butter(order, …, output="sos")`. A band filter has twice `order` poles. */
export function designButterworth(order: number, band: Band, sampleRate: number): Section[] {
  checkBand(band, sampleRate);
  const warp = (hz: number): number => Math.tan((Math.PI * hz) / sampleRate);
  const upperPoles = Array.from({ length: order >> 1 }, (_, k): Complex => {
    const angle = (Math.PI * (2 * k + 1)) / (2 * order);
    return [-Math.sin(angle), Math.cos(angle)];
  }).reverse();
  const hasRealPole = order % 2 === 1;

  if ("cutoffHz" in band) {
    const corner = warp(band.cutoffHz);
    const isLow = band.kind === "low-pass";
    const pairs = upperPoles.map((pole) =>
      bilinear(isLow ? [0, 0, corner ** 2] : [1, 0, 0], withConjugate(scaled(pole, corner))),
    );
    return hasRealPole ? [bilinear(isLow ? [0, 0, corner] : [0, 1, 0], [0, 1, corner]), ...pairs] : pairs;
  }

  const width = warp(band.highHz) - warp(band.lowHz);
  const centreSquared = warp(band.highHz) * warp(band.lowHz);
  // Prototype poles lie on the unit circle, so band-pass and band-stop share their denominators.
  const denominators = upperPoles.flatMap((pole) => {
    const half = scaled(pole, width / 2);
    const [re, im] = times(half, half);
    const root = squareRoot([re - centreSquared, im]);
    return [1, -1].map((sign) => withConjugate([half[0] + sign * root[0], half[1] + sign * root[1]]));
  });
  if (hasRealPole) denominators.unshift([1, width, centreSquared]);
  const numerator: Quadratic = band.kind === "band-pass" ? [0, width, 0] : [1, 0, centreSquared];
  return denominators.map((denominator) => bilinear(numerator, denominator));
}
