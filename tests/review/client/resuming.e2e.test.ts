import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, statSync, utimesSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { FolderOutbox } from "../../../src/review/cli/folder-outbox";
import { Client } from "../../../src/review/client/client";
import { digestOf } from "../../../src/review/examination/archive";
import { MAX_EXAMINATION_BYTES } from "../../../src/review/examination/protocol";
import { allowSlowLinks } from "../../../src/review/server/slow-links";
import { createToken } from "../../../src/review/server/tokens";
import { MAX_UPLOADS_PER_TOKEN } from "../../../src/review/server/uploads";
import { startLink } from "../link";
import { examination, lubdub, namesIn, removeServers, scratch, startServer } from "../server";

afterAll(removeServers);

let server;
beforeAll(async () => void (server = await startServer()));
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const SIZE = 1_000_000;
/** Headers, and what was on its way at a cut. Well under a chunk. */
const SLACK = 150_000;
const large = () => examination({}, randomBytes(SIZE));
const partials = (folder = join(server.data, "uploads")) =>
  existsSync(folder) ? namesIn(folder).map((name) => join(folder, name)) : [];
const age = (path, hours) => utimesSync(path, new Date(), new Date(Date.now() - hours * 3_600_000));

const pathOf = ({ id, bytes }) => `uploads/${id}/${digestOf(bytes)}`;
const statusOf = async (archive, token) => (await server.ask(token, "GET", pathOf(archive))).json();
const patch = (archive, token, offset, body, length = archive.bytes.length) =>
  fetch(`${server.url}api/${pathOf(archive)}`, {
    method: "PATCH",
    headers: { Authorization: `Bearer ${token}`, "Upload-Offset": offset, "Upload-Length": length },
    body,
  });
const begin = (archive, token) => patch(archive, token, 0, archive.bytes.subarray(0, 100));

async function listening(listener) {
  const mock = createServer(listener);
  await once(mock.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => mock.close().closeAllConnections());
  return { mock, url: `http://127.0.0.1:${mock.address().port}/` };
}

it("an upload goes on after each break, also within a chunk, and leaves no part behind", async () => {
  const sent = large();
  const link = await startLink(server, { up: [200_000, 400_000, 600_000, 800_000] });
  const receipt = await new Client({ url: link.url, token: server.sender }).send(sent.bytes);
  expect([receipt, link.cuts.up]).toEqual([{ id: sent.id, sha256: digestOf(sent.bytes), isNew: true }, []]);
  expect(link.up).toBeLessThan(SIZE + SLACK);
  expect((await server.zip(sent.id)).equals(sent.bytes)).toBe(true);
  expect(partials()).toEqual([]);
});

it("an upload resumes after the command and the server have restarted, even if it was queued again", async () => {
  const [sound, outbox] = [randomBytes(SIZE), new FolderOutbox(scratch())];
  const sent = examination({}, sound);
  const link = await startLink(server, { up: [700_000], staysDown: true });
  const flush = () => lubdub("send", "--flush", "--outbox", outbox.folder, "--to", link.url, "--token", server.sender);
  await outbox.add(sent);
  expect((await flush()).status).toBe(1);
  expect(partials().map((path) => statSync(path).mode & 0o777)).toEqual([0o600]);
  await server.stop("SIGKILL");
  await server.start();
  link.isDown = false;
  await outbox.add(examination({ madeAt: "2026-01-02T10:00:00.000Z" }, sound));
  expect((await flush()).status).toBe(0);
  expect(link.up).toBeLessThan(SIZE + SLACK);
  expect((await server.zip(sent.id)).equals(sent.bytes)).toBe(true);
  expect([partials(), namesIn(outbox.folder)]).toEqual([[], []]);
});

it("a lost receipt is given again without the upload, but not to another sender", async () => {
  const sent = large();
  await server.send(sent);
  const link = await startLink(server);
  expect(await new Client({ url: link.url, token: server.sender }).send(sent.bytes)).toMatchObject({ id: sent.id });
  expect(link.up).toBeLessThan(1000);
  expect(await statusOf(sent, createToken(server.database, "Other", "sender"))).toEqual({ offset: 0, receipt: null });
});

