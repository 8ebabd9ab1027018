import { copyOf } from "../document/edits/fragments";
import { setParam } from "../document/edits/nodes";
import { own, splitAddress, type Instrument } from "../document/instrument";
import { InputError } from "../dsp/input-error";
import { formatHz } from "../dsp/quantities";
import type { Recording } from "../dsp/recording";
import { REGISTRY } from "../nodes/registry";
import { checkProgram, type CheckedNode } from "../runtime/check";
import { paramProblem, parseParam } from "../runtime/params";

const nodesOf = (instrument: Instrument): ReadonlyMap<string, CheckedNode> =>
  checkProgram(instrument, instrument, REGISTRY).nodes;

const choices = (names: Iterable<string>): string => [...names].join(", ") || "(it has none)";

function nodeNamed(instrument: Instrument, id: string, flag: string): CheckedNode {
  const nodes = nodesOf(instrument);
  const node = nodes.get(id);
  if (!node) throw new InputError(`${flag}: the instrument has no node "${id}". Use one of: ${choices(nodes.keys())}.`);
  return node;
}

/** Each setting is `<node id>.<parameter>=<value>`. */
export function withSettings(original: Instrument, settings: readonly string[]): Instrument {
  const instrument = copyOf(original);
  for (const setting of settings) {
    const flag = `--set ${setting}`;
    const [, id, name, text] = /^([^.=]+)\.([^=]+)=(.*)$/s.exec(setting) ?? [];
    if (id === undefined)
      throw new InputError(`${flag}: write it as <node id>.<parameter>=<value>, such as mra.wavelet=sym8.`);
    const params = nodeNamed(instrument, id, flag).definition?.params ?? {};
    const param = own(params, name);
    if (!param)
      throw new InputError(`${flag}: "${id}" has no parameter "${name}". Use one of: ${choices(Object.keys(params))}.`);
    const value = parseParam(param, text);
    const problem = paramProblem(param, value);
    if (problem) throw new InputError(`${flag}: ${problem}`);
    setParam(instrument, id, name, value);
  }
  return instrument;
}

export function checkProbes(instrument: Instrument, probes: readonly string[]): void {
  for (const probe of probes) {
    const [id, port] = splitAddress(probe);
    const { outputs } = nodeNamed(instrument, id, `--probe ${probe}`);
    if (!own(outputs, port))
      throw new InputError(
        `--probe ${probe}: write <node id>.<output>, with one of the outputs of "${id}": ${choices(Object.keys(outputs))}.`,
      );
  }
}

/** Sets the channel of every node that reads the recording. A name wins over a number. */
export function withChannel(original: Instrument, { name, channels }: Recording, channel: string): Instrument {
  const number = channels.findIndex((candidate) => candidate.name === channel) + 1 || Number(channel);
  if (!Number.isInteger(number) || number < 1 || number > channels.length) {
    throw new InputError(
      `${name} has no channel "${channel}". Channels count from 1; give --channel a number or a name: ${channels.map((known, i) => `${i + 1} (${known.name})`).join(", ")}.`,
    );
  }
  const instrument = copyOf(original);
  for (const program of [instrument, ...Object.values(instrument.subInstruments)]) {
    for (const [id, { definition }] of checkProgram(program, instrument, REGISTRY).nodes) {
      if (definition?.readsRecording && "channel" in definition.params) setParam(program, id, "channel", number);
    }
  }
  return instrument;
}

/** A rate that the file states is never overridden. */
export function withRate(recording: Recording, rateHz: number): Recording {
  const stated = recording.channels.find(({ sampleRate }) => sampleRate !== null && sampleRate !== rateHz)?.sampleRate;
  return {
    ...recording,
    channels: recording.channels.map((channel) => ({ ...channel, sampleRate: channel.sampleRate ?? rateHz })),
    warnings: [
      ...recording.warnings,
      ...(stated
        ? [`${recording.name} states ${formatHz(stated)}, so that rate is used. --rate is for files that state none.`]
        : []),
    ],
  };
}
