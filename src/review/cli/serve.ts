import { getRequestListener } from "@hono/node-server";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import { createServer as createTlsServer } from "node:https";
import type { AddressInfo } from "node:net";
import { InputError } from "../../base/input-error";
import { APP_FOLDER } from "../../runner/cli/app-folder";
import { printLine } from "../../runner/cli/print";
import { isLoopback } from "../client/addresses";
import { createApp } from "../server/app";
import { openDatabase, type Database } from "../server/database";
import { allowSlowLinks } from "../server/slow-links";
import { listTokens } from "../server/tokens";
import { Uploads } from "../server/uploads";

export interface ServeOptions {
  readonly data: string;
  readonly port: number;
  readonly host: string;
  readonly cert?: string;
  readonly key?: string;
}

const SWEEP_MILLISECONDS = 3_600_000;

function serverFor({ cert, key }: ServeOptions, listener: RequestListener): Server {
  if (cert === undefined && key === undefined) return createServer(listener);
  if (cert === undefined || key === undefined) throw new InputError("--cert and --key go together. Give both.");
  try {
    return createTlsServer({ cert: readFileSync(cert), key: readFileSync(key) }, listener);
  } catch (error) {
    throw new InputError(
      `The certificate cannot be used (${(error as Error).message}). Give --cert and --key a matching pair of PEM files.`,
    );
  }
}

function keepSwept(uploads: Uploads, database: Database): void {
  try {
    uploads.sweep(database);
  } catch (error) {
    console.error(
      `lubdub: Old uploads cannot be removed (${(error as Error).message}). Check the folder's permissions.`,
    );
  }
  setTimeout(() => keepSwept(uploads, database), SWEEP_MILLISECONDS).unref();
}

export async function serveCommand(options: ServeOptions): Promise<void> {
  const { data, port, host } = options;
  // Node takes an empty host for every network.
  if (host.trim() === "") throw new InputError("--host is empty. Give an address, or leave it out for 127.0.0.1.");
  const database = openDatabase(data);
  const listener = getRequestListener(createApp(database, data, APP_FOLDER).fetch);
  const server = serverFor(options, (request, response) => void listener(request, response));
  allowSlowLinks(server);
  keepSwept(new Uploads(data), database);
  await once(server.listen(port, host), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(
      code === "EADDRINUSE"
        ? `Port ${port} is in use. Choose another with --port.`
        : `Port ${port} of ${host} cannot be used (${code}). Give --host an address of this machine, or choose another --port.`,
    );
  });
  for (const signal of ["SIGINT", "SIGTERM"])
    process.once(signal, () => {
      database.close();
      process.exit(0);
    });

  const isSecure = options.cert !== undefined;
  const address = `${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  const url = `${isSecure ? "https" : "http"}://${address}/`;
  await printLine(`Lubdub is at ${url} and its review page at ${url}review (Ctrl+C stops it)`);
  if (!isSecure && !isLoopback(host))
    console.error(
      "lubdub: Without TLS, tokens and patient details cross the network unencrypted, and browsers refuse the microphone. Give --cert and --key.",
    );
  if (listTokens(database).every(({ revokedAt }) => revokedAt))
    console.error("lubdub: Nobody can send or review yet. Make tokens with lubdub token.");
}
