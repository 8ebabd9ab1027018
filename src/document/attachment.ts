import { DocumentError } from "./document-error";

/** A file that a node keeps in a parameter, such as a model. It is stored as a data URL, and "" is none. */
export interface Attachment {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Every edit copies the document to the worker and to the draft, attachments included. */
const MAX_ATTACHMENT_BYTES = 10 * 2 ** 20;
const HEAD = /^data:application\/octet-stream;name=([\w%.!~*'()-]*);base64,/;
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

export function checkAttachmentSize(name: string, size: number): void {
  if (size > MAX_ATTACHMENT_BYTES)
    throw new DocumentError(
      `${name} has ${Math.ceil(size / 2 ** 20)} MB, and a node holds at most ${MAX_ATTACHMENT_BYTES / 2 ** 20} MB. Choose a smaller file.`,
    );
}

export function packAttachment(name: string, bytes: Uint8Array): string {
  checkAttachmentSize(name, bytes.length);
  return `data:application/octet-stream;name=${encodeURIComponent(name)};base64,${toBase64(bytes)}`;
}

/** Null if the value is no attachment. */
export function attachmentName(value: unknown): string | null {
  const name = typeof value === "string" ? HEAD.exec(value)?.[1] : undefined;
  try {
    return name === undefined ? null : decodeURIComponent(name);
  } catch {
    return null;
  }
}

export function unpackAttachment(value: string): Attachment | null {
  const name = attachmentName(value);
  if (name === null) return null;
  try {
    return { name, bytes: fromBase64(value.slice(value.indexOf(",") + 1)) };
  } catch {
    throw new DocumentError(`The copy of ${name} in this instrument is damaged. Choose the file again.`);
  }
}
