// What is drawn on a scene: as the solver runs it, and as links and files keep it.

import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import init, { readGmsh } from "../../package/node.js";
import { Lab } from "../../pkg/hodge_wave.js";
import { fromFile, toFile } from "../../www/scene/file.ts";
import { fromLink, toLink } from "../../www/scene/link.ts";
import type { Sketch, Spot, Stroke } from "../../www/scene/scene.ts";
import type { Mesh, Setup } from "../../www/scene/setup.ts";
import { readScene } from "../../www/scene/stored/schema.ts";
import { present } from "../page/records.ts";

test.beforeAll(() => init());

const FLAT_SHAPES = ["square", "l-shape", "disc", "annulus", "two-holes"] as const;
const DRUM: Setup = { k: 0, degree: 1, boundary: "natural", mesh: { n: 8 }, dt: 0.1 };

const wall = (...spots: Spot[]): Stroke => ({ kind: "wall", spots, width: 0 });
const erase = (...spots: Spot[]): Stroke => ({ kind: "erase", spots, width: 0.05 });

function gmsh(name: string): Mesh {
  return readGmsh(readFileSync(new URL(`../data/solid-meshes/${name}`, import.meta.url))).mesh;
}

function infoOf(setup: Setup, ...strokes: Stroke[]) {
  const lab = new Lab(setup, [], 0, () => {}, { strokes });
  const info = lab.info();
  lab.free();
  return info;
}

function piecesOf(mesh: Mesh, ...strokes: Stroke[]): number {
  return infoOf({ ...DRUM, mesh }, ...strokes).betti[0];
}

/** A wall follows the cells, so it may stand this far beside its line. */
const BESIDE = 0.08;

/**
 * The largest |μ| beyond the line between two spots, after a wave has begun before it. An implicit
 * step reaches all that is joined, and a drum's unknowns also join cells that share only a corner.
 */
function leakAcross([from, to]: [Spot, Spot], mesh: Mesh, ...strokes: Stroke[]): number {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [right, up] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const before = `(${right}) (y - (${from[1]})) - (${up}) (x - (${from[0]}))`;
  const initial = { mu: [`max(0, ${before} - ${BESIDE})`] };
  const setup: Setup = { ...DRUM, mesh, initial, projection: "l2", dt: 0.5 };
  const run = Lab.simulation(setup, { strokes });
  expect(run.energies().E).toBeGreaterThan(0);
  run.step(2);
  const beyond: number[] = [];
  for (let x = 0.013; x < 1.5; x += 0.05) {
    for (let y = 0.017; y < 1; y += 0.05) {
      const mu = run.probe(x, y)?.mu[0];
      const isBeyond = right * (y - from[1]) - up * (x - from[0]) < -BESIDE;
      if (mu !== undefined && isBeyond) beyond.push(Math.abs(mu));
    }
  }
  run.free();
  expect(beyond.length).toBeGreaterThan(0);
  return Math.max(...beyond);
}

const line = (x0: number, y0: number, x1: number, y1: number): [Spot, Spot] => [
  [x0, y0],
  [x1, y1],
];
const CROSSINGS = {
  upright: line(0.3, -0.05, 0.3, 1.05),
  "through the middle": line(0.5, -0.05, 0.5, 1.05),
  level: line(-0.05, 0.25, 1.05, 0.25),
  "rising diagonal": line(-0.05, -0.05, 1.05, 1.05),
  "falling diagonal": line(-0.05, 1.05, 1.05, -0.05),
  slanting: line(0.15, -0.05, 0.6, 1.05),
};

for (const shape of FLAT_SHAPES) {
  test(`a wall across the ${shape} lets nothing through`, () => {
    for (const n of [12, 13]) {
      for (const diagonal of ["down", "up"] as const) {
        const mesh = { shape, n, diagonal };
        for (const [name, ends] of Object.entries(CROSSINGS)) {
          const what = `${name}, n = ${n}, diagonal ${diagonal}`;
          expect(leakAcross(ends, mesh), what).toBeGreaterThan(1e-3);
          expect(leakAcross(ends, mesh, wall(...ends)), what).toBe(0);
        }
      }
    }
  });

  test(`erasing opens a wall on the ${shape}, and a later wall closes it again`, () => {
    for (const n of [12, 13]) {
      const mesh = { shape, n };
      const across = wall(...CROSSINGS.level);
      const gap = erase([0.3, 0.1], [0.3, 0.4]);
      expect(leakAcross(CROSSINGS.level, mesh, across, gap)).toBeGreaterThan(1e-4);
      expect(leakAcross(CROSSINGS.level, mesh, across, gap, across)).toBe(0);
      const whole = infoOf({ ...DRUM, mesh }).cells;
      expect(infoOf({ ...DRUM, mesh }, across, erase(...CROSSINGS.level)).cells).toBe(whole);
    }
  });
}

