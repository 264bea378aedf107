// The kind of a wave is its dimension and its k. It decides which fields there are, and which
// formulas fit.

import type { Dimension, K, Mesh, Setup } from "../setup.ts";
import { SOLID_SHAPES } from "../words/labels.ts";

export interface Kind {
  dimension: Dimension;
  k: K;
}

/** A kind, as tables and stores name it. */
export type KindKey = "0" | "1" | "2" | `solid ${K}`;

export function dimensionOf(mesh: Mesh): Dimension {
  // A scene that is being opened may hold anything here, and the solver has yet to refuse it.
  if (typeof mesh !== "object" || mesh === null) return 2;
  if ("tetrahedra" in mesh) return 3;
  return "shape" in mesh && Object.hasOwn(SOLID_SHAPES, String(mesh.shape)) ? 3 : 2;
}

export function kindOf({ mesh, k }: Pick<Setup, "mesh" | "k">): Kind {
  return { dimension: dimensionOf(mesh), k };
}

export function kindKey({ dimension, k }: Kind): KindKey {
  if (dimension === 3 || k === 3) return `solid ${k}`;
  return `${k}`;
}

export function isSameKind(one: Kind, other: Kind): boolean {
  return one.dimension === other.dimension && one.k === other.k;
}

export function formDegreesOf(dimension: Dimension): K[] {
  return dimension === 2 ? [0, 1, 2] : [0, 1, 2, 3];
}

export const KINDS: Kind[] = ([2, 3] as const).flatMap((dimension) => {
  return formDegreesOf(dimension).map((k) => ({ dimension, k }));
});

/** The nearest k that the dimension has. */
export function kIn(dimension: Dimension, k: K): K {
  return k > dimension ? dimension : k;
}

/** What d is called on forms of this degree. */
export function derivativeName(dimension: Dimension, formDegree: number): string {
  if (formDegree === dimension - 1) return "div";
  return formDegree === dimension - 2 ? "curl" : "grad";
}

/** Whether u is a vector, so that μ has a curl part and a gradient part. */
export function hasFamilies({ dimension, k }: Kind): boolean {
  return k > 0 && k < dimension;
}

/** Whether the part of μ that trades energy with σ is a curl, and not a gradient. */
export function sigmaMakesCurls({ dimension, k }: Kind): boolean {
  return derivativeName(dimension, k - 1) === "curl";
}

export function takesNodalFamily({ dimension, k }: Kind): boolean {
  return dimension === 2 && k === 1;
}
