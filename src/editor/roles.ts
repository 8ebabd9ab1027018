import { REGISTRY } from "../nodes/registry";
import type { NodeDefinition } from "../runtime/define-node";

export function definitionWithRole(role: NodeDefinition["role"]): NodeDefinition {
  const definition = [...REGISTRY.values()].find((candidate) => candidate.role === role);
  if (!definition) throw new Error(`no node type has the role "${role}"`);
  return definition;
}
