// Carries the user's scenes over a reload, in the tab's storage. The address holds only the scene
// that runs, and only if it is small.

import * as v from "valibot";
import type { Scene } from "../scene/scene.ts";
import { type Mesh, shapeOf } from "../scene/setup.ts";
import { readScene } from "../scene/stored/schema.ts";
import { tabStore } from "../ui/storage.ts";
import type { Course } from "./course.ts";
import type { Session } from "./session.ts";
import type { Steps } from "./steps.ts";

const KEY = "scenes";

/** Many scenes share one list of cells, so they hold its place among the `meshes`. */
const PackedSceneSchema = v.looseObject({
  setup: v.looseObject({}),
  meshIndex: v.optional(v.number()),
  shelf: v.optional(v.any()),
  otherDimension: v.optional(v.any()),
  otherMeshIndex: v.optional(v.number()),
  openedAt: v.optional(v.number()),
});
type PackedScene = v.InferOutput<typeof PackedSceneSchema>;

const SavedSchema = v.object({
  /** What the address bar held. */
  fragment: v.string(),
  /** As `Date.now` gives it. */
  savedAt: v.number(),
  meshes: v.array(v.unknown()),
  steps: v.array(PackedSceneSchema),
  position: v.number(),
  kept: v.array(PackedSceneSchema),
});

/** Gives whether the page has come back to where it was left, and so can go on from there. */
export function recallScenes(session: Session, course: Course): boolean {
  const saved = tabStore.readJson(KEY, SavedSchema);
  if (!saved) return false;
  function unpack(packed: PackedScene): Scene {
    const { meshIndex, otherMeshIndex, shelf, otherDimension, openedAt, ...stored } = packed;
    const scene = readScene(stored);
    if (meshIndex !== undefined) scene.setup.mesh = saved?.meshes[meshIndex] as Mesh;
    if (otherMeshIndex !== undefined) otherDimension.setup.mesh = saved?.meshes[otherMeshIndex];
    return { ...scene, shelf, otherDimension, openedAt };
  }
  try {
    course.recall(saved.kept.map(unpack));
    session.recall({ scenes: saved.steps.map(unpack), position: saved.position });
  } catch {
    // Another version of the page wrote them, and the address alone must do.
    return false;
  }
  const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  // The address lags behind the scene, so a reload may set out from an older one than was saved.
  if (arrival?.type === "reload" && saved.savedAt >= performance.timeOrigin) return true;
  const hasFollowedLink = arrival?.type === "navigate";
  return saved.fragment === location.hash && !hasFollowedLink;
}

export function saveScenesOnLeaving(session: Session, course: Course): void {
  function save(): boolean {
    const { scenes, position } = session.steps.value;
    const scene = scenes[position];
    if (!scene) return true;
    const kept = course.kept.value;
    // Where the meshes of all steps do not fit, those that are still in use may.
    if (write({ scenes, position }, kept) || write({ scenes: [scene], position: 0 }, kept)) {
      return true;
    }
    tabStore.write(KEY, undefined);
    return kept.every(({ setup }) => shapeOf(setup));
  }
  // A phone ends a hidden tab without a word, and loads it again when it is shown.
  document.addEventListener("visibilitychange", save);
  addEventListener("pagehide", save);
  addEventListener("beforeunload", (event) => {
    // The browser then asks whether to leave.
    if (!save()) event.preventDefault();
  });
}

function write({ scenes, position }: Steps, keptScenes: Scene[]): boolean {
  const meshes: Mesh[] = [];
  function withoutList<Part extends { mesh: Mesh }>(part: Part) {
    const { mesh } = part;
    if ("n" in mesh) return { setup: part, index: undefined };
    if (!meshes.includes(mesh)) meshes.push(mesh);
    return { setup: { ...part, mesh: undefined }, index: meshes.indexOf(mesh) };
  }
  function pack(scene: Scene): PackedScene {
    const own = withoutList(scene.setup);
    const packed = { ...scene, setup: { ...own.setup }, meshIndex: own.index };
    if (!scene.otherDimension) return packed;
    const other = withoutList(scene.otherDimension.setup);
    const otherDimension = { ...scene.otherDimension, setup: other.setup };
    return { ...packed, otherDimension, otherMeshIndex: other.index };
  }
  const steps = scenes.map(pack);
  const kept = keptScenes.map(pack);
  return tabStore.write(
    KEY,
    JSON.stringify({ fragment: location.hash, savedAt: Date.now(), meshes, steps, position, kept }),
  );
}
