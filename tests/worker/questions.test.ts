import { expect, it } from "vitest";
import { Session } from "../../src/worker/session";
import { shipped, withParams } from "../instruments";

const TIMING = ["table", { path: "timing" }, 200];
const STANDING = [
  { key: "timing", path: "timing", question: TIMING },
  { key: "input", path: "waveformGraph", question: ["samplesAt", { path: "waveformGraph" }, [0.5]] },
];
const order = (changes = {}) => ({
  instrument: withParams(shipped("murmur-timing"), changes),
  subject: "",
  live: null,
});
const keysOf = ({ answers }) => answers.map(({ key }) => key);

it("a run brings the answers about what it changed, as they would be if asked for", async () => {
  const session = new Session();
  expect(keysOf(await session.run(order(), STANDING))).toEqual(["timing", "input"]);
  expect(keysOf(await session.run(order(), STANDING))).toEqual([]);
  const { answers } = await session.run(order({ "denoise.levels": 3 }), STANDING);
  expect(answers).toEqual([{ key: "timing", path: "timing", answer: session.answer(TIMING) }]);
  expect(answers[0].answer.total).toBe(7);
});

it("a question that fails costs the run nothing", async () => {
  const broken = { key: "broken", path: "timing", question: ["figure", { path: "timing" }, null, null] };
  const session = new Session();
  const report = await session.run(order(), [broken, ...STANDING]);
  expect([report.isComplete, keysOf(report)]).toEqual([true, ["timing", "input"]]);
  expect(() => session.answer(broken.question)).toThrow();
});
