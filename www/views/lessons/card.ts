// The card of the lesson that runs, and the list of all.

import type { App } from "../../run/app.ts";
import { DEFAULT_VIEW } from "../../scene/defaults.ts";
import { LESSONS, type Lesson, sceneOf } from "../../scene/lessons.ts";
import { lessonLink, unchangedLesson } from "../../scene/link.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, h, setChildren, setText } from "../../ui/dom.ts";
import { complexDiagram } from "./complex.ts";

const OWN_SCENE =
  "Watch the total and its drift while you poke the field, or change the time step and the integrator. The address bar keeps a link to this scene.";

export function lessonCard({ session }: App): HTMLElement {
  const [title, text, task, diagram] = [h("h2"), h("p"), h("p", { class: "task" }), h("div")];
  let [current, next]: (Lesson | undefined)[] = [];
  const restore = button("Restore", () => current && session.open(sceneOf(current)), {
    class: "quiet",
    title: "Undo the changes to this lesson",
  });
  const onward = button("", () => next && session.open(sceneOf(next)), { class: "quiet onward" });
  session.state.subscribe(({ scene }) => {
    const index = LESSONS.findIndex(({ id }) => id === scene.lesson);
    [current, next] = [LESSONS[index], LESSONS[(index + 1) % LESSONS.length]];
    setText(title, current ? `${index + 1}. ${current.title}` : "Your own scene");
    setText(text, current?.text.replaceAll(" = ", "\u00a0=\u00a0") ?? OWN_SCENE);
    setChildren(task, current && h("b", {}, "Try: "), current?.task);
    setChildren(diagram, current?.showsComplex && complexDiagram(scene.setup));
    restore.hidden =
      !current || !!unchangedLesson({ ...scene, view: { ...DEFAULT_VIEW, ...current.view } });
    setText(onward, next === LESSONS[0] ? "First lesson →" : "Next lesson →");
    onward.title = next?.title ?? "";
  });
  const header = h("header", {}, title, restore, onward);
  return h("section", { class: "lesson", "aria-label": "Lesson" }, header, diagram, text, task);
}

export function lessonList({ session }: App): () => void {
  const links = LESSONS.map((lesson) => {
    const link = h("a", { href: lessonLink(lesson) }, lesson.title);
    link.addEventListener("click", (event) => {
      // With a key held, the browser opens the link elsewhere.
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      element.close();
      session.open(sceneOf(lesson));
    });
    return link;
  });
  const about =
    "The wave is u_tt + (dδ + δd)u = f, written for σ = δu, μ = u_t and ω = du. The method is from Wu and Bai, “Energy-preserving mixed finite element methods for the Hodge wave equation”.";
  const withSubscripts = about.split(/_(t+)/).map((part, i) => (i % 2 ? h("sub", {}, part) : part));
  const list = h("ol", {}, ...links.map((link) => h("li", {}, link)));
  const element = dialog("Lessons", list, h("p", { class: "hint" }, ...withSubscripts));
  return () => {
    for (const [i, link] of links.entries())
      link.ariaCurrent = String(LESSONS[i]?.id === session.scene.value.lesson);
    element.showModal();
  };
}
