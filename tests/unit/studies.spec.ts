// The studies of the convergence dialog, run without the page.

import { expect, test } from "@playwright/test";
import { signal } from "@preact/signals-core";
import init, { type Setup } from "../../package/node.js";
import { LESSONS } from "../../www/scene/lessons.ts";
import { manifoldOf } from "../../www/scene/physics/kinds.ts";
import { readScene } from "../../www/scene/stored/schema.ts";
import type { Remark } from "../../www/scene/wording.ts";
import { CLOSED_BOUNDARIES, FORM_DEGREES, INTEGRATORS } from "../../www/scene/words/labels.ts";
import { complaintOf } from "../../www/solver/protocol.ts";
import { errorsAfter, stabilityLimit } from "../../www/solver/study.ts";
import { keysOf } from "../../www/ui/records.ts";
import { Choices, type Problem, REFINED, type StudyMethod } from "../../www/views/study/choices.ts";
import { type Computer, rowsOf } from "../../www/views/study/settle.ts";
import { finestOrder, type Results, type Study, subjectOf } from "../../www/views/study/study.ts";
import { expectedOrder, remarksOn } from "../../www/views/study/theory.ts";
import { inStudyWords } from "../../www/views/study/wording.ts";
import { first, last, present } from "../page/records.ts";
import { sample } from "../page/sample.ts";

await init();

const computer: Computer = {
  errorsAfter: async (run) => errorsAfter(run, () => {}),
  stabilityLimit: async (run) => stabilityLimit(run),
  isRefusal: () => false,
};

const DRUM: Setup = { k: 0, mesh: { n: 4 }, dt: 0.1 };

function choose(problem: Partial<Problem>, method: Partial<StudyMethod> = {}, json: object = DRUM) {
  const scene = readScene(json);
  const session = { scene: signal(scene), setup: signal(scene.setup), run: signal(undefined) };
  const choices = new Choices(session);
  choices.setProblem(problem);
  choices.setMethod(method);
  return choices;
}

async function resultsOf(study: Study): Promise<Results> {
  const rows = [];
  for await (const row of rowsOf(study, computer)) rows.push(row);
  return { study, rows };
}

const PROBLEMS: Problem[] = [];
for (const varies of keysOf(REFINED)) {
  for (const boundary of keysOf(CLOSED_BOUNDARIES)) {
    for (const k of FORM_DEGREES) {
      if (k < 3) PROBLEMS.push({ place: "square", varies, k, boundary });
      PROBLEMS.push({ place: "cube", varies, k, boundary });
    }
  }
}
const DEFAULT_STUDIES = PROBLEMS.flatMap((problem) => {
  return keysOf(INTEGRATORS).map((integrator) => ({ problem, integrator }));
});

/** How far an order may be from that of theory, as `docs/convergence.md` states it. */
const ORDER_TOLERANCE = { h: 1 / 3, Δt: 0.1 };

const SOME_STUDIES = sample(10, DEFAULT_STUDIES, ({ problem, integrator }) => {
  const { place, varies, k, boundary } = problem;
  return { kind: [place, varies], form: [place, k], boundary, integrator };
});

for (const { problem, integrator } of SOME_STUDIES) {
  const { place, varies, k, boundary } = problem;
  test(`the default study in ${varies} gives its orders: ${place}, k = ${k}, ${boundary}, ${integrator}`, async () => {
    const study = choose(problem, { integrator }).study();
    const results = await resultsOf(study);
    expect(study.adjustments).toEqual([]);
    expect(results.rows.map(({ flaws, warnings }) => ({ flaws, warnings }))).toEqual(
      study.runs.map(() => ({ flaws: {}, warnings: [] })),
    );
    for (const norm of study.norms) {
      const excess = present(finestOrder(results, norm)) - present(expectedOrder(study, norm));
      // In h, theory gives the least order.
      expect(varies === "h" ? -excess : Math.abs(excess), norm).toBeLessThan(
        ORDER_TOLERANCE[varies],
      );
    }
  });
}

const SOME_LESSONS = sample(4, LESSONS, ({ setup }) => {
  const { k, mesh, boundary = "essential" } = setup;
  return {
    k,
    manifold: manifoldOf(mesh),
    boundary: Array.isArray(boundary) ? "mixed" : boundary,
  };
});

for (const { id, setup, sketch } of SOME_LESSONS) {
  test(`the default study in Δt gives its order on the lesson ${id}`, async () => {
    const study = choose({ place: "scene", varies: "Δt" }, {}, { setup, sketch }).study();
    const order = finestOrder(await resultsOf(study), "mu");
    expect(Math.abs(present(order) - 2)).toBeLessThan(ORDER_TOLERANCE.Δt);
  });
}

test("where the elements hold the solution, a reference run gives the errors of the exact one", async () => {
  // P3 holds this u, which meets the natural condition.
  const problem = { varies: "Δt", boundary: "natural" } as const;
  const method = { integrator: "crank-nicolson", degree: 3, dt: "0.1", endTime: "1" } as const;
  const errors: number[] = [];
  for (const against of ["exact", "reference"] as const) {
    const choices = choose(problem, { ...method, against, runCount: 2 });
    choices.setFormulas(["x^2 (3 - 2x) sin(3t)"]);
    errors.push(last((await resultsOf(choices.study())).rows).errors.mu);
  }
  expect(first(errors)).toBeGreaterThan(1e-5);
  expect(last(errors) / first(errors)).toBeCloseTo(1, 3);
});

