import { workerData } from "node:worker_threads";
import { worker } from "workerpool";
import { runnerOf, type Job } from "./run-one";

worker({ run: runnerOf(workerData as Job) });
