// The package as JavaScript sees it.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import init, { readGmsh, Simulation } from "../../package/node.js";

const cwd = new URL("../..", import.meta.url);
const read = (path) => readFileSync(new URL(path, cwd), "utf8");
const SETUP = { k: 0, mesh: { n: 2 }, dt: 0.1, initial: { mu: ["sin(pi x) sin(pi y)"] } };

test.beforeAll(() => init());

for (const file of ["README.md", "docs/api.md"]) {
  for (const [i, [, code]] of [...read(file).matchAll(/```js\n(.*?)```/gs)].entries()) {
    test(`example ${i + 1} of ${file} prints what its comments say`, () => {
      const said = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join("");
      const env = { ...process.env, FORCE_COLOR: "0" };
      const printed = execFileSync(process.execPath, ["--input-type=module"], {
        cwd,
        env,
        input: code,
      });
      expect(said).not.toBe("");
      expect(String(printed)).toBe(said);
    });
  }
}

test("all reference cases agree through the shipped build", () => {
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
    [() => simulation.errors(), /^exact/],
    [() => readGmsh("plate.msh"), /^bytes/],
    [() => readGmsh(new Uint8Array(65 * 2 ** 20)), /64 MB/],
  ]) {
    expect(call).toThrow(message);
    simulation.step();
  }
  expect(simulation.time).toBeCloseTo(1.6, 12);
  expect(formula(`${"sin(".repeat(199)}x${")".repeat(199)}`)).not.toThrow();
});
