// A program written against version 0.1.0, as an outside user would write it. It must pass the type
// checker and run with every later version, so never change it to suit one.

import init, {
  type Energies,
  type Errors,
  type Fields,
  type Formulas,
  type GmshFile,
  type Integrator,
  readGmsh,
  type Setup,
  type Shape,
  type ShapeMesh,
  Simulation,
  type Triangulation,
} from "hodge-wave";

const ROUND_OFF = 1e-12;

/** The unit square as two triangles, in Gmsh's format 2.2. */
const GMSH_SQUARE = `$MeshFormat\n2.2 0 8\n$EndMeshFormat
$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes
$Elements\n2\n1 2 2 0 1 1 2 3\n2 2 2 0 1 1 3 4\n$EndElements
`;

function assertNear(value: number | undefined, expected: number, tolerance: number): void {
  if (value === undefined || !(Math.abs(value - expected) <= tolerance)) {
    throw new Error(`${value} is not ${expected} ± ${tolerance}`);
  }
}

function assertSame(value: unknown, expected: unknown): void {
  if (JSON.stringify(value) !== JSON.stringify(expected)) {
    throw new Error(`${JSON.stringify(value)} is not ${JSON.stringify(expected)}`);
  }
}

/** Wu and Bai's solution for k = 1, with each field multiplied by a factor. */
function paperFields(factor: string): Formulas {
  const sigma = "-x^2 y^2 (x - 1) (y - 1)^2 - x y^2 (x - 1)^2 (y - 1)^2";
  const omega = "x^2 y^2 (x - 1)^2 (y - 1) + x^2 y (x - 1)^2 (y - 1)^2";
  return {
    sigma: [`2 * ${factor} (${sigma} + pi sin(pi x)^2 sin(pi y) cos(pi y))`],
    mu: [`${factor} sin(pi x)^2 sin(pi y)^2`, `${factor} x^2 y^2 (x - 1)^2 (y - 1)^2`],
    omega: [`-2 * ${factor} (${omega} + pi sin(pi x) sin(pi y)^2 cos(pi x))`],
  };
}

const PAPER_SOURCE: readonly string[] = [
  "-(2 pi^2 (sin(pi x)^2 - cos(pi x)^2) sin(pi y)^2" +
    " + 2 pi^2 (sin(pi y)^2 - cos(pi y)^2) sin(pi x)^2 + sin(pi x)^2 sin(pi y)^2) exp(-t)",
  "(-x^2 y^2 (x - 1)^2 (y - 1)^2 + 2 x^2 (x - 1)^2 (y^2 + 4 y (y - 1) + (y - 1)^2)" +
    " + 2 y^2 (y - 1)^2 (x^2 + 4 x (x - 1) + (x - 1)^2)) exp(-t)",
];

/** The figures are NGSolve's, from "paper-k1-trimmed2-n4-down-essential" in tests/data/cases.json. */
function aRunAgreesWithNgsolve(): void {
  const mesh: ShapeMesh = { shape: "square", n: 4, diagonal: "down" };
  const setup: Setup = {
    version: 1,
    k: 1,
    degree: 2,
    family: "trimmed",
    boundary: "essential",
    mesh,
    dt: 1e-4,
    integrator: "crank-nicolson",
    projection: "ih",
    initial: paperFields("1"),
    source: PAPER_SOURCE,
    exact: paperFields("exp(-t)"),
  };
  const simulation = new Simulation(setup);
  const unknowns: Fields<number> = simulation.unknowns;
  assertSame(unknowns, { sigma: 49, mu: 144, omega: 96 });
  const warnings: string[] = simulation.warnings;
  assertSame(warnings, []);

  simulation.step();
  simulation.step(3);
  const time: number = simulation.time;
  assertNear(time, 4e-4, ROUND_OFF);

  const { E, H, work, norms }: Energies = simulation.energies();
  assertNear(E, 1.9362502451648957, 1e-8 * E);
  assertNear(H, 13.640577472013469, 1e-8 * H);
  assertNear(work, 1.9362502451648957 ** 2 - 1.9370318038131669 ** 2, 1e-7);
  assertNear(norms.sigma, 1.3339602797790697, 1e-7);
  assertNear(norms.mu, 0.3735140857071675, 1e-7);
  assertNear(norms.omega, 1.3528127038327187, 1e-7);

  const errors: Errors = simulation.errors();
  assertNear(errors.sigma, 0.05945285556279302, 1e-6);
  assertNear(errors.d_sigma, 1.5827615521071656, 1e-5);
  assertNear(errors.mu, 0.02836167374737601, 1e-6);
  assertNear(errors.d_mu, 0.13797942054263793, 1e-6);
  assertNear(errors.omega, 0.13783661711558431, 1e-6);

  const probe: Fields<number[]> | undefined = simulation.probe(0.3137, 0.5741);
  assertNear(probe?.sigma?.[0], -0.9389122347347983, 1e-7);
  assertNear(probe?.mu[0], 0.6384642087605388, 1e-7);
  assertNear(probe?.mu[1], 0.012098740618884385, 1e-7);
  assertNear(probe?.omega?.[0], -2.526892726423575, 1e-7);
  assertSame(simulation.probe(2, 2) === undefined, true);
  simulation.free();
}

