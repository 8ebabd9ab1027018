import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import open from "open";
import sirv from "sirv";
import { InputError } from "../base/input-error";
import { headersFor } from "../base/page-headers";
import { APP_FOLDER } from "../runner/cli/app-folder";
import { printLine } from "../runner/cli/print";
import { explain } from "../runtime/explain";
import { FEATURES } from "./features";

/** Returns false if no feature has this route. Only the editor's own page may ask, so that no other site can. */
function answerRoute({ method, url = "", headers, socket }: IncomingMessage, response: ServerResponse): boolean {
  const route = FEATURES.flatMap(({ routes = {} }) => Object.entries(routes)).find(([start]) => url.startsWith(start));
  if (method !== "POST" || !route) return false;
  const reply = (status: number, body: string | Uint8Array): unknown =>
    response.writeHead(status, { ...headersFor(url), "Content-Type": "application/octet-stream" }).end(body);
  if (["127.0.0.1", "localhost"].some((host) => headers.origin === `http://${host}:${socket.localPort}`))
    route[1](url.slice(route[0].length)).then(
      (bytes) => reply(200, bytes),
      (error: unknown) => reply(502, explain(error)),
    );
  else reply(403, "Only the editor on this computer may ask for that.");
  return true;
}

export async function serveEditor({ port, open: shouldOpen }: { port: number; open: boolean }): Promise<void> {
  const serveFile = sirv(APP_FOLDER, {
    etag: true,
    // Looks files up as they are asked for, so that it outlives a new build.
    dev: true,
    setHeaders: (response, path) => response.setHeaders(new Map(Object.entries(headersFor(path)))),
  });
  const server = createServer((request, response) => answerRoute(request, response) || serveFile(request, response));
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
