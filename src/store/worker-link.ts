import { wrap, type Remote } from "comlink";
import { InputError } from "../base/input-error";
import { uniqueId } from "../base/unique-id";
import SCRIPT from "../worker/main?worker&url";
import type { Session, WorkerEvent } from "../worker/session";

/** The worker was replaced before it answered. */
export class WorkerGone extends Error {
  override name = "WorkerGone";
}

interface Connection {
  readonly worker: Worker;
  readonly session: Remote<Session>;
  /** Comlink would leave these waiting for ever once the worker is gone. */
  readonly waiting: Set<(error: Error) => void>;
}

export interface LinkHandlers {
  readonly onEvent: (event: WorkerEvent) => void;
  readonly onDeath: () => void;
}

/** The page's side of the link. A call starts a worker if none is running. */
export class WorkerLink {
  readonly #handlers: LinkHandlers;
  #connection: Connection | null = null;

  constructor(handlers: LinkHandlers) {
    this.#handlers = handlers;
  }

  #connect(): Connection {
    const name = `lubdub-${uniqueId()}`;
    const worker = new Worker(SCRIPT, { type: "module", name });
    const connection = { worker, session: wrap<Session>(worker), waiting: new Set<(error: Error) => void>() };
    const onDeath = (): void => {
      if (this.#connection !== connection) return;
      this.terminate();
      this.#handlers.onDeath();
    };
    worker.addEventListener("error", onDeath);
    worker.addEventListener("message", ({ data }: MessageEvent<{ holdsLock?: boolean; event?: WorkerEvent }>) => {
      if (data.event && this.#connection === connection) this.#handlers.onEvent(data.event);
      if (data.holdsLock) void navigator.locks.request(name, onDeath);
    });
    return connection;
  }

  call<T>(ask: (session: Remote<Session>) => Promise<T>): Promise<T> {
    const { session, waiting } = (this.#connection ??= this.#connect());
    return new Promise<T>((resolve, reject) => {
      waiting.add(reject);
      ask(session)
        // Comlink rebuilds errors as plain ones, keeping only the name.
        .then(resolve, (error: Error) => reject(error.name === "InputError" ? new InputError(error.message) : error))
        .finally(() => waiting.delete(reject));
    });
  }

  terminate(): void {
    const ended = this.#connection;
    this.#connection = null;
    ended?.worker.terminate();
    for (const reject of ended?.waiting ?? []) reject(new WorkerGone("the background worker was restarted"));
  }
}
