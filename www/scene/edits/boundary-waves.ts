// The waves that the boundary's rules follow.

import { roundToDigits } from "../../ui/numbers.ts";
import { componentsOf } from "../physics/fields.ts";
import { kindOf } from "../physics/kinds.ts";
import type { BoundaryRule, Edge, Setup } from "../setup.ts";

type Wave = NonNullable<BoundaryRule["u"]>;

export function wavesOf({ boundary }: Setup): Wave[] {
  return typeof boundary === "object" ? boundary.flatMap(({ u }) => (u ? [u] : [])) : [];
}

export function sendsWave(setup: Setup): boolean {
  return wavesOf(setup).length > 0;
}

/**
 * A plane wave that enters through an `edge` head on, at speed 1. It rises over about a `period`, until μ
 * swings to about ±1. A vector swings along its path.
 */
export function incomingWave(setup: Setup, { normal }: Edge, period: number): string[] {
  const [x = 0, y = 0] = normal.map((part) => Number(part.toFixed(2)));
  const phase = `t${addend(x, "x")}${addend(y, "y")}`;
  const wave = `sin(2pi (${phase}) / ${period}) tanh(t / ${period})^2`;
  const height = roundToDigits(period / (2 * Math.PI), 1);
  const parts = componentsOf("mu", kindOf(setup)) === 1 ? [1] : [-x, -y];
  return parts.map((part) => (part === 0 ? "0" : `${roundToDigits(part * height, 2)} ${wave}`));
}

/** Such as " - x" or " + 0.71 y". */
function addend(factor: number, name: string): string {
  const size = Math.abs(factor) === 1 ? "" : `${Math.abs(factor)} `;
  return factor === 0 ? "" : ` ${factor < 0 ? "-" : "+"} ${size}${name}`;
}

/**
 * The boundary with waves that have as many components as the setup's k takes. A scalar becomes a
 * vector's first component, and a vector leaves its first that is not 0. `isWhole` if nothing else is lost.
 */
export function withWavesThatFit(setup: Setup): { boundary: Setup["boundary"]; isWhole: boolean } {
  const count = componentsOf("mu", kindOf(setup));
  const misfits = wavesOf(setup).filter((u) => u.length !== count);
  if (misfits.length === 0 || typeof setup.boundary !== "object") {
    return { boundary: setup.boundary, isWhole: true };
  }
  const partsOf = (u: Wave) => u.filter((formula) => formula.trim() !== "0");
  const fitted = (u: Wave) =>
    Array.from({ length: count }, (_, i) => (i === 0 && partsOf(u)[0]) || "0");
  return {
    boundary: setup.boundary.map((rule) =>
      rule.u && misfits.includes(rule.u) ? { ...rule, u: fitted(rule.u) } : rule,
    ),
    isWhole: misfits.every((u) => partsOf(u).length <= 1),
  };
}
