import { expect, it } from "vitest";
import { MIN_CONFIDENCE, segmentationOf } from "../../src/cardio/learned/segmentation";
import { FRAME_RATE } from "../../src/cardio/learned/state-probabilities";
import { sampled } from "../signals";

const SECONDS = 8;
/** The state of each frame in a beat at 150 bpm. */
const BEAT = [0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3];

/** From a network that gives these probabilities to the true state, to its opposite in the beat, and to no heartbeat. */
function segmented(right, swapped, noHeart) {
  const rest = (1 - right - swapped - noHeart) / 2;
  const rows = [0, 1, 2, 3, 4].map((state) =>
    Float64Array.from({ length: SECONDS * FRAME_RATE }, (_, frame) => {
      const truth = BEAT[frame % BEAT.length];
      return Math.log(state === 4 ? noHeart : [right, rest, swapped, rest][(state - truth + 4) % 4]);
    }),
  );
  return segmentationOf(
    sampled(SECONDS, () => 0),
    rows,
    MIN_CONFIDENCE,
  );
}

it("clear sounds that could be S1 or S2 are kept, with a confidence that says so", () => {
  const { sounds, unusable } = segmented(0.5, 0.46, 0.02);
  expect(unusable).toEqual([]);
  expect(sounds.map(({ label, confidence }) => [label, confidence])).toEqual(
    Array.from({ length: 39 }, (_, i) => [i % 2 ? "S1" : "S2", 0.5]),
  );
});

it("sounds that could as well be noise are unusable", () => {
  expect(segmented(0.5, 0.02, 0.46)).toMatchObject({ sounds: [], unusable: [{ start: 0, end: SECONDS }] });
});
