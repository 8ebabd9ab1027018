import { Fourier, transformSize } from "./fourier";
import { lessMean, mapSamples } from "./statistics";

/** Σ x[i] × x[i + lag], for the first `count` lags or as many as there are. */
function laggedProducts(samples: Float64Array, count: number): Float64Array {
  const lags = new Float64Array(Math.min(samples.length, count));
  const fourier = new Fourier(transformSize(samples.length + lags.length));
  const spectrum = fourier.forward(samples);
  for (let i = 0; i < spectrum.length; i += 2) {
    spectrum[i] = spectrum[i] ** 2 + spectrum[i + 1] ** 2;
    spectrum[i + 1] = 0;
  }
  const products = fourier.inverse(spectrum);
  return mapSamples(lags, (_, lag) => products[2 * lag]);
}

/** SciPy's `correlate(x - x.mean(), x - x.mean())` from lag 0 up, over its value at 0. A flat signal gives zeros. */
export function autocorrelation(samples: Float64Array, longestLag: number): Float64Array {
  const products = laggedProducts(lessMean(samples), longestLag + 1);
  return mapSamples(products, (product) => product / products[0] || 0);
}
