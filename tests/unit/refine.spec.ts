// Uniform refinement.

import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import init, { readGmsh, Simulation } from "../../package/node.js";
import { meshSize, refinedMesh } from "../../www/scene/refine.ts";
import { first, last, present } from "../page/records.ts";

test.beforeAll(() => init());

test("a refined Gmsh mesh is the same domain, conforming, with half the h", () => {
  const file = new URL("../data/meshes/plate-millimetres.msh", import.meta.url);
  const { mesh } = readGmsh(readFileSync(file));
  const meshes = [0, 1, 2].map((times) => refinedMesh(mesh, times));
  const runs = meshes.map((refined) => {
    const initial = { mu: ["1"] };
    return new Simulation({ k: 2, degree: 1, boundary: "natural", mesh: refined, dt: 1, initial });
  });

  // DG0 has one unknown in each cell, and the E² of μ = 1 is the area.
  expect(runs.map((run) => run.unknowns.mu)).toEqual([76, 4 * 76, 16 * 76]);
  const [area, ...others] = runs.map((run) => run.energies().E ** 2);
  for (const other of others) expect(other / Number(area)).toBeCloseTo(1, 12);
  // A midpoint that two cells did not share would be warned of as a slit.
  expect(runs.at(-1)?.warnings).toEqual(runs[0]?.warnings);
  expect(meshSize(mesh) / meshSize(refinedMesh(mesh, 2))).toBeCloseTo(4, 12);
  for (const run of runs) run.free();
});

test("a refined solid has the same volume, is conforming, and its h halves", () => {
  const file = new URL("../data/solid-meshes/ring-v41.msh", import.meta.url);
  const { mesh } = readGmsh(readFileSync(file));
  const runs = [mesh, refinedMesh(mesh, 1)].map((refined) => {
    const initial = { mu: ["1"] };
    return new Simulation({ k: 3, degree: 1, boundary: "natural", mesh: refined, dt: 1, initial });
  });
  const coarse = first(runs);
  const fine = last(runs);
  expect([coarse.unknowns.mu, fine.unknowns.mu]).toEqual([148, 8 * 148]);
  expect(fine.energies().E / coarse.energies().E).toBeCloseTo(1, 12);
  // σ has one unknown on each face. A face becomes four, and each cell gains eight inside it.
  expect(fine.unknowns.sigma).toBe(4 * present(coarse.unknowns.sigma) + 8 * 148);
  for (const run of runs) run.free();

  // Bey's order gives a cell's descendants three shapes, which have all appeared by now.
  expect(meshSize(refinedMesh(mesh, 2)) / meshSize(refinedMesh(mesh, 3))).toBeCloseTo(2, 12);
});
