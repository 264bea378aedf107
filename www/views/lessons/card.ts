// The card of the lesson that runs.

import { computed, effect, type ReadonlySignal } from "@preact/signals-core";
import type { Course } from "../../run/course.ts";
import type { Edits } from "../../run/edits.ts";
import type { Player } from "../../run/player.ts";
import type { Session } from "../../run/session.ts";
import { fullShapeOf } from "../../scene/defaults.ts";
import { canBeRestored, textHolds } from "../../scene/edits/changes.ts";
import { FIRST_LESSON, findLesson, LESSONS, type Lesson } from "../../scene/lessons.ts";
import { runners } from "../../scene/race.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Shape } from "../../scene/setup.ts";
import { SHAPES } from "../../scene/words/labels.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import { boundChoice } from "../../ui/binding.ts";
import { named, segments } from "../../ui/controls.ts";
import { button, h, setChildren, setText } from "../../ui/dom.ts";
import { iconButton } from "../../ui/icon.ts";
import { count, inPaperDigits, withUnbrokenEquations } from "../../ui/text.ts";
import { complexDiagram } from "./complex.ts";
import { type SliderEdits, type SliderSession, sliders } from "./sliders.ts";

interface CardParts {
  session: SliderSession & Pick<Session, "run">;
  edits: SliderEdits & Pick<Edits, "setDomain">;
  course: Pick<Course, "open" | "restore">;
  player: Pick<Player, "latest">;
}

type Current = ReadonlySignal<Lesson | undefined>;

const OWN_SCENE =
  "Watch the total and its drift while you poke the field, or change the time step and the integrator. Share gives a link to this scene.";
const CHANGED = "You have changed the scene, so this may no longer hold. ";

export function lessonCard(parts: CardParts): HTMLElement {
  const { session, edits, course } = parts;
  const current = computed(() => findLesson(session.scene.value.lesson));
  const title = h("h2");
  const task = h("p", { class: "task" });
  effect(() => {
    const lesson = current.value;
    setText(title, lesson ? `${LESSONS.indexOf(lesson) + 1}. ${lesson.title}` : "Your own scene");
    task.hidden = !lesson;
    setChildren(task, h("b", {}, "Try: "), lesson?.task);
  });

  const diagram = h("div");
  effect(() => {
    diagram.hidden = !current.value?.showsComplex || session.setup.value.family === "nodal";
    if (!diagram.hidden) setChildren(diagram, complexDiagram(session.setup.value));
  });

  const [previous, next] = neighbourButtons(course, current);
  const header = h("header", {}, previous, title, restoreButton(parts, current), next);
  const body = h("div", {
    class: "body",
    tabindex: 0,
    role: "group",
    "aria-label": "The lesson’s text",
  });
  body.append(
    diagram,
    lessonText(parts, current),
    task,
    shapeChoice(parts, current),
    sliders(session, edits),
  );
  current.subscribe(() => body.scrollTo(0, 0));
  return h("section", { class: "lesson", "aria-label": "Lesson" }, header, body);
}

function lessonText({ session, player }: CardParts, current: Current): HTMLElement {
  const warning = h("em", { class: "changed" }, CHANGED);
  effect(() => {
    const lesson = current.value;
    warning.hidden = !lesson || textHolds(session.scene.value, lesson);
  });

  const text = h("span");
  effect(() => {
    const own = player.latest.value?.runs[0];
    const info = session.run.value?.info;
    const filled = (current.value?.text ?? OWN_SCENE)
      .replace("{E}", inPaperDigits(own?.E))
      .replace("{H}", inPaperDigits(own?.H))
      .replace("{holes}", count(info?.betti[1] ?? 0, "hole"))
      .replace("{harmonic}", count(info?.harmonicFields ?? 0, "harmonic field"))
      .replace("{lowest}", lowestFrequency(session.scene.value, info, "mixed"))
      .replace("{nodal}", lowestFrequency(session.scene.value, info, "nodal"));
    setText(text, withUnbrokenEquations(filled));
  });
  return h("p", {}, warning, text);
}

/** That of the first runner with such elements. */
function lowestFrequency(
  scene: Scene,
  info: RunInfo | undefined,
  elements: "mixed" | "nodal",
): string {
  const index = runners(scene).findIndex((runner) => {
    const isNodal = runner === "nodal" || scene.setup.family === "nodal";
    return isNodal === (elements === "nodal");
  });
  if (index < 0) return "(not running)";
  return info?.modes[index]?.[0]?.frequency.toPrecision(6) ?? "…";
}

/** For a lesson that compares shapes. */
function shapeChoice({ session, edits }: CardParts, current: Current): HTMLElement {
  const element = h("div", { class: "shapes" });
  const shapes = computed(() => {
    const shape = fullShapeOf(session.setup.value)?.shape;
    const offered = current.value?.shapes;
    return shape && offered?.includes(shape) ? offered : undefined;
  });
  const choice = boundChoice<Shape>(segments, session, {
    name: "Shape of the lesson",
    alternatives: named(SHAPES),
    offered: () => shapes.value ?? [],
    read: () => fullShapeOf(session.setup.value)?.shape ?? "square",
    write: (shape) => edits.setDomain({ ...session.setup.value.mesh, shape }),
  });
  element.append(choice.control, choice.refusal);
  effect(() => {
    element.hidden = !shapes.value;
  });
  return element;
}

function restoreButton({ session, course }: CardParts, current: Current): HTMLElement {
  function restore(): void {
    if (current.value) course.restore(current.value);
  }
  const attributes = { class: "quiet", title: "Go back to the lesson as it began" };
  const element = button("Restore", restore, attributes);
  effect(() => {
    element.hidden = !canBeRestored(session.scene.value);
  });
  return element;
}

/** After the last lesson, and after a scene of one's own, comes the first. */
function neighbourButtons(
  course: CardParts["course"],
  current: Current,
): [HTMLElement, HTMLElement] {
  function neighbour(offset: number): Lesson | undefined {
    return current.value ? LESSONS[LESSONS.indexOf(current.value) + offset] : undefined;
  }
  const previous = iconButton("Previous lesson", () => course.open(neighbour(-1) ?? FIRST_LESSON));
  const next = iconButton("Next lesson", () => course.open(neighbour(1) ?? FIRST_LESSON));
  next.classList.add("onward");
  effect(() => {
    previous.disabled = !neighbour(-1);
    previous.title = neighbour(-1)?.title ?? "";
    next.title = (neighbour(1) ?? FIRST_LESSON).title;
  });
  return [previous, next];
}
