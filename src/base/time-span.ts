/** In seconds. */
export interface TimeSpan {
  readonly start: number;
  readonly end: number;
}

export const centreOf = ({ start, end }: TimeSpan): number => (start + end) / 2;

export const lengthOf = ({ start, end }: TimeSpan): number => end - start;
