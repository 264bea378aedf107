// The boundary of a setup as the page edits it: rules for some sides, and one kind for the rest.

import { roundToDigits } from "../ui/numbers.ts";
import { setupDefaults } from "./defaults.ts";
import type { Spot } from "./scene.ts";
import type { Boundary, BoundaryRule, Coordinates, Mesh, Setup } from "./setup.ts";

export interface Rules {
  /** Each has a condition or a group. */
  sides: BoundaryRule[];
  rest: Boundary;
}

/** A rule without its kind. */
export type Side = Omit<BoundaryRule, "kind">;

/** A side of the domain's box takes the facets within this share of the box's size of it. */
const NEAR = 1e-4;
const DIGITS = 12;
/** The circle that parts the rim of the disc and the annulus from all within. */
const RIM = { radius: 0.45, formula: "hypot(x - 0.5, y - 0.5)" };

export function isSameSide(one: Side, other: Side): boolean {
  return one.where === other.where && one.group === other.group;
}

export function rulesOf({ boundary = setupDefaults().boundary }: Pick<Setup, "boundary">): Rules {
  if (typeof boundary === "string") return { sides: [], rest: boundary };
  const sides: BoundaryRule[] = [];
  for (const rule of boundary) {
    if (rule.where === undefined && rule.group === undefined) return { sides, rest: rule.kind };
    sides.push(rule);
  }
  return { sides, rest: setupDefaults().boundary };
}

export function boundaryOf({ sides, rest }: Rules): NonNullable<Setup["boundary"]> {
  return sides.length === 0 ? rest : [...sides, { kind: rest }];
}

/** The kind of the whole boundary, unless it has rules. */
export function wholeBoundary(setup: Pick<Setup, "boundary">): Boundary | undefined {
  const { sides, rest } = rulesOf(setup);
  return sides.length === 0 ? rest : undefined;
}

/** A condition, with the same test for the page. */
interface Region {
  name: string;
  where: string;
  holds(spot: Spot): boolean;
}

type Bounds = readonly [low: Coordinates, high: Coordinates];

export const UNIT_SQUARE: Bounds = [
  [0, 0, 0],
  [1, 1, 0],
];

/** The sides of a box, and the walls and holes within it. */
export function regionsOfBox([low, high]: Bounds) {
  const near = NEAR * Math.max(high[0] - low[0], high[1] - low[1]);
  const rounded = (at: number) => roundToDigits(at, DIGITS);
  const [left, right] = [rounded(low[0] + near), rounded(high[0] - near)];
  const [bottom, top] = [rounded(low[1] + near), rounded(high[1] - near)];
  return {
    left: { name: "The left side", where: `x < ${left}`, holds: ([x]) => x < left },
    right: { name: "The right side", where: `x > ${right}`, holds: ([x]) => x > right },
    bottom: { name: "The bottom", where: `y < ${bottom}`, holds: ([, y]) => y < bottom },
    top: { name: "The top", where: `y > ${top}`, holds: ([, y]) => y > top },
    within: {
      name: "The inner boundary",
      where: `${left} < x < ${right} && ${bottom} < y < ${top}`,
      holds: () => true,
    },
  } satisfies Record<string, Region>;
}

function boundsOf(points: readonly (readonly number[])[]): Bounds {
  const low: Coordinates = [Infinity, Infinity, 0];
  const high: Coordinates = [-Infinity, -Infinity, 0];
  for (const [x = 0, y = 0] of points) {
    low[0] = Math.min(low[0], x);
    low[1] = Math.min(low[1], y);
    high[0] = Math.max(high[0], x);
    high[1] = Math.max(high[1], y);
  }
  return [low, high];
}

