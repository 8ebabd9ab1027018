import type { Command } from "commander";
import type { Plan } from "../runner";

/** All that the command knows of a feature. */
export interface CommandFeature {
  addCommands?(program: Command): void;
  /** What the locally served editor may ask for, by the start of the path. Each is given the rest of the path. */
  readonly routes?: Readonly<Record<string, (rest: string) => Promise<Uint8Array>>>;
  /** What `lubdub run <instrument> -` does. It returns the exit status. */
  runStandardInput?(plan: Plan, isJson: boolean): Promise<number>;
}
