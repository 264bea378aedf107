// The package as JavaScript sees it.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import init, { readGmsh, readMesh, Simulation } from "../../package/node.js";

const cwd = new URL("../..", import.meta.url);
const read = (path) => readFileSync(new URL(path, cwd), "utf8");
const SETUP = { k: 0, mesh: { n: 2 }, dt: 0.1, initial: { mu: ["sin(pi x) sin(pi y)"] } };

test.beforeAll(() => init());

const examples = [...read("docs/api.md").matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

test("each example of docs/api.md prints what its comments say", () => {
  expect(examples.length).toBeGreaterThan(0);
  for (const code of examples) {
    const said = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join("");
    const env = { ...process.env, FORCE_COLOR: "0" };
    const printed = execFileSync(process.execPath, ["--input-type=module"], {
      cwd,
      env,
      input: code,
    });
    expect(said).not.toBe("");
    expect(String(printed)).toBe(said);
  }
});

test("all reference cases of cases.json agree through the shipped build", () => {
  const cases = JSON.parse(read("tests/data/cases.json"));
  expect(cases).toHaveLength(56);
  for (const { id, setup, steps, unknowns, expected } of cases) {
    const simulation = new Simulation(setup);
    simulation.step(steps);
    expect(simulation.unknowns, id).toStrictEqual(unknowns);
    for (const name of ["E", "H"]) {
      expect(Math.abs(simulation.energies()[name] / expected.end[name] - 1), id).toBeLessThan(1e-8);
    }
    simulation.free();
  }
});

test("what only JavaScript can pass is refused by name, and the module works on", () => {
  const simulation = new Simulation(SETUP);
  const state = simulation.coefficients();
  const circular = { ...SETUP, mesh: {} };
  circular.mesh.n = circular;
  const setup = (changes) => () => new Simulation({ ...SETUP, ...changes });
  const formula = (text) => setup({ source: [text] });
  for (const [call, message] of [
    [() => new Simulation(), /^setup/],
    [() => new Simulation(circular), /^mesh\.n/],
    [setup({ dt: Number.NaN }), /^dt: .*NaN/],
    [setup({ dt: Number.POSITIVE_INFINITY }), /^dt: .*Infinity/],
    [setup({ k: 1n }), /^k: .*bigint/],
    [setup({ mesh: { points: new Array(4e9), triangles: [] } }), /limit/],
    [setup({ initial: Promise.resolve({}) }), /^initial: .*Promise/],
    [formula(() => 1), /^source\[0\]: .*function/],
    [formula("x+".repeat(5001)), /10,?000/],
    [formula(`${"(".repeat(201)}x${")".repeat(201)}`), /200/],
    [() => simulation.step(-1), /^count: -1/],
    [() => simulation.step(1.5), /^count: 1.5/],
    [() => simulation.probe("0.5", 0.5), /^x: "0.5"/],
    [() => simulation.modes(), /^count: it is missing/],
    [() => simulation.modes(2.5), /^count: 2.5/],
    [() => simulation.errors(), /^exact/],
    [() => simulation.displacement(0.5), /^y: it is missing/],
    [() => simulation.loads(Number.NaN), /^t: .*NaN/],
    [() => simulation.setCoefficients(), /^coefficients/],
    [() => simulation.setCoefficients({ ...state, mu: "0" }), /^coefficients\.mu/],
    [
      () => simulation.setCoefficients({ ...state, mu: [...state.mu].fill("1") }),
      /^coefficients\.mu\[0\]/,
    ],
    [() => simulation.setCoefficients({ ...state, mu: new Array(4e9) }), /^coefficients\.mu/],
    [() => simulation.setCoefficients({ ...state, nu: [] }), /nu/],
    [() => simulation.setCoefficients(state, "1"), /^time: "1"/],
    [() => readMesh("plate.msh"), /^bytes/],
    [() => readGmsh("plate.msh"), /^bytes/],
    [() => readGmsh(new Uint8Array(65 * 2 ** 20)), /64 MB/],
  ]) {
    expect(call).toThrow(message);
    simulation.step();
  }
  expect(simulation.time).toBeCloseTo(2.7, 12);
  expect(formula(`${"sin(".repeat(199)}x${")".repeat(199)}`)).not.toThrow();
});

test("a call after free() is refused by name, however often, and the module works on", () => {
  const simulation = new Simulation(SETUP);
  simulation.free();
  simulation.free();
  const calls = [
    () => simulation.step(),
    () => simulation.reverse(),
    () => simulation.time,
    () => simulation.dimension,
    () => simulation.unknowns,
    () => simulation.warnings,
    () => simulation.energies(),
    () => simulation.errors(),
    () => simulation.probe(0.5, 0.5),
    () => simulation.coefficients(),
    () => simulation.matrices(),
    () => simulation.modes(1),
    () => simulation.toVtu(),
    () => simulation.toBinaryVtu(),
    () => simulation.displacement(0.5, 0.5),
    () => simulation.setCoefficients({ mu: [] }),
    () => simulation.dofs(),
    () => simulation.loads(),
  ];
  const members = Object.getOwnPropertyNames(Simulation.prototype);
  const others = ["constructor", "__destroy_into_raw", "free"];
  expect(members).toHaveLength(calls.length + others.length);

  // Enough to use up the module's stack of 1 MB, if each call leaked the least frame of 16 bytes.
  const rounds = Math.ceil(2 ** 20 / 16 / calls.length);
  const messages = new Set();
  for (let round = 0; round < rounds; round++) {
    for (const call of calls) {
      try {
        messages.add(call());
      } catch (error) {
        messages.add(error.message);
      }
    }
  }
  expect([...messages]).toEqual([expect.stringMatching(/^this Simulation was freed/)]);

  const next = new Simulation(SETUP);
  const { E } = next.energies();
  next.step(10);
  expect(next.energies().E).toBeCloseTo(E, 14);
});

test("free() gives the memory back", async () => {
  const { memory } = await init();
  const large = { ...SETUP, mesh: { n: 64 } };
  new Simulation(large).free();
  const before = memory.buffer.byteLength;
  const kept = [];
  let bytesOfStates = 0;
  for (let run = 0; run < 20; run++) {
    const simulation = new Simulation(large);
    bytesOfStates += 8 * (simulation.unknowns.mu + simulation.unknowns.omega);
    simulation.free();
    // The garbage collector must not do the work.
    kept.push(simulation);
  }
  expect(memory.buffer.byteLength - before).toBeLessThan(bytesOfStates);
});

/** The product of a matrix of `matrices()` and a vector. */
function times({ rows, indptr, indices, data }, vector) {
  const product = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    for (let entry = indptr[row]; entry < indptr[row + 1]; entry++) {
      product[row] += data[entry] * vector[indices[entry]];
    }
  }
  return product;
}

