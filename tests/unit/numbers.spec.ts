// Numbers as people type them and as the page writes them.

import { expect, test } from "@playwright/test";
import { readNumber } from "../../www/ui/numbers.ts";
import { clock } from "../../www/ui/text.ts";

test("numbers are read as people type them, and never guessed", () => {
  for (const text of ["0.25", "0,25", " 1/4", "2.5E-1", ".25"]) {
    expect(readNumber("Δt", text)).toBe(0.25);
  }
  for (const text of ["", "0x10", "1/2/3", "1 2"]) {
    expect(() => readNumber("Δt", text)).toThrow(`Δt: it is "${text}"; it must be a number`);
  }
  expect(() => readNumber("Δt", "1,000")).toThrow('Δt: "1,000" can be read in two ways');
});

test("every step shows on the clock", () => {
  const steps = 500;
  for (const dt of [0.001, 0.005, 0.008, 0.01, 0.25]) {
    const times = Array.from({ length: steps }, (_, step) => clock(step * dt, dt, 1));
    expect(new Set(times).size).toBe(steps);
  }
});
