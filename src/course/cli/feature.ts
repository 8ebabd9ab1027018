import type { CommandFeature } from "../../runner/cli/feature";
import { withOwnNodes } from "../../runner/cli/option-values";
import { EXAMPLE_ROUTE } from "../hearts";
import { EXERCISE_NAMES } from "../shipped";

export const course: CommandFeature = {
  addCommands(program) {
    withOwnNodes(program.command("check"))
      .description("mark answers to an exercise, always by the checks in the first file")
      .argument("<exercise>", `the lecturer's .vi.json file, or one of: ${EXERCISE_NAMES.join(", ")}`)
      .argument("<answer...>", "instrument files, exported reports, or folders of them")
      .option("--out <file>", "also save the marks as a CSV file")
      .action(async (exercise: string, answers: string[], { out }: { out?: string }) => {
        process.exitCode = await (await import("./check")).checkCommand(exercise, answers, out);
      });
    program
      .command("examples")
      .description("download real recordings from PhysioNet, and verify their checksums")
      .argument("[name...]", "which ones (default: all)")
      .option("--out <folder>", "where to save them", "examples")
      .option("--list", "only name them")
      .action(async (names: string[], options: { out: string; list?: boolean }) =>
        (await import("./examples")).examplesCommand(names, options),
      );
  },
  routes: { [`/${EXAMPLE_ROUTE}`]: async (name) => (await import("./download")).downloadNamed(name) },
};
