// The wave that a domain starts with when none is typed.

import type { InscribedDisc } from "../solver/protocol.ts";
import { type Formulas, type K, type Setup, shapeOf } from "./scene.ts";

/** Low modes of the square, which meet the essential conditions. */
export const MODES: Record<K, Formulas> = {
  0: { mu: ["sin(pi x) sin(2pi y) + 0.6 sin(3pi x) sin(pi y)"] },
  1: {
    mu: [
      "sin(2pi x) cos(2pi y) + 0.8 sin(pi x) cos(pi y)",
      "-cos(2pi x) sin(2pi y) + 0.8 cos(pi x) sin(pi y)",
    ],
  },
  2: { mu: ["cos(pi x) cos(2pi y) + 0.6 cos(3pi x) cos(pi y)"] },
};

/** A pulse that is exactly zero outside a disc. For k = 2 its mean is zero. */
export function pulse(k: K, centre: readonly number[], radius: number): Formulas {
  const offset = (name: string, at = 0) => `(${name} ${at < 0 ? "+" : "-"} ${Math.abs(at)})`;
  const s = `(${offset("x", centre[0])}^2 + ${offset("y", centre[1])}^2) / ${radius}^2`;
  const bump = `max(0, 1 - ${s})^4`;
  return { mu: { 0: [bump], 1: [bump, "0"], 2: [`(1 - 6 ${s}) ${bump}`] }[k] };
}

export function isPulse({ mu = [] }: Formulas): boolean {
  return /^(\(1 - 6 .*\) )?max\(0, 1 - \(\(x [-+] \S+ \+ \(y [-+] \S+ \/ \S+\)\^4$/.test(
    mu[0] ?? "",
  );
}

/** The modes on the square, and elsewhere a pulse where there is most room. */
export function standardWave(setup: Setup, survey: () => InscribedDisc): Formulas {
  const mesh = shapeOf(setup);
  if (mesh && (mesh.shape ?? "square") === "square") return MODES[setup.k];
  const { centre, radius: room, extent } = survey();
  const radius = Math.min(0.95 * room, 0.3 * extent);
  // Off the middle, where there is room, so that the echoes are not all alike.
  const moved = centre.map((at, axis) => at + (axis ? 0.4 : -0.7) * (0.95 * room - radius));
  const unit = 10 ** Math.floor(Math.log10(radius) - 1.5);
  const round = (value: number) => Number((Math.round(value / unit) * unit).toPrecision(15));
  return pulse(setup.k, moved.map(round), round(radius));
}

/** One step a frame at the usual speed. */
export function standardDt(extent: number): number {
  return Number((0.005 * extent).toPrecision(1));
}
