// Whose each formula of a scene is. What the user wrote stays through every change. What the page
// wrote, its stock, is chosen afresh to suit that, the kind of wave and the domain.

import { DEFAULT_VIEW, fullShapeOf } from "../defaults.ts";
import { cardOf, findLesson, lessonOf } from "../lessons.ts";
import {
  isSameKind,
  type Kind,
  kindKey,
  kindOf,
  manifoldOf,
  takesNodalFamily,
} from "../physics/kinds.ts";
import {
  type ManifoldAsLeft,
  PARTS,
  type Part,
  type Scene,
  type Shelved,
  type Sketch,
} from "../scene.ts";
import {
  type Data,
  type DataKey,
  dataOf,
  type K,
  type Manifold,
  type Mesh,
  type Setup,
} from "../setup.ts";
import { hasOscillator, hasStroke } from "../sketch.ts";
import { withoutRuleForWalls } from "./boundary.ts";
import { sendsWave, withWavesThatFit } from "./boundary-waves.ts";
import { withSetup, withView } from "./edits.ts";
import { onOtherManifold } from "./manifolds.ts";

/** A scene with its stock chosen, but for a standard wave, which takes the solver's mesh. */
export interface Fitted {
  scene: Scene;
  needsWave: boolean;
  /** What the user must know of the change, in sentences. */
  notes?: string[];
}

export const DATA_KEYS: DataKey[] = ["initial", "source", "exact"];
/** The usual range is for a source that fills the domain. An oscillator's ripples reach this share of it. */
const SCALE_OF_RIPPLES = 0.3;
const ONE_COMPONENT =
  "A side’s wave keeps only one of its components, since u is now a scalar. Undo brings the others back.";

const UNWRITTEN: Shelved = {
  data: { initial: undefined, source: undefined, exact: undefined },
  stock: DATA_KEYS,
};

export function hasStockData({ stock }: Pick<Scene, "stock">): boolean {
  return DATA_KEYS.every((key) => stock.includes(key));
}

/** Whether the user has written anything that the scene's built-in lesson lacks, in use or not. */
export function holdsWork(scene: Scene): boolean {
  const hasWritten = PARTS.some((part) => !scene.stock.includes(part));
  const hasShelved = Object.keys(scene.shelf ?? {}).length > 0;
  const hasDomain = hasOwnDomain(scene.setup, scene);
  const hasWorkElsewhere = Object.keys(otherManifoldsWithWork(scene)).length > 0;
  return hasWritten || hasShelved || hasWorkElsewhere || hasDomain;
}

export function otherManifoldsWithWork(scene: Scene): NonNullable<Scene["otherManifolds"]> {
  const withWork = Object.entries(scene.otherManifolds ?? {}).filter(([, left]) => {
    return !left.hasStockDefinitions || hasOwnDomain(left.setup, scene);
  });
  return Object.fromEntries(withWork);
}

/** Whether the user has given it a mesh, a cut, periodic sides, a medium or rules for the boundary. */
function hasOwnDomain({ mesh, medium, boundary }: ManifoldAsLeft["setup"], scene: Scene): boolean {
  if (typeof mesh !== "object" || !("n" in mesh)) return true;
  function isOwn(part: unknown, ofLesson: unknown): boolean {
    return part !== undefined && JSON.stringify(part) !== JSON.stringify(ofLesson);
  }
  const rules = typeof boundary === "object" ? boundary : undefined;
  const setup = findLesson(scene.lesson)?.setup;
  return (
    isOwn(mesh.cut, setup?.mesh.cut) ||
    isOwn(mesh.periodic, setup?.mesh.periodic) ||
    isOwn(medium, setup?.medium) ||
    isOwn(rules, setup?.boundary)
  );
}

/** A sketch without anything in it is dropped, and the last wall takes its kind along. */
export function withSketch(scene: Scene, sketch: Sketch): Fitted {
  const { strokes } = sketch;
  const oscillators = sketch.oscillators?.length ? sketch.oscillators : undefined;
  let changed: Scene = { ...scene, sketch: { ...sketch, oscillators } };
  if (strokes.length === 0) {
    changed = withSetup(scene, { boundary: withoutRuleForWalls(scene.setup) });
    changed.sketch = oscillators && { strokes, oscillators };
  }
  const hasSameDrive = hasOscillator(changed) === hasOscillator(scene);
  const keepsItsWave = hasSameDrive && stockFor(changed) !== undefined;
  return fitted(keepsItsWave ? changed : withUsualScale(changed));
}

