import { InputError } from "../../base/input-error";
import { numberedName, type Recording } from "../../base/recording";
import { newSamples } from "../../base/sample-pool";
import { numberReader, samplesFrom, type NumberReader } from "../binary-numbers";
import { COPY_ADVICE } from "../faults";
import { checkChannelCount, checkLength } from "../limits";
import { usableRate } from "../timing/rates";

export type Coding = "signed" | "unsigned" | "float" | "A-law" | "µ-law";

/** ITU-T G.711: a sign, a 3-bit exponent and a 4-bit mantissa, on the scale of 16 bits. */
function expandALaw(byte: number): number {
  const code = byte ^ 0x55;
  const [exponent, mantissa] = [(code >> 4) & 7, (code & 15) << 4];
  const size = exponent === 0 ? mantissa + 8 : (mantissa + 0x108) << (exponent - 1);
  return code & 0x80 ? size : -size;
}

function expandMuLaw(byte: number): number {
  const code = ~byte;
  const size = ((((code & 15) << 3) + 0x84) << ((code >> 4) & 7)) - 0x84;
  return code & 0x80 ? 0 - size : size;
}

/** Integers are scaled to [−1, 1). They are left-justified in their container, so its width alone sets the scale. */
function sampleReader(view: DataView, coding: Coding, width: number, littleEndian: boolean): NumberReader | null {
  if (coding === "float")
    return width === 4 || width === 8 ? numberReader(view, width === 4 ? "float32" : "float64", littleEndian) : null;
  if (coding !== "signed") {
    const expand = { unsigned: (byte: number) => (byte - 128) * 256, "A-law": expandALaw, "µ-law": expandMuLaw }[
      coding
    ];
    return width === 1 ? (offset) => expand(view.getUint8(offset)) / 32768 : null;
  }
  if (width < 1 || width > 8) return null;
  const [top, step] = littleEndian ? [width - 1, -1] : [0, 1];
  const fullScale = 2 ** (8 * width - 1);
  return (offset) => {
    let value = view.getInt8(offset + top);
    for (let i = 1; i < width; i++) value = value * 256 + view.getUint8(offset + top + i * step);
    return value / fullScale;
  };
}

export interface Sound {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly channelNames?: readonly string[];
  readonly length: number;
  read(channel: number): Float64Array;
}

/** Nearly every file has 16 bits, and a loop of their own reads them several times faster. */
function sixteenBits(
  view: DataView,
  littleEndian: boolean,
  first: number,
  stride: number,
  length: number,
): Float64Array {
  const samples = newSamples(length);
  if (littleEndian && view.byteOffset % 2 === 0) {
    // Every machine that runs WebAssembly well has this byte order itself.
    const counts = new Int16Array(view.buffer, view.byteOffset, view.byteLength >> 1);
    for (let i = 0, at = first >> 1; i < length; i++, at += stride >> 1) samples[i] = counts[at] / 32768;
  } else for (let i = 0; i < length; i++) samples[i] = view.getInt16(first + i * stride, littleEndian) / 32768;
  return samples;
}

/** Gives a function that reads one of the interleaved channels, or null for a coding and width that do not exist. */
export function channelReader(
  view: DataView,
  coding: Coding,
  width: number,
  littleEndian: boolean,
): ((channel: number, channelCount: number, length: number) => Float64Array) | null {
  if (coding === "signed" && width === 2)
    return (channel, channelCount, length) => sixteenBits(view, littleEndian, 2 * channel, 2 * channelCount, length);
  const readSample = sampleReader(view, coding, width, littleEndian);
  return (
    readSample &&
    ((channel, channelCount, length) => samplesFrom(length, (i) => readSample((i * channelCount + channel) * width)))
  );
}

export function audioRecording(name: string, format: string, sound: Sound, warnings: readonly string[]): Recording {
  const { sampleRate, channelCount, channelNames, length } = sound;
  if (length === 0) throw new InputError(`${name} has a header (${format}) but no samples. ${COPY_ADVICE}`);
  checkChannelCount(name, channelCount);
  checkLength(name, length);
  const channels = Array.from({ length: channelCount }, (_, channel) => ({
    name: channelNames?.[channel] ?? numberedName(channel),
    sampleRate: usableRate(sampleRate),
    length,
    unit: "",
    read: () => sound.read(channel),
  }));
  return { name, format, channels, isStereo: channelCount === 2 && !channelNames, warnings };
}
