import { defineNode } from "../../runtime/define-node";
import { textParam } from "../../runtime/params";

export const note = defineNode({
  type: "note",
  title: "Note",
  help: "Free text on the diagram, for whoever reads it next. It computes nothing.",
  keywords: "comment label annotation",
  role: "note",
  inputs: {},
  outputs: {},
  params: { text: textParam({ title: "Text", help: "Shown on the diagram.", default: "", multiline: true }) },
  run: () => ({}),
});
