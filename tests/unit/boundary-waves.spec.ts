// The wave that the pen Wave sends in through a side.

import { expect, test } from "@playwright/test";
import init, { Simulation } from "../../package/node.js";
import { incomingWave, withWavesThatFit } from "../../www/scene/edits/boundary-waves.ts";

await init();

const PERIOD = 0.25;

for (const [x, y] of [
  [-1, 0],
  [0, 1],
  [0.6, -0.8],
] as const) {
  test(`a wave through the normal (${x}, ${y}) reaches ±1, and nothing stirs ahead of it`, () => {
    const calm = { k: 0, degree: 3, mesh: { shape: "disc", n: 16 }, dt: 0.005 };
    const u = incomingWave(calm, { normal: [x, y] }, PERIOD);
    const simulation = new Simulation({ ...calm, boundary: [{ kind: "open", u }] });
    expect(simulation.warnings).toEqual([]);
    function highestOver(steps: number): number {
      const heights = Array.from({ length: steps }, () => {
        simulation.step();
        return Math.abs(simulation.probe(0.5 - 0.4 * x, 0.5 - 0.4 * y).mu[0]);
      });
      return Math.max(...heights);
    }
    // That spot is 0.9 from the rim where the wave enters.
    expect(highestOver(160)).toBeLessThan(0.01);
    simulation.step(200);
    expect(highestOver(50)).toBeCloseTo(1, 1);
  });
}

test("a vector wave along an axis comes back whole from a scalar k", () => {
  const vector = { k: 1, mesh: { n: 4 }, dt: 0.1 };
  for (const normal of [
    [1, 0],
    [0, -1],
  ]) {
    const boundary = [{ kind: "open", u: incomingWave(vector, { normal }, PERIOD) }];
    const scalar = withWavesThatFit({ ...vector, k: 0, boundary });
    const back = withWavesThatFit({ ...vector, boundary: scalar.boundary });
    expect([scalar.isWhole, back.boundary]).toEqual([true, boundary]);
  }
});
