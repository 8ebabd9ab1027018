import { on } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { loadOwnNodes } from "../runner/cli/own-nodes";
import { printerOf, type Job } from "./run-one";

await loadOwnNodes();
const run = printerOf(workerData as Job);
for await (const [path] of on(parentPort!, "message")) parentPort!.postMessage(await run(path as string));
