// The boundary of a setup as the page edits it: rules for some sides, and one kind for the rest.

import { roundToDigits } from "../../ui/numbers.ts";
import { setupDefaults } from "../defaults.ts";
import { manifoldOf } from "../physics/kinds.ts";
import type { Limits, Spot } from "../scene.ts";
import {
  AXIS_COUNT,
  type Boundary,
  type BoundaryRule,
  type Edge,
  type Mesh,
  type Setup,
} from "../setup.ts";

export interface Rules {
  /** Each has a condition or a group. */
  sides: BoundaryRule[];
  rest: Boundary;
  /** The wave that the rest follows. */
  restWave?: BoundaryRule["u"];
}

/** Where a rule holds. */
export type Side = Pick<BoundaryRule, "where" | "group">;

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
    if (rule.where === undefined && rule.group === undefined) {
      return { sides, rest: rule.kind, restWave: rule.u };
    }
    sides.push(rule);
  }
  return { sides, rest: setupDefaults().boundary };
}

export function boundaryOf({ sides, rest, restWave }: Rules): NonNullable<Setup["boundary"]> {
  if (restWave) return [...sides, { kind: rest, u: restWave }];
  return sides.length === 0 ? rest : [...sides, { kind: rest }];
}

/** The kind of the whole boundary, unless it has rules. */
export function wholeBoundary(setup: Pick<Setup, "boundary">): Boundary | undefined {
  const { sides, rest } = rulesOf(setup);
  return sides.length === 0 ? rest : undefined;
}

/** Whether it may have opposite sides that match. Of a list of cells, only the solver can tell. */
export function canBePeriodic(mesh: Mesh): boolean {
  if (!("n" in mesh)) return manifoldOf(mesh) !== "surface";
  return ["square", "two-holes", "cube"].includes(mesh.shape ?? "square");
}

/** A condition, with the same test for the page. */
interface Region {
  name: string;
  where: string;
  holds(spot: Spot): boolean;
}

const UNIT: Limits = { least: 0, most: 1 };

/** The mesh's box, before any cut: its limits along each axis. */
export function boundsOf(mesh: Mesh): Limits[] {
  const axes = [0, 1, 2].slice(0, AXIS_COUNT[manifoldOf(mesh)]);
  if ("n" in mesh) return axes.map(() => UNIT);
  return axes.map((axis) => {
    const limits = { least: Infinity, most: -Infinity };
    for (const { [axis]: at = 0 } of mesh.points) {
      limits.least = Math.min(limits.least, at);
      limits.most = Math.max(limits.most, at);
    }
    return limits;
  });
}

/** The sides of a box, and the walls and holes within it. */
function regionsOfBox([across = UNIT, up = UNIT]: Limits[]): Region[] {
  const near = NEAR * Math.max(across.most - across.least, up.most - up.least);
  const rounded = (at: number) => roundToDigits(at, DIGITS);
  const [left, right] = [rounded(across.least + near), rounded(across.most - near)];
  const [bottom, top] = [rounded(up.least + near), rounded(up.most - near)];
  return [
    { name: "The left side", where: `x < ${left}`, holds: ([x]) => x < left },
    { name: "The right side", where: `x > ${right}`, holds: ([x]) => x > right },
    { name: "The bottom", where: `y < ${bottom}`, holds: ([, y]) => y < bottom },
    { name: "The top", where: `y > ${top}`, holds: ([, y]) => y > top },
    {
      name: "The inner boundary",
      where: `${left} < x < ${right} && ${bottom} < y < ${top}`,
      holds: () => true,
    },
  ];
}

/** They share no facet, and the first that holds counts. The last is the inner boundary. */
function regionsOf(mesh: Mesh): Region[] {
  const isRound = "n" in mesh && (mesh.shape === "disc" || mesh.shape === "annulus");
  if (!isRound) return regionsOfBox(boundsOf(mesh));
  const isOnRim = ([x, y]: Spot) => Math.hypot(x - 0.5, y - 0.5) > RIM.radius;
  return [
    { name: "The rim", where: `${RIM.formula} > ${RIM.radius}`, holds: isOnRim },
    { name: "The inner boundary", where: `${RIM.formula} <= ${RIM.radius}`, holds: () => true },
  ];
}

/** Whether a rule is one that a click on a side of this mesh makes. */
export function isMadeByClick(rule: Side, mesh: Mesh): boolean {
  return regionsOf(mesh).some(({ where }) => isSameSide(rule, { where }));
}

/** Of a mesh's groups that have an edge, the one with the fewest edges. */
function groupOf(mesh: Mesh, { middle: [x, y], length }: Edge): string | undefined {
  if ("n" in mesh) return undefined;
  const { points } = mesh;
  function isIt([from = 0, to = 0]: readonly number[]): boolean {
    const [fromX = 0, fromY = 0] = points[from] ?? [];
    const [toX = 0, toY = 0] = points[to] ?? [];
    return Math.hypot((fromX + toX) / 2 - x, (fromY + toY) / 2 - y) < length / 10;
  }
  const groups = Object.entries(mesh.groups ?? {}).filter(([, edges]) => edges.some(isIt));
  const [narrowest] = groups.sort(([, one], [, other]) => one.length - other.length);
  return narrowest?.[0];
}

export interface ChangedSide {
  name: string;
  boundary: NonNullable<Setup["boundary"]>;
}

/**
 * Gives a `kind`, and any wave `u`, to the side that an edge belongs to: its group, or else its region. What other
 * rules take of that side stays theirs.
 */
export function withSideKind(setup: Setup, edge: Edge, kind: Boundary, u?: string[]): ChangedSide {
  const group = groupOf(setup.mesh, edge);
  const region = regionsOf(setup.mesh).find(({ holds }) => holds(edge.middle));
  const side: Side = group === undefined ? { where: region?.where } : { group };
  const name = group === undefined ? String(region?.name) : `“${group}”`;

  const { sides, rest, restWave } = rulesOf(setup);
  const spared = sides.filter((_, index) => edge.rulesToSpare.includes(index));
  const outranked = sides.filter((rule) => !spared.includes(rule) && !isSameSide(rule, side));
  // The rest can take the side back, if no other rule could get to it first.
  const isLikeRest = kind === rest && !u && !restWave;
  const own = isLikeRest && outranked.length === 0 ? [] : [{ ...side, kind, ...(u && { u }) }];
  return {
    name,
    boundary: boundaryOf({ sides: [...spared, ...own, ...outranked], rest, restWave }),
  };
}

/** The square and the disc have an inner boundary only while they have walls. */
export function withoutRuleForWalls(setup: Setup): Setup["boundary"] {
  const { mesh } = setup;
  const isPlain = "n" in mesh && ["square", "disc"].includes(mesh.shape ?? "square");
  if (!isPlain || mesh.cut !== undefined) return setup.boundary;
  const inner = { where: regionsOf(mesh).at(-1)?.where };
  const { sides, ...others } = rulesOf(setup);
  const kept = sides.filter((rule) => !isSameSide(rule, inner));
  return kept.length === sides.length ? setup.boundary : boundaryOf({ sides: kept, ...others });
}
