import { create } from "zustand";
import { explain } from "../runtime/explain";

export interface Message {
  readonly id: number;
  readonly tone: "error" | "info";
  readonly text: string;
}

const INFO_MILLISECONDS = 6000;
const MOST_SHOWN = 3;
let nextId = 0;

export const useMessages = create<readonly Message[]>(() => []);

export const dismiss = (id: number): void =>
  useMessages.setState((messages) => messages.filter((message) => message.id !== id), true);

/** An error stays until it is dismissed, since it tells the user what to do. */
export function say(text: string, tone: Message["tone"] = "info"): void {
  const id = nextId++;
  useMessages.setState(
    (messages) => [...messages.filter((message) => message.text !== text), { id, tone, text }].slice(-MOST_SHOWN),
    true,
  );
  if (tone === "info") setTimeout(() => dismiss(id), INFO_MILLISECONDS);
}

export const complain = (error: unknown): void => say(explain(error), "error");

export function clearErrors(): void {
  if (useMessages.getState().some(({ tone }) => tone === "error"))
    useMessages.setState((messages) => messages.filter(({ tone }) => tone !== "error"), true);
}
