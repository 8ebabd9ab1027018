import { describe, expect, test } from "vitest";
import { expectReference, testSignal } from "../reference/compare";
import reference from "../reference/palette.json";
import { waveOf } from "../signals";
import { runAlone } from "./alone";

const named = (cases) => cases.map((one) => [one.type, Object.values(one.params).join(" "), one.length, one]);

function expectOutputs({ type, params, length, rate, expected }) {
  const outputs = runAlone(type, { signal: waveOf(testSignal(length), rate) }, params);
  for (const [address, values] of Object.entries(expected)) {
    const [port, field] = address.split(".");
    expectReference(outputs[port][field], values);
  }
  return outputs;
}

describe("within 1e-9 of the result's peak", () => {
  const { filters, spectra, circuits, generator, maps } = reference;

  test.each(named([...filters, ...spectra, ...circuits, ...generator]))(
    "%s (%s) on %i samples equals SciPy",
    (_type, _params, _length, one) => void expectOutputs(one),
  );

  test.each(named(maps))("%s (%s) on %i samples equals SciPy or its definition", (_type, _params, _length, one) => {
    const { map } = expectOutputs(one);
    expect(map.t0).toBeCloseTo(one.t0, 12);
    expect(map.frameRate).toBe(one.rate / one.hop);
  });
});
