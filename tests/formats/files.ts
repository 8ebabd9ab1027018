import { strToU8, zipSync, zlibSync } from "fflate";
import { readRecording } from "../../src/formats/read-recording";

/** Each builder writes its format from the specification, and shares no code with the reader. */

export const bytes = (...parts) =>
  Buffer.concat(parts.flat(Infinity).map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : part)));

/** `kind` is as in Buffer's methods: "Int16LE", "DoubleBE". */
export const pack = (kind, ...values) =>
  bytes(
    values.flat().map((value) => {
      const buffer = Buffer.alloc(8);
      return buffer.subarray(0, buffer[`write${kind}`](kind.startsWith("Big") ? BigInt(value) : value));
    }),
  );

export const u32 = (...values) => pack("UInt32LE", ...values);

export const file = (content, name = "trial") => ({ name, bytes: Buffer.from(content) });
export const open = (content) => readRecording([file(content)]);
export const samplesOf = ({ channels }) => channels.map((channel) => [...channel.read()]);

/** Lines of text, one for each of `count` rows. */
export const rows = (count, lineAt) => Array.from({ length: count }, (_, i) => `${lineAt(i)}\n`).join("");

export function wav({
  data,
  code = 1,
  channels = 1,
  rate = 4000,
  bits = 16,
  block = (channels * bits) / 8,
  order = "LE",
  claimed = data.length,
}) {
  const [short, long] = ["UInt16", "UInt32"].map(
    (kind) =>
      (...values) =>
        pack(kind + order, ...values),
  );
  const body = bytes(
    "WAVEodd ",
    long(1),
    "x\0fmt ",
    long(16),
    short(code, channels),
    long(rate, rate * block),
    short(block, bits),
    "data",
    long(claimed),
    data,
  );
  return bytes(order === "LE" ? "RIFF" : "RIFX", long(body.length), body);
}

/** Mono, 16-bit, at 4,000 Hz. */
export function aiff(codes) {
  const long = (...values) => pack("UInt32BE", ...values);
  const common = bytes(pack("UInt16BE", 1), long(codes.length), pack("UInt16BE", 16, 16383 + 11, 4000 << 4, 0, 0, 0));
  const body = bytes("AIFFCOMM", long(18), common, "SSND", long(8 + 2 * codes.length, 0, 0), pack("Int16BE", codes));
  return bytes("FORM", long(body.length), body);
}

/** Fields of [width in bits, value], padded to whole bytes. */
function bitFields(...fields) {
  const digits = fields.map(([width, value]) => value.toString(2).padStart(width, "0")).join("");
  return Buffer.from(digits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2)));
}

function crc(data, width, polynomial) {
  let sum = 0;
  for (const byte of data) {
    sum ^= byte << (width - 8);
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> (width - 1)) & 1 ? (sum << 1) ^ polynomial : sum << 1;
  }
  return width === 32 ? sum >>> 0 : sum & (2 ** width - 1);
}

/** Mono, 16-bit, at 4,000 Hz, in verbatim frames of 16 samples. */
function flacParts(codes, claimed) {
  const info = bitFields(
    [8, 0x80],
    [24, 34],
    [16, 16],
    [16, 16],
    [48, 0],
    [20, 4000],
    [3, 0],
    [5, 15],
    [36, claimed],
    [128, 0],
  );
  const frames = Array.from({ length: codes.length / 16 }, (_, i) => {
    // The frame number is coded as UTF-8 codes a character.
    const header = bytes(Buffer.of(0xff, 0xf8, 0x6c, 0x08), Buffer.from(String.fromCodePoint(i)), Buffer.of(15, 4));
    const frame = bytes(header, Buffer.of(crc(header, 8, 7), 2), pack("Int16BE", codes.slice(16 * i, 16 * i + 16)));
    return bytes(frame, pack("UInt16BE", crc(frame, 16, 0x8005)));
  });
  return [bytes("fLaC", info), ...frames];
}

