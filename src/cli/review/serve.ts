import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import { createServer as createTlsServer } from "node:https";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { InputError } from "../../dsp/input-error";
import { createApp } from "../../server/app";
import { openDatabase } from "../../server/database";
import { listTokens } from "../../server/tokens";
import { isLoopback } from "../../store/review/client";
import { APP_FOLDER } from "../editor";
import { printLine } from "../print";

export interface ServeOptions {
  readonly data: string;
  readonly port: number;
  readonly host: string;
  readonly cert?: string;
  readonly key?: string;
}

/** Node would cut a slow upload off after five minutes. A silent one is still dropped. */
const TIMES = { requestTimeout: 6 * 3_600_000 };
const SILENCE_MILLISECONDS = 120_000;

function serverFor({ cert, key }: ServeOptions, listener: RequestListener): Server {
  if (cert === undefined && key === undefined) return createServer(TIMES, listener);
  if (cert === undefined || key === undefined) throw new InputError("--cert and --key go together. Give both.");
  try {
    return createTlsServer({ ...TIMES, cert: readFileSync(cert), key: readFileSync(key) }, listener);
  } catch (error) {
    throw new InputError(
      `The certificate cannot be used (${(error as Error).message}). Give --cert and --key a matching pair of PEM files.`,
    );
  }
}

export async function serveCommand(options: ServeOptions): Promise<void> {
  const { data, port, host } = options;
  // Node takes an empty host for every network.
  if (host.trim() === "") throw new InputError("--host is empty. Give an address, or leave it out for 127.0.0.1.");
  const database = openDatabase(data);
  const listener = getRequestListener(createApp(database, data, APP_FOLDER).fetch);
  const server = serverFor(options, (request, response) => void listener(request, response));
  server.setTimeout(SILENCE_MILLISECONDS);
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
