import { deflateSync, inflateSync, strToU8 } from "fflate";
import { DocumentError } from "../document/document-error";
import { readInstrument, writeInstrument } from "../document/file";
import type { Instrument, InstrumentFile } from "../document/instrument";

/** A link is unpacked into a buffer of this size, however much it claims to hold. */
const LARGEST_SHARED_BYTES = 2 ** 23;
const CHUNK = 0x6000;

export function toBase64(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let i = 0; i < bytes.length; i += CHUNK) parts.push(btoa(String.fromCharCode(...bytes.subarray(i, i + CHUNK))));
  return parts.join("");
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function withoutRecording(file: InstrumentFile): Instrument {
  const instrument = { ...file };
  delete instrument.recording;
  delete instrument.recordingRateHz;
  return instrument;
}

/** The text for a link's fragment, which browsers never send to a server. */
export function packInstrument(instrument: Instrument): string {
  const compact = JSON.stringify(JSON.parse(writeInstrument(withoutRecording(instrument))));
  return toBase64(deflateSync(strToU8(compact), { level: 9 }))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

export function unpackInstrument(packed: string): Instrument {
  let bytes: Uint8Array;
  try {
    bytes = inflateSync(fromBase64(packed.replaceAll("-", "+").replaceAll("_", "/")), {
      out: new Uint8Array(LARGEST_SHARED_BYTES),
    });
  } catch {
    throw new DocumentError(
      "This link is cut off or damaged. Ask for the whole link again, or for the instrument as a file.",
    );
  }
  return withoutRecording(readInstrument("The instrument in this link", bytes));
}
