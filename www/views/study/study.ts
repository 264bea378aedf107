// A convergence study: runs against an exact solution, and the orders that their errors show.

import type { Errors } from "../../../pkg/hodge_wave.js";
import type { K, Setup } from "../../scene/setup.ts";

export type Norm = keyof Errors;

export interface Study {
  title: string;
  varies: "h" | "Δt" | "T";
  runs: { value: number; setup: Setup; steps: number }[];
  norms: Norm[];
  /** The paper's figures for each run, as it prints them, and then its orders. */
  printed?: string[][];
  /** Why they differ from ours. */
  why?: string;
}

function normsOf(k: K): Norm[] {
  const below: Norm[] = k > 0 ? ["sigma", "d_sigma"] : [];
  const above: Norm[] = k < 2 ? ["d_mu", "omega"] : [];
  return [...below, "mu", ...above, "energy_norm"];
}

/** What the error is in. */
export function normName(norm: Norm, study: Study): string {
  const [k, d] = [study.runs[0]?.setup.k ?? 0, ["curl", "div"]];
  const names = { sigma: "σ", mu: "μ", omega: "ω", energy_norm: "energy norm" };
  return { ...names, d_sigma: `${d[k - 1]} σ`, d_mu: `${d[k]} μ` }[norm];
}

/** The slope of log error against log h or log Δt, between two runs. */
export function order(
  study: Study,
  errors: Errors[],
  norm: Norm,
  from: number,
  to: number,
): number | undefined {
  const ratio = (of: (run: number) => number | undefined) => Number(of(to)) / Number(of(from));
  const slope =
    Math.log(ratio((run) => errors[run]?.[norm])) /
    Math.log(ratio((run) => study.runs[run]?.value));
  return study.varies !== "T" && Number.isFinite(slope) ? slope : undefined;
}

/** `levels` runs up to time `end`, in each of which h or Δt is halved. */
export function refinement(
  first: Setup & { mesh: { n: number } },
  varies: "h" | "Δt",
  end: number,
  levels: number,
): Study {
  const steps = Math.max(1, Math.round(end / first.dt));
  const runs = Array.from({ length: levels }, (_, level) => {
    const [inSpace, inTime] = varies === "h" ? [2 ** level, 1] : [1, 2 ** level];
    const [n, dt] = [first.mesh.n * inSpace, first.dt / inTime];
    const setup = { ...first, mesh: { ...first.mesh, n }, dt };
    return { value: varies === "h" ? 1 / n : dt, setup, steps: steps * inTime };
  });
  const fixed = varies === "h" ? `Δt = ${first.dt}` : `h = 1/${first.mesh.n}`;
  const time = Number((steps * first.dt).toPrecision(12));
  const title = `k = ${first.k}, ${first.family} degree ${first.degree}, ${fixed}, at t = ${time}`;
  return { title, varies, runs, norms: normsOf(first.k) };
}
