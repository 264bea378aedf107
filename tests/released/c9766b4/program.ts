// What release c9766b4 added, as an outside user would write it. It must pass the type checker and
// run with every later release, so never change it to suit one.

import init, {
  type Boundary,
  type BoundaryRule,
  type Derivatives,
  type Diagonal,
  type Domain,
  type Energies,
  type Family,
  type Fields,
  type InitialData,
  type Matrices,
  type Medium,
  type Mode,
  type Projection,
  type Refusal,
  readGmsh,
  type Setup,
  type Shape,
  Simulation,
  type SparseMatrix,
  type TetrahedralMesh,
} from "hodge-wave";

const ROUND_OFF = 1e-12;

/** The corner of the unit cube, whose floor is a named group, in Gmsh's format 2.2. */
const GMSH_CORNER = `$MeshFormat\n2.2 0 8\n$EndMeshFormat
$PhysicalNames\n1\n2 1 "floor"\n$EndPhysicalNames
$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n$EndNodes
$Elements\n2\n1 2 2 1 1 1 2 3\n2 4 2 2 1 1 2 3 4\n$EndElements
`;

function assertNear(value: number | undefined, expected: number, tolerance = ROUND_OFF): void {
  if (value === undefined || !(Math.abs(value - expected) <= tolerance)) {
    throw new Error(`${value} is not ${expected} ± ${tolerance}`);
  }
}

function assertSame(value: unknown, expected: unknown): void {
  if (JSON.stringify(value) !== JSON.stringify(expected)) {
    throw new Error(`${JSON.stringify(value)} is not ${JSON.stringify(expected)}`);
  }
}

function refusalOf(call: () => unknown): Error & Refusal {
  try {
    call();
  } catch (error) {
    return error as Error & Refusal;
  }
  throw new Error(`${call} is not refused`);
}

/** For k = 3, μ = 1 is in the space, and E² is the volume of the domain in docs/api.md. */
function everySolidHasItsVolume(): void {
  const volumes: [Shape, number][] = [
    ["cube", 1],
    ["ball", (4 / 3) * Math.PI * 0.5 ** 3],
    ["shell", (4 / 3) * Math.PI * (0.5 ** 3 - 0.2 ** 3)],
    ["ring", 2 * Math.PI ** 2 * 0.35 * 0.15 ** 2],
  ];
  // Round solids are polyhedra, whose volumes are off by less than this at n = 8.
  const polyhedronError = 0.03;
  const rest = { k: 3, degree: 1, boundary: "natural", dt: 0.1, initial: { mu: ["1"] } } as const;
  for (const [shape, volume] of volumes) {
    using simulation = new Simulation({ ...rest, mesh: { shape, n: 8 } });
    const dimension: 2 | 3 = simulation.dimension;
    assertSame(dimension, 3);
    assertNear(simulation.energies().E ** 2, volume, polyhedronError);
  }
}

function aCutAndDefinitionsLeaveSevenEighthsOfACube(): void {
  const mesh: Domain = { shape: "cube", n: 2, cut: "x > half && y > half && z > half" };
  const define = { half: 0.5, up: "2 half" };
  const initial: InitialData = { mu: ["0", "0", "up"] };
  using simulation = new Simulation({ k: 1, boundary: "natural", mesh, dt: 0.1, define, initial });
  assertNear(simulation.energies().E ** 2, 7 / 8);
  assertNear(simulation.probe(0.2, 0.3, 0.4)?.mu[2], 1);
  assertSame(simulation.probe(0.9, 0.9, 0.9) === undefined, true);
}

/** Of the 10 quadratic basis functions on a tetrahedron, an essential face fixes 6. */
function aGroupOfAGmshSolidTakesItsRule(): void {
  const { mesh } = readGmsh(new TextEncoder().encode(GMSH_CORNER));
  assertSame(mesh.tetrahedra, [[0, 1, 2, 3]]);
  assertSame(mesh.points[3]?.[2], 1);
  assertSame(mesh.groups, { floor: [[0, 1, 2]] });

  const groups = { floor: [[0, 1, 2]] };
  const given: TetrahedralMesh = { points: mesh.points, tetrahedra: [[0, 1, 2, 3]], groups };
  const boundary: BoundaryRule[] = [{ group: "floor", kind: "essential" }, { kind: "natural" }];
  for (const domain of [mesh, given]) {
    using simulation = new Simulation({ k: 0, mesh: domain, dt: 0.1, boundary });
    assertSame(simulation.unknowns.mu, 4);
  }
}

