import { expect, it } from "vitest";
import { exampleOf } from "../../src/nodes/example";
import { REGISTRY } from "../../src/nodes/registry";
import { Runner } from "../../src/runner/runner";

it("every node has an example that holds it and runs without an error", async () => {
  const [runner, seen, faults] = [new Runner(), new Set(), []];
  for (const definition of REGISTRY.values()) {
    const { instrument } = await exampleOf(definition);
    expect(JSON.stringify(instrument)).toContain(`"type":"${definition.type}"`);
    if (seen.has(instrument.name)) continue;
    seen.add(instrument.name);
    const { reading } = await runner.tryRun({ instrument }, { open: () => null });
    faults.push(...reading.errors.map((error) => `${definition.type}: ${error}`));
  }
  // That one needs a file from the user, and says so.
  expect(faults).toEqual([expect.stringMatching(/^onnx-model: .*No model is loaded/)]);
});
