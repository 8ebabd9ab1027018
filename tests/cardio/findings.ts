import { expect } from "vitest";
import { waveOf } from "../signals";

/** The share of the true sounds found, and of the found sounds that are true, whichever is lower. */
export function agreement(found, truth, tolerance = 0.02) {
  const hits = truth.filter((sound) =>
    found.some(({ label, start }) => label === sound.label && Math.abs(start - sound.start) <= tolerance),
  ).length;
  return hits / Math.max(found.length, truth.length);
}

export function expectUnreadable({ indicators, errors }) {
  expect(errors).toEqual([]);
  expect(indicators).toMatchObject({ heartRate: null, murmur: "unreadable", murmurTiming: null, sounds: [] });
  expect(indicators.timing.slice(0, 6).map(({ value }) => value)).toEqual(Array(6).fill(null));
}

export const between = (wave, start, end) =>
  waveOf(wave.samples.subarray(start * wave.sampleRate, end * wave.sampleRate));
