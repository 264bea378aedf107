// The dialog that shows all lessons with their pictures: the user's courses, and then the chapters.

import type { App } from "../../run/app.ts";
import { sceneKey } from "../../run/drafts.ts";
import type { OwnCourse } from "../../run/library.ts";
import { type Card, titleOf } from "../../scene/card.ts";
import { canBeRestored } from "../../scene/edits/changes.ts";
import { type BuiltInLesson, CHAPTERS, cardOf } from "../../scene/lessons.ts";
import { lessonLink } from "../../scene/link.ts";
import type { Scene } from "../../scene/scene.ts";
import { courseTitle } from "../../scene/stored/course.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, type Child, fold, h, hint, setChildren } from "../../ui/dom.ts";
import { filePicker } from "../../ui/files.ts";

const OWN_LESSONS = "To write your own, open any lesson and press Edit on its card.";

export function pictureOf({ picture }: Card): HTMLElement {
  return h("span", { class: "picture" }, picture && h("img", { src: picture, alt: "" }));
}

/** Gives the function that opens the dialog. `arrange` opens that of a course. */
export function lessonGallery(app: App, arrange: (course: OwnCourse) => void): () => void {
  const { session, library } = app;
  function goTo(scene: Scene): void {
    element.close();
    library.open(scene);
  }
  function caption(scene: Scene, note?: Child): HTMLElement {
    const title = `${library.numberOf(scene)}. ${titleOf(cardOf(scene) ?? {})}`;
    return h("span", { dir: "auto" }, title, note);
  }
  const changed = () => h("small", {}, "With your changes");
  const isCurrent = (scene: Scene) => String(sceneKey(scene) === sceneKey(session.scene.value));

  function builtInTile(lesson: BuiltInLesson): HTMLElement {
    const scene = library.sceneFor(lesson);
    const note = library.keptOf(lesson) && changed();
    const attributes = {
      class: "tile",
      href: lessonLink(lesson),
      "aria-current": isCurrent(scene),
    };
    const link = h("a", attributes, pictureOf(lesson.card), caption(scene, note));
    link.addEventListener("click", (event) => {
      // With a key held, the browser opens the link elsewhere.
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      goTo(scene);
    });
    return h("li", {}, link);
  }

  function ownCourse(course: OwnCourse): HTMLElement {
    const tiles = library.contentsOf(course).lessons.map((lesson) => {
      const attributes = { class: "tile", "aria-current": isCurrent(lesson) };
      const tile = button(pictureOf(lesson.card), () => goTo(lesson), attributes);
      tile.append(caption(lesson, canBeRestored(lesson) && changed()));
      return h("li", {}, tile);
    });
    const arranger = button("Arrange or save this course", () => arrange(course), {
      class: "quiet",
    });
    const section = fold(
      h("h3", { dir: "auto" }, courseTitle(course)),
      h("ol", {}, ...tiles),
      arranger,
    );
    section.open = true;
    return section;
  }

  function wayBack(): HTMLElement[] {
    const running = sceneKey(session.scene.value);
    const scenes = library.others.value.filter((scene) => sceneKey(scene) !== running);
    const nameOf = (scene: Scene) => nameAmongOthers(scene, library.numberOf(scene), scenes.length);
    return scenes.map((scene) => button(`Back to ${nameOf(scene)}`, () => goTo(scene))).reverse();
  }

  const others = h("div", { class: "actions" });
  const courses = h("div");
  // Each stays folded or unfolded as the user left it.
  const chapters = CHAPTERS.map(({ title, lessons }) => {
    const list = h("ol");
    const section = fold(h("h3", {}, title), list);
    section.open = !library.hasCourseOfPage;
    return { section, list, lessons };
  });
  const element = dialog(
    "Lessons",
    others,
    courses,
    h("div", {}, ...chapters.map(({ section }) => section)),
    h("div", { class: "actions" }, hint(OWN_LESSONS), filePicker("Open a course…", app.openFiles)),
  );
  return () => {
    setChildren(others, ...wayBack());
    setChildren(courses, ...library.courses.value.map(ownCourse));
    for (const part of [others, courses]) part.hidden = !part.hasChildNodes();
    for (const { list, lessons } of chapters) setChildren(list, ...lessons.map(builtInTile));
    element.showModal();
  };
}

/** Such as "lesson 3, as opened at 10:42:07", for one of so many scenes. */
function nameAmongOthers({ card, openedAt }: Scene, number: number | undefined, count: number) {
  let name = number ? `lesson ${number}` : "your own scene";
  if (card) name = `“${titleOf(card)}”`;
  if (openedAt === undefined || (count === 1 && !number)) return name;
  return `${name}, as opened at ${new Date(openedAt).toLocaleTimeString()}`;
}
