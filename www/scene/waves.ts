// The wave that a domain starts with when none is typed, and the time step that suits it.

import { roundToDigits, roundToPowerOfTen } from "../ui/numbers.ts";
import { fullShapeOf, USUAL_DT } from "./defaults.ts";
import type { Formulas, InscribedDisc, K, Point, Setup } from "./setup.ts";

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

/** A pulse stays within this share of the inscribed disc, clear of the boundary. */
const USABLE_ROOM = 0.95;
/** The largest radius of a pulse, as a share of the domain's size. */
const WIDEST_PULSE = 0.3;
/** How far a pulse is moved, in shares of the room to spare, so that its echoes are not all alike. */
const OFF_CENTRE = { x: -0.7, y: 0.4 };
/** A pulse's numbers are rounded at least so many decades below its radius, to be read easily. */
const DECADES_KEPT = 1.5;

/** (1 − s)⁴ with s = |x − centre|² / radius², and exactly zero where s > 1. The radius may be a name. */
export function pulse(k: K, [x, y]: Point, radius: number | string): Formulas {
  const s = `(${offset("x", x)}^2 + ${offset("y", y)}^2) / ${radius}^2`;
  const bump = `max(0, 1 - ${s})^4`;
  if (k === 0) return { mu: [bump] };
  if (k === 1) return { mu: [bump, "0"] };
  // The mean must be zero, and ∫ (1 − 6s) (1 − s)⁴ ds = 1/5 − 6/30 = 0.
  return { mu: [`(1 - 6 ${s}) ${bump}`] };
}

function offset(variable: string, centre: number): string {
  return centre < 0 ? `(${variable} + ${-centre})` : `(${variable} - ${centre})`;
}

/** The modes on the square, and elsewhere a pulse where there is most room. */
export function standardWave(setup: Setup, findDisc: () => InscribedDisc): Formulas {
  if (fullShapeOf(setup)?.shape === "square") return MODES[setup.k];
  const disc = findDisc();
  const room = USABLE_ROOM * disc.radius;
  const radius = Math.min(room, WIDEST_PULSE * disc.extent);
  const spare = room - radius;
  const exponent = Math.floor(Math.log10(radius) - DECADES_KEPT);
  const [x, y] = disc.centre;
  const centre: Point = [
    roundToPowerOfTen(x + OFF_CENTRE.x * spare, exponent),
    roundToPowerOfTen(y + OFF_CENTRE.y * spare, exponent),
  ];
  return pulse(setup.k, centre, roundToPowerOfTen(radius, exponent));
}

/** The usual Δt, scaled to a domain of this size. */
export function standardDt(extent: number): number {
  return roundToDigits(USUAL_DT * extent, 1);
}
