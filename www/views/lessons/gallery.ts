// The dialog that shows all lessons, by chapter, each with a picture of its own run.

import type { App } from "../../run/app.ts";
import { draftOwner } from "../../run/drafts.ts";
import { CHAPTERS, findLesson, LESSONS, type Lesson } from "../../scene/lessons.ts";
import { lessonLink } from "../../scene/link.ts";
import type { Scene } from "../../scene/scene.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, h, setChildren } from "../../ui/dom.ts";
import { type Theme, theme } from "../../ui/theme.ts";

type PictureOf = (lesson: Lesson) => Promise<HTMLCanvasElement>;

/** Gives the function that opens the dialog. */
export function lessonGallery({ session, course }: App, pictureOf: PictureOf): () => void {
  const frames = new Map<Lesson, HTMLElement>();

  function tile(lesson: Lesson): HTMLElement {
    const frame = h("span", { class: "picture", "aria-hidden": "true" });
    frames.set(lesson, frame);
    const kept = h("small", { hidden: () => !course.keptOf(lesson) }, "With your changes");
    const title = h("span", {}, `${LESSONS.indexOf(lesson) + 1}. ${lesson.title}`, kept);
    const isCurrent = () => String(session.scene.value.lesson === lesson.id);
    const link = h("a", { href: lessonLink(lesson), "aria-current": isCurrent }, frame, title);
    link.addEventListener("click", (event) => {
      // With a key held, the browser opens the link elsewhere.
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      element.close();
      course.open(lesson);
    });
    return h("li", {}, link);
  }

  const others = h("div", { class: "actions" });
  function offerOthers(): void {
    const running = draftOwner(session.scene.value);
    const scenes = course.others.value.filter((scene) => draftOwner(scene) !== running);
    const buttons = scenes.map((scene) => {
      return button(`Back to ${nameOf(scene, scenes.length === 1)}`, () => {
        element.close();
        course.reopen(scene);
      });
    });
    setChildren(others, ...buttons.reverse());
    others.hidden = buttons.length === 0;
  }
  const chapters = CHAPTERS.map(({ title, lessons }) => {
    return h("section", {}, h("h3", {}, title), h("ol", {}, ...lessons.map(tile)));
  });
  const element = dialog("Lessons", others, ...chapters);

  /** The theme in which each picture is drawn, or is being drawn. */
  const drawnIn = new Map<Lesson, Theme>();
  async function drawPictures(): Promise<void> {
    for (const [lesson, frame] of frames) {
      if (!element.open) return;
      if (drawnIn.get(lesson) === theme.value) continue;
      drawnIn.set(lesson, theme.value);
      try {
        frame.replaceChildren(await pictureOf(lesson));
      } catch {
        // The lesson opens without its picture, which is tried again next time.
        drawnIn.delete(lesson);
      }
    }
  }
  return () => {
    offerOthers();
    element.showModal();
    drawPictures();
  };
}

/** Such as "lesson 3, as opened at 10:42:07". */
function nameOf(scene: Scene, isOnlyOne: boolean): string {
  const lesson = findLesson(scene.lesson);
  const name = lesson ? `lesson ${LESSONS.indexOf(lesson) + 1}` : "your own scene";
  if (scene.openedAt === undefined || (isOnlyOne && !lesson)) return name;
  return `${name}, as opened at ${new Date(scene.openedAt).toLocaleTimeString()}`;
}
