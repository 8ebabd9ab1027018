import { memo, type ReactElement } from "react";

/** A small line drawing of some values, stretched to fill its box. */
export const Sparkline = memo(function Sparkline({ values }: { readonly values: Float64Array }): ReactElement {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const points = Array.from(
    values,
    (value, i) =>
      `${((100 * i) / Math.max(1, values.length - 1)).toFixed(2)},${(high > low ? 97 - (94 * (value - low)) / (high - low) : 50).toFixed(1)}`,
  );
  return (
    <svg className="sparkline" viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden>
      <polyline points={points.join(" ")} />
    </svg>
  );
});
