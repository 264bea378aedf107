// The problems of the benchmark, as setups: k = 1 and Δt = 0.01, from a Gaussian bump.

/** @typedef {ConstructorParameters<typeof import("../package/node.js").Simulation>[0]} Setup */

const BUMP = "exp(-40 ((x - 0.4)^2 + (y - 0.55)^2))";
const SOLID_BUMP = "exp(-40 ((x - 0.4)^2 + (y - 0.55)^2 + (z - 0.5)^2))";
const LENS = "1 - 0.4 exp(-30 ((x - 0.5)^2 + (y - 0.5)^2))";

/**
 * @param {string} name CASE:DEGREE:N, as the peers take it.
 * @returns {Setup}
 */
export function setupOf(name) {
  const [shape, degree, size] = name.split(":");
  const n = Number(size);
  /** @type {Setup} */
  const square = {
    k: 1,
    degree: /** @type {Setup["degree"]} */ (Number(degree)),
    mesh: { n },
    dt: 0.01,
    initial: { mu: [BUMP, "0"] },
  };
  switch (shape) {
    case "square":
      return square;
    case "lens":
      return { ...square, medium: { speed: LENS } };
    case "l-shape":
    case "disc":
      return { ...square, mesh: { shape, n } };
    case "cube":
    case "ball":
    case "sphere":
      return { ...square, mesh: { shape, n }, initial: { mu: [SOLID_BUMP, "0", "0"] } };
    default:
      throw new Error(`${name} is no problem of the benchmark`);
  }
}
