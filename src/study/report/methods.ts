import { own, splitAddress, type Instrument } from "../../document/instrument";
import { addressedNodes, valueText, variablesOfNode, type AddressedNode, type Variable } from "../../runner/variables";
import type { Outcome } from "../../runtime/outcome";
import { isInEffect } from "../../runtime/params";
import { typedTexts } from "../../runtime/typed-inputs";
import type { Citations } from "./citations";

/** What became of each node, by its path. A node without an answer is left out. */
export type OutcomeOf = (path: string) => (Pick<Outcome, "state"> & Partial<Outcome>) | undefined;

const THEN = ["It was", "It was then", "The result was"];

const list = new Intl.ListFormat("en-GB");

/** Leaves acronyms such as FFT and S1 alone. */
const inSentence = (title: string): string =>
  /^\p{Lu}\p{Ll}/u.test(title) ? title[0].toLowerCase() + title.slice(1) : title;

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

const isChanged = ({ param, value }: Variable): boolean => value !== param.default;

function details(name: string | false, params: string): string {
  const text = [name, params].filter(Boolean).join(": ");
  return text && ` (${text})`;
}

function paramsText(
  step: AddressedNode,
  titleAt: (end: string) => string,
  isWanted: (variable: Variable) => boolean = () => true,
): string {
  return (
    variablesOfNode(step)
      .filter(isWanted)
      .filter(({ param, node }) => isInEffect(param, node.params))
      // A simulator's many defaults stand for "as the preset has it", and would read as facts.
      .filter(
        ({ param, node, value, isWired }, i) =>
          !node.definition?.isSimulated || i === 0 || isWired || value !== param.default,
      )
      .map(({ param, name, value, isWired }) => {
        const text = isWired ? `set by ${titleAt(step.sources.get(name) ?? "")}` : valueText(param, value);
        return `${inSentence(param.title)} ${text || "none"}`;
      })
      .concat(typedTexts(step.node).map(([port, text]) => `${inSentence(step.node.inputs[port].title)} ${text}`))
      .join(", ")
  );
}

