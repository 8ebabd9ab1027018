import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { signalsFor } from "../../src/course/brief";
import { makeExercise } from "../../src/course/make";
import { isPass, mark } from "../../src/course/mark";
import { EXERCISE_NAMES } from "../../src/course/shipped";
import { stepsDone } from "../../src/course/steps";
import { readInstrument } from "../../src/document/file";
import { variablesOf } from "../../src/runner/variables";
import { node, number, run, shipped, wires, withParams } from "../instruments";

const fileOf = (name, kind) => readInstrument(name, readFileSync(`exercises/${name}/${kind}.vi.json`));
const withMore = (instrument, nodes, wiring) => ({
  ...instrument,
  nodes: [...instrument.nodes, ...nodes],
  wires: [...instrument.wires, ...wires(wiring)],
});
const failures = async (start, answer) => (await mark(start, answer)).flatMap(({ failure }) => failure ?? []);

it("eight exercises ship", () => expect(EXERCISE_NAMES).toHaveLength(8));

describe.each(EXERCISE_NAMES)("%s", (name) => {
  const [start, solution] = [fileOf(name, "start"), fileOf(name, "solution")];
  const { checks, signals, question } = start.exercise;

  it("fails from its start, with no step done, and passes as solved, with every step done", async () => {
    expect(solution.exercise).toEqual(start.exercise);
    expect(question).not.toBe("");
    expect(signals.some(({ isHidden }) => isHidden)).toBe(true);
    expect(isPass(await mark(solution, start))).toBe(false);
    expect(await failures(start, solution)).toEqual([]);
    expect((await run(solution)).errors).toEqual([]);
    expect(stepsDone(start, start.exercise)).not.toContain(true);
    expect(stepsDone(solution, start.exercise)).not.toContain(false);
  });

  it("fails a constant that is wired to the result", async () => {
    for (const { result, atLeast } of checks) {
      const value = atLeast ?? signals[0].expected[result];
      const constant =
        typeof value === "string" ? node("typed", "text-constant", { value }) : number("typed", +value || 0);
      const unwired = { ...solution, wires: solution.wires.filter(({ to }) => to !== `${result}.value`) };
      // A wire that was given comes back, so that student has built nothing else.
      const emptied = start.wires.some(({ to }) => to === `${result}.value`) ? { ...start, wires: [] } : unwired;
      expect(isPass(await mark(start, withMore(emptied, [constant], `typed.value > ${result}.value`)))).toBe(false);
    }
  });
});

describe("marking", () => {
  const [start, solution] = [fileOf("1-heart-rate", "start"), fileOf("1-heart-rate", "solution")];

  it("passes another correct diagram", async () => {
    const nodes = [node("segment", "learned-segmenter"), node("measure", "beat-timing")];
    const wiring =
      "input.signal > segment.signal, segment.sounds > measure.sounds, measure.heartRate > heartRate.value";
    expect(await failures(start, withMore(start, nodes, wiring))).toEqual([]);
  });

  it("says what was expected and what came out", async () => {
    const [first] = await failures(start, withMore(start, [number("typed", 75)], "typed.value > heartRate.value"));
    expect(first).toMatch(/^Expected 10[34](\.\d)? ± 3 bpm, and got 75 bpm\.$/);
  });

  it("goes by the lecturer's checks and sources, whatever the answer has done to its own", async () => {
    const lenient = { ...start.exercise, checks: [{ result: "heartRate", within: 1000 }] };
    const cheat = { ...withMore(start, [number("typed", 75)], "typed.value > heartRate.value"), exercise: lenient };
    expect(isPass(await mark(cheat, cheat))).toBe(true);
    expect(isPass(await mark(start, cheat))).toBe(false);
    expect(await failures(start, withParams(solution, { "simulator.rateBpm": 180, "minute.value": 1 }))).toEqual([]);
  });

  it("refuses the simulator's true times", async () => {
    const wiring = "simulator.sounds > measure.sounds, measure.heartRate > heartRate.value";
    const [first] = await failures(start, withMore(start, [node("measure", "beat-timing")], wiring));
    expect(first).toMatch(/"True sounds" of Simulator, which a real recording would not have/);
  });
});

describe("making an exercise", () => {
  const working = shipped("pulse-monitor");
  const vary = (address, values) =>
    signalsFor(
      variablesOf(working).find((each) => each.address === address),
      values,
    );
  const removed = [working.nodes.find(({ type }) => type === "pulse-counter").id];
  const brief = { removed, steps: [], question: "", checks: [{ result: "heartRate", percent: 5 }] };

  it("refuses a result that a constant would pass", async () => {
    const signals = vary("simulator.noiseDb", "-50, -45");
    await expect(makeExercise(working, { ...brief, signals })).rejects.toThrow(/a typed-in constant would pass/);
  });

  it("refuses a result that needs none of the removed nodes", async () => {
    const [signals, checks] = [vary("simulator.rateBpm", "60, 96"), [{ result: "rhythmRate", percent: 5 }]];
    await expect(makeExercise(working, { ...brief, signals, checks })).rejects.toThrow(/does not depend on/);
  });

  it("names a value that the parameter cannot take", () =>
    expect(() => vary("simulator.rateBpm", "60, fast")).toThrow(/cannot be "fast".*0 to 240/));
});
