import fc from "fast-check";
import { expect, it } from "vitest";
import { formatBand, formatNumber } from "../../src/base/quantities";

it("numbers in messages are written as Intl writes them in English", () => {
  const asIntl = (value) =>
    value.toLocaleString("en-US", Number.isInteger(value) ? {} : { maximumSignificantDigits: 5 });
  const number = fc
    .tuple(fc.integer(), fc.integer({ min: -18, max: 4 }))
    .map(([digits, power]) => (digits / 7) * 10 ** power);
  const examples = [0, 999, 999.999, 1000, -1234.56, 1234567, 1e21, 1e-7, NaN, Infinity].map((value) => [value]);
  fc.assert(
    fc.property(number, (value) => void expect(formatNumber(value)).toBe(asIntl(value))),
    { seed: 1, examples },
  );
});

it("a band has three digits, or all its whole ones", () => {
  expect([formatBand(0, 15.625), formatBand(62.5, 172.27), formatBand(5512.5, 11025)]).toEqual([
    "0–15.6 Hz",
    "62.5–172 Hz",
    "5,513–11,025 Hz",
  ]);
});
