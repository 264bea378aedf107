// From the plane to a solid, and back. Each dimension keeps its own mesh, Δt, elements, definitions,
// medium and rules for the boundary.

import { fullShapeOf, methodOf, setupDefaults, USUAL_DT, USUAL_N } from "../defaults.ts";
import { findLesson } from "../lessons.ts";
import { dimensionOf, kIn } from "../physics/kinds.ts";
import { type DimensionAsLeft, PARTS, type Scene } from "../scene.ts";
import type { Dimension, Setup, Shape } from "../setup.ts";
import { withSetup } from "./edits.ts";

/** The shape of the other dimension that is most like each. */
const COUNTERPARTS: Record<Shape, Shape> = {
  square: "cube",
  "l-shape": "cube",
  disc: "ball",
  annulus: "ring",
  "two-holes": "ring",
  cube: "square",
  ball: "disc",
  ring: "annulus",
  shell: "annulus",
};

/** The other dimension as it was left, or as a first visit finds it. */
export function dimensionToEnter(scene: Scene): DimensionAsLeft {
  return scene.otherDimension ?? firstVisit(scene, dimensionOf(scene.setup.mesh) === 2 ? 3 : 2);
}

/** Its formulas are still those of the old dimension. */
export function inOtherDimension(scene: Scene): Scene {
  const { mesh, k } = scene.setup;
  const dimension = dimensionOf(mesh) === 2 ? 3 : 2;
  const entered = dimensionToEnter(scene);
  const left = {
    setup: partOfDimension(scene.setup),
    k,
    hasStockDefinitions: scene.stock.includes("define"),
  };
  const stock = PARTS.filter((part) => {
    return part === "define" ? entered.hasStockDefinitions : scene.stock.includes(part);
  });
  // The plane shows k = 3 as 2, and gives it back unless another was chosen there.
  const isBackAtThree = entered.k === 3 && k === 2;
  const changed = withSetup(scene, {
    ...partOfDimension(entered.setup),
    k: isBackAtThree ? 3 : kIn(dimension, k),
    boundary: boundaryOnEntering(entered.setup, scene.setup),
  });
  return { ...changed, stock, otherDimension: left };
}

/** One kind for the whole boundary fits both dimensions, and rules only their own. */
function boundaryOnEntering(entered: DimensionAsLeft["setup"], left: Setup): Setup["boundary"] {
  const hasRules = [entered, left].some(({ boundary }) => typeof boundary === "object");
  return hasRules ? entered.boundary : left.boundary;
}

/** It has every key, so that each replaces that of the other dimension. */
function partOfDimension(setup: DimensionAsLeft["setup"]): DimensionAsLeft["setup"] {
  const { mesh, dt, degree, family, define, medium, boundary } = setup;
  return { mesh, dt, degree, family, define, medium, boundary };
}

function firstVisit({ setup, lesson: id }: Scene, dimension: Dimension): DimensionAsLeft {
  const ofLesson = findLesson(id)?.setup;
  if (ofLesson && dimensionOf(ofLesson.mesh) === dimension) {
    return { setup: partOfDimension(ofLesson), hasStockDefinitions: true };
  }
  const before = fullShapeOf(setup)?.shape ?? (dimension === 3 ? "square" : "cube");
  const mesh = { shape: COUNTERPARTS[before], n: USUAL_N[dimension] };
  // A high degree that is quick in the plane would be slow in a solid.
  const degree = methodOf(setup).degree > setupDefaults().degree ? undefined : setup.degree;
  const usual = { mesh, dt: USUAL_DT[dimension], degree, family: setup.family, define: undefined };
  return { setup: usual, hasStockDefinitions: true };
}
