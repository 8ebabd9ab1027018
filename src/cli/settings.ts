import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { checkAttachmentSize, packAttachment } from "../document/attachment";
import { copyOf } from "../document/edits/fragments";
import { setParam } from "../document/edits/nodes";
import { own, splitAddress, type Instrument } from "../document/instrument";
import { InputError } from "../dsp/input-error";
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

function attached(path: string, flag: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new InputError(`${flag}: there is no such file. Check the path.`);
  checkAttachmentSize(basename(path), stats.size);
  try {
    return packAttachment(basename(path), readFileSync(path));
  } catch (error) {
    throw new InputError(
      `${flag}: it cannot be read (${(error as NodeJS.ErrnoException).code}). Check its permissions.`,
    );
  }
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
    const value = param.kind === "file" && text !== "" ? attached(text, flag) : parseParam(param, text);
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
