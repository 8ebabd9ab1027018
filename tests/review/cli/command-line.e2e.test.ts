import { decode } from "jpeg-js";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { readRecording } from "../../../src/formats/read-recording";
import { FolderOutbox } from "../../../src/review/cli/folder-outbox";
import { Client } from "../../../src/review/client/client";
import { deliver, pauseAfter } from "../../../src/review/client/delivery";
import { unpackArchive } from "../../../src/review/examination/archive";
import { simulated, wavOf } from "../../instruments";
import { AWKWARD, examination, lubdub, namesIn, removeServers, scratch, startServer } from "../server";

afterAll(removeServers);

const folder = scratch();
let server, wave;
beforeAll(async () => {
  server = await startServer();
  ({ wave } = await simulated({ rateBpm: 66 }));
  writeFileSync(join(folder, "heart.wav"), wavOf(wave));
  writeFileSync(join(folder, "heart.csv"), `other,heart\n${Array.from(wave.samples, (x) => `0,${x}\n`).join("")}`);
});

const send = (outbox, token, ...args) =>
  lubdub("send", ...args, "--to", server.url, "--token", token, "--outbox", outbox);

async function stored(patientId) {
  const { examinations } = await server.list({ patientId });
  expect(examinations).toHaveLength(1);
  return unpackArchive("zip", await server.zip(examinations[0].id));
}

it("queues while the server is down, and sends it once and whole when it is back", async () => {
  const outbox = scratch();
  const args = ["remote-heart-rate", join(folder, "heart.wav"), "--patient-id", "../1", "--patient-name", AWKWARD];
  await server.stop();
  const queued = await send(outbox, server.sender, ...args);
  expect(queued).toMatchObject({ status: 0, stderr: expect.stringContaining("cannot be reached") });
  expect((await lubdub("send", "--list", "--outbox", outbox)).stdout).toMatch(/\.\.\/1 +1 +Waiting: .*reached/);
  const [name] = namesIn(outbox);
  expect(name).toMatch(/^examination-[0-9a-f]{32}\.zip$/);
  const zip = readFileSync(join(outbox, name));

  const flushing = send(outbox, server.sender, "--flush", "--wait", "60");
  await expect.poll(() => new FolderOutbox(outbox).stateOf(name).then(({ tries }) => tries)).toBeGreaterThan(1);
  await server.start();
  expect((await flushing).status).toBe(0);
  expect((await send(outbox, server.sender, ...args)).stdout).toContain("already had");
  expect(namesIn(outbox)).toEqual([]);

  const { id, details, files } = await stored("../1");
  const text = (file) => String(Buffer.from(files[file]));
  expect((await server.zip(id)).equals(zip)).toBe(true);
  expect(wavOf(wave).equals(files["recording.wav"])).toBe(true);
  expect(Math.abs(details.heartRate - 66)).toBeLessThan(2);
  expect(text("examination.txt")).toContain(`Patient name: ${AWKWARD}\r\nPatient id: ../1\r\n`);
  expect(JSON.parse(text("results.json")).indicators.heartRate).toBe(details.heartRate);
  expect(JSON.parse(text("instrument.vi.json")).name).toBe("Remote heart rate");
  const { width, data } = decode(files["phonocardiogram.jpg"]);
  const [left, right] = [116, 1460];
  const inkIn = (seconds) =>
    Array.from(
      { length: 260 },
      (_, y) => data[4 * ((y + 65) * width + Math.round(left + ((right - left) * seconds) / 8))],
    ).filter((red) => red < 128).length;
  const loudest = wave.samples.indexOf(Math.max(...wave.samples)) / wave.sampleRate;
  expect(inkIn(loudest)).toBeGreaterThan(5 * inkIn(loudest - 0.15));

  await server.ask(server.reviewer, "POST", `examinations/${id}/replies`, '{"text":"Seen.\\u001b[2J"}');
  expect((await send(outbox, server.sender, "--replies")).stdout).toMatch(/\.\.\/1.*Reviewer A.*\n {2}Seen\. \[2J/);
});

it("sends another format from another instrument as a WAV of the channel that was analysed", async () => {
  const args = ["murmur-timing", join(folder, "heart.csv"), "--channel", "heart", "--rate", "4000"];
  expect((await send(scratch(), server.sender, ...args, "--patient-id", "CSV")).status).toBe(0);
  const { details, files } = await stored("CSV");
  const { channels } = await readRecording([{ name: "a.wav", bytes: files["recording.wav"] }]);
  expect(channels[0].read()).toEqual(wave.samples.map(Math.fround));
  expect(details).toMatchObject({ instrument: "Murmur timing", channel: 1, seconds: 8 });
  const { nodes } = JSON.parse(Buffer.from(files["instrument.vi.json"]));
  expect(nodes.find(({ id }) => id === "input").params.channel).toBe(1);
});

it("prints only the token, keeps what a revoked one could not send, and lets no bad file hold up the rest", async () => {
  const made = await lubdub("token", "--data", server.data, "--name", "Clinic C", "--role", "sender");
  expect(made).toEqual({ status: 0, stdout: expect.stringMatching(/^\w{64,}\n$/), stderr: "" });
  const token = made.stdout.trim();
  expect((await server.ask(token, "GET", "me")).status).toBe(200);
  expect((await lubdub("token", "--data", server.data, "--revoke", token)).stdout).toBe("Revoked 1 token.\n");

  const outbox = scratch();
  writeFileSync(join(outbox, "examination-bad.zip"), "not a zip");
  await new FolderOutbox(outbox).add(examination({ patientId: "KEPT" }));
  expect(await send(outbox, token, "--flush")).toMatchObject({ status: 1, stderr: expect.stringMatching(/revoked/) });
  const second = await send(outbox, server.sender, "--flush");
  expect(second).toMatchObject({ status: 1, stderr: expect.stringMatching(/examination-bad.zip .*cut off/) });
  await stored("KEPT");
  expect(namesIn(outbox)).toEqual(["examination-bad.zip", "examination-bad.zip.state.json"]);
});

it("backs up a running server into a folder that serves the same bytes", async () => {
  const sent = examination({ patientId: "BACKUP" });
  await server.send(sent);
  const to = join(scratch(), "copy");
  expect((await lubdub("backup", "--data", server.data, "--to", to)).status).toBe(0);
  const restored = await startServer(to);
  expect((await restored.zip(sent.id)).equals(sent.bytes)).toBe(true);
  expect((await restored.list({ q: "backup" })).examinations).toHaveLength(1);
});

it.each([
  ["a sign-in page", () => "<html>Welcome</html>", ["/api/me"]],
  ["a receipt for other bytes", () => '{"role":"sender","sha256":"0"}', ["/api/me", "/api/examinations"]],
])("does not take %s for a confirmation", async (_, answer, expected) => {
  const asked = [];
  const mock = createServer((request, response) => asked.push(request.url) && response.end(answer()));
  await once(mock.listen(0, "127.0.0.1"), "listening");
  const outbox = new FolderOutbox(scratch());
  const key = await outbox.add(examination());
  const failure = await deliver(outbox, new Client({ url: `http://127.0.0.1:${mock.address().port}/`, token: "t" }));
  mock.close();
  expect([failure.fault, asked, await outbox.waiting()]).toEqual(["unreachable", expected, [key]]);
});

it("doubles the pause between tries, up to five minutes", () => {
  expect([1, 2, 3, 20, 5000].map((failures) => pauseAfter(failures, 0) / 1000)).toEqual([1, 2, 4, 300, 300]);
});
