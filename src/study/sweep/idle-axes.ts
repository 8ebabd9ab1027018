import { splitAddress } from "../../document/instrument";
import { addressedNodes, findVariable, titleOfVariable, variablesOf, withoutEffect } from "../../runner/variables";
import type { Swept } from "./design";
import { nodesJudged } from "./judges";

/** The paths of the nodes that lead to the judge. Null if the way leads through a structure, which hides its wires. */
function upstreamOfJudge({ instrument, judge }: Swept): Set<string> | null {
  const steps = new Map(addressedNodes(instrument).map((step) => [step.path, step]));
  const reached = new Set(nodesJudged(instrument, judge));
  for (const path of reached) {
    const step = steps.get(path);
    if (!step || step.node.entry.diagrams || step.node.called) return null;
    for (const from of step.sources.values()) reached.add(splitAddress(from)[0]);
  }
  return reached;
}

/** Whether each recording's score stays the same along one axis, whatever the others are. */
function isFlat({ axes, settings, scores }: Swept, at: number): boolean {
  const stride = axes.slice(at + 1).reduce((product, { values }) => product * values.length, 1);
  return settings.every((_, index) => {
    const first = index - (Math.floor(index / stride) % axes[at].values.length) * stride;
    return scores[index].every(
      (mark, i) => mark?.sum === scores[first][i]?.sum && mark?.weight === scores[first][i]?.weight,
    );
  });
}

/** A sentence for each parameter whose values all tie, with the cause. */
export function idleAxes(swept: Swept): string[] {
  const { instrument, axes, judge } = swept;
  const [variables, upstream] = [variablesOf(instrument), upstreamOfJudge(swept)];
  return axes.flatMap(({ address, values }, at) => {
    if (values.length < 2 || !isFlat(swept, at)) return [];
    const variable = findVariable(variables, address);
    const title = titleOfVariable(variable);
    if (upstream && !upstream.has(address.replace(/\.[^.]*$/, "")))
      return `${title} cannot affect ${judge.title}, since no wire leads there from ${variable.owner}. So its values tie.`;
    return (
      withoutEffect(variable, axes) ??
      `${title} does not affect ${judge.title} here: its values tie on every recording. A later step may discard what it changes.`
    );
  });
}
