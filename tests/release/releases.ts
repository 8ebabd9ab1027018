import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { builtAt } from "../../scripts/release/built.mjs";
import { scratchFolder } from "../scratch-folder";

const FIXTURES = "tests/release/fixtures";
const HEART_RATE_TOLERANCE_BPM = 3;

/** The build under test. */
export const built = builtAt(".");

function releaseOf(version) {
  const bytes = (path) => readFileSync(join(FIXTURES, version, path));
  const json = (path) => JSON.parse(String(bytes(path)));

  /** The whole set in a folder that lasts for the present test. */
  function copy() {
    const folder = scratchFolder();
    cpSync(join(FIXTURES, version), folder, { recursive: true });
    return folder;
  }

  /** The present server on a copy of the released data folder. */
  async function serve(data = join(copy(), "server")) {
    const server = await built.serve(["serve", "--data", data]);
    onTestFinished(server.stop);
    return server;
  }

  return { version, bytes, json, copy, serve, contents: json("contents.json"), names: json("names.json") };
}

export const RELEASES = readdirSync(FIXTURES, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => releaseOf(name));

/** What a user made, without the fields that belong to the file's format. */
export const workIn = ({ name, description, nodes, wires, panel, subInstruments }) => ({
  name,
  description,
  nodes,
  wires,
  panel,
  subInstruments,
});

/** A later release may correct what is computed from sound. */
export const expectHeartRate = (bpm, released) =>
  expect(Math.abs(bpm - released), `${bpm} bpm against ${released}`).toBeLessThanOrEqual(HEART_RATE_TOLERANCE_BPM);
