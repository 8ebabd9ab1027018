import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { FILE_NAMES, packArchive } from "../../src/review/examination/archive";
import { openDatabase } from "../../src/review/server/database";

const LUBDUB = resolve("dist/cli/lubdub.js");

/** Markup, quotes, slashes, SQL, a formula and four scripts. */
export const AWKWARD = `=<img src=x onerror=alert(1)> ../../"O'Test"\\; DROP TABLE replies;-- Пациент 测试患者 مريض`;

const [folders, children] = [[], []];

/** For each test file's `afterAll`. This module is loaded once for many files, so a hook here would serve only the first. */
export async function removeServers() {
  await Promise.all(children.splice(0).map((child) => stop(child, "SIGKILL")));
  folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true }));
}

export function scratch() {
  folders.push(mkdtempSync(join(tmpdir(), "lubdub-")));
  return folders.at(-1);
}

async function stop(child, signal) {
  if (child.exitCode === null && child.signalCode === null && child.kill(signal)) await once(child, "exit");
}

export const lubdub = (...args) =>
  new Promise((done) => {
    const child = execFile(process.execPath, [LUBDUB, ...args], (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr }),
    );
    children.push(child);
  });

/** The real command on loopback, with a token of each role. It comes back on the same port after a stop. */
export async function startServer(data = scratch(), ...options) {
  const token = async (name, role) =>
    (await lubdub("token", "--data", data, "--name", name, "--role", role)).stdout.trim();
  let child, database;
  const server = {
    data,
    /** Opened only on demand: while another connection is open, a restart need not recover the log. */
    get database() {
      return (database ??= openDatabase(data));
    },
    url: "",
    sender: await token("Clinic A", "sender"),
    reviewer: await token("Reviewer A", "reviewer"),
    stop: (signal = "SIGTERM") => stop(child, signal),
    async start() {
      const port = server.url ? new URL(server.url).port : "0";
      child = spawn(process.execPath, [LUBDUB, "serve", "--data", data, "--port", port, ...options]);
      children.push(child);
      const [first] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
      server.url = /https?:\S+/.exec(String(first))?.[0];
      if (!server.url) throw new Error(`The server did not start: ${child.stderr.read()}`);
    },
    ask: (token, method, path, body) =>
      fetch(`${server.url}api/${path}`, { method, body, headers: token ? { Authorization: `Bearer ${token}` } : {} }),
    send: ({ bytes }, token = server.sender) => server.ask(token, "POST", "examinations", bytes),
    list: async (query = {}) =>
      (await server.ask(server.reviewer, "GET", `examinations?${new URLSearchParams(query)}`)).json(),
    zip: async (id) =>
      Buffer.from(await (await server.ask(server.reviewer, "GET", `examinations/${id}/zip`)).arrayBuffer()),
  };
  await server.start();
  return server;
}

/** A valid examination whose files are filler, which the server never looks into. */
export const examination = (details = {}, wav = Buffer.from("sound")) =>
  packArchive(
    {
      patientId: "TEST-1",
      patientName: "Test Patient",
      doctor: "Test Doctor",
      heartRate: 72,
      instrument: "Remote heart rate",
      seconds: 8,
      channel: 1,
      isSimulated: false,
      warnings: [],
      madeAt: "2026-01-01T10:00:00.000Z",
      ...details,
    },
    { ...Object.fromEntries(FILE_NAMES.map((name) => [name, Buffer.from(name)])), "recording.wav": wav },
  );

/** Read by another process, since closing a database file here would drop this one's SQLite locks on it. */
export const filesHolding = (folder, text) =>
  new Promise((done, fail) => {
    const script = `const fs = require("fs"), [folder, text] = process.argv.slice(1);
      console.log(JSON.stringify(fs.readdirSync(folder).filter((name) => fs.readFileSync(folder + "/" + name).includes(text))))`;
    execFile(process.execPath, ["-e", script, folder, text], (error, out) =>
      error ? fail(error) : done(JSON.parse(out)),
    );
  });

export const namesIn = (folder) => readdirSync(folder, { recursive: true }).sort();

export const logOf = ({ data }) => readFileSync(join(data, "access.log"), "utf8");
