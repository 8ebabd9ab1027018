import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Outcome } from "../../runtime/outcome";

/** A node that was quicker than this cannot have made much. */
const SLOW_MILLISECONDS = 30;
const LARGE_BYTES = 128 * 2 ** 20;

let collect: (() => void) | undefined;

/** V8 would free a long recording's spent signals only several nodes later, when twice as much is held. */
export function collectIfLarge(_: string, { milliseconds }: Outcome): void {
  if (milliseconds < SLOW_MILLISECONDS || process.memoryUsage().arrayBuffers < LARGE_BYTES) return;
  if (!collect) setFlagsFromString("--expose-gc");
  (collect ??= runInNewContext("gc") as () => void)();
}
