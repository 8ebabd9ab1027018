import type { Place } from "../../document/instrument";
import { centreOf, contains } from "../geometry";
import { canvas } from "./handle";
import { wiresOnShow, type FlowWire } from "./to-flow";

const SAMPLE_PIXELS = 8;

/** The wires that run under a box on the canvas, nearest to its centre first. Their curves are read from the page. */
export function wiresUnder(place: Place): NonNullable<FlowWire["data"]>[] {
  const centre = centreOf(place);
  return wiresOnShow()
    .flatMap(({ id, data }) => {
      const curve = canvas.element?.querySelector<SVGPathElement>(
        `.react-flow__edge[data-id="${CSS.escape(id)}"] .wire`,
      );
      const box = curve?.getBBox();
      if (
        !curve ||
        !data ||
        !box ||
        box.x > place.x + place.w ||
        box.x + box.width < place.x ||
        box.y > place.y + place.h ||
        box.y + box.height < place.y
      )
        return [];
      const points = Array.from({ length: Math.ceil(curve.getTotalLength() / SAMPLE_PIXELS) }, (_, i) =>
        curve.getPointAtLength(i * SAMPLE_PIXELS),
      );
      const distance = Math.min(
        ...points.filter((point) => contains(place, point)).map(({ x, y }) => Math.hypot(x - centre.x, y - centre.y)),
      );
      return distance < Infinity ? [{ data, distance }] : [];
    })
    .sort((a, b) => a.distance - b.distance)
    .map(({ data }) => data);
}
