import { InputError } from "../../src/base/input-error";
import { REGISTRY } from "../../src/nodes/registry";
import { defaultParams } from "../../src/runtime/define-node";

/** Calls one node's function with no diagram round it, and gives its outputs and its warnings. */
export function runAlone(type, inputs, params = {}) {
  const definition = REGISTRY.get(type);
  const warnings = [];
  const context = {
    note: () => {},
    captionOptions: () => {},
    warn: (message) => message && warnings.push(message),
    yieldToEvents: async () => {},
  };
  const outputs = definition.run(inputs, { ...defaultParams(definition), ...params }, context);
  // A copy would compute the outputs that are getters, which a headless run leaves until they are read.
  const withWarnings = (made) => Object.assign(made, { warnings });
  return outputs instanceof Promise ? outputs.then(withWarnings) : withWarnings(outputs);
}

/** The same for a node of an instrument, with its settings there unless they are changed. */
export const nodeCaller = (instrument) => (id, inputs, changes) => {
  const { type, params } = instrument.nodes.find((entry) => entry.id === id);
  return runAlone(type, inputs, { ...params, ...changes });
};

/** The message with which a node refuses its input, or null. Any other failure is thrown on. */
export function refusal(type, inputs, params = {}) {
  try {
    runAlone(type, inputs, params);
    return null;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
