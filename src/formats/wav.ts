import { InputError } from "../dsp/input-error";
import { formatCount, formatNumber } from "../dsp/quantities";
import type { Channel, Recording } from "../dsp/recording";
import { MAX_SAMPLES } from "../dsp/waveform";

const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
/** What a recorder leaves in a size field when it streams, and what RF64 always puts there. */
const UNKNOWN_SIZE = 0xffffffff;
const MAX_CHANNELS = 64;
const COMPRESSIONS: Readonly<Record<number, string>> = {
  2: "ADPCM",
  6: "A-law",
  7: "µ-law",
  0x11: "IMA ADPCM",
  0x31: "GSM",
  0x55: "MP3",
};

export const CONVERT_ADVICE = "Open it in an audio editor such as Audacity and export it as a 16-bit PCM WAV.";
const COPY_ADVICE = "Copy it from the recorder again, or record again.";

interface Chunk {
  readonly start: number;
  /** As the file states it, which may be more than it holds. */
  readonly size: number;
}

export const tagAt = (bytes: Uint8Array, offset: number): string =>
  String.fromCharCode(...bytes.subarray(offset, offset + 4));

export const isWav = (bytes: Uint8Array): boolean =>
  ["RIFF", "RIFX", "RF64"].includes(tagAt(bytes, 0)) && (bytes.length < 12 || tagAt(bytes, 8) === "WAVE");

const isTag = (bytes: Uint8Array, offset: number): boolean => /^[ -~]{4}$/.test(tagAt(bytes, offset));

function findChunks(bytes: Uint8Array, view: DataView, littleEndian: boolean): Map<string, Chunk> {
  const chunks = new Map<string, Chunk>();
  for (let offset = 12; offset + 8 <= bytes.length && !(chunks.has("fmt ") && chunks.has("data"));) {
    if (!isTag(bytes, offset)) break;
    const tag = tagAt(bytes, offset);
    const size = view.getUint32(offset + 4, littleEndian);
    if (["fmt ", "data", "ds64"].includes(tag)) chunks.set(tag, { start: offset + 8, size });
    offset += 8 + size;
    // An odd chunk should be followed by a pad byte, but some writers leave it out.
    if (size % 2 === 1 && (bytes[offset] === 0 || !isTag(bytes, offset))) offset++;
  }
  return chunks;
}

/** Samples are left-justified in their container, so its width alone sets the scale. */
function sampleReader(
  view: DataView,
  code: number,
  width: number,
  littleEndian: boolean,
): ((offset: number) => number) | null {
  if (code === FLOAT && width === 4) return (offset) => view.getFloat32(offset, littleEndian);
  if (code === FLOAT && width === 8) return (offset) => view.getFloat64(offset, littleEndian);
  if (code !== PCM || width < 1 || width > 8) return null;
  if (width === 1) return (offset) => (view.getUint8(offset) - 128) / 128;
  if (width === 2) return (offset) => view.getInt16(offset, littleEndian) / 32768;
  const [top, step] = littleEndian ? [width - 1, -1] : [0, 1];
  const fullScale = 2 ** (8 * width - 1);
  return (offset) => {
    let value = view.getInt8(offset + top);
    for (let i = 1; i < width; i++) value = value * 256 + view.getUint8(offset + top + i * step);
    return value / fullScale;
  };
}

/** Uncompressed WAV. Integers are scaled to [−1, 1). */
export function readWav(name: string, bytes: Uint8Array): Recording {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const littleEndian = tagAt(bytes, 0) !== "RIFX";
  const chunks = findChunks(bytes, view, littleEndian);
  const [format, data, sizes] = [chunks.get("fmt "), chunks.get("data"), chunks.get("ds64")];
  if (!format || !data || format.size < 16 || format.start + format.size > bytes.length) {
    throw new InputError(
      `${name} is cut off or damaged before its sound begins (it has ${formatCount(bytes.length, "byte")}). ${COPY_ADVICE}`,
    );
  }

  const field = (offset: number): number => view.getUint16(format.start + offset, littleEndian);
  const code =
    field(0) === EXTENSIBLE && format.size >= 28 ? view.getUint32(format.start + 24, littleEndian) : field(0);
  if (code !== PCM && code !== FLOAT) {
    throw new InputError(
      `${name} is a compressed WAV (${COMPRESSIONS[code] ?? `format ${code}`}), which Lubdub cannot read. ${CONVERT_ADVICE}`,
    );
  }
  const [channelCount, statedFrameBytes, bits] = [field(2), field(12), field(14)];
  const warnings: string[] = [];
  const packedWidth = Math.ceil(bits / 8);
  const statedWidth = statedFrameBytes / channelCount;
  const width = Number.isInteger(statedWidth) && statedWidth >= packedWidth ? statedWidth : packedWidth;
  const readSample = sampleReader(view, code, width, littleEndian);
  if (!readSample || bits === 0 || channelCount === 0 || channelCount > MAX_CHANNELS) {
    throw new InputError(
      `${name} claims ${formatCount(channelCount, "channel")} of ${bits} bits. Lubdub reads 1 to ${MAX_CHANNELS} channels of up to 64 bits. ${CONVERT_ADVICE}`,
    );
  }
  if (width !== statedWidth) {
    warnings.push(
      `The header of ${name} contradicts itself about the sample size, so it was read as ${bits}-bit. Check that the waveform looks right.`,
    );
  }

  const present = bytes.length - data.start;
  const hasLongSize = data.size === UNKNOWN_SIZE && sizes && sizes.start + 16 <= bytes.length;
  const stated = hasLongSize ? Number(view.getBigUint64(sizes.start + 8, true)) : data.size;
  const isChunkNext =
    present >= 8 && isTag(bytes, data.start) && view.getUint32(data.start + 4, littleEndian) <= present - 8;
  // A recorder that loses power never goes back to fill in the size.
  const isUnfinished = stated === UNKNOWN_SIZE || (stated === 0 && !isChunkNext);
  const frameBytes = width * channelCount;
  const length = Math.floor((isUnfinished ? present : Math.min(stated, present)) / frameBytes);
  if (length === 0) throw new InputError(`${name} has a WAV header but no samples. ${COPY_ADVICE}`);
  if (length > MAX_SAMPLES) {
    throw new InputError(
      `${name} has ${formatCount(length, "sample")} a channel; the limit is ${formatNumber(MAX_SAMPLES)}. Cut it into parts, or save it at a lower rate.`,
    );
  }
  if (isUnfinished) {
    warnings.push(
      `The header of ${name} gives no length, so everything after it was read as sound. Check that the recording ends where you expect.`,
    );
  } else if (stated > present) {
    warnings.push(
      `${name} is cut off: it holds ${formatNumber(length)} of the ${formatCount(Math.floor(stated / frameBytes), "sample")} that its header promises. ` +
        "Only those are analysed. To get the rest, copy it from the recorder again.",
    );
  }

  const sampleRate = view.getUint32(format.start + 4, littleEndian) || null;
  const channels = Array.from({ length: channelCount }, (_, channel): Channel => {
    const read = (): Float64Array => {
      const samples = new Float64Array(length);
      for (let i = 0, offset = data.start + channel * width; i < length; i++, offset += frameBytes)
        samples[i] = readSample(offset);
      return samples;
    };
    return { name: `ch${channel + 1}`, sampleRate, length, unit: "", read };
  });
  return { name, format: "WAV", channels, isStereo: channelCount === 2, warnings };
}
