// The card of the lesson that runs.

import { computed, effect, type ReadonlySignal } from "@preact/signals-core";
import type { Session } from "../../run/session.ts";
import { FIRST_LESSON, findLesson, LESSONS, type Lesson, sceneOf } from "../../scene/lessons.ts";
import { unchangedLesson } from "../../scene/link.ts";
import type { Scene } from "../../scene/scene.ts";
import { button, h, setChildren, setText } from "../../ui/dom.ts";
import { complexDiagram } from "./complex.ts";

type CardSession = Pick<Session, "scene" | "setup" | "open">;

const OWN_SCENE =
  "Watch the total and its drift while you poke the field, or change the time step and the integrator. The address bar keeps a link to this scene.";

export function lessonCard(session: CardSession): HTMLElement {
  const current = computed(() => findLesson(session.scene.value.lesson));
  const title = h("h2");
  const text = h("p");
  const task = h("p", { class: "task" });
  effect(() => {
    const lesson = current.value;
    if (lesson) {
      setText(title, `${LESSONS.indexOf(lesson) + 1}. ${lesson.title}`);
      setText(text, withUnbrokenEquations(lesson.text));
      setChildren(task, h("b", {}, "Try: "), lesson.task);
    } else {
      setText(title, "Your own scene");
      setText(text, OWN_SCENE);
      setChildren(task);
    }
  });

  const diagram = h("div");
  effect(() => {
    if (current.value?.showsComplex) setChildren(diagram, complexDiagram(session.setup.value));
    else setChildren(diagram);
  });

  const restore = restoreButton(session, current);
  const header = h("header", {}, title, restore, nextButton(session, current));
  return h("section", { class: "lesson", "aria-label": "Lesson" }, header, diagram, text, task);
}

function withUnbrokenEquations(text: string): string {
  return text.replaceAll(" = ", "\u00a0=\u00a0");
}

/** It shows once more than the view of a lesson has been changed. */
function restoreButton(session: CardSession, current: ReadonlySignal<Lesson | undefined>) {
  function restore(): void {
    if (current.value) session.open(sceneOf(current.value));
  }
  const attributes = { class: "quiet", title: "Undo the changes to this lesson" };
  const element = button("Restore", restore, attributes);
  effect(() => {
    const lesson = current.value;
    element.hidden = !lesson || !isEdited(session.scene.value, lesson);
  });
  return element;
}

function isEdited(scene: Scene, lesson: Lesson): boolean {
  const withLessonsView = { ...scene, view: sceneOf(lesson).view };
  return unchangedLesson(withLessonsView) === undefined;
}

/** After the last lesson, and after a scene of one's own, comes the first. */
function nextButton(session: CardSession, current: ReadonlySignal<Lesson | undefined>) {
  const following = computed(() => {
    return current.value ? LESSONS[LESSONS.indexOf(current.value) + 1] : undefined;
  });
  const next = computed(() => following.value ?? FIRST_LESSON);
  const element = button("", () => session.open(sceneOf(next.value)), { class: "quiet onward" });
  effect(() => {
    setText(element, following.value ? "Next lesson →" : "First lesson →");
    element.title = next.value.title;
  });
  return element;
}