test("a wall is tight where it cuts the corner of a large cell", () => {
  const crossings: [Mesh, [Spot, Spot]][] = [
    [{ shape: "disc", n: 16 }, line(0.745, -0.05, 0.649, 1.05)],
    [{ shape: "disc", n: 25 }, line(0.657, -0.05, 0.586, 1.05)],
    [{ shape: "two-holes", n: 12 }, line(0.673, -0.05, 0.319, 1.05)],
  ];
  expect(crossings.map(([mesh, ends]) => leakAcross(ends, mesh, wall(...ends)))).toEqual([0, 0, 0]);
});

test("a wall across a Gmsh mesh lets nothing through", () => {
  const mesh = gmsh("strip-groups-v41.msh");
  for (const ends of [line(0.75, -0.1, 0.75, 0.8), line(0.3, -0.1, 1.2, 0.8)]) {
    expect(leakAcross(ends, mesh)).toBeGreaterThan(1e-3);
    expect(leakAcross(ends, mesh, wall(...ends))).toBe(0);
  }
});

test("a wall is tight at its bends, and a single spot takes one small square", () => {
  const loop = wall([0.2, 0.3], [0.7, 0.2], [0.8, 0.7], [0.35, 0.8], [0.2, 0.3]);
  for (const shape of ["square", "disc"] as const) {
    for (const n of [20, 21]) expect(piecesOf({ shape, n }, loop), `${shape}, n = ${n}`).toBe(2);
  }
  expect(infoOf(DRUM, wall([0.3, 0.3]))).toMatchObject({ cells: 2 * 63, betti: [1, 1, 0] });
});

test("a wall is as thin as the cells that it meets, on a mesh whose cells differ widely", () => {
  // Rows of the full width, whose heights double from 1/64 to 1/2.
  const heights = [0, 1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1];
  const points = heights.flatMap((y) => [0, 1].map((x) => [x, y]));
  const triangles = heights.slice(1).flatMap((_, row) => [
    [2 * row, 2 * row + 1, 2 * row + 2],
    [2 * row + 1, 2 * row + 3, 2 * row + 2],
  ]);
  const info = infoOf({ ...DRUM, mesh: { points, triangles } }, wall([-0.1, 0.05], [1.1, 0.05]));
  expect(info).toMatchObject({ cells: triangles.length - 2, betti: [2, 0, 0] });
});

test("strokes without a width take the cells that release c9766b4 took", () => {
  const strokes = [
    wall([0.15, -0.05], [0.42, 0.47], [0.9, 0.31]),
    erase([0.1, 0.2], [0.5, 0.2]),
    wall([0.2, 0.7]),
  ].map(({ kind, spots }) => ({ kind, spots }));
  const cellsLeft: [Mesh, number][] = [
    [{ n: 40 }, 3096],
    [{ shape: "l-shape", n: 13 }, 256],
    [{ shape: "disc", n: 16 }, 392],
    [{ shape: "annulus", n: 25 }, 925],
    [{ shape: "two-holes", n: 12 }, 240],
    [gmsh("strip-groups-v41.msh"), 57],
  ];
  for (const [mesh, cells] of cellsLeft) {
    expect(infoOf({ ...DRUM, mesh }, ...strokes).cells).toBe(cells);
  }
});

