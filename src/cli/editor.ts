import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import open from "open";
import sirv from "sirv";
import { InputError } from "../base/input-error";
import { headersFor } from "../base/page-headers";
import { APP_FOLDER } from "../runner/cli/app-folder";
import { printLine } from "../runner/cli/print";

/** Browsers keep drafts by address, so the port stays the same from one start to the next. */
export const DEFAULT_PORT = 5827;

export async function serveEditor({ port, open: shouldOpen }: { port: number; open: boolean }): Promise<void> {
  const server = createServer(
    sirv(APP_FOLDER, {
      etag: true,
      // Looks files up as they are asked for, so that it outlives a new build.
      dev: true,
      setHeaders: (response, path) => response.setHeaders(new Map(Object.entries(headersFor(path)))),
    }),
  );
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause =
      code === "EADDRINUSE"
        ? `is in use. If that is Lubdub, open http://127.0.0.1:${port}/; otherwise choose`
        : `cannot be used (${code}). Choose`;
    throw new InputError(`Port ${port} ${cause} another with --port.`);
  }
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  await printLine(`Lubdub is at ${url} (Ctrl+C stops it)`);
  if (shouldOpen) await open(url).catch(() => printLine("No browser could be started. Open that address yourself."));
}
