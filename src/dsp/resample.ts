import { InputError } from "./input-error";
import { formatCount, formatHz } from "./quantities";
import { clamp, mean } from "./statistics";
import { MAX_SAMPLES, type Waveform } from "./waveform";

const KAISER_BETA = 5;
const ZERO_CROSSINGS = 10;
/** Bounds the filter's length. Every pair of whole rates up to this is converted exactly. */
const LARGEST_FACTOR = 50_000;

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-18 * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** The last continued-fraction convergent of `ratio` whose terms fit the bound. */
function nearestFraction(ratio: number): { up: number; down: number } {
  let [up, down, earlierUp, earlierDown] = [1, 0, 0, 1];
  for (let rest = ratio; Number.isFinite(rest); rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    const [nextUp, nextDown] = [whole * up + earlierUp, whole * down + earlierDown];
    if (Math.max(nextUp, nextDown) > LARGEST_FACTOR) break;
    [earlierUp, earlierDown, up, down] = [up, down, nextUp, nextDown];
  }
  return { up, down };
}

function antiAliasingTaps(up: number, down: number): Float64Array {
  const stretch = Math.max(up, down);
  const half = ZERO_CROSSINGS * stretch;
  const taps = Float64Array.from({ length: 2 * half + 1 }, (_, i) => {
    const phase = (Math.PI * (i - half)) / stretch;
    return (phase === 0 ? 1 : Math.sin(phase) / phase) * besselI0(KAISER_BETA * Math.sqrt(1 - (i / half - 1) ** 2));
  });
  const gain = up / (mean(taps) * taps.length);
  return taps.map((tap) => tap * gain);
}

/**
 * SciPy's `resample_poly(x - x.mean(), up, down, padtype="edge") + x.mean()`.
 * An offset left in would leak through the filter as a tone, and zero padding would turn it into two clicks.
 */
export function resample(wave: Waveform, targetHz: number): Waveform {
  const { samples, sampleRate } = wave;
  const { up, down } = nearestFraction(targetHz / sampleRate);
  if (up === down) return wave;
  if (up === 0 || down === 0) {
    throw new InputError(
      `${formatHz(sampleRate)} and ${formatHz(targetHz)} are too far apart to resample. Check the recording's sample rate.`,
    );
  }
  const length = Math.ceil((samples.length * up) / down);
  if (length > MAX_SAMPLES) {
    throw new InputError(
      `At ${formatHz(targetHz)} this signal would have ${formatCount(length, "sample")}; ` +
        `the limit is ${formatCount(MAX_SAMPLES, "sample")}. Choose a lower rate or a shorter recording.`,
    );
  }
  const taps = antiAliasingTaps(up, down);
  const half = taps.length >> 1;
  const offset = mean(samples);
  const last = samples.length - 1;
  const output = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const position = i * down + half;
    let source = Math.floor(position / up);
    let tap = position - source * up;
    let sum = 0;
    if (source <= last && position >= taps.length) {
      for (; tap < taps.length; tap += up) sum += taps[tap] * (samples[source--] - offset);
    } else {
      for (; tap < taps.length; tap += up) sum += taps[tap] * (samples[clamp(source--, 0, last)] - offset);
    }
    output[i] = sum + offset;
  }
  return { ...wave, sampleRate: (sampleRate * up) / down, samples: output };
}
