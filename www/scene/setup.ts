// The types that a scene shares with the solver. The other scene files take them from here.

import type { Integrator, Setup, ShapeMesh } from "../../pkg/hodge_wave.js";

export type { Formulas, Integrator, Setup, Shape, ShapeMesh } from "../../pkg/hodge_wave.js";

/** The form degree of u. */
export type K = Setup["k"];
export type Degree = NonNullable<Setup["degree"]>;
export type Family = NonNullable<Setup["family"]>;
export type Boundary = NonNullable<Setup["boundary"]>;
export type Projection = NonNullable<Setup["projection"]>;
export type Diagonal = NonNullable<ShapeMesh["diagonal"]>;

/** The choices of method, each of which a setup may leave to its default. */
export interface Method {
  degree: Degree;
  family: Family;
  boundary: Boundary;
  integrator: Integrator;
  projection: Projection;
}

/** The formulas of a setup. */
export type Data = Pick<Setup, "initial" | "source" | "exact">;

export type Point = [x: number, y: number];

/** The last three are the parts of μ in its Hodge decomposition, for k = 1. */
export type ShownField = "u" | "sigma" | "mu" | "omega" | "curl" | "gradient" | "harmonic";

/** A disc within the domain, nearly as large as any. */
export interface InscribedDisc {
  centre: Point;
  radius: number;
  /** The size of the domain around it. */
  extent: number;
}

/** The mesh, unless it is a list of triangles. */
export function shapeOf({ mesh }: Setup): ShapeMesh | undefined {
  return "n" in mesh ? mesh : undefined;
}

export function dataOf({ initial, source, exact }: Setup): Data {
  return { initial, source, exact };
}
