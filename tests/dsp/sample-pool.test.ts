import { expect, it } from "vitest";
import { newSamples, withRecycledSamples } from "../../src/base/sample-pool";
import { toPlain } from "../../src/runtime/plain";
import { run, shipped, simulated } from "../instruments";

it("a piece of work gets the memory of the one before, and no two of its signals share any", async () => {
  const make = async () => [newSamples(5), newSamples(5)];
  const [first, second] = [await withRecycledSamples(make), await withRecycledSamples(make)];
  first[0].fill(1);
  first[1].fill(2);
  expect([...second[0], ...second[1]]).toEqual([1, 1, 1, 1, 1, 2, 2, 2, 2, 2]);
  expect(newSamples(5).buffer === first[0].buffer).toBe(false);
});

it.each(["murmur-timing", "stethoscope", "remote-heart-rate", "pulse-monitor"])(
  "%s reads nothing that an earlier recording left in recycled memory",
  async (name) => {
    const { wave } = await simulated({ preset: "aortic-stenosis" });
    wave.samples.fill(0, 9000, 13_000);
    const outputs = async () => {
      const { outcomes } = await run(shipped(name), { wave });
      const values = [...outcomes.values()].flatMap((outcome) => [...outcome.outputs.values()]);
      return JSON.stringify(values.map(toPlain));
    };
    const fresh = await outputs();
    await withRecycledSamples(async () => newSamples(2 ** 22).fill(NaN));
    expect((await withRecycledSamples(outputs)) === fresh).toBe(true);
  },
);