/** The first wave that a side sends in, and the end of the last, change what the page starts the run from. */
export function withBoundary(scene: Scene, boundary: Setup["boundary"]): Fitted {
  const changed = withSetup(scene, { boundary });
  if (sendsWave(changed.setup) === sendsWave(scene.setup)) {
    return { scene: changed, needsWave: false };
  }
  return fitted(withUsualScale(changed));
}

export function withTyped(scene: Scene, typed: Pick<Setup, Part>): Fitted {
  const stock = scene.stock.filter((part) => !(part in typed));
  const changed = { ...withSetup(scene, typed), stock };
  // The colours of a lesson's wave would not suit a solution that replaces it.
  if ("exact" in typed) return fitted(typed.exact ? withUsualScale(changed) : changed);
  return { scene: withoutOutdatedSolution(changed), needsWave: false };
}

/**
 * The mode swings freely, unless the user has given it a source. It is counted from 1. An exact
 * solution is that of another wave, and would bring its own source.
 */
export function withMode(scene: Scene, mode: number): Fitted {
  const { setup, stock } = scene;
  const typed: Pick<Setup, Part> = { initial: { mode } };
  if (setup.exact) typed.exact = undefined;
  if (stock.includes("source") && (setup.source || setup.exact)) typed.source = undefined;
  const { field, scale } = DEFAULT_VIEW;
  return withTyped(withView(scene, { field, scale }), typed);
}

export function withK(scene: Scene, k: K): Fitted {
  return withKind(scene, withSetup(scene, { k }));
}

/** Formulas fit one kind only, so those of the old kind are shelved, and those of the new come back. */
function withKind(before: Scene, scene: Scene): Fitted {
  const shelf = { ...before.shelf };
  if (!hasStockData(before)) {
    shelf[kindKey(kindOf(before.setup))] = { data: dataOf(before.setup), stock: before.stock };
  }
  const kind = kindOf(scene.setup);
  const shelved = shelf[kindKey(kind)] ?? UNWRITTEN;
  delete shelf[kindKey(kind)];

  const { boundary, isWhole } = withWavesThatFit(scene.setup);
  const notes = isWhole ? [] : [ONE_COMPONENT];
  let changed = withData(withSetup({ ...scene, shelf }, { boundary }), shelved);
  if (scene.setup.family === "nodal" && !takesNodalFamily(kind)) {
    changed = withSetup(changed, { family: undefined });
  }
  const lesson = lessonOf(scene);
  if (lesson && isSameKind(kindOf(lesson.setup), kind)) {
    changed = withView(changed, { field: lesson.view.field, energy: lesson.view.energy });
  }
  return { ...fitted(withUsualScale(changed)), notes };
}

export function withoutShelved(scene: Scene, kind: Kind): Scene {
  const shelf = { ...scene.shelf };
  delete shelf[kindKey(kind)];
  return { ...scene, shelf };
}

/** Only the parts that the user wrote. */
export function typedData({ data, stock }: Shelved): Data {
  const typed = { ...data };
  for (const key of DATA_KEYS) {
    if (stock.includes(key)) delete typed[key];
  }
  return typed;
}

export function withMesh(scene: Scene, mesh: Mesh): Fitted {
  if (manifoldOf(mesh) === manifoldOf(scene.setup.mesh)) {
    return fitted(withUsualScale(withSetup(scene, { mesh })));
  }
  return withKind(scene, withSetup(onOtherManifold(scene, manifoldOf(mesh)), { mesh }));
}

export function withManifold(scene: Scene, manifold: Manifold): Fitted {
  if (manifold === manifoldOf(scene.setup.mesh)) return { scene, needsWave: false };
  return withKind(scene, onOtherManifold(scene, manifold));
}

export function withStandardWave(scene: Scene): Fitted {
  const changed = withView(withData(scene, UNWRITTEN), { scale: DEFAULT_VIEW.scale });
  return { scene: changed, needsWave: true };
}

