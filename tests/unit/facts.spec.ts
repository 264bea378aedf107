// What the crate tells the page without a run is true of its runs.

import { expect, test } from "@playwright/test";
import init, { type Setup, Simulation } from "../../package/node.js";
import { smallestMesh } from "../../www/scene/defaults.ts";
import { expectedOrders, facts } from "../../www/scene/facts.ts";
import { INTEGRATORS, SHAPES } from "../../www/scene/words/labels.ts";
import { stabilityLimit } from "../../www/solver/study.ts";
import { keysOf } from "../../www/ui/records.ts";
import { present } from "../page/records.ts";

test.beforeAll(() => init());

test("every kind has the fields, the errors and the nodal family that it is said to have", () => {
  expect(facts().kinds).toHaveLength(3 + 3 + 4);
  for (const { manifold, k, fields, hasNodalFamily } of facts().kinds) {
    const mesh = smallestMesh(manifold);
    const mu = Array.from({ length: fields.mu.components }, () => "0");
    const setup: Setup = { k, degree: 1, mesh, dt: 0.1, exact: { mu } };
    const run = new Simulation(setup);
    const values = present(run.probe(0.3, 0.4, 0.9));
    for (const [name, step] of [
      ["sigma", -1],
      ["mu", 0],
      ["omega", 1],
    ] as const) {
      const components = values[name]?.length;
      expect(fields[name]).toEqual(components && { formDegree: k + step, components });
    }
    const orders = expectedOrders({ manifold, k }, facts().defaults);
    expect(Object.keys(orders)).toEqual(Object.keys(run.errors()));
    run.free();

    const runNodal = () => new Simulation({ ...setup, family: "nodal" }).free();
    if (hasNodalFamily) runNodal();
    else expect(runNodal).toThrow(/^family/);
  }
});

test("every explicit integrator has a stability limit, and no other has one", () => {
  for (const integrator of keysOf(INTEGRATORS)) {
    const setup: Setup = { k: 0, mesh: { n: 2 }, dt: 0.01, integrator };
    const limit = stabilityLimit({ setup, level: 1, steps: 1 });
    expect(Number.isFinite(limit), integrator).toBe(facts().integrators[integrator].isExplicit);
  }
});

test("every shape has the dimension that it is said to have", () => {
  for (const shape of keysOf(SHAPES)) {
    const { manifold, nStep } = facts().shapes[shape];
    const run = new Simulation({ k: 0, degree: 1, mesh: { shape, n: nStep }, dt: 0.1 });
    expect(run.dimension, shape).toBe(manifold === "solid" ? 3 : 2);
    run.free();
  }
});
