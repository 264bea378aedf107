// The exact solutions of the examples in Wu and Bai's paper.

const VECTOR_SHAPE = ["sin(pi x)^2 sin(pi y)^2", "x^2 y^2 (x - 1)^2 (y - 1)^2"];

/** u for k = 0 and k = 2. */
export const PAPER_SCALAR = ["-exp(-t) sin(pi x) sin(pi y)"];

/** u for k = 1. */
export const PAPER_VECTOR = VECTOR_SHAPE.map((component) => `-exp(-t) ${component}`);