/** The definitions fit every k of a manifold, so they stay as they are, and whose they are. */
function withData(scene: Scene, { data, stock }: Shelved): Scene {
  const isStock = (part: Part) => (part === "define" ? scene.stock : stock).includes(part);
  return { ...withSetup(scene, { ...UNWRITTEN.data, ...data }), stock: PARTS.filter(isStock) };
}

function withUsualScale(scene: Scene): Scene {
  if (!hasStockData(scene)) return withView(scene, { scale: DEFAULT_VIEW.scale });
  const lesson = lessonOf(scene);
  const isLessonsWave =
    lesson &&
    lessonData(scene) &&
    hasOscillator(lesson) === hasOscillator(scene) &&
    sendsWave(lesson.setup) === sendsWave(scene.setup);
  const otherwise = hasOscillator(scene) ? SCALE_OF_RIPPLES : DEFAULT_VIEW.scale;
  return withView(scene, { scale: isLessonsWave ? lesson.view.scale : otherwise });
}

/** A lesson's solution solves only the lesson's own problem. */
function withoutOutdatedSolution(scene: Scene): Scene {
  const isOutdated = scene.stock.includes("exact") && !hasStockData(scene);
  return isOutdated ? withSetup(scene, { exact: undefined }) : scene;
}

function fitted(scene: Scene): Fitted {
  const offered = stockFor(scene);
  if (!offered) return withoutOffer(scene);
  const setup = { ...scene.setup };
  if (scene.stock.includes("initial")) setup.initial = offered.initial;
  if (scene.stock.includes("source")) setup.source = offered.source;
  if (scene.stock.includes("exact")) setup.exact = offered.exact;

  // A lesson's formulas need its names, which the user may have removed while they were not in use.
  const lessonsNames = lessonOf(scene)?.setup.define;
  const hasOwnSolution = scene.setup.exact && !scene.stock.includes("exact");
  if (lessonsNames && !hasOwnSolution) setup.define = { ...lessonsNames, ...setup.define };
  return { scene: withoutOutdatedSolution({ ...scene, setup }), needsWave: false };
}

/** The old wave stays until the standard one is known, so that a further edit sees that there is one. */
function withoutOffer(scene: Scene): Fitted {
  const setup = { ...scene.setup };
  if (scene.stock.includes("source")) setup.source = undefined;
  if (scene.stock.includes("exact")) setup.exact = undefined;
  const isDrivenFromRest = setup.source !== undefined && setup.initial === undefined;
  const needsWave = scene.stock.includes("initial") && !isDrivenFromRest;
  return { scene: { ...scene, setup }, needsWave };
}

/** The formulas that the page has for a scene, if it has any but the standard wave. */
function stockFor(scene: Scene): Data | undefined {
  const { exact } = scene.setup;
  if (!exact || scene.stock.includes("exact")) {
    // An oscillator or a driven side starts in still water, unless the side is the lesson's own.
    if (hasOscillator(scene)) return {};
    const lesson = lessonOf(scene);
    const isOfDrivenLesson = lesson !== undefined && sendsWave(lesson.setup);
    if (sendsWave(scene.setup)) return (isOfDrivenLesson && lessonData(scene)) || {};
    return isOfDrivenLesson ? undefined : lessonData(scene);
  }
  // From u, the solver derives the initial data and the source itself.
  return exact.u ? {} : { initial: exact };
}

/** The lesson's formulas for the scene's kind and shape, if it has any. */
export function lessonData(scene: Scene): Data | undefined {
  const { setup } = scene;
  const lesson = lessonOf(scene);
  const mesh = fullShapeOf(setup);
  if (!lesson || !mesh) return undefined;
  const hasNewWalls = hasStroke(scene, "wall") && !hasStroke(lesson, "wall");
  const hasOwnWalls = mesh.cut !== lesson.setup.mesh.cut || hasNewWalls;
  if (hasOwnWalls && !cardOf(scene)?.takesWalls) return undefined;
  // Its formulas need not match at sides that it does not join itself.
  if (mesh.periodic?.some((axis) => !lesson.setup.mesh.periodic?.includes(axis))) return undefined;
  const isOwnShape = mesh.shape === fullShapeOf(lesson.setup)?.shape;
  if (isOwnShape && setup.k === lesson.setup.k) return dataOf(lesson.setup);
  const variants = cardOf(scene)?.variants;
  return variants?.find(({ shape, k }) => shape === mesh.shape && k === setup.k);
}
