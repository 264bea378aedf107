// The kind of a wave is its dimension and its k. It decides which fields there are, and which
// formulas fit.

import type { KindFacts } from "../../../pkg/hodge_wave.js";
import { facts } from "../facts.ts";
import type { Dimension, K, Mesh, Setup } from "../setup.ts";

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
  const shape = "shape" in mesh && mesh.shape ? facts().shapes[mesh.shape] : undefined;
  return shape?.dimension ?? 2;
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

/** Absent for a k that the dimension lacks. */
export function factsOf(kind: Kind): KindFacts | undefined {
  return facts().kinds.find((known) => isSameKind(known, kind));
}

export function formDegreesOf(dimension: Dimension): K[] {
  const kinds = facts().kinds.filter((kind) => kind.dimension === dimension);
  return kinds.map(({ k }) => k);
}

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
export function hasFamilies(kind: Kind): boolean {
  const fields = factsOf(kind)?.fields;
  return fields?.sigma !== undefined && fields.omega !== undefined;
}

/** Whether the part of μ that trades energy with σ is a curl, and not a gradient. */
export function sigmaMakesCurls({ dimension, k }: Kind): boolean {
  return derivativeName(dimension, k - 1) === "curl";
}

export function takesNodalFamily(kind: Kind): boolean {
  return factsOf(kind)?.hasNodalFamily === true;
}
