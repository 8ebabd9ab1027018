import type { Limits } from "../../base/figure";

/** From values to pixels along one axis, and back. `from` and `to` are the pixels of the lower limit and of the upper. */
export class Scale {
  readonly limits: Limits;
  readonly from: number;
  readonly to: number;
  readonly #isLog: boolean;
  readonly #low: number;
  readonly #high: number;

  constructor(limits: Limits, from: number, to: number, isLog = false) {
    [this.limits, this.from, this.to, this.#isLog] = [limits, from, to, isLog];
    [this.#low, this.#high] = isLog ? limits.map(Math.log10) : limits;
  }

  at(value: number): number {
    const along = (this.#isLog ? Math.log10(value) : value) - this.#low;
    return this.from + ((this.to - this.from) * along) / (this.#high - this.#low);
  }

  valueAt(pixel: number): number {
    const along = this.#low + ((this.#high - this.#low) * (pixel - this.from)) / (this.to - this.from);
    return this.#isLog ? 10 ** along : along;
  }
}

/** Multiples of 1, 2 or 5 times a power of ten, at most `most` steps. On a logarithmic axis, powers of ten if it has two. */
export function ticksOf([low, high]: Limits, most: number, isLog = false): number[] {
  if (isLog) {
    const powers = ticksOf([Math.log10(low), Math.log10(high)], most).filter(Number.isInteger);
    if (powers.length > 1) return powers.map((power) => Number(`1e${power}`));
    const first = Math.floor(Math.log10(low));
    const steps = [first, first + 1, first + 2].flatMap((power) =>
      [1, 2, 5].map((digit) => Number(`${digit}e${power}`)),
    );
    if (high > 5 * low) return steps.filter((tick) => tick >= low && tick <= high);
  }
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = power * ([1, 2, 5].find((factor) => (high - low) / (factor * power) <= most) ?? 10);
  return Array.from({ length: most + 1 }, (_, i) =>
    Number(((Math.ceil(low / step) + i) * step).toPrecision(14)),
  ).filter((tick) => tick <= high);
}

const plain = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 14 });

/** All in one notation. */
export function tickTexts(ticks: readonly number[]): string[] {
  const largest = Math.max(...ticks.map(Math.abs));
  const isPlain = largest >= 1e-4 && largest < 1e6;
  return ticks.map((tick) => (isPlain || tick === 0 ? plain.format(tick) : tick.toExponential()).replace(/^-/, "−"));
}
