import { NODE_GROUPS } from "../nodes/registry";
import type { NodeDefinition } from "../runtime/define-node";
import { describeParam, type Param } from "../runtime/params";

interface PortSummary {
  readonly name: string;
  readonly title: string;
  readonly type: string;
  readonly optional?: boolean;
}

interface NodeSummary extends Pick<NodeDefinition, "type" | "title" | "help" | "references"> {
  readonly group: string;
  readonly inputs: readonly PortSummary[];
  readonly outputs: readonly PortSummary[];
  readonly params: readonly ({ readonly name: string } & Param)[];
}

export const nodeSummaries = (): NodeSummary[] =>
  NODE_GROUPS.flatMap((group) =>
    group.nodes.map(({ type, title, help, references, inputs, outputs, params }) => ({
      type,
      title,
      group: group.title,
      help,
      references,
      inputs: Object.entries(inputs).map(([name, port]) => ({
        name,
        title: port.title,
        type: port.kinds.join(" or ") || "any",
        optional: port.need !== "required",
      })),
      outputs: Object.entries(outputs).map(([name, port]) => ({ name, title: port.title, type: port.type.kind })),
      params: Object.entries(params).map(([name, param]) => ({ name, ...param })),
    })),
  );

const takes = (param: Param): string =>
  "options" in param ? `${param.kind === "set" ? "any" : "one"} of ${param.options.join(", ")}` : describeParam(param);

const shown = ({ default: value }: Param): string =>
  typeof value === "object"
    ? value.join(",")
    : typeof value === "string" && !/^\S+$/.test(value)
      ? JSON.stringify(value)
      : String(value);

const portList = (ports: readonly PortSummary[], quote = ""): string =>
  ports
    .map(({ name, type, optional }) => `${quote}${name}${quote} (${type}${optional ? ", optional" : ""})`)
    .join(", ") || "none";

export const nodesAsText = (): string =>
  nodeSummaries()
    .map(({ type, title, inputs, outputs, params }) =>
      [
        `${type}: ${title}`,
        `  inputs:  ${portList(inputs)}`,
        `  outputs: ${portList(outputs)}`,
        ...params.map((param) => `  ${param.name}=${shown(param)}  (${takes(param)})`),
      ].join("\n"),
    )
    .join("\n\n");

const cell = (text: string): string => text.replace(/[|*]/g, "\\$&");

function markdownSection({ type, title, help, references = [], inputs, outputs, params }: NodeSummary): string {
  const rows = params.map((param) => {
    const values = param.kind === "choice" && param.isWavelet ? "a wavelet" : takes(param);
    return `| \`${param.name}\` | \`${shown(param)}\` | ${cell(values)} | ${cell(`${param.title}. ${param.help}`)} |`;
  });
  const table =
    rows.length > 0 ? ["", "| Parameter | Default | Takes | Meaning |", "| --- | --- | --- | --- |", ...rows] : [];
  return [
    `### ${title} (\`${type}\`)`,
    "",
    help,
    "",
    `- Inputs: ${portList(inputs, "`")}`,
    `- Outputs: ${portList(outputs, "`")}`,
    ...references.map((reference) => `- Source: ${reference}`),
    ...table,
  ].join("\n");
}

const WAVELETS =
  "Wavelets have PyWavelets' names: haar, db1–db20, sym2–sym20, coif1–coif5, and the bior and rbio families.";

function page(opening: string, section: (nodes: readonly NodeSummary[]) => string): string {
  const summaries = nodeSummaries();
  return [
    "# Nodes",
    `${opening} ${WAVELETS}`,
    ...NODE_GROUPS.flatMap(({ title }) => [`## ${title}`, section(summaries.filter(({ group }) => group === title))]),
  ].join("\n\n");
}

export const nodesAsMarkdown = (): string =>
  page("Every node, with its ports and parameters.", (nodes) => nodes.map(markdownSection).join("\n\n"));

/** The manual's page: each node with the first sentence of its help. */
export const nodeIndex = (): string =>
  page(
    "Click a node in the editor for its full definition, its settings, its source and an example that opens. `lubdub nodes --markdown` prints every port and parameter.",
    (nodes) =>
      nodes
        .map(({ type, title, help }) => `- **${title}** (\`${type}\`): ${help.split(/(?<=\.) (?=[A-Z])/)[0]}`)
        .join("\n"),
  );
