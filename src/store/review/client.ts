import { InputError } from "../../dsp/input-error";
import type {
  Examination,
  ExaminationPage,
  Identity,
  ListQuery,
  Receipt,
  Reply,
  ReplyPage,
  Role,
} from "../../formats/examination/protocol";

export interface Connection {
  /** Ends in a slash. */
  readonly url: string;
  readonly token: string;
}

/** `unreachable` may pass by itself. `token` stops every request, and `request` only this one. */
export type Fault = "unreachable" | "token" | "request";

export class ServerError extends InputError {
  constructor(
    readonly fault: Fault,
    message: string,
  ) {
    super(message);
  }
}

const PATIENCE_MILLISECONDS = 20_000;
/** A transfer is given up only if it is slower than a poor mobile link. */
const SLOWEST_BYTES_PER_MILLISECOND = 4;

/** Checks what was typed. The address of the review page will do. */
export function connectionOf(address: string, token: string): Connection {
  const url = URL.canParse(address.trim()) ? new URL(address.trim()) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
    throw new InputError("The server's address must start with https:// or http://, and hold no password. Correct it.");
  if (!/^[!-~]+$/.test(token.trim()))
    throw new InputError("The token is empty, or holds spaces or other stray characters. Copy it again, whole.");
  return { url: `${url.origin}${url.pathname.replace(/\/(review|index\.html)?\/*$/, "")}/`, token: token.trim() };
}

export const isLoopback = (host: string): boolean => /^(localhost|127(\.\d+){3}|\[?::1\]?)$/.test(host);

export const UNENCRYPTED_WARNING =
  "This address is not https://, so the token and patient details cross the network unencrypted.";

export const isUnencrypted = (url: string): boolean => url.startsWith("http:") && !isLoopback(new URL(url).hostname);

function faultOf(status: number): Fault {
  if (status === 401 || status === 403) return "token";
  return status >= 500 || status === 408 || status === 429 ? "unreachable" : "request";
}

/** The review server's API, for the page and the command line. */
export class Client {
  constructor(readonly connection: Connection) {}

  #stranger(status: number): ServerError {
    return new ServerError(
      "unreachable",
      `${this.connection.url} does not answer as a Lubdub review server (HTTP ${status}). Check the address, and that lubdub serve is running.`,
    );
  }

  async #request(path: string, init: RequestInit = {}, bytes = 0): Promise<{ status: number; body: ArrayBuffer }> {
    const { url, token } = this.connection;
    let response: Response, body: ArrayBuffer;
    try {
      response = await fetch(`${url}api/${path}`, {
        ...init,
        headers: { ...init.headers, Authorization: `Bearer ${token}` },
        // Patient data goes only to the address that the user gave.
        redirect: "error",
        signal: AbortSignal.timeout(PATIENCE_MILLISECONDS + Math.ceil(bytes / SLOWEST_BYTES_PER_MILLISECOND)),
      });
      body = await response.arrayBuffer();
    } catch (error) {
      const { cause, name } = error as { name: string; cause?: { code?: string; message?: string } };
      const reason = name === "TimeoutError" ? "no answer in time" : (cause?.code ?? cause?.message);
      throw new ServerError(
        "unreachable",
        `${url} cannot be reached${reason ? ` (${reason})` : ""}. Check the network and the address.`,
      );
    }
    const { ok, status } = response;
    if (ok) return { status, body };
    const message = jsonIn<{ error?: unknown }>(body)?.error;
    if (typeof message === "string") throw new ServerError(faultOf(status), message);
    if (status === 413)
      throw new ServerError("request", "A proxy before the server refused it as too large. Have its limit raised.");
    throw this.#stranger(status);
  }

  /** `key` is one that a true answer has, and a hotspot's sign-in page has not. */
  async #json<T extends object>(key: keyof T, path: string, init?: RequestInit, bytes?: number): Promise<T> {
    const { status, body } = await this.#request(path, init, bytes);
    const answer = jsonIn<T>(body);
    if (answer?.[key] === undefined) throw this.#stranger(status);
    return answer;
  }

  async signIn(role: Role): Promise<Identity> {
    const identity = await this.#json<Identity>("role", "me").catch((error: ServerError) => {
      throw error.fault === "request" ? this.#stranger(404) : error;
    });
    if (identity.role === role) return identity;
    throw new ServerError("token", `This is a ${identity.role}'s token. Use a ${role}'s token here.`);
  }

  send(zip: Uint8Array<ArrayBuffer>): Promise<Receipt> {
    const init = { method: "POST", body: zip, headers: { "Content-Type": "application/zip" } };
    return this.#json<Receipt>("sha256", "examinations", init, zip.length);
  }

  /** All the replies to this sender after the one with that id. */
  async replies(after = 0): Promise<Reply[]> {
    const replies: Reply[] = [];
    for (let cursor: string | null = String(after); cursor !== null;) {
      const page: ReplyPage = await this.#json<ReplyPage>("replies", `replies?cursor=${cursor}`);
      replies.push(...page.replies);
      cursor = page.next;
    }
    return replies;
  }

  list(query: ListQuery): Promise<ExaminationPage> {
    const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
    return this.#json<ExaminationPage>("examinations", `examinations?${new URLSearchParams(given)}`);
  }

  examination(id: string): Promise<Examination> {
    return this.#json<Examination>("replies", pathOf(id));
  }

  async archive({ id, bytes }: Pick<Examination, "id" | "bytes">): Promise<Uint8Array<ArrayBuffer>> {
    return new Uint8Array((await this.#request(`${pathOf(id)}/zip`, {}, bytes)).body);
  }

  reply(id: string, text: string): Promise<Reply> {
    const init = { method: "POST", body: JSON.stringify({ text }), headers: { "Content-Type": "application/json" } };
    return this.#json<Reply>("writtenAt", `${pathOf(id)}/replies`, init);
  }

  async remove(id: string): Promise<void> {
    await this.#request(pathOf(id), { method: "DELETE" });
  }
}

const pathOf = (id: string): string => `examinations/${encodeURIComponent(id)}`;

function jsonIn<T>(body: ArrayBuffer): T | null {
  try {
    return JSON.parse(new TextDecoder().decode(body)) as T | null;
  } catch {
    return null;
  }
}
