// The types that a scene shares with the solver, which are generated from the crate. The other scene
// files take them from here.

import type { Setup, SetupDefaults, ShapeMesh } from "../../pkg/hodge_wave.js";

export type {
  Boundary,
  Diagonal,
  Family,
  Formulas,
  InscribedDisc,
  Integrator,
  Point,
  Projection,
  Setup,
  Shape,
  ShapeMesh,
  ShownField,
} from "../../pkg/hodge_wave.js";

/** The form degree of u. */
export type K = Setup["k"];
export type Degree = NonNullable<Setup["degree"]>;

/** The choices of method, each of which a setup may leave to its default. */
export type Method = Omit<SetupDefaults, keyof ShapeMesh>;

/** Names for all formulas. Unlike the `Data`, they fit every k. */
export type Definitions = NonNullable<Setup["define"]>;

/** The formulas of a setup's fields. */
export type Data = Pick<Setup, DataKey>;
export type DataKey = "initial" | "source" | "exact";

/** The mesh, unless it is a list of triangles. */
export function shapeOf({ mesh }: Setup): ShapeMesh | undefined {
  return "n" in mesh ? mesh : undefined;
}

export function dataOf({ initial, source, exact }: Setup): Data {
  return { initial, source, exact };
}