export const flac = (codes, claimed = codes.length) => bytes(flacParts(codes, claimed));

/** Mono Opus: 20 ms of silence to a page. */
export function oggOpus(frames) {
  const packets = [
    bytes("OpusHead\x01\x01\0\0", u32(48000), "\0\0\0"),
    bytes("OpusTags", u32(0, 0)),
    ...Array(frames).fill(Buffer.of(0xf8, 0xff, 0xfe)),
  ];
  return bytes(
    packets.map((packet, i) => {
      const flags = i === 0 ? 2 : i === packets.length - 1 ? 4 : 0;
      const page = bytes(
        "OggS",
        Buffer.of(0, flags),
        u32(960 * Math.max(0, i - 1), 0, 7, i, 0),
        Buffer.of(1, packet.length),
        packet,
      );
      page.writeUInt32LE(crc(page, 32, 0x04c11db7), 22);
      return page;
    }),
  );
}

/** Mono at 32 kHz and 32 kbit/s: 1,152 silent samples to a frame. */
export const mp3 = (frames) => bytes(Array(frames).fill(bytes(Buffer.of(0xff, 0xfb, 0x18, 0xc0), Buffer.alloc(140))));

/** Mono AAC at 8 kHz. In each frame only the lowest coefficient is set, to 2²⁰. */
export function adts(frames) {
  const [element, gain, longSineWindow, oneBand, book1, sameScale, noTools] = [
    [7, 0],
    [8, 180],
    [4, 0],
    [7, 2],
    [9, 33],
    [1, 0],
    [3, 0],
  ];
  const frame = bitFields(
    element,
    gain,
    longSineWindow,
    oneBand,
    book1,
    sameScale,
    noTools,
    [5, 0b10000],
    [2, 0],
    [3, 7],
  );
  const header = bitFields([16, 0xfff1], [2, 1], [4, 11], [4, 1], [4, 0], [13, 7 + frame.length], [11, 0x7ff], [2, 0]);
  return bytes(Array(frames).fill([header, frame]));
}

/** One signal of four samples to a record of 0.01 s, with codes ±1000 for ±10 mV. `onsets` makes it EDF+D. */
export function edf(codes, { onsets, isBdf = false, claimed = codes.length / 4 } = {}) {
  const width = isBdf ? 3 : 2;
  const signals = [
    ["PCG", "", "mV", -10, 10, -1000, 1000, "", 4, ""],
    ...(onsets ? [["EDF Annotations", "", "", -1, 1, -1, 1, "", 8, ""]] : []),
  ];
  const field = (value, size) => String(value).padEnd(size);
  const code = (value) => pack("Int32LE", value).subarray(0, width);
  return bytes(
    [isBdf ? "\xffBIOSEMI" : field(0, 8), field("", 160), "01.01.2400.00.00", field(256 * (1 + signals.length), 8)],
    [field(onsets ? "EDF+D" : "", 44), field(claimed, 8), field(0.01, 8), field(signals.length, 4)],
    [16, 80, 8, 8, 8, 8, 8, 80, 8, 32].map((size, i) => signals.map((signal) => field(signal[i], size))),
    Array.from({ length: codes.length / 4 }, (_, i) => [
      codes.slice(4 * i, 4 * i + 4).map(code),
      onsets ? `+${onsets[i]}\x14\x14`.padEnd(8 * width, "\0") : "",
    ]),
  );
}

