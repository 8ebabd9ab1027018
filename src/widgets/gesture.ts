import type { PointerEvent as ReactPointerEvent } from "react";

/** Follows the pointer until it is released. Every call shares one `gesture`, and so one undo step. */
export function trackDrag(start: ReactPointerEvent, onMove: (event: PointerEvent, gesture: object) => void): void {
  if (start.button !== 0) return;
  const element = start.currentTarget as HTMLElement;
  const gesture = new AbortController();
  start.stopPropagation();
  element.setPointerCapture(start.pointerId);
  element.addEventListener("pointermove", (event) => onMove(event, gesture), { signal: gesture.signal });
  element.addEventListener("lostpointercapture", () => gesture.abort(), { signal: gesture.signal });
}

/** +1 for up or right, −1 for down or left, ten times as much with Shift or the page keys; otherwise 0. */
export function arrowSteps({ key, shiftKey }: { key: string; shiftKey: boolean }): number {
  const steps =
    new Map([
      ["ArrowUp", 1],
      ["ArrowRight", 1],
      ["ArrowDown", -1],
      ["ArrowLeft", -1],
      ["PageUp", 10],
      ["PageDown", -10],
    ]).get(key) ?? 0;
  return shiftKey ? 10 * steps : steps;
}

/** To the nearest step, without the stray digits of binary fractions. */
export const snap = (value: number, step: number, origin = 0): number =>
  Number((origin + Math.round((value - origin) / step) * step).toPrecision(12));