test("the default Δt follows a first n that is set, so leapfrog stays stable", async () => {
  const study = choose(
    { varies: "Δt", boundary: "natural" },
    { integrator: "leapfrog", n: "24", runCount: 2 },
  ).study();
  expect(study.title).toMatch(/^Square, natural boundary, k = 0/);
  expect(study.adjustments).toEqual([]);
  const order = finestOrder(await resultsOf(study), "mu");
  expect(Math.abs(present(order) - 2)).toBeLessThan(ORDER_TOLERANCE.Δt);
});

test("every run ends at the end time, and a step or an n that gives way says so", () => {
  for (const [dt, says] of [
    ["0.01", []],
    ["0.03", ["The first Δt is 0.025, not 0.03, so that whole steps end at t = 0.1."]],
    ["1", ["The first Δt is 0.1, not 1, so that whole steps end at t = 0.1."]],
  ] as const) {
    const { runs, adjustments } = choose({ varies: "Δt" }, { dt, endTime: "0.1" }).study();
    expect(adjustments).toEqual(says);
    for (const { setup, steps } of runs) expect(steps * setup.dt).toBeCloseTo(0.1, 15);
  }

  const ring: Setup = { ...DRUM, mesh: { shape: "ring", n: 6 }, exact: { u: ["cos(t)"] } };
  expect(choose({ place: "scene" }, {}, ring).study().adjustments).toEqual([]);
  expect(choose({ place: "scene" }, { n: "4" }, ring).study().adjustments).toEqual([
    expect.stringContaining("The first n is 6, not 4"),
  ]);
});

test("a number that cannot be used is refused under the name of its box", () => {
  const boxes = { n: "First n", dt: "First Δt", endTime: "End time" };
  for (const [key, name] of Object.entries(boxes)) {
    for (const text of ["", "0", "-1", "soon", "1e999"]) {
      expect(() => choose({}, { [key]: text }).study(), text).toThrow(new RegExp(`^${name}`));
    }
  }
  expect(() => choose({}, { n: "2.5" }).study()).toThrow(/^First n: .* whole number/);
  expect(() => choose({}, { endTime: "1e300" }).study()).toThrow(/^End time: .* steps/);
});

/** The solver's refusal of a study's first run, or its warnings, as the dialog tells them. */
function toldOf(choices: Choices): string {
  const study = choices.study();
  let messages: Remark[];
  try {
    messages = errorsAfter(first(study.runs), () => {}).warnings;
  } catch (error) {
    messages = [complaintOf(error)];
  }
  return messages.map((message) => inStudyWords(message, subjectOf(study))).join("\n");
}

const CONTROLS_ELSEWHERE =
  /Settings|Definitions|Cells across|at the top|projection|integrators|finer mesh|\bdt\b/;

test("advice on the unit square names only controls of the dialog", () => {
  const faults: [u: string, method: Partial<StudyMethod>, advice: RegExp][] = [
    ["x y t", { n: "5000" }, /^First n: .* a lower First n, fewer Runs or a lower degree/],
    ["x y z t", {}, /Choose The unit cube under Run on/],
    ["a x y t", {}, /write out its value, or use/],
    ["r t", {}, /write out its value, say as/],
    ["sin(pi x) sin(pi y) sin(1e9 t)", {}, /Use a smaller First Δt/],
    ["exp(-1e4 ((x - 0.4)^2 + (y - 0.4)^2)) cos(t)", {}, /Use a higher First n|Smooth/],
  ];
  for (const [u, method, advice] of faults) {
    const choices = choose({}, method);
    choices.setFormulas([u]);
    const told = toldOf(choices);
    expect(told).toMatch(advice);
    expect(told).not.toMatch(CONTROLS_ELSEWHERE);
  }
});

test("advice on the scene says that its controls are outside the dialog", () => {
  const setup = { ...DRUM, exact: { u: ["x y cos(t)"] } };
  expect(toldOf(choose({ place: "scene" }, {}, setup))).toMatch(
    /breaks the essential .* close this dialog and open Settings\.$/,
  );
});

test("a study of a shape with regions starts from the scene's own cells, and refines the regions", async () => {
  const leftHalf = [0, 1, 4, 5];
  const u = ["sin(pi x)^2 sin(2pi x)^2 sin(pi y) cos(t)"];
  const inRegion = {
    mesh: { n: 2, regions: { leftHalf } },
    medium: { regions: { leftHalf: { density: 4 } } },
  };
  const byFormula = { mesh: { n: 2 }, medium: { density: "x < 0.5 ? 4 : 1" } };
  const rowsFor = async (keys: object, n: string) => {
    const choices = choose(
      { place: "scene", varies: "h" },
      { n, runCount: 3 },
      { ...DRUM, ...keys, exact: { u } },
    );
    return (await resultsOf(choices.study())).rows;
  };
  const [found, due] = [last(await rowsFor(inRegion, "8")), last(await rowsFor(byFormula, "2"))];
  expect(found.errors.mu / due.errors.mu).toBeCloseTo(1, 6);
});

test("a study of h on a round surface expects no order with straight cells, and says why", () => {
  const exact = { mu: ["(z - 0.5) cos(sqrt(8) t)"] };
  const scene = { ...DRUM, mesh: { shape: "sphere", n: 4 }, exact };
  const study = choose({ place: "scene", varies: "h" }, {}, scene).study();
  expect(expectedOrder(study, "mu")).toBeUndefined();
  expect(first(remarksOn({ study, rows: [] }))).toContain("polyhedron");

  const curved = { ...scene, mesh: { ...scene.mesh, curved: true } };
  const onCurves = choose({ place: "scene", varies: "h" }, {}, curved).study();
  expect(onCurves.setup.mesh.curved).toBe(true);
  expect(expectedOrder(onCurves, "mu")).toBe(3);
});
