// Crank–Nicolson as a plain loop over the library's matrices, beside the library's own run.
// docs/tutorial.md derives it. After `npm run build`:  node examples/crank-nicolson.js

import init, { Simulation } from "hodge-wave";
import { LuDecomposition, Matrix } from "ml-matrix";
import { column, dense, fromBlocks } from "./dense.js";

await init();

const dt = 0.25;
const steps = 100;
const simulation = new Simulation({
  k: 1,
  mesh: { n: 4 },
  dt,
  initial: { mu: ["sin(pi x)^2 sin(pi y)^2", "x y (1 - x) (1 - y)"] },
});

const { mass, d } = simulation.matrices();
const massSigma = dense(mass.sigma);
const massMu = dense(mass.mu);
const massOmega = dense(mass.omega);
const curl = dense(d.sigma);
const div = dense(d.mu);

const massCurl = massMu.mmul(curl);
const massDiv = massOmega.mmul(div);
const B = fromBlocks([
  [massSigma, 0, 0],
  [0, massMu, 0],
  [0, 0, massOmega],
]);
const A = fromBlocks([
  [0, Matrix.mul(massCurl.transpose(), -1), 0],
  [massCurl, 0, massDiv.transpose()],
  [0, Matrix.mul(massDiv, -1), 0],
]);

const halfStep = Matrix.mul(A, dt / 2);
const left = new LuDecomposition(Matrix.add(B, halfStep));
const right = Matrix.sub(B, halfStep);

const start = column(simulation.coefficients());
let U = start;
for (let step = 0; step < steps; step++) {
  U = left.solve(right.mmul(U));
}

/** @param {Matrix} V */
function norm(V) {
  return Math.sqrt(V.dot(B.mmul(V)));
}

/** @param {Matrix} V */
function rate(V) {
  return new LuDecomposition(B).solve(A.mmul(V).mul(-1));
}

simulation.step(steps);
const { E, H } = simulation.energies();
const distance = norm(Matrix.sub(U, column(simulation.coefficients())));
simulation.free();

/**
 * @param {string} label
 * @param {number} E
 * @param {number} H
 */
function report(label, E, H) {
  console.log(`${label.padEnd(18)} E = ${E.toFixed(11)}   H = ${H.toFixed(10)}`);
}

report("at the start", norm(start), norm(rate(start)));
report("after the loop", norm(U), norm(rate(U)));
report("after step(100)", E, H);
console.log(`the two states are ${distance.toExponential(0)} apart`);