it("partial uploads belong to their token, are few, expire, and go with the token", async () => {
  const [token, sibling] = [1, 2].map(() => createToken(server.database, "Many", "sender"));
  const [extra, ...begun] = Array.from({ length: MAX_UPLOADS_PER_TOKEN + 1 }, (_, i) =>
    examination({ patientId: `M${i}` }),
  );
  const fileOf = ({ id }) => partials().find((path) => path.includes(id));
  for (const archive of begun) await begin(archive, token);
  expect([(await statusOf(begun[0], token)).offset, (await statusOf(begun[0], sibling)).offset]).toEqual([100, 0]);
  expect((await begin(extra, token)).status).toBe(429);
  age(fileOf(begun[0]), 2);
  expect([(await begin(extra, token)).status, fileOf(begun[0])]).toEqual([200, undefined]);

  await server.send(begun[1], token);
  age(fileOf(begun[2]), 7 * 24 + 1);
  age(fileOf(begun[3]), 7 * 24 - 1);
  await server.stop();
  await server.start();
  expect(begun.slice(1, 4).map((archive) => !!fileOf(archive))).toEqual([false, false, true]);
  await lubdub("token", "--data", server.data, "--revoke", token);
  expect(partials()).toEqual([]);
});

const small = examination({ patientId: "WRONG" });
const noZip = { id: small.id, bytes: Buffer.from("no zip") };
it.each([
  ["leaves a gap", [small, 5, "x"], 409, /only 0 bytes/],
  ["has no number for its offset", [small, "-1", "x"], 400, /Upload-Offset: .*whole number/],
  ["is of too large a zip", [small, 0, "x", MAX_EXAMINATION_BYTES + 1], 413, /limit of 64 MiB/],
  ["ends beyond the zip", [small, 0, "xyz", 2], 400, /beyond Upload-Length/],
  ["has other bytes", [small, 0, Buffer.alloc(small.bytes.length)], 409, /arrived damaged/],
  ["completes no examination", [noZip, 0, noZip.bytes], 400, /no zip/],
  ["completes another examination", [{ ...small, id: "0".repeat(32) }, 0, small.bytes], 400, /another examination/],
  ["has a path for its id", [{ ...small, id: "..%2Fx" }, 0, "x"], 400, /^id: /],
])("a chunk that %s is refused with the reason, and nothing is kept", async (_, [archive, ...rest], status, reason) => {
  const response = await patch(archive, server.sender, ...rest);
  expect([response.status, (await response.json()).error]).toEqual([status, expect.stringMatching(reason)]);
  expect([partials(), (await server.list({ patientId: "WRONG" })).examinations]).toEqual([[], []]);
});

it("a server that takes no chunks gets one request, written in parts so that Node's fetch keeps waiting", async () => {
  const sent = large();
  const { url } = await listening(async (incoming, response) => {
    if (incoming.url !== "/api/examinations") return void response.writeHead(404).end('{"error":"Nothing here."}');
    response.end(JSON.stringify({ id: incoming.headers["content-length"], sha256: digestOf(await buffer(incoming)) }));
  });
  const spy = vi.spyOn(globalThis, "fetch");
  expect((await new Client({ url, token: "t" }).send(sent.bytes)).id).toBe(String(sent.bytes.length));
  for await (const part of new Response(spy.mock.lastCall[1].body).body) expect(part.length).toBeLessThan(100_000);
});

it("the server keeps Node's fetch waiting while one long request arrives", async () => {
  const { mock, url } = await listening(() => {});
  allowSlowLinks(mock);
  expect(mock.requestTimeout).toBeGreaterThan(MAX_EXAMINATION_BYTES / 4);
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  const upload = request(url, { method: "POST", headers: { "User-Agent": "node" } }).on("error", () => {});
  upload.write("x");
  await once(mock, "request");
  vi.advanceTimersByTime(290_000);
  expect((await once(upload, "information"))[0].statusCode).toBe(102);
});

it("a download goes on after a break, and after an outage when it is asked for again", async () => {
  const sent = large();
  await server.send(sent);
  const wanted = { id: sent.id, bytes: sent.bytes.length };
  for (const staysDown of [false, true]) {
    const link = await startLink(server, { down: [600_000], staysDown });
    const client = new Client({ url: link.url, token: server.reviewer });
    if (staysDown) await expect(client.archive(wanted)).rejects.toThrow(/cannot be reached/);
    link.isDown = false;
    expect(Buffer.from(await client.archive(wanted)).equals(sent.bytes)).toBe(true);
    expect(link.down).toBeLessThan(SIZE + 400_000);
  }
});
