// The waves that the boundary's rules follow.

import { roundToDigits } from "../../ui/numbers.ts";
import { componentsOf } from "../physics/fields.ts";
import { kindOf } from "../physics/kinds.ts";
import type { BoundaryRule, Edge, Setup } from "../setup.ts";
import { boundsOf } from "./boundary.ts";

type Wave = NonNullable<BoundaryRule["u"]>;

const DELAY_DIGITS = 9;
/** As in sin(t - y). Any other wave is taken to run along x. */
const RUNS_ALONG_Y = /\bt\s*[-+]\s*y\b/;

export function wavesOf({ boundary }: Setup): Wave[] {
  return typeof boundary === "object" ? boundary.flatMap(({ u }) => (u ? [u] : [])) : [];
}

export function sendsWave(setup: Setup): boolean {
  return wavesOf(setup).length > 0;
}

/**
 * A plane wave that enters through an `edge` head on, at speed 1. Its front starts just outside the mesh,
 * and rises over about a `period`, until μ swings to about ±1. A vector swings along its path.
 */
export function incomingWave(setup: Setup, { normal }: Edge, period: number): string[] {
  const [x = 0, y = 0] = normal.map((part) => Number(part.toFixed(2)));
  const corner = boundsOf(setup.mesh).map(({ least, most }, axis) =>
    (normal[axis] ?? 0) > 0 ? most : least,
  );
  // The front passes that corner of the mesh's box at t = 0, and the rest of the box later.
  const [cornerX = 0, cornerY = 0] = corner;
  const delay = roundToDigits(x * cornerX + y * cornerY, DELAY_DIGITS);
  const phase = `t${addend(x, "x")}${addend(y, "y")}${addend(-delay)}`;
  const wave = `sin(2pi (${phase}) / ${period}) tanh(max(0, ${phase}) / ${period})^2`;
  const height = roundToDigits(period / (2 * Math.PI), 1);
  const parts = componentsOf("mu", kindOf(setup)) === 1 ? [1] : [-x, -y];
  return parts.map((part) => (part === 0 ? "0" : `${roundToDigits(part * height, 2)} ${wave}`));
}

/** Such as " - x", " + 0.71 y" or " - 1". */
function addend(factor: number, name = ""): string {
  const term = Math.abs(factor) === 1 && name ? name : `${Math.abs(factor)} ${name}`.trim();
  return factor === 0 ? "" : ` ${factor < 0 ? "-" : "+"} ${term}`;
}

/**
 * The boundary with waves that have as many components as the setup's k takes. A scalar becomes a
 * vector along its path, and a vector leaves its first component that is not 0. `isWhole` if nothing else
 * is lost.
 */
export function withWavesThatFit(setup: Setup): { boundary: Setup["boundary"]; isWhole: boolean } {
  const count = componentsOf("mu", kindOf(setup));
  const misfits = wavesOf(setup).filter((u) => u.length !== count);
  if (misfits.length === 0 || typeof setup.boundary !== "object") {
    return { boundary: setup.boundary, isWhole: true };
  }
  const partsOf = (u: Wave) => u.filter((formula) => formula.trim() !== "0");
  function fitted(u: Wave): string[] {
    const [formula = "0"] = partsOf(u);
    const axis = count > 1 && RUNS_ALONG_Y.test(formula) ? 1 : 0;
    return Array.from({ length: count }, (_, i) => (i === axis ? formula : "0"));
  }
  return {
    boundary: setup.boundary.map((rule) =>
      rule.u && misfits.includes(rule.u) ? { ...rule, u: fitted(rule.u) } : rule,
    ),
    isWhole: misfits.every((u) => partsOf(u).length <= 1),
  };
}
