// The paper's four tables: their setups, and the figures printed there. Ours are never stored.

import { PAPER_SCALAR, PAPER_VECTOR } from "../../scene/physics/paper.ts";
import type { K, Setup } from "../../scene/setup.ts";
import type { Norm, Study } from "./study.ts";

const WHY =
  "The printed figures match a run that interpolates the initial data, and integrates the errors with a 7-point rule. Ours use the paper’s projection Iₕ, and a far finer rule.";

const VECTOR_NORMS: Norm[] = ["sigma", "d_sigma", "mu", "d_mu", "omega"];

function example(k: K, n: number, dt: number): Setup {
  const boundary = k === 2 ? "natural" : "essential";
  const u = k === 1 ? PAPER_VECTOR : PAPER_SCALAR;
  return { k, boundary, mesh: { n }, dt, exact: { u } };
}

/** Tables 1, 2 and 4 take four tiny steps on each of three meshes. */
function refinedInH(table: number, k: K): Omit<Study, "norms"> {
  const setup = example(k, 4, 1e-4);
  return {
    title: `Table ${table}: k = ${k}, degree 2, Δt = 0.0001, at t = 0.0004`,
    setup,
    firstH: 1 / 4,
    varies: "h",
    runs: [0, 1, 2].map((level) => ({ setup, level, steps: 4 })),
  };
}

const LONG_RUN = example(1, 16, 0.1);

export const PAPER_TABLES: Study[] = [
  {
    ...refinedInH(1, 0),
    norms: ["mu", "d_mu", "omega"],
    printed: {
      table: 1,
      errors: [
        ["3.8253e-3", "1.3417e-1", "1.3164e-1"],
        ["5.0314e-4", "3.5025e-2", "3.3567e-2"],
        ["6.7850e-5", "9.5850e-3", "8.4467e-3"],
      ],
      orders: ["2.914", "1.904", "1.981"],
      why: WHY,
    },
  },
  {
    ...refinedInH(2, 1),
    norms: VECTOR_NORMS,
    printed: {
      table: 2,
      errors: [
        ["4.8563e-2", "1.6691", "2.9085e-2", "0.1391", "0.1388"],
        ["6.4968e-3", "4.4475e-1", "7.6216e-3", "0.0364", "0.0367"],
        ["8.2584e-4", "1.1298e-1", "1.9354e-3", "0.0093", "0.0093"],
      ],
      orders: ["2.949", "1.942", "1.950", "1.950", "1.9763"],
      why: WHY,
    },
  },
  {
    title: "Table 3: k = 1, degree 2, h = 1/16, Δt = 0.1, over a long time",
    setup: LONG_RUN,
    firstH: 1 / 16,
    varies: "T",
    runs: [10, 30, 50].map((T) => ({ setup: LONG_RUN, level: 0, steps: 10 * T })),
    norms: VECTOR_NORMS,
    printed: {
      table: 3,
      errors: [
        ["5.4138e-4", "1.5087e-2", "3.7500e-1", "1.3603", "0.2374"],
        ["4.8684e-4", "1.8186e-2", "3.7502e-1", "1.3604", "0.2486"],
        ["6.1267e-4", "1.4339e-2", "3.7502e-1", "1.3604", "0.4158"],
      ],
      why: "The printed 0.375 and 1.360 are the norms of the initial μ and div μ, not errors. We cannot explain the printed column for ω.",
    },
  },
  {
    ...refinedInH(4, 2),
    norms: ["sigma", "d_sigma", "mu"],
    printed: {
      table: 4,
      errors: [
        ["5.6058e-2", "3.8201e-1", "1.9350e-2"],
        ["1.4002e-2", "9.6901e-2", "4.9051e-3"],
        ["3.4958e-3", "2.4360e-2", "1.2312e-3"],
      ],
      orders: ["2.002", "1.985", "1.992"],
      why: `${WHY} This solution converges only under natural conditions, which are used here.`,
    },
  },
];
