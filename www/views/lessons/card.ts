// The card of the lesson that runs.

import { computed, type ReadonlySignal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { fullShapeOf } from "../../scene/defaults.ts";
import { canBeRestored, textHolds } from "../../scene/edits/changes.ts";
import { FIRST_LESSON, findLesson, LESSONS, type Lesson } from "../../scene/lessons.ts";
import { runners } from "../../scene/race.ts";
import type { Shape } from "../../scene/setup.ts";
import { SHAPES } from "../../scene/words/labels.ts";
import { boundChoice } from "../../ui/binding.ts";
import { named, segments } from "../../ui/controls.ts";
import { button, h } from "../../ui/dom.ts";
import { iconButton } from "../../ui/icon.ts";
import { count, inPaperDigits, withUnbrokenEquations } from "../../ui/text.ts";
import { complexDiagram } from "./complex.ts";
import { sliders } from "./sliders.ts";

type Current = ReadonlySignal<Lesson | undefined>;

const OWN_SCENE =
  "Watch the energy and its drift while you poke the field, or change the time step and the integrator. Share gives a link to this scene.";
const CHANGED = "You have changed the scene, so this text may no longer hold. ";

export function lessonCard(app: App): HTMLElement {
  const { session } = app;
  const current = computed(() => findLesson(session.scene.value.lesson));
  const hasDiagram = () => current.value?.showsComplex && session.setup.value.family !== "nodal";
  const diagram = () => hasDiagram() && complexDiagram(session.setup.value);
  const holds = () => !current.value || textHolds(session.scene.value, current.value);
  const warning = h("em", { class: "changed", hidden: holds }, CHANGED);
  const text = () => withFigures(current.value?.text ?? OWN_SCENE, app);
  const task = [h("b", {}, "Try: "), () => current.value?.task];
  const body = h(
    "div",
    { class: "body", tabindex: 0, role: "group", "aria-label": "The lesson’s text" },
    h("div", { hidden: () => !hasDiagram() }, diagram),
    h("p", {}, warning, h("span", {}, text)),
    h("p", { class: "task", hidden: () => !current.value }, ...task),
    shapeChoice(app, current),
    sliders(app),
  );
  current.subscribe(() => body.scrollTo(0, 0));
  return h("section", { class: "lesson", "aria-label": "Lesson" }, header(app, current), body);
}

function header({ session, course }: App, current: Current): HTMLElement {
  const neighbour = (offset: number) =>
    current.value && LESSONS[LESSONS.indexOf(current.value) + offset];
  // After the last lesson, and after a scene of one's own, comes the first.
  const following = () => neighbour(1) ?? FIRST_LESSON;
  const previous = iconButton("Previous lesson", () => course.open(neighbour(-1) ?? FIRST_LESSON), {
    disabled: () => !neighbour(-1),
    title: () => neighbour(-1)?.title ?? "",
  });
  const next = iconButton("Next lesson", () => course.open(following()), {
    class: "quiet onward",
    title: () => following().title,
  });
  const restore = button("Restore", () => current.value && course.restore(current.value), {
    class: "quiet",
    title: "Go back to the lesson as it began",
    hidden: () => !canBeRestored(session.scene.value),
  });
  function title(): string {
    const lesson = current.value;
    return lesson ? `${LESSONS.indexOf(lesson) + 1}. ${lesson.title}` : "Your own scene";
  }
  return h("header", {}, previous, h("h2", {}, title), restore, next);
}

/** Fills a lesson's text with the figures of the run. */
function withFigures(text: string, { session, player }: App): string {
  const own = player.latest.value?.runs[0];
  const info = session.run.value?.info;
  const filled = text
    .replace("{E}", inPaperDigits(own?.E))
    .replace("{H}", inPaperDigits(own?.H))
    .replace("{holes}", count(info?.betti[1] ?? 0, "hole"))
    .replace("{harmonic}", count(info?.harmonicFields ?? 0, "harmonic field"))
    .replace("{lowest}", lowestFrequency(session, "mixed"))
    .replace("{nodal}", lowestFrequency(session, "nodal"));
  return withUnbrokenEquations(filled);
}

/** That of the first runner with such elements. */
function lowestFrequency(session: App["session"], elements: "mixed" | "nodal"): string {
  const scene = session.scene.value;
  const index = runners(scene).findIndex((runner) => {
    const isNodal = runner === "nodal" || scene.setup.family === "nodal";
    return isNodal === (elements === "nodal");
  });
  if (index < 0) return "(not running)";
  return session.run.value?.info.modes[index]?.[0]?.frequency.toPrecision(6) ?? "…";
}

/** For a lesson that compares shapes. */
function shapeChoice({ session, edits }: App, current: Current): HTMLElement {
  const shape = () => fullShapeOf(session.setup.value)?.shape;
  const offered = () => current.value?.shapes ?? [];
  const choice = boundChoice<Shape>(segments, session, {
    name: "Shape of the lesson",
    alternatives: named(SHAPES),
    offered,
    read: () => shape() ?? "square",
    write: (shape) => edits.setDomain({ ...session.setup.value.mesh, shape }),
  });
  const hidden = () => !offered().some((one) => one === shape());
  return h("div", { class: "shapes", hidden }, ...choice);
}