/** For u = t sin πx sin πy at t = 0, ‖μ‖ = 1 / 2 and ‖𝒜u‖ = ‖dμ‖ = π / √2. */
function theErrorsOfAZeroStateAreTheNormsOfTheExactSolution(): void {
  const exact = { u: ["t sin(pi x) sin(pi y)"] } as const;
  using simulation = new Simulation({ k: 0, mesh: { n: 8 }, dt: 1, initial: { mu: ["0"] }, exact });
  const errors = simulation.errors();
  const mu: number = errors.mu;
  const energyNorm: number = errors.energy_norm;
  assertNear(mu, 0.5, 1e-8);
  assertNear(energyNorm, Math.PI / Math.SQRT2, 1e-8);
  assertSame(Object.keys(errors).includes("sigma"), false);
}

/** μ = x lies in the space, and its norm on the unit square is 1 / √3. */
function aRunOnAGivenMeshReturnsWhenReversed(): void {
  const square = {
    points: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    triangles: [
      [0, 1, 2],
      [0, 2, 3],
    ],
  } as const;
  const bytes = new TextEncoder().encode(GMSH_SQUARE);
  const file: GmshFile = readGmsh(bytes);
  const points: [number, number][] = file.mesh.points;
  const triangles: [number, number, number][] = file.mesh.triangles;
  const notes: string[] = file.notes;
  assertSame({ points, triangles }, square);
  assertSame(notes, []);
  assertSame(readGmsh(bytes.buffer), file);

  const plainArrays: { points: number[][]; triangles: number[][] } = { points, triangles };
  const meshes: Triangulation[] = [square, file.mesh, plainArrays];
  for (const mesh of meshes) {
    const initial = { mu: ["x"] };
    using simulation = new Simulation({ k: 2, boundary: "natural", mesh, dt: 0.1, initial });
    simulation.step(7);
    assertNear(simulation.energies().E, 1 / Math.sqrt(3), ROUND_OFF);
    simulation.reverse();
    simulation.step(7);
    assertSame(simulation.time, 0);
    assertNear(simulation.probe(0.25, 0.5)?.mu[0], 0.25, ROUND_OFF);
  }
}

/** With natural conditions μ = 1 is at rest, and E² is the area of the domain in docs/api.md. */
function everyChoiceKeepsAConstantAtRest(): void {
  const areas: [Shape, number][] = [
    ["square", 1],
    ["l-shape", 0.75],
    ["disc", Math.PI * 0.5 ** 2],
    ["annulus", Math.PI * (0.5 ** 2 - 0.2 ** 2)],
    ["two-holes", 1 - 2 * Math.PI * 0.12 ** 2],
  ];
  // Circles are polygons, whose areas are off by less than this at n = 16.
  const polygonError = 0.01;
  const rest = { k: 0, boundary: "natural", dt: 1e-3, initial: { mu: ["1"] } } as const;
  for (const [shape, area] of areas) {
    using simulation = new Simulation({ ...rest, mesh: { shape, n: 16 } });
    assertNear(simulation.energies().E ** 2, area, polygonError);
  }

  const integrators: Integrator[] = [
    "crank-nicolson",
    "crank-nicolson-4",
    "backward-euler",
    "forward-euler",
    "leapfrog",
    "rk4",
  ];
  const degrees = [1, 2, 3, 4] as const;
  const others = { family: "full", projection: "l2", mesh: { n: 2, diagonal: "up" } } as const;
  for (const integrator of integrators) {
    for (const degree of degrees) {
      using simulation = new Simulation({ ...rest, ...others, integrator, degree });
      simulation.step(3);
      assertNear(simulation.energies().E, 1, ROUND_OFF);
    }
  }
}

/** The example of "Refusals" in docs/api.md. */
function aRefusalNamesTheFieldAndTheCharacters(): void {
  let refusal: unknown;
  try {
    new Simulation({ k: 0, mesh: { n: 8 }, dt: 0.1, source: ["x + z"] });
  } catch (error) {
    refusal = error;
  }
  if (!(refusal instanceof Error && "field" in refusal && "span" in refusal)) {
    throw new Error(`${refusal} is not an Error with a field and a span`);
  }
  assertSame(refusal.field, "source[0]");
  assertSame(refusal.span, [4, 5]);
}

/** Never called: it passes the type checker only if the types are real, and not `any`. */
export function misuse(simulation: Simulation): unknown[] {
  // @ts-expect-error
  const setup: Setup = { mesh: { n: 4 }, dt: 1 };
  // @ts-expect-error
  const shape: Shape = "no such shape";
  // @ts-expect-error
  const integrator: Integrator = "no such integrator";
  // @ts-expect-error
  const formulas: Formulas = { mu: [true] };
  // @ts-expect-error
  const energy: string = simulation.energies().E;
  // @ts-expect-error
  const sigma: number = simulation.errors().sigma;
  // @ts-expect-error
  const probe: Fields<number[]> = simulation.probe(0, 0);
  // @ts-expect-error
  const notes: number = readGmsh(new Uint8Array()).notes;
  return [setup, shape, integrator, formulas, energy, sigma, probe, notes];
}

// Node's fetch reads no files, and this program has no types for Node.
const fileSystem = "node:fs/promises";
const { readFile } = await import(fileSystem);
const wasm = new URL(import.meta.resolve("hodge-wave/hodge_wave_bg.wasm"));
const wasmBytes: Uint8Array<ArrayBuffer> = await readFile(wasm);
await init({ module_or_path: wasmBytes });
await init();

aRunAgreesWithNgsolve();
theErrorsOfAZeroStateAreTheNormsOfTheExactSolution();
aRunOnAGivenMeshReturnsWhenReversed();
everyChoiceKeepsAConstantAtRest();
aRefusalNamesTheFieldAndTheCharacters();
console.log("The released interface holds");