function normSquared(mass, vector) {
  return times(mass, vector).reduce((sum, value, i) => sum + value * vector[i], 0);
}

test("matrices and coefficients give the integrals of a polynomial field", () => {
  const initial = { sigma: ["x y"], mu: ["x", "2y"], omega: ["x"] };
  const simulation = new Simulation({
    k: 1,
    boundary: "natural",
    mesh: { n: 3 },
    dt: 0.1,
    initial,
  });
  const { sigma, mu, omega } = simulation.coefficients();
  const { mass, d } = simulation.matrices();
  expect(normSquared(mass.sigma, sigma)).toBeCloseTo(1 / 9, 12);
  expect(normSquared(mass.mu, mu)).toBeCloseTo(5 / 3, 12);
  expect(normSquared(mass.omega, omega)).toBeCloseTo(1 / 3, 12);
  // curl σ = (x, −y), and div μ = 3.
  expect(normSquared(mass.mu, times(d.sigma, sigma))).toBeCloseTo(2 / 3, 12);
  expect(normSquared(mass.omega, times(d.mu, mu))).toBeCloseTo(9, 11);
  expect([d.sigma.rows, d.sigma.columns]).toEqual([mu.length, sigma.length]);
});

test("matrices and coefficients are copies, and lack what an absent field would have", () => {
  for (const [k, fields, derivatives] of [
    [0, ["mu", "omega"], ["mu"]],
    [2, ["sigma", "mu"], ["sigma"]],
  ]) {
    const simulation = new Simulation({ ...SETUP, k });
    const before = simulation.energies();
    const coefficients = simulation.coefficients();
    const { mass, d } = simulation.matrices();
    expect(Object.keys(coefficients)).toEqual(fields);
    expect(Object.keys(mass)).toEqual(fields);
    expect(Object.keys(d)).toEqual(derivatives);
    coefficients.mu.fill(7);
    mass.mu.data.fill(7);
    expect(simulation.energies()).toEqual(before);
  }
});

test("a state goes through JSON and back, and the time stays unless it is given", () => {
  const [saved, other] = [new Simulation(SETUP), new Simulation({ ...SETUP, initial: {} })];
  saved.step(3);
  const { mu, omega } = saved.coefficients();
  const state = JSON.parse(JSON.stringify({ mu: [...mu], omega: [...omega] }));
  other.step();
  other.setCoefficients(state);
  expect([other.time, other.coefficients()]).toEqual([0.1, { mu, omega }]);
  other.setCoefficients(state, -2);
  expect(other.time).toBe(-2);
});

