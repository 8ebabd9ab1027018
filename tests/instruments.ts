import { readFileSync } from "node:fs";
import { readInstrument } from "../src/document/file";
import { emptyInstrument } from "../src/document/instrument";
import { REGISTRY } from "../src/nodes/registry";
import { plainReading, readingOf } from "../src/runner/reading";
import { checkProgram } from "../src/runtime/check";
import { Engine } from "../src/runtime/engine";

export const shipped = (name) => readInstrument(name, readFileSync(`instruments/${name}.vi.json`));

export const node = (id, type, params = {}, more = {}) => ({ id, type, position: { x: 0, y: 0 }, params, ...more });

export const number = (id, value) => node(id, "number-constant", { value });

/** From "a.x > b.y, b.z > c.w". */
export const wires = (text) =>
  (text.match(/[^,]+/g) ?? []).map((wire) => {
    const [from, to] = wire.split(">").map((end) => end.trim());
    return { from, to };
  });

export const diagram = (nodes, wiring = "") => ({ nodes, wires: wires(wiring) });

export const instrumentOf = (nodes, wiring = "", more = {}) => ({
  ...emptyInstrument(),
  ...diagram(nodes, wiring),
  ...more,
});

/** Puts nodes on a grid, five to a row, for tests that show them. */
export const spreadOut = (instrument) => ({
  ...instrument,
  nodes: instrument.nodes.map((entry, i) => ({ ...entry, position: { x: 220 * (i % 5), y: 210 * Math.floor(i / 5) } })),
});

/** Settings are `{ "mra.wavelet": "sym8" }`. */
export function withParams(instrument, settings) {
  const copy = structuredClone(instrument);
  for (const [address, value] of Object.entries(settings)) {
    const [id, name] = address.split(".");
    copy.nodes.find((entry) => entry.id === id).params[name] = value;
  }
  return copy;
}

let recordings = 0;

export const sourceOf = ({ samples, sampleRate }) => ({
  id: `recording ${recordings++}`,
  recording: {
    name: "test.wav",
    format: "WAV",
    warnings: [],
    channels: [{ name: "ch1", sampleRate, length: samples.length, unit: "", read: () => samples.slice() }],
  },
});

/** Runs as the command line does, and gives its line of JSON as an object. */
export async function run(instrument, { wave = null, probes = [], engine = new Engine(REGISTRY) } = {}) {
  const { outcomes } = await engine.run({ instrument, source: wave && sourceOf(wave) });
  return {
    ...plainReading(null, readingOf(checkProgram(instrument, instrument, REGISTRY), outcomes, probes)),
    outcomes,
  };
}

/** One output's value. Throws the run's first error, if it had one. */
export async function valueAt(output, nodes, wiring = "", more = {}) {
  const { probes, errors } = await run(instrumentOf(nodes, wiring, more), { probes: [output] });
  if (errors.length > 0) throw new Error(errors[0]);
  return probes[output];
}

/** The simulator's sound and its true timings. */
export async function simulated(params = {}) {
  const { outcomes } = await run(instrumentOf([node("heart", "simulator", params)]));
  const { outputs } = outcomes.get("heart");
  return { wave: outputs.get("signal").data, sounds: outputs.get("sounds").data, murmurs: outputs.get("murmurs").data };
}

/** A 16-bit PCM file. */
export function wavOf({ samples, sampleRate }, ...others) {
  const channels = [samples, ...others.map((other) => other.samples)];
  const file = Buffer.alloc(44 + 2 * channels.length * samples.length);
  file.write("RIFF....WAVEfmt ");
  file.write("data", 36);
  [
    [4, file.length - 8],
    [16, 16],
    [24, sampleRate],
    [28, 2 * channels.length * sampleRate],
    [40, file.length - 44],
  ].forEach(([at, value]) => file.writeUInt32LE(value, at));
  [
    [20, 1],
    [22, channels.length],
    [32, 2 * channels.length],
    [34, 16],
  ].forEach(([at, value]) => file.writeUInt16LE(value, at));
  samples.forEach((_, i) =>
    channels.forEach((channel, k) =>
      file.writeInt16LE(Math.round(32767 * channel[i]), 44 + 2 * (i * channels.length + k)),
    ),
  );
  return file;
}
