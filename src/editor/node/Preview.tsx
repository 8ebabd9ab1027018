import { memo, use, type ReactElement } from "react";
import type { CheckedNode } from "../../runtime/checked";
import { useAnswer } from "../../store/use-answer";
import { ShowsPreviews } from "../canvas/detail";
import type { Face } from "../face";
import { previewSize } from "../geometry";
import { usePreviewOrder } from "./use-preview-order";

/** A node's output over its input, on the stretch of time that every node shows. */
export const Preview = memo(function Preview({
  node,
  face,
}: {
  readonly node: CheckedNode;
  readonly face: Face;
}): ReactElement {
  const wanted = usePreviewOrder(node, face);
  const size = previewSize(face);
  const isShown = use(ShowsPreviews);
  const answer = useAnswer(isShown && wanted ? ["preview", wanted.order, size] : null, wanted?.version ?? "");
  const { shapes = [], labels = [], rows = [], range } = (wanted && answer) ?? {};
  return (
    <div className="preview" style={{ height: size.h }} data-range={range?.join(" ")}>
      {shapes.length > 0 && (
        <svg viewBox={`0 0 ${size.w} ${size.h}`} preserveAspectRatio="none" aria-hidden>
          {shapes.map(({ d, look, colour, opacity }, i) => (
            <path
              key={i}
              d={d}
              className={`is-${look}`}
              style={colour && { color: `var(--${colour})` }}
              opacity={opacity}
            />
          ))}
          {labels.map(({ text, x, colour }, i) => (
            <text key={i} x={x} y={10} color={`var(--${colour})`}>
              {text}
            </text>
          ))}
        </svg>
      )}
      {rows.map(([name, value], i) => (
        <p key={i}>
          <span>{name}</span> <b>{value}</b>
        </p>
      ))}
    </div>
  );
});
