import type { Remote } from "comlink";
import { useLayoutEffect, useRef, useState } from "react";
import type { Session } from "../worker/session";
import { link, unlessRestarted } from "./runs";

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

/**
 * Asks the worker whenever `question` changes, and keeps the last answer until the next one comes.
 * Only one request is under way at a time, so a drag cannot queue up work. A null question asks nothing.
 */
export function useAnswer<T>(question: string | null, ask: (session: Remote<Session>) => Promise<T>): T | undefined {
  const [answer, setAnswer] = useState<T>();
  const queue = useRef({ isBusy: false, next: null as typeof ask | null, asked: null as string | null });
  // Before the paint, so that the worker answers while the page draws.
  useLayoutEffect(() => {
    const state = queue.current;
    if (question === state.asked) return;
    state.asked = question;
    state.next = question === null ? null : ask;
    if (state.isBusy) return;
    state.isBusy = true;
    void (async () => {
      for (let next = state.next; next; next = state.next) {
        state.next = null;
        await together(link.call(next)).then((value) => setAnswer(() => value), unlessRestarted);
      }
      state.isBusy = false;
    })();
  });
  return answer;
}
