import { expect, it, onTestFinished, vi } from "vitest";
import { newSamples, reserveSamples, withRecycledSamples } from "../../src/base/sample-pool";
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

it("an idle moment sets aside what the last edit made, and hands each signal out once", () => {
  const make = () => [newSamples(5000), newSamples(5000), newSamples(7000)];
  reserveSamples();
  const earlier = make();
  const prepared = vi.spyOn(Float64Array.prototype, "fill");
  onTestFinished(() => prepared.mockRestore());
  reserveSamples();
  reserveSamples();
  const later = make();
  expect(later.map((samples) => prepared.mock.contexts.includes(samples))).toEqual([true, true, true]);
  expect(new Set([...earlier, ...later, ...make()].map(({ buffer }) => buffer)).size).toBe(9);
});
