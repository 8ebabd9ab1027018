// Each run takes along the questions of the displays in view, and brings back their answers. That spares a second trip
// to the worker, and lets one frame show a whole result.
import type { EarlyAnswer, StandingQuestion } from "../worker/session";
import type { NodeReport } from "../worker/reports";

const standing = new Set<StandingQuestion>();
let answers = new Map<string, unknown>();

export const standingQuestions = (): StandingQuestion[] => [...standing];

/** Gives the function that withdraws it. */
export function keepAsking(question: StandingQuestion): () => void {
  standing.add(question);
  return () => standing.delete(question);
}

export function keepAnswers(given: readonly EarlyAnswer[], reports: ReadonlyMap<string, NodeReport>): void {
  answers = new Map(given.map(({ path, key, answer }) => [`${reports.get(path)?.version} ${key}`, answer]));
}

/** Undefined unless the last run brought it. */
export const earlyAnswer = (key: string, version: string): unknown => answers.get(`${version} ${key}`);
