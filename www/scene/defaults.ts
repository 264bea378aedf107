// Every default of a scene. A link leaves out what equals its default, so a default of the format
// can never change.

import type { SetupDefaults } from "../../pkg/hodge_wave.js";
import { facts } from "./facts.ts";
import type { View } from "./scene.ts";
import { type Manifold, type Method, type Setup, type ShapeMesh, shapeOf } from "./setup.ts";

export const DEFAULT_VIEW: View = {
  field: "mu",
  mesh: false,
  surface: false,
  levels: true,
  camera: [-30, 35],
  zoom: 1,
  speed: 1,
  scale: 1,
  energy: "fields",
};

/** A setup must give `n`. These are for a shape that replaces a list of cells, or a change of manifold. */
export const USUAL_N: Record<Manifold, number> = { plane: 16, surface: 24, solid: 6 };
/** A setup must give `dt`. These suit a domain of size 1: 60 or 30 steps a second at the usual speed. */
export const USUAL_DT: Record<Manifold, number> = { plane: 0.005, surface: 0.005, solid: 0.01 };

/** A stand-in, where only the manifold counts. */
export function smallestMesh(manifold: Manifold): ShapeMesh {
  const shapes = { plane: "square", surface: "sphere", solid: "cube" } as const;
  return { shape: shapes[manifold], n: 2 };
}

export function setupDefaults(): SetupDefaults {
  return facts().defaults;
}

/** The choices that are given, and the defaults of the rest. */
export function methodOf(given: Partial<Method>): Method {
  const defaults = setupDefaults();
  return {
    degree: given.degree ?? defaults.degree,
    family: given.family ?? defaults.family,
    boundary: given.boundary ?? defaults.boundary,
    integrator: given.integrator ?? defaults.integrator,
    projection: given.projection ?? defaults.projection,
  };
}

type FullShape = ShapeMesh & Pick<SetupDefaults, "shape" | "diagonal"> & { curved: boolean };

/** Like `shapeOf`, with the defaults filled in. */
export function fullShapeOf(setup: Setup): FullShape | undefined {
  const given = shapeOf(setup);
  if (!given) return undefined;
  const { shape, diagonal } = setupDefaults();
  return { shape, diagonal, curved: false, ...given };
}
