import { DocumentError } from "./document-error";
import { FORMAT, FORMAT_VERSION, type InstrumentFile, type Program } from "./instrument";
import { instrumentJsonIn } from "./report-embedding";
import { instrumentSchema } from "./schema";
import { structuralFault } from "./soundness";

export const FILE_SUFFIX = ".vi.json";

const REMEDY = "Fix that in a text editor, or open an earlier copy.";

/** JSON is UTF-8, but Windows tools add a byte-order mark or save UTF-16. */
function decode(name: string, bytes: Uint8Array): string {
  // A LabVIEW file is a resource fork: "RSRC", a version, then its kind ("LVIN" for a VI).
  if (/^RSRC.{4}LV/s.test(String.fromCharCode(...bytes.subarray(0, 10)))) {
    throw new DocumentError(
      `${name} is a binary LabVIEW file, which cannot be opened here. Its data can: save the measurements as .lvm or .tdms, and open those as a recording.`,
    );
  }
  const isBigEndian = bytes[0] === 0xfe || (bytes[0] === 0 && bytes[1] > 0);
  const isLittleEndian = bytes[0] === 0xff || (bytes[0] > 0 && bytes[1] === 0);
  try {
    return new TextDecoder(isBigEndian ? "utf-16be" : isLittleEndian ? "utf-16le" : "utf-8", { fatal: true }).decode(
      bytes,
    );
  } catch {
    throw new DocumentError(
      `${name} is not an instrument file: it is not UTF-8 text. Choose a ${FILE_SUFFIX} file, or save this one as UTF-8.`,
    );
  }
}

function parseJson(name: string, text: string): unknown {
  if (text.trim() === "")
    throw new DocumentError(`${name} is empty. Open an earlier copy, or save the instrument again.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(
      /(?: in JSON)? at position (\d+).*/s,
      (_, at: string) => ` on line ${text.slice(0, Number(at)).split("\n").length}`,
    );
    throw new DocumentError(`${name} is cut off or is not valid JSON (${reason.replace(/\s+/g, " ")}). ${REMEDY}`);
  }
}

/** Room for about fifty structures, one inside the other. */
const DEEPEST_JSON = 200;

const isDeeperThan = (json: unknown, levels: number): boolean =>
  typeof json === "object" &&
  json !== null &&
  (levels === 0 || Object.values(json).some((inner) => isDeeperThan(inner, levels - 1)));

/** Of a study's run.json, which holds its instrument. */
export const RUN_FORMAT = "lubdub-run";

/** Reads an instrument file, a report or a run.json, as data. Nothing in it is ever executed. */
export function readInstrument(name: string, content: Uint8Array | string): InstrumentFile {
  const whole = parseJson(
    name,
    instrumentJsonIn(name, typeof content === "string" ? content : decode(name, content)),
  ) as { format?: unknown; instrument?: unknown } | null;
  const json = (whole?.format === RUN_FORMAT ? whole.instrument : whole) as Partial<InstrumentFile> | null;
  if (json?.format !== FORMAT) {
    throw new DocumentError(
      `${name} is not a Lubdub instrument: it lacks "format": "${FORMAT}". Choose a ${FILE_SUFFIX} file that Lubdub saved.`,
    );
  }
  if (typeof json.version === "number" && json.version > FORMAT_VERSION) {
    throw new DocumentError(
      `${name} has format version ${json.version}, from a newer Lubdub; this one reads up to version ${FORMAT_VERSION}. Update Lubdub to open it.`,
    );
  }
  if (isDeeperThan(json, DEEPEST_JSON))
    throw new DocumentError(
      `${name} is nested more than ${DEEPEST_JSON} levels deep. Move inner structures into sub-instruments.`,
    );
  const parsed = instrumentSchema.safeParse(json);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const place = path
      .map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`))
      .join("")
      .slice(1);
    throw new DocumentError(`${name} is damaged at ${place} (${message}). ${REMEDY}`);
  }
  const fault = structuralFault(parsed.data);
  if (fault) throw new DocumentError(`${name} cannot be opened: ${fault}. ${REMEDY}`);
  return parsed.data;
}

const withSortedKeys = (key: string, value: unknown): unknown =>
  ["params", "values", "subInstruments"].includes(key) &&
  typeof value === "object" &&
  value !== null &&
  !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The same instrument always gives the same text, whatever the order of the edits that made it. */
export const writeInstrument = (instrument: InstrumentFile): string =>
  `${JSON.stringify(instrumentSchema.parse(instrument), withSortedKeys, 2)}\n`;

/** A name that every file system takes. */
export function fileNameFor({ name }: Pick<Program, "name">, suffix = FILE_SUFFIX, fallback = "instrument"): string {
  const stem = name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 80)
    .replace(/^-|-$/g, "");
  return `${stem || fallback}${suffix}`;
}
