import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** An empty folder, removed after the present test. Give `afterAll` for one that a file's tests share. */
export function scratchFolder(whenDone = onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), "lubdub-"));
  // A browser may still be writing to its profile as it ends.
  whenDone(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