/** One sentence for each node of one program that took part. */
function sentences(steps: readonly AddressedNode[], outcomeOf: OutcomeOf, citations: Citations): string[] {
  const byId = new Map(steps.map((step) => [step.node.entry.id, step]));
  /** A bypassed node is described by what it passed on. */
  const titleAt = (end: string): string => {
    const { node, sources } = byId.get(splitAddress(end)[0]) ?? {};
    const before = node?.entry.bypassed && [...(sources?.values() ?? [])].at(0);
    return before && outcomeOf(node.entry.id)?.state === "done" ? titleAt(before) : (node?.title ?? end);
  };
  let [previous, chained] = ["", 0];
  return steps.flatMap((step) => {
    const { node, sources } = step;
    const { entry, definition, title } = node;
    const outcome = outcomeOf(entry.id);
    const isSilent =
      definition?.widget?.role === "indicator" || ["note", "argument", "result"].includes(definition?.role ?? "");
    if (!outcome || outcome.state === "idle" || isSilent) return [];
    if (outcome.state !== "done") return `${title} ${outcome.state === "failed" ? "failed" : "did not run"}.`;
    if (entry.bypassed) return `${title} was bypassed.`;
    const [before, wired] = [
      previous,
      [...sources].filter(
        ([port]) => !entry.terminals?.includes(port) && own(node.inputs, port) && !node.inputs[port].isFallback,
      ),
    ];
    previous = entry.id;
    if (definition?.readsRecording) {
      const builtIn = sources.get("builtIn");
      return builtIn && outcomeOf(splitAddress(builtIn)[0])?.state === "done" && outcome.note === "Built-in source"
        ? `${title} passed on the signal from ${titleAt(builtIn)}.`
        : outcome.note
          ? `${title} read the recording (${outcome.note}).`
          : `Each recording was analysed by itself${details(false, paramsText(step, titleAt, isChanged))}.`;
    }
    if (definition?.widget) return `${title} was set to ${valueText(definition.params.value, node.params.value)}.`;
    const params = paramsText(step, titleAt);
    const kind = node.called ? `the sub-instrument ${node.called.program.name}` : `the ${definition?.title} node`;
    const isNamed = title === (node.called?.program.name ?? definition?.title);
    const brackets = details(!isNamed && title, params) + citations.cite(definition?.references);
    if (wired.length === 0)
      return `${definition?.isSimulated ? "Sound was simulated by" : "A value came from"} ${kind}${brackets}.`;
    // A node's own wording states its parameters, which a wire may override, and is about its first input.
    const method = !variablesOfNode(step).some(({ isWired }) => isWired) && definition?.method?.(node.params);
    const first = Object.keys(node.inputs).flatMap((name) => wired.filter(([port]) => port === name));
    const inputs = method ? first.slice(0, 1) : wired;
    const action = method
      ? `${method}${citations.cite(definition?.references)}.`
      : `passed through ${kind}${brackets}.`;
    const feeders = [...new Set(inputs.map(([, from]) => splitAddress(from)[0]))];
    const parts = feeders.map((id) => {
      const source = byId.get(id)?.node;
      const names = inputs
        .map(([, from]) => splitAddress(from))
        .filter(([from]) => from === id)
        .map(
          ([, port]) => (own(source?.outputs ?? {}, port) ?? own(source?.inner?.outputs ?? {}, port))?.title ?? port,
        );
      // An output's title may end in its unit, as "S2 split, ms" does.
      const nouns = names.map((name) => inSentence(name.replace(/, \S+$/, "")));
      return `${nouns[0].startsWith("all ") ? "" : "the "}${list.format(nouns)} from ${titleAt(id)}`;
    });
    const isFirstOutput = splitAddress(inputs[0][1])[1] === Object.keys(byId.get(before)?.node.outputs ?? {})[0];
    if (inputs.length === 1 && feeders[0] === before && isFirstOutput && !byId.get(before)?.node.inner)
      return /s from /.test(parts[0])
        ? `${capitalised(parts[0].split(" from ")[0])} were ${action}`
        : `${THEN[chained++ % THEN.length]} ${action}`;
    const frame = steps.find((other) => other.node.entry.diagrams?.some(({ nodes }) => nodes.includes(entry)));
    const subject = `${frame ? `inside ${frame.node.title}, ` : ""}${list.format(parts)}`;
    return `${capitalised(subject)} ${inputs.length > 1 || /s from /.test(parts[0]) ? "were" : "was"} ${action}`;
  });
}

/** What was done, from the diagram and its run: a paragraph for the instrument, and one for each sub-instrument used. */
export function methodsOf(
  instrument: Instrument,
  outcomeOf: OutcomeOf,
  version: string,
  citations: Citations,
): string[] {
  const nodes = addressedNodes(instrument);
  const stepsOf = (prefix: string): AddressedNode[] =>
    nodes.filter(({ path, node }) => path === prefix + node.entry.id);
  const opening = `The analysis used the instrument “${instrument.name}” in Lubdub ${version}.`;
  const paragraphs = [[opening, ...sentences(stepsOf(""), outcomeOf, citations)].join(" ")];
  const calls = [{ prefix: "", path: "" }];
  for (const { prefix, path } of calls)
    for (const { node } of stepsOf(prefix)) {
      const call = { prefix: `${node.entry.calls}/`, path: `${path}${node.entry.id}/` };
      const outcome = outcomeOf(path + node.entry.id);
      if (!node.called || !outcome || outcome.inside?.size === 0 || calls.some((other) => other.prefix === call.prefix))
        continue;
      calls.push(call);
      const inner = sentences(stepsOf(call.prefix), (id) => outcomeOf(call.path + id), citations);
      paragraphs.push([`In the sub-instrument ${node.called.program.name}:`, ...inner].join(" "));
    }
  return paragraphs;
}
