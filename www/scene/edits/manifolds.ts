// Between the plane, a surface and a solid. Each keeps its own mesh, Δt, elements, definitions, medium
// and rules for the boundary.

import { fullShapeOf, methodOf, setupDefaults, USUAL_DT, USUAL_N } from "../defaults.ts";
import { findLesson } from "../lessons.ts";
import { kIn, manifoldOf } from "../physics/kinds.ts";
import { type ManifoldAsLeft, PARTS, type Scene } from "../scene.ts";
import type { Manifold, Setup, Shape } from "../setup.ts";
import { withUsualCells } from "./curved.ts";
import { withSetup } from "./edits.ts";

const WITH_HOLES: Shape[] = ["annulus", "two-holes", "torus", "ring", "shell"];
const ROUND: Shape[] = ["disc", "sphere", "ball"];

/** The shapes that a first visit finds after a plain shape, a round one, and one with a hole. */
const COUNTERPARTS: Record<Manifold, Record<"plain" | "round" | "holed", Shape>> = {
  plane: { plain: "square", round: "disc", holed: "annulus" },
  surface: { plain: "sphere", round: "sphere", holed: "torus" },
  solid: { plain: "cube", round: "ball", holed: "ring" },
};

/** Another manifold as it was left, or as a first visit finds it. */
export function manifoldToEnter(scene: Scene, manifold: Manifold): ManifoldAsLeft {
  return scene.otherManifolds?.[manifold] ?? firstVisit(scene, manifold);
}

/** Its formulas are still those of the old manifold. */
export function onOtherManifold(scene: Scene, manifold: Manifold): Scene {
  const { mesh, k } = scene.setup;
  const entered = manifoldToEnter(scene, manifold);
  const { [manifold]: _, ...otherManifolds } = scene.otherManifolds ?? {};
  const left = {
    setup: partOfManifold(scene.setup),
    k,
    hasStockDefinitions: scene.stock.includes("define"),
  };
  const stock = PARTS.filter((part) => {
    return part === "define" ? entered.hasStockDefinitions : scene.stock.includes(part);
  });
  // Triangles show k = 3 as 2, and give it back unless another was chosen there.
  const isBackAtThree = entered.k === 3 && k === 2;
  const changed = withSetup(scene, {
    ...partOfManifold(entered.setup),
    k: isBackAtThree ? 3 : kIn(manifold, k),
    boundary: boundaryOnEntering(entered.setup, scene.setup),
  });
  return { ...changed, stock, otherManifolds: { ...otherManifolds, [manifoldOf(mesh)]: left } };
}

/** One kind for the whole boundary fits every manifold, and rules only their own. */
function boundaryOnEntering(entered: ManifoldAsLeft["setup"], left: Setup): Setup["boundary"] {
  const hasRules = [entered, left].some(({ boundary }) => typeof boundary === "object");
  return hasRules ? entered.boundary : left.boundary;
}

/** It has every key, so that each replaces that of the other manifold. */
function partOfManifold(setup: ManifoldAsLeft["setup"]): ManifoldAsLeft["setup"] {
  const { mesh, dt, degree, family, define, medium, boundary } = setup;
  return { mesh, dt, degree, family, define, medium, boundary };
}

function firstVisit({ setup, lesson: id }: Scene, manifold: Manifold): ManifoldAsLeft {
  const ofLesson = findLesson(id)?.setup;
  if (ofLesson && manifoldOf(ofLesson.mesh) === manifold) {
    return { setup: partOfManifold(ofLesson), hasStockDefinitions: true };
  }
  const shape = counterpart(fullShapeOf(setup)?.shape, manifold);
  const mesh = withUsualCells({ shape, n: USUAL_N[manifold] });
  // A high degree that is quick in the plane would be slow in a solid.
  const degree = methodOf(setup).degree > setupDefaults().degree ? undefined : setup.degree;
  const usual = { mesh, dt: USUAL_DT[manifold], degree, family: setup.family, define: undefined };
  return { setup: usual, hasStockDefinitions: true };
}

function counterpart(shape: Shape = "square", manifold: Manifold): Shape {
  const { plain, round, holed } = COUNTERPARTS[manifold];
  if (WITH_HOLES.includes(shape)) return holed;
  return ROUND.includes(shape) ? round : plain;
}
