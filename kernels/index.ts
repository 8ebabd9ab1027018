// AssemblyScript, compiled by scripts/kernels.mjs. Arguments of type usize are addresses of doubles, and counts are in
// doubles unless they say otherwise. A kernel may read and write up to 16 doubles past an end, to finish its vectors.
export { analyse, correlate, shrink, synthesise } from "./filters";
export { keepBetween, rectify, subtract, subtractEach, total } from "./elementwise";
export { blockExtremes } from "./extremes";
export { hilbertSpectrum, magnitudes, transform, unpackSpectrum } from "./fourier";
export { sortColumns } from "./ranks";
export { bestRhythmPath } from "./rhythm";
export { frameMeans } from "./frames";
export { polyphase } from "./resample";
export { runFourSections, runTwoSections } from "./sections";

/** Where the memory that the caller lays out may begin. */
export function firstFreeByte(): usize {
  return __heap_base;
}
