import { defineNode } from "../../runtime/define-node";
import { numberParam, textParam, UNBOUNDED } from "../../runtime/params";
import { input, inputOf } from "../../runtime/ports";
import { showOnly } from "./show-only";

const numberFormat = {
  unit: textParam({ title: "Unit", help: "Shown after the number.", default: "" }),
  decimals: numberParam({
    title: "Decimals",
    help: "Digits shown after the point.",
    default: 1,
    min: 0,
    max: 12,
    integer: true,
  }),
};

export const numberIndicator = defineNode({
  type: "number-indicator",
  title: "Number indicator",
  help: "Shows a number on the front panel. A dash means that it could not be measured.",
  keywords: "display readout numeric",
  widget: { kind: "number", role: "indicator", size: { w: 4, h: 3 } },
  inputs: { value: input("number", "Value") },
  params: numberFormat,
  ...showOnly,
});

export const gauge = defineNode({
  type: "gauge",
  title: "Gauge",
  help: "Shows a number on a dial.",
  keywords: "meter dial indicator",
  widget: { kind: "gauge", role: "indicator", size: { w: 4, h: 6 } },
  inputs: { value: input("number", "Value") },
  params: {
    ...numberFormat,
    min: numberParam({ title: "From", help: "The left end of the dial.", default: 0, ...UNBOUNDED }),
    max: numberParam({ title: "To", help: "The right end of the dial.", default: 200, ...UNBOUNDED }),
  },
  ...showOnly,
});

export const led = defineNode({
  type: "led",
  title: "LED",
  help: "Lights while its input is true.",
  keywords: "lamp light boolean indicator",
  widget: { kind: "led", role: "indicator", size: { w: 4, h: 3 } },
  inputs: { value: input("boolean", "Value") },
  params: {},
  ...showOnly,
});

export const textIndicator = defineNode({
  type: "text-indicator",
  title: "Text indicator",
  help: "Shows text on the front panel.",
  keywords: "display string",
  widget: { kind: "text", role: "indicator", size: { w: 4, h: 3 } },
  inputs: { value: input("text", "Value") },
  params: {},
  ...showOnly,
});

export const tableIndicator = defineNode({
  type: "table-indicator",
  title: "Table",
  help: "Shows rows on the front panel. A click on a row that has a start and an end zooms the graphs to it.",
  keywords: "list rows indicator",
  widget: { kind: "table", role: "indicator", size: { w: 10, h: 8 } },
  inputs: { value: inputOf(["table", "intervals", "peaks", "array", "cluster"], "Rows") },
  params: {},
  ...showOnly,
});
