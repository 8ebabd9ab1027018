import type { Session } from "./session";

type Name = "figure" | "table" | "samplesAt" | "difference" | "preview" | "largePreview" | "previewChannel";

/** What a display wants of the worker: a method of the session, and its arguments. */
export type Question = { [Each in Name]: readonly [Each, ...Parameters<Session[Each]>] }[Name];
export type Answer<Asked extends Question> = ReturnType<Session[Asked[0]]>;

/** One that the page would ask again as soon as it heard of a new result at `path`. */
export interface StandingQuestion {
  readonly question: Question;
  readonly path: string;
  /** The page's name for it. */
  readonly key: string;
}

export interface EarlyAnswer extends Pick<StandingQuestion, "path" | "key"> {
  readonly answer: unknown;
}
