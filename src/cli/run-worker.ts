import { workerData } from "node:worker_threads";
import { worker } from "workerpool";
import { loadOwnNodes } from "../runner/cli/own-nodes";
import { printerOf, type Job } from "./run-one";

await loadOwnNodes();
worker({ run: printerOf(workerData as Job) });
