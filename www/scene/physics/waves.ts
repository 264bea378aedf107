// The wave that a domain starts with when none is typed, and the time step that suits it.

import { roundToDigits, roundToPowerOfTen } from "../../ui/numbers.ts";
import { fullShapeOf, USUAL_DT } from "../defaults.ts";
import {
  AXIS_COUNT,
  DIMENSION,
  type Formulas,
  type InscribedBall,
  type Manifold,
  type Setup,
  type Shape,
} from "../setup.ts";
import { type Kind, type KindKey, kindKey, kindOf } from "./kinds.ts";

/** Low modes of the square and the cube, which meet the essential conditions. */
export const MODES: Partial<Record<KindKey, Formulas>> = {
  0: { mu: ["sin(pi x) sin(2pi y) + 0.6 sin(3pi x) sin(pi y)"] },
  1: {
    mu: [
      "sin(2pi x) cos(2pi y) + 0.8 sin(pi x) cos(pi y)",
      "-cos(2pi x) sin(2pi y) + 0.8 cos(pi x) sin(pi y)",
    ],
  },
  2: { mu: ["cos(pi x) cos(2pi y) + 0.6 cos(3pi x) cos(pi y)"] },
  "solid 0": { mu: ["(sin(2pi x) sin(2pi z) + 0.6 sin(3pi x) sin(pi z)) sin(pi y)"] },
  "solid 1": {
    mu: [
      "(cos(pi x) sin(pi z) + 0.6 cos(2pi x) sin(2pi z)) sin(pi y)",
      "0.6 sin(2pi x) sin(2pi z) cos(pi y)",
      "(-sin(pi x) cos(pi z) + 0.6 sin(2pi x) cos(2pi z)) sin(pi y)",
    ],
  },
  "solid 2": {
    mu: [
      "sin(2pi x) cos(2pi z) + 0.8 sin(pi x) cos(pi z)",
      "0.5 sin(pi y) cos(pi x)",
      "-cos(2pi x) sin(2pi z) + 0.8 cos(pi x) sin(pi z)",
    ],
  },
  "solid 3": { mu: ["0.5 (cos(2pi x) + cos(2pi y) + cos(2pi z)) + 0.3 cos(pi x)"] },
};

/** A pulse's centre and radius in each round solid and surface, where it shows from the start. */
const ROUND_PULSES: Partial<Record<Shape, [centre: number[], radius: number]>> = {
  sphere: [[0.17, 0.28, 0.8], 0.3],
  torus: [[0.2, 0.3, 0.64], 0.2],
  ball: [[0.45, 0.5, 0.55], 0.38],
  ring: [[0.15, 0.5, 0.5], 0.135],
  shell: [[0.16, 0.5, 0.5], 0.135],
};

/** A pulse stays within this share of the inscribed ball, clear of the boundary. */
const USABLE_ROOM = 0.95;
/** The largest radius of a pulse, as a share of the domain's size. */
const WIDEST_PULSE = 0.3;
/** How far a pulse is moved, in shares of the room to spare, so that its echoes are not all alike. */
const OFF_CENTRE = [-0.7, 0.4, 0.3];
/** A pulse's numbers are rounded at least so many decades below its radius, to be read easily. */
const DECADES_KEPT = 1.5;

/**
 * (1 − s)⁴ with s = |x − centre|² / radius², and exactly zero where s > 1. The centre has a coordinate
 * for each axis.
 */
export function pulse({ manifold, k }: Kind, centre: number[], radius: number): Formulas {
  const dimension = DIMENSION[manifold];
  const squares = centre.map((at, axis) => `${offset("xyz".charAt(axis), at)}^2`);
  const s = `(${squares.join(" + ")}) / ${radius}^2`;
  const bump = `max(0, 1 - ${s})^4`;
  if (k === 0) return { mu: [bump] };
  if (k < dimension) return { mu: centre.map((_, axis) => (axis === 0 ? bump : "0")) };
  // The mean must be zero. That of s under the bump is n / (n + 10) in n dimensions.
  return { mu: [`(1 - ${dimension === 2 ? "6" : "(13/3)"} ${s}) ${bump}`] };
}

/** `variable` less `centre`, as a formula. */
function offset(variable: string, centre: number): string {
  return centre < 0 ? `(${variable} + ${-centre})` : `(${variable} - ${centre})`;
}

/** The modes on the square and the cube, and elsewhere a pulse where there is most room. */
export function standardWave(
  setup: Setup,
  hasWalls: boolean,
  findBall: () => InscribedBall,
): Formulas {
  const kind = kindOf(setup);
  const wholeShape = hasWalls ? undefined : fullShapeOf(setup)?.shape;
  const isBox = (wholeShape === "square" || wholeShape === "cube") && !setup.mesh.periodic?.length;
  const modes = isBox && MODES[kindKey(kind)];
  if (modes) return modes;
  const known = wholeShape && ROUND_PULSES[wholeShape];
  if (known) return pulse(kind, ...known);

  const ball = findBall();
  const room = USABLE_ROOM * ball.radius;
  const radius = Math.min(room, WIDEST_PULSE * ball.extent);
  // A shift would take it off a surface.
  const spare = kind.manifold === "surface" ? 0 : room - radius;
  const exponent = Math.floor(Math.log10(radius) - DECADES_KEPT);
  const centre = OFF_CENTRE.slice(0, AXIS_COUNT[kind.manifold]).map((shift, axis) => {
    return roundToPowerOfTen((ball.centre[axis] ?? 0) + shift * spare, exponent);
  });
  return pulse(kind, centre, roundToPowerOfTen(radius, exponent));
}

/** The usual Δt, scaled to a domain of this size. */
export function standardDt(manifold: Manifold, extent: number): number {
  return roundToDigits(USUAL_DT[manifold] * extent, 1);
}
