// The boundary's rules as clicks on its sides change them, and as a new domain takes them over.

import { expect, test } from "@playwright/test";
import init from "../../package/node.js";
import { Lab } from "../../pkg/hodge_wave.js";
import { withSideKind } from "../../www/scene/edits/boundary.ts";
import { withSketch } from "../../www/scene/edits/formulas.ts";
import { onNewDomain, typedCut } from "../../www/scene/edits/new-domain.ts";
import { findLesson, sceneOf } from "../../www/scene/lessons.ts";
import type { Spot } from "../../www/scene/scene.ts";
import type { Boundary, BoundaryRule, Setup, Shape } from "../../www/scene/setup.ts";
import { readScene } from "../../www/scene/stored/schema.ts";
import { present } from "../page/records.ts";

test.beforeAll(() => init());

const DRUM: Setup = { k: 0, degree: 1, mesh: { n: 8 }, dt: 0.1 };

/** A square of two rows. Its left side has two edges, and the lower is the inlet. */
function duct(size = 1) {
  const points = [0, 0.5, 1].flatMap((y) => [0, 1].map((x) => [size * x, size * y]));
  const triangles = [0, 2].flatMap((first) => [
    [first, first + 1, first + 2],
    [first + 1, first + 3, first + 2],
  ]);
  return { points, triangles, groups: { inlet: [[0, 2]] } };
}
const INLET: Spot = [0, 0.25];
const ABOVE_INLET: Spot = [0, 0.75];

function inLab<T>(setup: Setup, use: (lab: Lab) => T): T {
  const lab = new Lab(setup, [], 0, () => {});
  const result = use(lab);
  lab.free();
  return result;
}

const edgeAt = (setup: Setup, spot: Spot) =>
  inLab(setup, (lab) => present(lab.nearestEdge(...spot)));
const kindsAt = (setup: Setup, ...spots: Spot[]) => spots.map((spot) => edgeAt(setup, spot).kind);

/** Gives a kind to the side that is nearest to a spot. */
function click(setup: Setup, spot: Spot, kind: Boundary) {
  const { name, boundary } = withSideKind(setup, edgeAt(setup, spot), kind);
  return { name, setup: { ...setup, boundary } };
}

test("a side goes through the three kinds, and back to a boundary without rules", () => {
  const sides: [shape: Shape, spot: Spot, name: string][] = [
    ["square", [0, 0.4], "The left side"],
    ["square", [1, 0.4], "The right side"],
    ["square", [0.4, 0], "The bottom"],
    ["square", [0.4, 1], "The top"],
    ["l-shape", [0.5, 0.7], "The inner boundary"],
    ["disc", [0.99, 0.5], "The rim"],
    ["annulus", [0.7, 0.5], "The inner boundary"],
  ];
  for (const [shape, spot, name] of sides) {
    let setup: Setup = { ...DRUM, mesh: { shape, n: 8 } };
    for (const kind of ["natural", "open"] as const) {
      const changed = click(setup, spot, kind);
      setup = changed.setup;
      expect(changed.name).toBe(name);
      expect(setup.boundary).toHaveLength(2);
      const boundaries = shape === "disc" ? [kind] : ["essential", kind];
      const info = inLab(setup, (lab) => lab.info());
      expect(info, `${name} of the ${shape}`).toMatchObject({ boundaries, warnings: [] });
    }
    expect(click(setup, spot, "essential").setup.boundary).toBe("essential");
  }
});

test("a changed side outranks a typed rule that has the clicked edge, and that rule stays", () => {
  const typed = [{ where: "y < 0.5", kind: "open" }, { kind: "essential" }] as const;
  const { setup } = click({ ...DRUM, boundary: typed }, [0.4, 0], "essential");
  expect(setup.boundary).toEqual([{ where: "y < 0.0001", kind: "essential" }, ...typed]);
});

test("a click beside a narrower rule leaves that rule its edges", () => {
  const plain = duct();
  const left = [
    [0, 2],
    [2, 4],
  ];
  const withWiderGroup = { ...plain, groups: { left, ...plain.groups } };
  const narrow: BoundaryRule[] = [
    { group: "inlet", kind: "open" },
    { where: "x < 0.01 && y < 0.5", kind: "open" },
  ];
  for (const mesh of [plain, withWiderGroup]) {
    for (const rule of narrow) {
      for (const before of [[], [{ where: "y > 0.6", kind: "essential" }]] as const) {
        const setup: Setup = { ...DRUM, degree: 2, mesh, boundary: [...before, rule] };
        const clicked = click(setup, ABOVE_INLET, "natural").setup;
        expect(kindsAt(clicked, INLET, ABOVE_INLET)).toEqual(["open", "natural"]);
      }
    }
  }
  const { name, setup } = click({ ...DRUM, degree: 2, mesh: withWiderGroup }, INLET, "open");
  expect([name, ...kindsAt(setup, INLET, ABOVE_INLET)]).toEqual(["“inlet”", "open", "essential"]);
});

const SKETCH = { strokes: [{ kind: "wall", spots: [[0.5, 0.5]] }] };

test("the last wall takes with it a rule that only walls could fit", () => {
  const inner = click({ ...DRUM, mesh: { shape: "l-shape", n: 8 } }, [0.5, 0.7], "open").setup;
  const cleared = (setup: Setup) => {
    return withSketch(readScene({ setup, sketch: SKETCH }), { strokes: [], walls: "open" }).scene;
  };
  expect(cleared(inner).setup.boundary).toEqual(inner.boundary);
  expect(cleared({ ...inner, mesh: { n: 8 } })).toMatchObject({
    setup: { boundary: "essential" },
    sketch: undefined,
  });
});

test("a mesh in another box leaves behind what was placed by hand, and says so", () => {
  const typed = { where: "y > 0.3", kind: "natural" } as const;
  const { setup } = click({ ...DRUM, boundary: [typed] }, [1, 0.1], "open");
  const scene = readScene({ setup, sketch: SKETCH, view: { zoom: 3 } });

  const larger = onNewDomain(scene, duct(20));
  expect(larger.scene).toMatchObject({ sketch: undefined, view: { zoom: 1 } });
  expect(larger.scene.setup.boundary).toEqual([typed, { kind: "essential" }]);
  expect(larger.notes).toEqual([
    expect.stringContaining("your drawing and 1 boundary rule"),
    expect.stringContaining("0 ≤ x ≤ 20, 0 ≤ y ≤ 20"),
  ]);

  const alike = onNewDomain(scene, duct());
  expect(alike).toMatchObject({ scene: { sketch: SKETCH, setup: { boundary: setup.boundary } } });
  expect(alike.notes).toEqual([]);
});

test("a lesson's cut and rules stay with the lesson's domain", () => {
  const lesson = (id: string) => sceneOf(present(findLesson(id)));
  expect(typedCut(lesson("slits"), duct(20))).toBeUndefined();
  expect(typeof onNewDomain(lesson("window"), duct(20)).scene.setup.boundary).toBe("string");
});
