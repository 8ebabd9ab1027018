import { useLayoutEffect, useState, useSyncExternalStore } from "react";
import type { Answer, Question } from "../worker/session";
import { usePinId } from "./pin";
import { link, unlessRestarted } from "./runs";
import { earlyAnswer, keepAsking } from "./standing-questions";

/** An answer waits this long for those that were asked for with it. */
const TOGETHER_MILLISECONDS = 25;
let asking: Promise<unknown>[] | null = null;

/** Answers that come together are drawn in one frame, which takes less time than a frame for each. */
async function together<T>(answer: Promise<T>): Promise<T> {
  if (!asking) queueMicrotask(() => (asking = null));
  const batch = (asking ??= []);
  batch.push(answer);
  const value = await answer;
  await Promise.race([Promise.allSettled(batch), new Promise((resolve) => setTimeout(resolve, TOGETHER_MILLISECONDS))]);
  return value;
}

/** Lags behind a value until the answers that its change called for are in, so that one frame shows them all. */
export function useWithAnswers<T>(value: T): T {
  const [shown, setShown] = useState(value);
  useLayoutEffect(() => {
    let isNewest = true;
    void together(Promise.resolve()).then(() => isNewest && setShown(value));
    return () => void (isNewest = false);
  }, [value]);
  return shown;
}

/** One display's line to the worker. Only one request is under way at a time, so a drag cannot queue up work. */
class Asker {
  answer: unknown;
  #wanted: string | null = null;
  #next: Question | null = null;
  #isBusy = false;
  /** A run brought a newer answer than the one that is on its way. */
  #isOvertaken = false;
  #onAnswer = (): void => {};

  subscribe = (onAnswer: () => void): (() => void) => {
    this.#onAnswer = onAnswer;
    return () => (this.#onAnswer = () => {});
  };

  want(wanted: string | null, question: Question | null, early: unknown): void {
    if (early !== undefined) [this.answer, this.#isOvertaken, this.#next] = [early, true, null];
    else if (wanted !== this.#wanted) this.#next = question;
    this.#wanted = wanted;
    if (!this.#isBusy) void this.#ask();
  }

  async #ask(): Promise<void> {
    this.#isBusy = true;
    while (this.#next) {
      const question = this.#next;
      [this.#next, this.#isOvertaken] = [null, false];
      await together(link.call((session) => session.answer(question))).then((answer) => {
        if (!this.#isOvertaken) this.answer = answer;
        this.#onAnswer();
      }, unlessRestarted);
    }
    this.#isBusy = false;
  }
}

/**
 * Asks the worker whenever the question, the version of what it is about or the pinned run changes, and keeps the last
 * answer until the next one comes. A null question asks nothing. If `version` is that of the report at a path, give the
 * path too, and the answer comes with each run.
 */
export function useAnswer<const Asked extends Question>(
  question: Asked | null,
  version: string,
  path?: string,
): Answer<Asked> | undefined {
  const pinId = usePinId();
  const key = question && JSON.stringify([question, pinId]);
  const [asker] = useState(() => new Asker());
  const early = key && path !== undefined ? earlyAnswer(key, version) : undefined;
  // Before the paint, so that the worker answers while the page draws.
  useLayoutEffect(() => {
    asker.want(key && version + key, question, early);
    return key && path !== undefined ? keepAsking({ question, path, key }) : undefined;
  });
  return useSyncExternalStore(asker.subscribe, () => (early === undefined ? asker.answer : early)) as
    Answer<Asked> | undefined;
}
