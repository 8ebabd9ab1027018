import { describe, expect, it } from "vitest";
import { run, shipped, simulated } from "../instruments";

/** Published measurements: S1 and S2 durations, period, systole, rate, murmur. */
const PUBLISHED = {
  normal: [0.07, 0.05, 0.797, 0.24, 75, "none"],
  "mitral-stenosis": [0.06, 0.045, 0.76, 0.23, 79, "diastolic"],
  "mitral-regurgitation": [0.06, 0.05, 0.884, 0.18, 68, "systolic"],
  "aortic-stenosis": [0.06, 0.04, 0.787, 0.25, 76, "systolic"],
  "aortic-regurgitation": [0.08, 0.08, 0.489, 0.24, 123, "diastolic"],
};

const analyse = async (params) => {
  const { wave, ...truth } = await simulated(params);
  return { truth, ...(await run(shipped("murmur-timing"), { wave, probes: ["findMurmur.murmurs"] })) };
};

describe.each([1, 2, 3])("from the samples alone, with seed %i", (seed) => {
  it.each(Object.entries(PUBLISHED))(
    "%s gives back its timing table",
    async (preset, [s1, s2, period, systole, rate, murmur]) => {
      const { indicators } = await analyse({ preset, seed });
      const values = indicators.timing.map(({ value }) => value);
      [[s1, 0.02], [s2, 0.02], null, [period, 0.01], [systole, 0.01], [rate, 1]].forEach((expected, row) => {
        if (expected)
          expect(Math.abs(values[row] - expected[0]), indicators.timing[row].parameter).toBeLessThanOrEqual(
            expected[1],
          );
      });
      expect([values[2], values[6], indicators.murmur]).toEqual([null, murmur, murmur]);
      expect(indicators.heartRate).toBe(values[5]);
    },
  );

  it("patent ductus arteriosus is continuous", async () => {
    expect((await analyse({ preset: "patent-ductus-arteriosus", seed })).indicators).toMatchObject({
      murmur: "continuous",
      murmurTiming: null,
    });
  });
});

it.each([
  ["aortic-stenosis", "mid-systolic"],
  ["mitral-regurgitation", "holosystolic"],
  ["aortic-regurgitation", "early-diastolic"],
])("%s is %s, and each span lies in a true murmur", async (preset, timing) => {
  const { indicators, probes, truth } = await analyse({ preset });
  const spans = probes["findMurmur.murmurs"];
  expect(indicators.murmurTiming).toBe(timing);
  expect(spans.length).toBeGreaterThanOrEqual(truth.murmurs.length - 1);
  expect(
    spans.filter((span) => !truth.murmurs.some(({ start, end }) => span.start > start - 0.02 && span.end < end + 0.02)),
  ).toEqual([]);
});

it.each([{ s3: true }, { s4: true }, { splitMs: 50 }, { humDb: 0, wanderDb: 6 }, { noiseDb: -14 }])(
  "%o is no murmur, and leaves the rate alone",
  async (params) => {
    const { indicators } = await analyse(params);
    expect(indicators.murmur).toBe("none");
    expect(indicators.heartRate).toBeCloseTo(75.3, 0);
  },
);

it("the simulator repeats for one seed and differs for another", async () => {
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => simulated({ seed, seconds: 2 })));
  expect(again).toEqual(first);
  expect(other.wave.samples).not.toEqual(first.wave.samples);
});

it("simulated results say so, and a recording's do not", async () => {
  expect((await run(shipped("murmur-timing"))).warnings).toEqual([expect.stringMatching(/simulated/)]);
  expect((await analyse({})).warnings).toEqual([]);
});
