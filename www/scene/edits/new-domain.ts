// What becomes of a scene on a mesh from a file, or on a shape after such a mesh. What the user typed
// stays. What was placed by hand or by a lesson stays only if the new domain has the old one's box.

import { keysOf } from "../../ui/records.ts";
import { count, figure } from "../../ui/text.ts";
import { DEFAULT_VIEW } from "../defaults.ts";
import { findLesson } from "../lessons.ts";
import { manifoldOf } from "../physics/kinds.ts";
import {
  COEFFICIENTS,
  type Coefficient,
  formulaOf,
  withCoefficient,
  withRegions,
} from "../physics/medium.ts";
import type { Scene, View } from "../scene.ts";
import { type BoundaryRule, cellsOf, type Mesh, type Setup } from "../setup.ts";
import { boundaryOf, boundsOf, isMadeByClick, isSameSide, rulesOf } from "./boundary.ts";
import { withSetup, withView } from "./edits.ts";
import { type Fitted, withMesh } from "./formulas.ts";
import { manifoldToEnter, onOtherManifold } from "./manifolds.ts";

/** A mesh of more cells opens at degree 1, since any other would take long. */
const MOST_CELLS_AT_ANY_DEGREE = { plane: Infinity, surface: 6000, solid: 4000 };
/** Boxes count as one if no side has moved by this share of their size. */
const SAME_BOX = 1e-5;

/** The setup whose mesh a new one replaces: each manifold has its own. */
function replacedSetup(scene: Scene, mesh: Mesh): Setup {
  const manifold = manifoldOf(mesh);
  const isThere = manifold === manifoldOf(scene.setup.mesh);
  return (isThere ? scene : onOtherManifold(scene, manifold)).setup;
}

/** The scene with a `change` to that setup. */
function withReplacedSetup(scene: Scene, mesh: Mesh, change: Partial<Setup>): Scene {
  const manifold = manifoldOf(mesh);
  if (manifold === manifoldOf(scene.setup.mesh)) return withSetup(scene, change);
  const entered = manifoldToEnter(scene, manifold);
  const changed = { ...entered, setup: { ...entered.setup, ...change } };
  return { ...scene, otherManifolds: { ...scene.otherManifolds, [manifold]: changed } };
}

/** The cut that the user typed for the mesh that `mesh` replaces. */
export function typedCut(scene: Scene, mesh: Mesh): string | undefined {
  const { cut } = replacedSetup(scene, mesh).mesh;
  return cut === findLesson(scene.lesson)?.setup.mesh.cut ? undefined : cut;
}

/** `up` is the axis along which a model stands. */
export function onNewDomain(scene: Scene, mesh: Mesh, up?: View["up"]): Fitted {
  const before = replacedSetup(scene, mesh);
  const hasMoved = !haveSameBox(before.mesh, mesh);
  const lesson = findLesson(scene.lesson)?.setup;
  const ofLesson = rulesOf(lesson ?? {}).sides;
  function stays(rule: BoundaryRule): boolean {
    if (rule.group !== undefined) return Object.hasOwn(mesh.groups ?? {}, rule.group);
    const isPlaced =
      isMadeByClick(rule, before.mesh) || ofLesson.some((own) => isSameSide(own, rule));
    return !(hasMoved && isPlaced);
  }
  const { sides, ...ofRest } = rulesOf(before);
  const kept = sides.filter(stays);
  const leavesSketch = hasMoved && manifoldOf(mesh) === "plane" && scene.sketch !== undefined;

  const placed = hasMoved ? placedCoefficients(before) : [];
  const lessonsOwn = placed.filter(
    (one) => lesson && formulaOf(before, one) === formulaOf(lesson, one),
  );

  const materials = Object.entries(before.medium?.regions ?? {});
  const keptMaterials = materials.filter(([name]) => Object.hasOwn(mesh.regions ?? {}, name));
  const lostMaterials = materials.length - keptMaterials.length;

  const left: string[] = [];
  if (leavesSketch) left.push("your drawing");
  if (lessonsOwn.length > 0) left.push("the lesson’s medium");
  if (lostMaterials > 0) left.push(`the material of ${count(lostMaterials, "region")}`);
  if (kept.length < sides.length) left.push(count(sides.length - kept.length, "boundary rule"));
  const notes: string[] = [];
  if (left.length > 0) {
    const list = new Intl.ListFormat("en-GB").format(left);
    notes.push(`The new domain leaves out ${list}. Undo returns to the old domain.`);
  }
  const hasConditions = mesh.cut !== undefined || kept.some(({ where }) => where !== undefined);
  if (hasMoved && (hasConditions || placed.length > lessonsOwn.length)) {
    notes.push(`Check what you typed in Settings: the domain now spans ${rangesOf(mesh)}.`);
  }

  const change: Partial<Setup> = {};
  if (kept.length < sides.length) change.boundary = boundaryOf({ sides: kept, ...ofRest });
  if (lostMaterials > 0) change.medium = withRegions(before, keptMaterials);
  for (const coefficient of lessonsOwn) {
    change.medium = withCoefficient({ ...before, ...change }, coefficient, undefined);
  }
  if ("points" in mesh && cellsOf(mesh).length > MOST_CELLS_AT_ANY_DEGREE[manifoldOf(mesh)]) {
    change.degree = 1;
  }
  const seenAfresh = withView(scene, {
    probe: undefined,
    line: undefined,
    slice: undefined,
    up,
    zoom: DEFAULT_VIEW.zoom,
  });
  const unplaced = withReplacedSetup(
    { ...seenAfresh, sketch: leavesSketch ? undefined : scene.sketch },
    mesh,
    change,
  );
  const fitted = withMesh(unplaced, mesh);
  return { ...fitted, notes: [...notes, ...(fitted.notes ?? [])] };
}

/** Those of the medium whose formulas name a coordinate. */
function placedCoefficients(setup: Setup): Coefficient[] {
  return keysOf(COEFFICIENTS).filter((one) =>
    /(?<![a-z])[xyz]\b/i.test(formulaOf(setup, one) ?? ""),
  );
}

function haveSameBox(one: Mesh, other: Mesh): boolean {
  const box = boundsOf(one);
  const otherBox = boundsOf(other);
  const size = Math.max(...box.map(({ least, most }) => most - least));
  return box.every(({ least, most }, axis) => {
    const side = otherBox[axis] ?? { least, most };
    return Math.max(Math.abs(side.least - least), Math.abs(side.most - most)) <= SAME_BOX * size;
  });
}

/** Such as "0 ≤ x ≤ 20, 0 ≤ y ≤ 5". */
function rangesOf(mesh: Mesh): string {
  const ranges = boundsOf(mesh).map(({ least, most }, axis) => {
    return `${figure(least)} ≤ ${"xyz".charAt(axis)} ≤ ${figure(most)}`;
  });
  return ranges.join(", ");
}
