import { defineNode } from "../../runtime/define-node";
import { booleanParam, numberParam, textParam, UNBOUNDED } from "../../runtime/params";
import { output } from "../../runtime/ports";

const VALUE = { title: "Value", help: "What the node gives." };

export const numberConstant = defineNode({
  type: "number-constant",
  title: "Number",
  help: "A fixed number.",
  keywords: "constant numeric",
  inputs: {},
  outputs: { value: { ...output("number", "Value"), scalesWith: ["value"] } },
  params: { value: numberParam({ ...VALUE, default: 0, ...UNBOUNDED }) },
  run: (_, { value }) => ({ value }),
});

export const booleanConstant = defineNode({
  type: "boolean-constant",
  title: "True or false",
  help: "A fixed boolean.",
  keywords: "constant boolean",
  inputs: {},
  outputs: { value: output("boolean", "Value") },
  params: { value: booleanParam({ ...VALUE, default: false }) },
  run: (_, { value }) => ({ value }),
});

export const textConstant = defineNode({
  type: "text-constant",
  title: "Text",
  help: "Fixed text.",
  keywords: "constant string",
  inputs: {},
  outputs: { value: output("text", "Value") },
  params: { value: textParam({ ...VALUE, default: "" }) },
  run: (_, { value }) => ({ value }),
});
