// Whose each formula of a scene is. What the user wrote stays through every change. What the page
// wrote, its stock, is chosen afresh to suit that, the k and the domain.

import { DEFAULT_VIEW, fullShapeOf } from "./defaults.ts";
import { withSetup, withView } from "./edits.ts";
import { findLesson, sceneOf } from "./lessons.ts";
import { PARTS, type Part, type Scene, type Shelved } from "./scene.ts";
import { type Data, type DataKey, dataOf, type K, type Setup, shapeOf } from "./setup.ts";

/** A scene with its stock chosen, but for a standard wave, which takes the solver's mesh. */
export interface Fitted {
  scene: Scene;
  needsWave: boolean;
}

const DATA_KEYS: DataKey[] = ["initial", "source", "exact"];
const UNWRITTEN: Shelved = {
  data: { initial: undefined, source: undefined, exact: undefined },
  stock: DATA_KEYS,
};

export function hasStockData({ stock }: Pick<Scene, "stock">): boolean {
  return DATA_KEYS.every((key) => stock.includes(key));
}

/** Whether the scene holds anything that opening its lesson again would not bring back. */
export function holdsWork(scene: Scene): boolean {
  const hasWritten = PARTS.some((part) => !scene.stock.includes(part));
  const hasShelved = Object.keys(scene.shelf ?? {}).length > 0;
  return !findLesson(scene.lesson) || hasWritten || hasShelved || !shapeOf(scene.setup);
}

export function withTyped(scene: Scene, typed: Pick<Setup, Part>): Fitted {
  const stock = scene.stock.filter((part) => !(part in typed));
  const changed = { ...withSetup(scene, typed), stock };
  // The colours of a lesson's wave would not suit a solution that replaces it.
  return fitted(typed.exact ? withUsualScale(changed) : changed);
}

/** Formulas fit one k only, so those of the old k are shelved, and those of the new come back. */
export function withK(scene: Scene, k: K): Fitted {
  const shelf = { ...scene.shelf };
  if (!hasStockData(scene))
    shelf[scene.setup.k] = { data: dataOf(scene.setup), stock: scene.stock };
  const shelved = shelf[k] ?? UNWRITTEN;
  delete shelf[k];

  const changed = withData(withSetup({ ...scene, shelf }, { k }), shelved);
  const lesson = findLesson(scene.lesson);
  if (lesson?.setup.k !== k) return fitted(withUsualScale(changed));
  const { field, energy } = sceneOf(lesson).view;
  return fitted(withUsualScale(withView(changed, { field, energy })));
}

export function withMesh(scene: Scene, mesh: Setup["mesh"]): Fitted {
  return fitted(withUsualScale(withSetup(scene, { mesh })));
}

export function withStandardWave(scene: Scene): Fitted {
  const changed = withView(withData(scene, UNWRITTEN), { scale: DEFAULT_VIEW.scale });
  return { scene: changed, needsWave: true };
}

/** The definitions fit every k, so they stay as they are, and whose they are. */
function withData(scene: Scene, { data, stock }: Shelved): Scene {
  const isStock = (part: Part) => (part === "define" ? scene.stock : stock).includes(part);
  return { ...withSetup(scene, { ...UNWRITTEN.data, ...data }), stock: PARTS.filter(isStock) };
}

function withUsualScale(scene: Scene): Scene {
  const isLessonsWave = hasStockData(scene) && lessonData(scene) !== undefined;
  const scale = isLessonsWave ? findLesson(scene.lesson)?.view?.scale : undefined;
  return withView(scene, { scale: scale ?? DEFAULT_VIEW.scale });
}

function fitted(scene: Scene): Fitted {
  const isStock = (key: DataKey) => scene.stock.includes(key);
  const offered = stockFor(scene);
  const setup = { ...scene.setup };
  if (isStock("initial")) setup.initial = offered?.initial;
  if (isStock("source")) setup.source = offered?.source;
  // A lesson's solution solves only the lesson's own problem.
  if (isStock("exact")) setup.exact = hasStockData(scene) ? offered?.exact : undefined;

  const lessonsNames = findLesson(scene.lesson)?.setup.define;
  if (lessonsNames && hasStockData(scene) && offered) {
    setup.define = { ...lessonsNames, ...setup.define };
  }
  const isDrivenFromRest = setup.source !== undefined && scene.setup.initial === undefined;
  const needsWave = isStock("initial") && !offered && !isDrivenFromRest;
  // The old wave stays until the new one is known, so that a further edit sees that there is one.
  if (needsWave) setup.initial = scene.setup.initial;
  return { scene: { ...scene, setup }, needsWave };
}

/** The formulas that the page has for a scene, if it has any but the standard wave. */
function stockFor(scene: Scene): Data | undefined {
  const { exact } = scene.setup;
  if (!exact || scene.stock.includes("exact")) return lessonData(scene);
  // From u, the solver derives the initial data and the source itself.
  return exact.u ? {} : { initial: exact };
}

function lessonData({ lesson: id, setup }: Scene): Data | undefined {
  const lesson = findLesson(id);
  const shape = fullShapeOf(setup)?.shape;
  if (!lesson || !shape || lesson.setup.k !== setup.k) return undefined;
  if (shape === fullShapeOf(lesson.setup)?.shape) return dataOf(lesson.setup);
  return lesson.onShapes?.[shape];
}
