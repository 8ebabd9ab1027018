// AssemblyScript, compiled by scripts/kernels.mjs. Arguments of type usize are addresses of doubles, and counts are in
// doubles unless they say otherwise. A kernel may read and write up to 16 doubles past an end, to finish its vectors.
export { analyse, correlate, shrinkage, synthesise } from "./filters";
export { bandPassLanes, intoLanes, lanePowers } from "./band-pass";
export { keepBetween, rectify, squareRoots, subtract, subtractEach, total } from "./elementwise";
export { blockExtremes, signChanges } from "./extremes";
export { hilbertSpectrum, magnitudes, transform, unpackSpectrum } from "./fourier";
export { sortColumns } from "./ranks";
export { bestRhythmPath, tabulateLinks } from "./rhythm";
export { valueAtRank } from "./select";
export { frameMeans } from "./frames";
export { halve, polyphase } from "./resample";
export { runFourSections, runTwoSections } from "./sections";

/** Where the memory that the caller lays out may begin. */
export function firstFreeByte(): usize {
  return __heap_base;
}