/** They share no facet, and the first that holds counts. The last is the inner boundary. */
function regionsOf(mesh: Mesh, bounds: Bounds): Region[] {
  if (!("n" in mesh)) return Object.values(regionsOfBox(bounds));
  const isRound = mesh.shape === "disc" || mesh.shape === "annulus";
  if (!isRound) return Object.values(regionsOfBox(UNIT_SQUARE));
  const isOnRim = ([x, y]: Spot) => Math.hypot(x - 0.5, y - 0.5) > RIM.radius;
  return [
    { name: "The rim", where: `${RIM.formula} > ${RIM.radius}`, holds: isOnRim },
    { name: "The inner boundary", where: `${RIM.formula} <= ${RIM.radius}`, holds: () => true },
  ];
}

/**
 * Drawn walls take the kind of the rest, but an open wall would swallow the wave. So where the rest
 * is open, the inner facets that meet one of `nearWalls` are essential, unless a rule says otherwise.
 */
export function withReflectingWalls(setup: Setup, nearWalls: string[]): Setup["boundary"] {
  const { mesh } = setup;
  const { sides, rest } = rulesOf(setup);
  if (rest !== "open" || nearWalls.length === 0) return setup.boundary;
  const inner = regionsOf(mesh, "n" in mesh ? UNIT_SQUARE : boundsOf(mesh.points)).at(-1);
  const where = `(${inner?.where}) && (${nearWalls.join(" || ")})`;
  return boundaryOf({ sides: [...sides, { where, kind: "essential" }], rest });
}

/** An edge of the boundary. */
export interface Edge {
  middle: Spot;
  length: number;
  kind: Boundary;
}

/** The first of a mesh's groups that has an edge. */
function groupOf(mesh: Mesh, { middle: [x, y], length }: Edge): string | undefined {
  if ("n" in mesh) return undefined;
  for (const [name, edges] of Object.entries(mesh.groups ?? {})) {
    for (const [from = 0, to = 0] of edges) {
      const [fromX = 0, fromY = 0] = mesh.points[from] ?? [];
      const [toX = 0, toY = 0] = mesh.points[to] ?? [];
      const gap = Math.hypot((fromX + toX) / 2 - x, (fromY + toY) / 2 - y);
      if (gap < length / 10) return name;
    }
  }
  return undefined;
}

export interface ChangedSide {
  name: string;
  boundary: NonNullable<Setup["boundary"]>;
}

/** Gives a `kind` to the side that an edge belongs to: its group, or else its region. */
export function withSideKind(
  setup: Setup,
  bounds: Bounds,
  edge: Edge,
  kind: Boundary,
): ChangedSide {
  const regions = regionsOf(setup.mesh, bounds);
  const group = groupOf(setup.mesh, edge);
  const region = regions.find(({ holds }) => holds(edge.middle));
  const side: Side = group === undefined ? { where: region?.where } : { group };
  const name = group === undefined ? String(region?.name) : `“${group}”`;

  const { sides, rest } = rulesOf(setup);
  const others = sides.filter((rule) => !isSameSide(rule, side));
  // The rest can take the side back, if no other rule could get to it first.
  const isRegion = (rule: Side) => regions.some(({ where }) => where === rule.where);
  const isSafe = others.length === 0 || [side, ...others].every(isRegion);
  // A drawn wall is open only by a rule of its own. See `withReflectingWalls`.
  const isOpenWall = kind === "open" && region === regions.at(-1);
  const needsRule = kind !== rest || !isSafe || isOpenWall;
  const changed = needsRule ? [{ ...side, kind }, ...others] : others;
  return { name, boundary: boundaryOf({ sides: changed, rest }) };
}

/** A rule for a group that a new mesh lacks would keep that mesh from opening. */
export function withoutForeignGroups(setup: Setup): Setup["boundary"] {
  const { sides, rest } = rulesOf(setup);
  const groups = setup.mesh.groups ?? {};
  const kept = sides.filter(({ group }) => group === undefined || Object.hasOwn(groups, group));
  return kept.length === sides.length ? setup.boundary : boundaryOf({ sides: kept, rest });
}
