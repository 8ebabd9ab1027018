export const WIDTHS = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int24: 3,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float32: 4,
  float64: 8,
} as const;

export type NumberType = keyof typeof WIDTHS;

/** Gives the number at a byte offset. */
export type NumberReader = (offset: number) => number;

export function numberReader(view: DataView, type: NumberType, littleEndian: boolean): NumberReader {
  switch (type) {
    case "int8":
      return (offset) => view.getInt8(offset);
    case "uint8":
      return (offset) => view.getUint8(offset);
    case "int16":
      return (offset) => view.getInt16(offset, littleEndian);
    case "uint16":
      return (offset) => view.getUint16(offset, littleEndian);
    case "int24":
      return littleEndian
        ? (offset) => (view.getInt8(offset + 2) << 16) | view.getUint16(offset, true)
        : (offset) => (view.getInt8(offset) << 16) | view.getUint16(offset + 1);
    case "int32":
      return (offset) => view.getInt32(offset, littleEndian);
    case "uint32":
      return (offset) => view.getUint32(offset, littleEndian);
    case "int64":
      return (offset) => Number(view.getBigInt64(offset, littleEndian));
    case "uint64":
      return (offset) => Number(view.getBigUint64(offset, littleEndian));
    case "float32":
      return (offset) => view.getFloat32(offset, littleEndian);
    case "float64":
      return (offset) => view.getFloat64(offset, littleEndian);
  }
}

/** Several times faster than `Float64Array.from`. */
export function samplesFrom(length: number, sampleAt: (index: number) => number): Float64Array {
  const samples = new Float64Array(length);
  for (let i = 0; i < length; i++) samples[i] = sampleAt(i);
  return samples;
}
