// The types that a scene shares with the solver, which are generated from the crate. The other scene
// files take them from here.

import type {
  Coordinates,
  Integrator,
  Manifold,
  Setup,
  SetupDefaults,
  ShapeMesh,
} from "../../pkg/hodge_wave.js";

export type {
  Axis,
  Boundary,
  BoundaryRule,
  Coordinates,
  Diagonal,
  Edge,
  Family,
  Formulas,
  InscribedBall,
  Integrator,
  Manifold,
  Material,
  Medium,
  ModeFamily,
  Phrases,
  Projection,
  Setup,
  Shape,
  ShapeMesh,
  ShownField,
  Term,
} from "../../pkg/hodge_wave.js";

/** The form degree of u. */
export type K = Setup["k"];
export type Dimension = 2 | 3;
export type Mesh = Setup["mesh"];
export type Degree = NonNullable<Setup["degree"]>;

/** That of the cells. */
export const DIMENSION: Record<Manifold, Dimension> = { plane: 2, surface: 2, solid: 3 };
/** How many coordinates a point has, and how many components a vector. */
export const AXIS_COUNT: Record<Manifold, Dimension> = { plane: 2, surface: 3, solid: 3 };

/** What can run in a race: an integrator on the setup's elements, or the nodal ones with its integrator. */
export type Contestant = Integrator | "nodal";

/** The choices of method, each of which a setup may leave to its default. */
export type Method = Required<Pick<Setup, Exclude<keyof SetupDefaults, keyof ShapeMesh>>>;

/** Names for all formulas. Unlike the `Data`, they fit every k of their manifold. */
export type Definitions = NonNullable<Setup["define"]>;

/** The formulas of a setup's fields. */
export type Data = Pick<Setup, DataKey>;
export type DataKey = "initial" | "source" | "exact";

/** The mesh, unless it is a list of cells. */
export function shapeOf({ mesh }: Setup): ShapeMesh | undefined {
  return "n" in mesh ? mesh : undefined;
}

/** Whether it names facets or cells by their indices, which would mean others on any other mesh. */
export function hasNamedParts({ groups, regions }: Mesh): boolean {
  return groups !== undefined || regions !== undefined;
}

/** The setup's shape, if it may be meshed with another n. */
export function freeShapeOf(setup: Setup): ShapeMesh | undefined {
  return hasNamedParts(setup.mesh) ? undefined : shapeOf(setup);
}

/** The triangles or tetrahedra of a mesh that lists them. */
export function cellsOf(mesh: Exclude<Mesh, ShapeMesh>): readonly (readonly number[])[] {
  return "tetrahedra" in mesh ? mesh.tetrahedra : mesh.triangles;
}

const LISTS_OF_MESH = ["points", "triangles", "tetrahedra", "curves", "groups", "regions"];

/**
 * A replacer or a reviver for JSON, which passes each of a mesh's lists through `change`. Those are too
 * large to write out often, and are never changed in place.
 */
export function changingLists(change: (list: unknown) => unknown) {
  return (key: string, value: unknown): unknown => {
    if (key !== "mesh" || typeof value !== "object" || value === null) return value;
    const entries = Object.entries(value).map(([name, part]) => {
      return [name, LISTS_OF_MESH.includes(name) && part !== undefined ? change(part) : part];
    });
    return Object.fromEntries(entries);
  };
}

/** Whether two things that each hold a setup are alike. */
export function areAlike<Holder extends { setup: Setup }>(one: Holder, other: Holder): boolean {
  const lists: unknown[] = [];
  const byPlace = changingLists((list) => placeIn(lists, list));
  return JSON.stringify(one, byPlace) === JSON.stringify(other, byPlace);
}

/** The index of an item, which is added if it is new. */
export function placeIn(items: unknown[], item: unknown): number {
  if (!items.includes(item)) items.push(item);
  return items.indexOf(item);
}

export function dataOf({ initial, source, exact }: Setup): Data {
  return { initial, source, exact };
}

/** The solver has the plane at z = 0. */
export function inSpace([x = 0, y = 0, z = 0]: readonly number[]): Coordinates {
  return [x, y, z];
}
