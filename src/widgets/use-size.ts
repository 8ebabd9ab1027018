import { useEffect, useState } from "react";
import { flushSync } from "react-dom";

export interface Box {
  readonly width: number;
  readonly height: number;
}

/** An element's size, which is zero until it has been on screen. Pass the function as its `ref`. */
export function useSize(): [attach: (element: HTMLElement | null) => void, box: Box] {
  const [element, attach] = useState<HTMLElement | null>(null);
  const [box, setBox] = useState<Box>({ width: 0, height: 0 });
  useEffect(() => {
    if (!element) return undefined;
    const resizes = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      // At once, or the frame would show the old drawing in the new room.
      if (width > 0)
        flushSync(() => setBox((old) => (old.width === width && old.height === height ? old : { width, height })));
    });
    resizes.observe(element);
    return () => resizes.disconnect();
  }, [element]);
  return [attach, box];
}

/** Whether an element is on screen or nearly so. Pass the function as its `ref`. */
export function useIsVisible(): [attach: (element: HTMLElement | null) => void, isVisible: boolean] {
  const [element, attach] = useState<HTMLElement | null>(null);
  const [isVisible, setVisible] = useState(false);
  useEffect(() => {
    if (!element) return undefined;
    const crossings = new IntersectionObserver((entries) => setVisible(entries[entries.length - 1].isIntersecting));
    crossings.observe(element);
    return () => crossings.disconnect();
  }, [element]);
  return [attach, isVisible];
}