function workAndLossesBalance(): void {
  const open: Boundary = "open";
  const media: Medium[] = [
    { speed: 2, damping: 0.5 },
    { speed: "x < 0.5 ? 1 : 0.5", damping: "x" },
    { speed: { sigma: 0.5, omega: "1 + y" } },
  ];
  const boundaries: NonNullable<Setup["boundary"]>[] = [open, [{ where: "x > 0.999", kind: open }]];
  const driven = { k: 1, mesh: { n: 4 }, dt: 0.1, source: ["cos(t)", "x"] } as const;
  for (const medium of media) {
    for (const boundary of boundaries) {
      using simulation = new Simulation({ ...driven, medium, boundary });
      simulation.step(10);
      const energies: Energies = simulation.energies();
      const lost: number = energies.lost;
      assertSame(lost > 0.001, true);
      assertNear(energies.E ** 2, energies.work - lost);
      assertSame(refusalOf(() => simulation.reverse()) instanceof Error, true);
    }
  }
}

function times({ rows, indptr, indices, data }: SparseMatrix, vector: Float64Array): Float64Array {
  return new Float64Array(rows).map((_, row) => {
    let sum = 0;
    for (let entry = Number(indptr[row]); entry < Number(indptr[row + 1]); entry++) {
      sum += Number(data[entry]) * Number(vector[Number(indices[entry])]);
    }
    return sum;
  });
}

function normSquared(mass: SparseMatrix, vector: Float64Array): number {
  return times(mass, vector).reduce((sum, value, row) => sum + value * Number(vector[row]), 0);
}

/** For μ = x on the unit square, ‖μ‖² = 1 / 3 and ‖dμ‖² = 1. */
function theMatricesGiveTheNorms(): void {
  const [diagonal, projection]: [Diagonal, Projection] = ["up", "l2"];
  const setup: Setup = { k: 0, boundary: "natural", mesh: { n: 2, diagonal }, dt: 1, projection };
  using simulation = new Simulation({ ...setup, initial: { mu: ["x"] } });
  const { mu }: Fields<Float64Array> = simulation.coefficients();
  const { mass, d }: Matrices<SparseMatrix> = simulation.matrices();
  if (!d.mu || !mass.omega) throw new Error("k = 0 has an ω");
  assertSame([d.mu.rows, d.mu.columns], [simulation.unknowns.omega, mu.length]);
  assertNear(normSquared(mass.mu, mu), 1 / 3);
  assertNear(normSquared(mass.omega, times(d.mu, mu)), 1);

  const vtu: Uint8Array = simulation.toVtu();
  assertSame(new TextDecoder().decode(vtu).includes('<VTKFile type="UnstructuredGrid"'), true);
}

function theNodalFamilyHasItsOwnDerivative(): void {
  const family: Family = "nodal";
  using simulation = new Simulation({ k: 1, family, mesh: { n: 2 }, dt: 0.1 });
  const d: Derivatives<SparseMatrix> = simulation.matrices().d;
  assertSame(d.sigma === undefined, true);
  assertSame(d.delta?.columns, simulation.unknowns.mu);
}

/** The drum's lowest frequency is π √2, and a step of Crank–Nicolson turns by 2 atan(λ Δt / 2). */
function aModeSwingsAtItsFrequency(): void {
  const initial: InitialData = { mode: 1 };
  using simulation = new Simulation({ k: 0, degree: 4, mesh: { n: 4 }, dt: 0.1, initial });
  const [lowest]: Mode[] = simulation.modes(1);
  assertNear(lowest?.frequency, Math.PI * Math.SQRT2, 1e-5);
  assertSame(lowest?.family, "omega");
  simulation.step();
  const angle = 2 * Math.atan((Number(lowest?.frequency) * 0.1) / 2);
  assertNear(simulation.energies().norms.mu, Math.cos(angle), 1e-9);
}

function aRefusalHasItsReason(): void {
  const setup: Setup = { k: 0, mesh: { n: 2 }, dt: 0.1, medium: { speed: "x + z" } };
  const { message, field, span, reason } = refusalOf(() => new Simulation(setup));
  assertSame([field, span], ["medium.speed", [4, 5]]);
  assertSame(message, `${field}: ${reason}`);
}

/** Never called: `init` takes all of these. */
export function load(from: RequestInfo | URL | Response | BufferSource | WebAssembly.Module) {
  return [init({ module_or_path: from }), init({ module_or_path: Promise.resolve(from) })];
}

/** Never called: it passes the type checker only if the types are real, and not `any`. */
export function misuse(simulation: Simulation): unknown[] {
  // @ts-expect-error
  const lost: string = simulation.energies().lost;
  // @ts-expect-error
  const rule: BoundaryRule = { where: "x > 0" };
  // @ts-expect-error
  const modes: number[] = simulation.modes(1);
  // @ts-expect-error
  const matrix: SparseMatrix = simulation.matrices().d.sigma;
  return [lost, rule, modes, matrix];
}

await init();
everySolidHasItsVolume();
aCutAndDefinitionsLeaveSevenEighthsOfACube();
aGroupOfAGmshSolidTakesItsRule();
workAndLossesBalance();
theMatricesGiveTheNorms();
theNodalFamilyHasItsOwnDerivative();
aModeSwingsAtItsFrequency();
aRefusalHasItsReason();
