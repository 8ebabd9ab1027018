import type { ReactElement, ReactNode } from "react";
import { clamp } from "../dsp/statistics";

const SWEEP_DEGREES = 240;
const ARC = "M 13.6 71 A 42 42 0 1 1 86.4 71";

/** An arc that is filled up to a share of its length; null leaves it empty. A knob has a cap with a pointer. */
export function Dial({
  share,
  hasCap,
  children,
}: {
  readonly share: number | null;
  readonly hasCap?: boolean;
  readonly children?: ReactNode;
}): ReactElement {
  const filled = clamp(share ?? 0, 0, 1) || 0;
  return (
    <svg className="dial" viewBox="0 0 100 88" aria-hidden>
      <path className="track" d={ARC} />
      {filled > 0 && <path className="fill" d={ARC} pathLength={1} strokeDasharray={`${filled} 2`} />}
      {hasCap && (
        <g transform={`rotate(${(filled - 0.5) * SWEEP_DEGREES} 50 50)`}>
          <circle cx={50} cy={50} r={29} />
          <line x1={50} y1={40} x2={50} y2={26} />
        </g>
      )}
      {children}
    </svg>
  );
}
