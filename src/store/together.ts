/** An answer waits this long for those that were asked for with it. */
const TOGETHER_MILLISECONDS = 25;
let asking: Promise<unknown>[] | null = null;

/** Answers that come together are drawn in one frame, which takes less time than a frame for each. */
export async function together<T>(answer: Promise<T>): Promise<T> {
  if (!asking) queueMicrotask(() => (asking = null));
  const batch = (asking ??= []);
  batch.push(answer);
  const value = await answer;
  await Promise.race([Promise.allSettled(batch), new Promise((resolve) => setTimeout(resolve, TOGETHER_MILLISECONDS))]);
  return value;
}
