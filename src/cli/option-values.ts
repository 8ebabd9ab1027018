import { InvalidArgumentError } from "commander";

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function sampleRate(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text))))
    throw new InvalidArgumentError("Give the rate in Hz as a plain number, such as 4000.");
  return Number(text);
}