/** Channels are { name, count, properties }, of 16-bit integers. Without any, the segment repeats the last layout. */
export function tdmsSegment(codes, channels = [], { isInterleaved = false, order = "LE" } = {}) {
  const [long, huge] = ["UInt32", "BigUInt64"].map(
    (kind) =>
      (...values) =>
        pack(kind + order, ...values),
  );
  const text = (value) => [long(value.length), value];
  const property = ([key, value]) => [
    text(key),
    typeof value === "string" ? [long(0x20), text(value)] : [long(10), pack(`Double${order}`, value)],
  ];
  const objects = channels.map(({ name, count, properties = {} }) => [
    [text(`/'group'/'${name}'`), long(20, 2, 1), huge(count)],
    [long(Object.keys(properties).length), Object.entries(properties).map(property)],
  ]);
  const metadata = bytes(channels.length > 0 ? [long(channels.length), objects] : []);
  const flags = 8 + (channels.length > 0 ? 6 : 0) + (isInterleaved ? 32 : 0) + (order === "BE" ? 64 : 0);
  return bytes(
    "TDSm",
    u32(flags),
    long(4713),
    huge(metadata.length + 2 * codes.length, metadata.length),
    metadata,
    pack(`Int16${order}`, codes),
  );
}

const element = (type, ...parts) => [u32(type, bytes(parts).length), parts, Buffer.alloc(-bytes(parts).length & 7)];

/** A number, a vector, an array of columns, or an object for a struct. */
function matrix(name, value) {
  const start = (kind, ...sizes) => [element(6, u32(kind, 0)), element(5, u32(sizes)), element(1, name)];
  if (value.constructor === Object) {
    const names = element(
      1,
      Object.keys(value).map((key) => key.padEnd(32, "\0")),
    );
    return element(
      14,
      start(2, 1, 1),
      u32(0x40005, 32),
      names,
      Object.values(value).map((field) => matrix("", field)),
    );
  }
  const columns = Array.isArray(value[0]) ? value : [[value].flat()];
  return element(14, start(6, columns[0].length, columns.length), element(9, pack("DoubleLE", columns.flat())));
}

export function mat5(variables, { isCompressed = false } = {}) {
  const stored = Object.entries(variables).map(([name, value]) => bytes(matrix(name, value)));
  const packed = stored.map((each) => zlibSync(each)).map((each) => [u32(15, each.length), each]);
  return bytes("MATLAB 5.0 MAT-file".padEnd(124), "\0\x01IM", isCompressed ? packed : stored);
}

export const mat4 = (variables) =>
  bytes(
    Object.entries(variables).map(([name, values]) => [
      u32(0, values.length, 1, 0, name.length + 1),
      `${name}\0`,
      pack("DoubleLE", values),
    ]),
  );

/** Segments are { x0, values }, at 1,000 Hz, with decimal commas and no X column. */
export const lvm = (...segments) =>
  "LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t,\nX_Columns\tNo\n***End_of_Header***\t\n" +
  segments
    .map(
      ({ x0, values }) =>
        `\t\nChannels\t1\t\nSamples\t${values.length}\t\nY_Unit_Label\tVolts\t\nX0\t${x0}\t\nDelta_X\t0.001000\t\n***End_of_Header***\t\t\nX_Value\tPCG\tComment\n${rows(values.length, (i) => `\t${values[i]}`)}`,
    )
    .join("")
    .replaceAll(".", ",");

/** Sheets by title, as rows of numbers, text and null. Stored without compression, so that a mutation reaches the XML. */
export function xlsx(sheets) {
  const strings = [];
  const cell = (value, column, row) => {
    const address = `r="${"ABC"[column]}${row}"`;
    if (value === null) return `<c ${address}/>`;
    return typeof value === "number"
      ? `<c ${address}><v>${value}</v></c>`
      : `<c ${address} t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, column) => cell(value, column, i + 1)).join("")}</row>`;
  const titles = Object.keys(sheets);
  const parts = {
    ...Object.fromEntries(
      titles.map((title, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet><sheetData>${sheets[title].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
    "xl/workbook.xml": `<workbook>${titles.map((title, i) => `<sheet name="${title}" r:id="r${i}"/>`).join("")}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${titles.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/s${i}.xml"/>`).join("")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    level: 0,
    mtime: "2024-01-01",
  });
}
