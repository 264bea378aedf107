// The types that a scene shares with the solver, which are generated from the crate. The other scene
// files take them from here.

import type {
  Coordinates,
  RunInfo,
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
  Family,
  Formulas,
  InscribedBall,
  Integrator,
  Medium,
  Projection,
  Setup,
  Shape,
  ShapeMesh,
  ShownField,
} from "../../pkg/hodge_wave.js";

/** The form degree of u. */
export type K = Setup["k"];
export type Dimension = RunInfo["dimension"];
export type Mesh = Setup["mesh"];
export type Degree = NonNullable<Setup["degree"]>;

/** The choices of method, each of which a setup may leave to its default. */
export type Method = Required<Pick<Setup, Exclude<keyof SetupDefaults, keyof ShapeMesh>>>;

/** Names for all formulas. Unlike the `Data`, they fit every k of their dimension. */
export type Definitions = NonNullable<Setup["define"]>;

/** The formulas of a setup's fields. */
export type Data = Pick<Setup, DataKey>;
export type DataKey = "initial" | "source" | "exact";

/** The mesh, unless it is a list of cells. */
export function shapeOf({ mesh }: Setup): ShapeMesh | undefined {
  return "n" in mesh ? mesh : undefined;
}

/** The triangles or tetrahedra of a mesh that lists them. */
export function cellsOf(mesh: Exclude<Mesh, ShapeMesh>): readonly (readonly number[])[] {
  return "tetrahedra" in mesh ? mesh.tetrahedra : mesh.triangles;
}

export function dataOf({ initial, source, exact }: Setup): Data {
  return { initial, source, exact };
}

/** The solver has the plane at z = 0. */
export function inSpace([x = 0, y = 0, z = 0]: readonly number[]): Coordinates {
  return [x, y, z];
}
