import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";

/** The path of a thread's script, for a thread that is about to start. The build puts every chunk in one folder. */
export function threadScript(name: `${string}-worker`): string {
  // Samples count against the limit of a heap that is itself small, so V8 would collect all of it after nearly every
  // recording, which takes a quarter of the time. Only heaps that are made from now on get the larger limit.
  // Twice as much is a little faster, but lets a long batch hold a third more memory than a short one.
  setFlagsFromString("--initial-old-space-size=64");
  // Every thread compiles its own code, and a major collection discards that of closures. With less inlining, the
  // compiler takes a third of the time, and the code is as fast.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  // Later releases have a quicker middle tier, and no such flag.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=500000");
  return fileURLToPath(new URL(/* @vite-ignore */ `./${name}.js`, import.meta.url));
}
