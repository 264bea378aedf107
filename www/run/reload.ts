// Carries the user's scenes and courses over a reload, in the tab's storage. The address holds only the scene
// that runs, and only if it is small.

import * as v from "valibot";
import type { Scene } from "../scene/scene.ts";
import { changingLists, placeIn, shapeOf } from "../scene/setup.ts";
import { readScene } from "../scene/stored/schema.ts";
import { tabStore } from "../ui/storage.ts";
import type { Library, OwnCourse } from "./library.ts";
import type { Session } from "./session.ts";
import type { Steps } from "./steps.ts";

const KEY = "scenes";

const CourseSchema = v.object({
  title: v.string(),
  lessonKeys: v.array(v.string()),
  origin: v.optional(v.number()),
  saved: v.optional(v.number()),
  isEdited: v.boolean(),
});
const SavedSchema = v.object({
  /** What the address bar held. */
  fragment: v.string(),
  /** As `Date.now` gives it. */
  savedAt: v.number(),
  /** Many scenes share the large lists of one mesh, so each list is stored once. */
  lists: v.array(v.unknown()),
  /** The JSON of the steps and the kept scenes, with the place of each list in its stead. */
  scenes: v.string(),
  courses: v.optional(v.array(CourseSchema), []),
});

/** What stands in a saved scene for one of the `lists`. */
interface Place {
  place: number;
}

/** Gives whether the page has come back to where it was left, and so can go on from there. */
export function recallScenes(session: Session, library: Library): boolean {
  const saved = tabStore.readJson(KEY, SavedSchema);
  if (!saved) return false;
  try {
    const { steps, kept } = JSON.parse(
      saved.scenes,
      changingLists((list) => saved.lists[(list as Place).place]),
    );
    library.recall(kept.map(checked), saved.courses);
    session.recall({ scenes: steps.scenes.map(checked), position: steps.position });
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

function checked({ card, start, shelf, otherManifolds, openedAt, ...stored }: Scene): Scene {
  return { ...readScene(stored), card, start, shelf, otherManifolds, openedAt };
}

export function saveScenesOnLeaving(session: Session, library: Library): void {
  function save(): boolean {
    const { scenes, position } = session.steps.value;
    const scene = scenes[position];
    if (!scene) return true;
    const kept = library.kept.value;
    // Where the meshes of all steps do not fit, those that are still in use may.
    const choices = [
      { scenes, position },
      { scenes: [scene], position: 0 },
    ];
    if (choices.some((steps) => write(steps, kept, library.courses.value))) return true;
    tabStore.write(KEY, undefined);
    return kept.every(({ setup }) => shapeOf(setup));
  }
  // A phone ends a hidden tab without a word, and loads it again when it is shown.
  document.addEventListener("visibilitychange", save);
  addEventListener("pagehide", save);
  addEventListener("beforeunload", (event) => {
    // The browser then asks whether to leave. A page cannot tell a reload from the end of its tab.
    if (!save() || library.hasUnsavedCourse) event.preventDefault();
  });
}

function write(steps: Steps, kept: Scene[], courses: OwnCourse[]): boolean {
  const lists: unknown[] = [];
  const byPlace = changingLists((list): Place => ({ place: placeIn(lists, list) }));
  const scenes = JSON.stringify({ steps, kept }, byPlace);
  const saved = { fragment: location.hash, savedAt: Date.now(), lists, scenes, courses };
  return tabStore.write(KEY, JSON.stringify(saved));
}
