// The kind of a wave is its manifold (the plane, a surface or a solid) and its k. It decides which fields
// there are, and which formulas fit.

import type { KindFacts } from "../../../pkg/hodge_wave.js";
import { facts } from "../facts.ts";
import { DIMENSION, type K, type Manifold, type Mesh, type Setup } from "../setup.ts";

export interface Kind {
  manifold: Manifold;
  k: K;
}

/** A kind, as tables and stores name it. */
export type KindKey = "0" | "1" | "2" | `surface ${0 | 1 | 2}` | `solid ${K}`;

/** What d is called on the forms of each degree. */
const DERIVATIVES: Record<Manifold, string[]> = {
  plane: ["curl", "div"],
  surface: ["grad", "rot"],
  solid: ["grad", "curl", "div"],
};

export function manifoldOf(mesh: Mesh): Manifold {
  // A scene that is being opened may hold anything here, and the solver has yet to refuse it.
  if (typeof mesh !== "object" || mesh === null) return "plane";
  if ("tetrahedra" in mesh) return "solid";
  if ("points" in mesh) return mesh.points?.[0]?.length === 3 ? "surface" : "plane";
  return (mesh.shape && facts().shapes[mesh.shape]?.manifold) || "plane";
}

export function kindOf({ mesh, k }: Pick<Setup, "mesh" | "k">): Kind {
  return { manifold: manifoldOf(mesh), k };
}

export function kindKey({ manifold, k }: Kind): KindKey {
  if (manifold === "solid" || k === 3) return `solid ${k}`;
  return manifold === "surface" ? `surface ${k}` : `${k}`;
}

export function isSameKind(one: Kind, other: Kind): boolean {
  return one.manifold === other.manifold && one.k === other.k;
}

/** Absent for a k that the manifold lacks. */
export function factsOf(kind: Kind): KindFacts | undefined {
  return facts().kinds.find((known) => isSameKind(known, kind));
}

export function formDegreesOf(manifold: Manifold): K[] {
  const kinds = facts().kinds.filter((kind) => kind.manifold === manifold);
  return kinds.map(({ k }) => k);
}

/** The nearest k that the manifold has. */
export function kIn(manifold: Manifold, k: K): K {
  return k > DIMENSION[manifold] ? DIMENSION[manifold] : k;
}

export function derivativeName(manifold: Manifold, formDegree: number): string {
  return DERIVATIVES[manifold][formDegree] ?? "d";
}

/** Whether u is a vector, so that μ has a curl part and a gradient part. */
export function hasFamilies(kind: Kind): boolean {
  const fields = factsOf(kind)?.fields;
  return fields?.sigma !== undefined && fields.omega !== undefined;
}

/** Whether the part of μ that trades energy with σ is a curl, and not a gradient. */
export function sigmaMakesCurls({ manifold, k }: Kind): boolean {
  return derivativeName(manifold, k - 1) === "curl";
}

export function takesNodalFamily(kind: Kind): boolean {
  return factsOf(kind)?.hasNodalFamily === true;
}