test("the loads and the losses of a constant are its integrals, and dofs says where they lie", () => {
  const simulation = new Simulation({
    k: 0,
    degree: 1,
    mesh: { n: 1 },
    dt: 0.1,
    boundary: "open",
    medium: { density: 3 },
    source: ["t"],
  });
  const ones = [1, 1, 1, 1];
  // The diagonal joins the points 1 and 2, which so lie in both triangles.
  const shares = simulation.dofs().mu.map(([point]) => ([1, 2].includes(point) ? 1 / 3 : 1 / 6));
  expect([...simulation.loads(2).mu]).toEqual(shares.map((share) => expect.closeTo(2 * share, 14)));
  expect(simulation.loads()).toEqual({ mu: new Float64Array(4) });
  expect(normSquared(simulation.matrices().loss.mu, ones)).toBeCloseTo(3 * 4, 12);
  expect(new Simulation(SETUP).matrices()).not.toHaveProperty("loss");
});

test("toVtu gives the field at the present time", () => {
  // Under natural conditions a constant μ stays, so u = 3t.
  const simulation = new Simulation({ ...SETUP, boundary: "natural", initial: { mu: ["3"] } });
  simulation.step(5);
  const xml = new TextDecoder().decode(simulation.toVtu());
  const numbersOf = (name) => {
    const [, text] = xml.match(new RegExp(`Name="${name}"[^>]*>([^<]*)<`));
    return text.trim().split(/\s+/).map(Number);
  };
  expect(numbersOf("TimeValue")).toEqual([0.5]);
  // Eight quadratic triangles, with six points each.
  expect(numbersOf("u")).toEqual(new Array(48).fill(expect.closeTo(1.5, 12)));
  expect(numbersOf("mu")).toEqual(new Array(48).fill(expect.closeTo(3, 12)));
});

/** With natural conditions, E² is the volume. */
const ONE = { k: 0, degree: 1, boundary: "natural", dt: 0.1, initial: { mu: ["1"] } };

function volumeOf(mesh) {
  return new Simulation({ ...ONE, mesh }).energies().E ** 2;
}

test("tetrahedra make a solid, which is probed at x, y and z", () => {
  const points = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 2, 0],
    [0, 0, 3],
  ];
  const mesh = { points, tetrahedra: [[0, 1, 2, 3]] };
  expect(volumeOf(mesh)).toBeCloseTo(1, 12);

  // The space holds this field exactly.
  const initial = { mu: ["z", "2x", "3y"] };
  const solid = new Simulation({ ...ONE, k: 1, degree: 2, mesh, initial });
  expect([new Simulation(SETUP).dimension, solid.dimension]).toEqual([2, 3]);
  expect(solid.probe(0.1, 0.2, 0.3).mu).toEqual([0.3, 0.2, 0.6].map((x) => expect.closeTo(x, 12)));
  expect(solid.probe(1, 1, 1)).toBeUndefined();
  expect(() => solid.probe(0.1, 0.2)).toThrow(/^z: /);
});

test("a cut takes away the cells whose centre meets its condition, in both dimensions", () => {
  const cut = "x > 0.5 && y > 0.5";
  expect(volumeOf({ n: 4, cut })).toBeCloseTo(3 / 4, 12);
  expect(volumeOf({ shape: "cube", n: 2, cut: `${cut} && z > 0.5` })).toBeCloseTo(7 / 8, 12);
  expect(() => volumeOf({ n: 4, cut: "x > -1" })).toThrow(/^mesh\.cut: /);
});

test("a Gmsh solid gives the energies that the reference has", () => {
  const cases = JSON.parse(read("tests/data/solid-meshes/expected.json"));
  const solids = cases.filter(({ file, tetrahedra }) => tetrahedra && !file.includes("groups"));
  expect(solids).toHaveLength(4);
  for (const { file, tetrahedra, setup, steps, expected } of solids) {
    const { mesh } = readGmsh(readFileSync(new URL(`tests/data/solid-meshes/${file}`, cwd)));
    expect(mesh.tetrahedra, file).toHaveLength(tetrahedra);
    const simulation = new Simulation({ ...setup, mesh });
    simulation.step(steps);
    for (const name of ["E", "H"]) {
      expect(simulation.energies()[name] / expected.end[name], file).toBeCloseTo(1, 8);
    }
    simulation.free();
  }
});
