const BIT_RATES = {
  layer1: [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  layer2: [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  layer3: [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  lowRateLayer1: [32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  lowRate: [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
const SAMPLE_RATES = [44100, 48000, 32000];
/** By the version field: MPEG-2.5, reserved, MPEG-2, MPEG-1. */
const RATE_DIVISORS = [4, NaN, 2, 1];
const FRAMES_IN_A_STREAM = 3;

/** The length of the MPEG audio frame at an offset; 0 if none starts there. */
export function frameBytesAt(bytes: Uint8Array, offset: number): number {
  if (bytes[offset] !== 0xff || !(bytes[offset + 1] >= 0xe0) || offset + 4 > bytes.length) return 0;
  const [version, layer] = [(bytes[offset + 1] >> 3) & 3, 4 - ((bytes[offset + 1] >> 1) & 3)];
  if (layer === 4) return 0;
  const { layer1, layer2, layer3, lowRateLayer1, lowRate } = BIT_RATES;
  const bitRates = (version === 3 ? [layer1, layer2, layer3] : [lowRateLayer1, lowRate, lowRate])[layer - 1];
  const bitRate = 1000 * bitRates[(bytes[offset + 2] >> 4) - 1];
  const sampleRate = SAMPLE_RATES[(bytes[offset + 2] >> 2) & 3] / RATE_DIVISORS[version];
  const [slots, slotBytes] = layer === 1 ? [12, 4] : [layer === 3 && version !== 3 ? 72 : 144, 1];
  return (Math.floor((slots * bitRate) / sampleRate) + ((bytes[offset + 2] >> 1) & 1)) * slotBytes || 0;
}

/** Other data often looks like one frame header, but hardly like several that follow on. */
function startsStream(bytes: Uint8Array, offset: number, frames = FRAMES_IN_A_STREAM): boolean {
  const size = frameBytesAt(bytes, offset);
  if (size === 0 || frames === 1) return size > 0;
  return bytes[offset + size + 1] === bytes[offset + 1] && startsStream(bytes, offset + size, frames - 1);
}

/** The next offset at which a stream of frames starts, or −1. */
export function findStream(bytes: Uint8Array, from: number): number {
  let offset = bytes.indexOf(0xff, from);
  while (offset >= 0 && !startsStream(bytes, offset)) offset = bytes.indexOf(0xff, offset + 1);
  return offset;
}
