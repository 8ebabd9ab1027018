import { InputError } from "../../base/input-error";
import { tableChoicesIn } from "../../base/recording";
import type { InstrumentFile } from "../../document/instrument";
import { recordingNodes, type Choices } from "../../runner/choices";
import { loadInstrument } from "../../runner/cli/files";
import { checkProbes, instrumentIn } from "../../runner/cli/settings";
import type { StudyPlan } from "../trial";

export interface PlanOptions extends Choices {
  readonly probe?: readonly string[];
}

/** Reads the options that every study shares with `run`. Without recordings, the file's own is used. */
export async function loadPlan(
  given: string | InstrumentFile,
  { set = [], probe = [], channel, rate, ...table }: PlanOptions,
  hasRecordings: boolean,
): Promise<{ plan: StudyPlan; file: InstrumentFile }> {
  const [file, name] = typeof given === "string" ? [await loadInstrument(given), given] : [given, given.name];
  const instrument = instrumentIn(file, set, hasRecordings);
  checkProbes(instrument, probe);
  if (hasRecordings && recordingNodes(instrument).length === 0)
    throw new InputError(`${name} has no Recording node, so it cannot read recordings. Add one in the editor.`);
  return {
    file,
    plan: {
      instrument,
      probes: probe,
      choices: { set, channel, rate, ...tableChoicesIn(table), isChannelSettled: !hasRecordings },
    },
  };
}
