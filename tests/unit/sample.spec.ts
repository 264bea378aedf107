// What a sample of cases holds, whatever its seed.

import { expect, test } from "@playwright/test";
import { cover } from "../page/sample.ts";

const CASES = [2, 3].flatMap((dimension) => {
  return [0, 1, 2, 3].slice(0, dimension + 1).flatMap((k) => {
    return ["essential", "natural", "open"].map((boundary) => ({ dimension, k, boundary }));
  });
});

function samplesOf(count: number) {
  return Array.from({ length: 300 }, (_, seed) => cover(`${seed}`, count, CASES, (item) => item));
}

test("every value of every trait is in every sample", () => {
  for (const sample of samplesOf(1)) {
    expect(sample).toHaveLength(4);
    for (const trait of ["dimension", "k", "boundary"] as const) {
      const valuesIn = (cases: typeof CASES) => new Set(cases.map((item) => item[trait]));
      expect(valuesIn(sample)).toEqual(valuesIn(CASES));
    }
  }
});

test("every case is in the sample of some seed", () => {
  expect(new Set(samplesOf(1).flat()).size).toBe(CASES.length);
});

test("a seed repeats its sample, which has as many different cases as are asked for", () => {
  const samples = samplesOf(9);
  expect(samplesOf(9)).toEqual(samples);
  for (const sample of samples) expect(new Set(sample).size).toBe(9);
});
