/** One period of a level from `undecimatedDetails`, starting where PyWavelets' `swt` starts it. */
export function asPyWavelets(detail, { analysisLow: { length: taps } }, level) {
  const period = detail.length - (taps - 1);
  const first = (taps - 1 - (taps / 2 - 1) * (2 ** level - 1)) % period;
  return Float64Array.from({ length: period }, (_, i) => detail[(first + period + i) % period]);
}