test("a drawn wall reflects where the rest is open, and holes stay open", () => {
  function lostFrom(mesh: Mesh, sketch: Sketch, boundary: Setup["boundary"] = "open"): number {
    const initial = { mu: ["hypot(x - 0.5, y - 0.5) < 0.15"] };
    const run = Lab.simulation({ ...DRUM, mesh, boundary, initial, projection: "l2" }, sketch);
    run.step(10);
    const { E, lost } = run.energies();
    run.free();
    return lost / (E ** 2 + lost);
  }
  const strokes = [wall([0.2, 0.3], [0.7, 0.2], [0.8, 0.7], [0.35, 0.8], [0.2, 0.3])];
  for (const shape of ["square", "disc"] as const) {
    const mesh = { shape, n: 32 };
    expect(lostFrom(mesh, { strokes: [] })).toBeGreaterThan(0.5);
    expect(lostFrom(mesh, { strokes })).toBe(0);
    expect(lostFrom(mesh, { strokes, walls: "open" }, "natural")).toBeGreaterThan(0.5);
    const byRule = [{ where: "x > 0.1", kind: "open" }] as const;
    expect(lostFrom(mesh, { strokes }, byRule)).toBeGreaterThan(0.5);
  }
  const ring: Setup = { ...DRUM, mesh: { shape: "annulus", n: 32 }, boundary: "open" };
  expect(infoOf(ring, erase([0.5, 0.2])).boundaries).toEqual(["open"]);
  expect(lostFrom({ shape: "two-holes", n: 32 }, { strokes })).toBeGreaterThan(0.1);
});

test("the eraser also opens a wall that was typed as a cut", () => {
  const mesh = { n: 8, cut: "0.5 < x < 0.625" };
  expect(piecesOf(mesh)).toBe(2);
  expect(piecesOf(mesh, erase([0.4, 0.4], [0.7, 0.4]))).toBe(1);
});

test("150 strokes that build and erase in turn still run, and the last one counts", () => {
  const strokes = Array.from({ length: 150 }, (_, i) => {
    return i % 2 === 0 ? wall(...CROSSINGS.upright) : erase([0.1, i / 151], [0.5, i / 151]);
  });
  expect(piecesOf(DRUM.mesh, ...strokes)).toBe(1);
  expect(piecesOf(DRUM.mesh, ...strokes.slice(0, -1))).toBe(2);
});

const OSCILLATOR: Sketch = { strokes: [], oscillators: [{ at: [0.4, 0.6], period: 0.5 }] };

function muAfterSteps(setup: Setup, sketch?: Sketch): number {
  const run = Lab.simulation(setup, sketch);
  run.step(2);
  const { mu } = present(run.probe(0.42, 0.61));
  run.free();
  return mu.reduce((sum, component) => sum + component);
}

function warningsOf(setup: Setup, sketch: Sketch): readonly string[] {
  const run = Lab.simulation(setup, sketch);
  const { warnings } = run;
  run.free();
  return warnings;
}

test("an oscillator works on each kind of wave, and adds to a source however that is written", () => {
  for (const k of [0, 1, 2] as const) {
    const still: Setup = { ...DRUM, k };
    const alone = muAfterSteps(still, OSCILLATOR);
    expect(Math.abs(alone)).toBeGreaterThan(0.01);
    for (const formula of ["x - 2", "x - 2;", "$x - 2$"]) {
      const pushed = { ...still, source: k === 1 ? [formula, "y"] : [formula] };
      expect(muAfterSteps(pushed, OSCILLATOR)).toBeCloseTo(alone + muAfterSteps(pushed), 8);
    }
  }
});

test("an oscillator adds to the source of an exact u, and the warning names the oscillator", () => {
  const solved: Setup = { ...DRUM, exact: { u: ["cos(pi x) t^3"] } };
  const both = muAfterSteps(DRUM, OSCILLATOR) + muAfterSteps(solved);
  expect(muAfterSteps(solved, OSCILLATOR)).toBeCloseTo(both, 8);
  expect(warningsOf(solved, OSCILLATOR)).toEqual([
    expect.stringMatching(/^sketch\.oscillators\[0\]: the exact solution lacks its waves/),
  ]);
});

