import type { NodeEntry } from "../../document/instrument";
import type { Value } from "../../runtime/values";

/** What enters a structure by its tunnels. They are added to each node, so its declared inputs do not name them. */
export function tunnelValues({ tunnels = [] }: NodeEntry, inputs: object): Map<string, Value> {
  const wired = new Map(Object.entries(inputs as Record<string, Value>));
  return new Map(tunnels.flatMap(({ name, kind }) => (kind === "out" ? [] : [[name, wired.get(name) as Value]])));
}