test("a drawing outside the domain, and an oscillator in a hole or a wall, are warned of", () => {
  const outside = /^sketch\.oscillators\[0\]: it stands at .* outside the domain or in a wall/;
  const ring: Setup = { ...DRUM, mesh: { shape: "annulus", n: 12 } };
  const cases: [Setup, Sketch, RegExp][] = [
    [DRUM, { strokes: [wall([3, 3], [4, 3])] }, /^sketch: its strokes lie outside the domain/],
    [DRUM, { strokes: [], oscillators: [{ at: [3, 3], period: 0.5 }] }, outside],
    [DRUM, { ...OSCILLATOR, strokes: [wall([0.4, 0.6])] }, outside],
    [ring, { strokes: [], oscillators: [{ at: [0.5, 0.5], period: 0.5 }] }, outside],
  ];
  for (const [setup, sketch, warning] of cases) {
    expect(warningsOf(setup, sketch)).toEqual([expect.stringMatching(warning)]);
  }
  expect(warningsOf(DRUM, OSCILLATOR)).toEqual([]);
});

test("a sketch hides no warning of the typed cut", () => {
  const idleCut: Setup = { ...DRUM, mesh: { n: 8, cut: "x > 2" } };
  expect(warningsOf(idleCut, { strokes: [wall([0.3, 0.3])] })).toEqual([
    expect.stringMatching(/^mesh\.cut: no cell/),
  ]);
});

const SKETCH: Sketch = {
  strokes: [wall([0.3, -0.05], [0.312, 0.5], [0.7, 1.05]), erase([0.3, 0.5])],
  oscillators: [{ at: [0.8, 0.25], period: 0.26 }],
};

test("a sketch leaves a solid alone", () => {
  const setup: Setup = { ...DRUM, mesh: { shape: "cube", n: 2 } };
  expect(infoOf(setup, ...SKETCH.strokes)).toEqual(infoOf(setup));
  expect(warningsOf(setup, SKETCH)).toEqual([]);
});

test("a sketch comes back from a link and from a file", async () => {
  for (const sketch of [
    SKETCH,
    { strokes: SKETCH.strokes, walls: "open" },
    { ...SKETCH, strokes: [] },
    {
      strokes: [{ kind: "slow", spots: [[0.2, 0.3]], width: 0.1, speed: 0.5 }],
      oscillators: [90, "2 lag"].map((phase) => ({ at: [0.5, 0.5], period: 0.3, phase })),
    },
  ]) {
    const scene = readScene({ setup: DRUM, sketch });
    const linked = present(await fromLink(present(await toLink(scene))));
    const filed = fromFile(Buffer.from(toFile(scene)));
    for (const back of [linked, filed]) {
      expect(back.sketch).toEqual(sketch);
    }
  }
});

test("a bad sketch is refused by name", () => {
  const stroke = (changes: object) => ({ strokes: [{ ...wall([0, 0]), ...changes }] });
  const refusals: [sketch: unknown, message: RegExp][] = [
    ["wall", /^sketch: it is "wall"/],
    [{ doors: [] }, /^unknown key "sketch\.doors"/],
    [{ strokes: 3 }, /^sketch\.strokes: .*a list of strokes/],
    [stroke({ kind: "door" }), /^sketch\.strokes\[0\]\.kind: it is "door"/],
    [stroke({ spots: [] }), /^sketch\.strokes\[0\]\.spots: .*one point or more/],
    [stroke({ spots: [[0.5]] }), /^sketch\.strokes\[0\]\.spots\[0\]/],
    [stroke({ spots: [[0.5, "x"]] }), /^sketch\.strokes\[0\]\.spots\[0\]\[1\]: it is "x"/],
    [stroke({ width: -1 }), /^sketch\.strokes\[0\]\.width: it is -1/],
    [stroke({ kind: "slow", speed: 2 }), /^sketch\.strokes\[0\]\.speed: it is 2/],
    [{ oscillators: [{ at: [0, 0], period: 1, phase: [] }] }, /^sketch\.oscillators\[0\]\.phase/],
    [{ walls: "soft" }, /^sketch\.walls: it is "soft"/],
    [{ oscillator: { at: [0, 0] } }, /^sketch\.oscillator\.period: it is missing/],
    [{ oscillator: { at: [0, 0], period: 0 } }, /^sketch\.oscillator\.period: it is 0/],
    [{ oscillator: { at: [0, 0, 0], period: 1 } }, /^sketch\.oscillator\.at/],
  ];
  for (const [sketch, message] of refusals) {
    expect(() => readScene({ setup: DRUM, sketch })).toThrow(message);
  }
});
