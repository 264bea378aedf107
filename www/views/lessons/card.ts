// The card of the lesson that runs.

import { computed, type ReadonlySignal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { type Card, titleOf } from "../../scene/card.ts";
import { fullShapeOf } from "../../scene/defaults.ts";
import { canBeRestored, textHolds } from "../../scene/edits/changes.ts";
import { cardOf, isOfBuiltIn } from "../../scene/lessons.ts";
import { runners } from "../../scene/race.ts";
import type { Shape } from "../../scene/setup.ts";
import { SHAPES } from "../../scene/words/labels.ts";
import { boundChoice } from "../../ui/binding.ts";
import { named, segments } from "../../ui/controls.ts";
import { button, type Child, h } from "../../ui/dom.ts";
import { count, inPaperDigits } from "../../ui/text.ts";
import { sliders } from "./sliders.ts";

type Current = ReadonlySignal<Card | undefined>;

interface CardOptions {
  edit(): void;
  /** It may read signals. */
  figureOf(name: NonNullable<Card["figure"]>): Child;
}

const OWN_SCENE =
  "Watch the energy and its drift while you poke the field. Share gives a link to this scene, and Edit makes it a lesson.";
const CHANGED = "You have changed the scene, so this text may no longer hold. ";

export function lessonCard(app: App, { edit, figureOf }: CardOptions): HTMLElement {
  const { session } = app;
  const card = computed(() => cardOf(session.scene.value));
  const figureName = computed(() => card.value?.figure);
  const figure = computed(() => figureName.value && figureOf(figureName.value));
  const warning = h(
    "em",
    { class: "changed", hidden: () => textHolds(session.scene.value) },
    CHANGED,
  );
  const words = () => withFigures(card.value ? (card.value.text ?? "") : OWN_SCENE, app);
  const scrolls = { class: "text", tabindex: 0, role: "group", "aria-label": "The lesson’s text" };
  const text = h(
    "p",
    { ...scrolls, dir: "auto", hidden: () => card.value && !card.value.text },
    warning,
    h("span", {}, words),
  );
  const task = h("span", { dir: "auto" }, () => withFigures(card.value?.task ?? "", app));
  const body = h(
    "div",
    { class: "body" },
    h("div", { hidden: () => !figure.value }, () => figure.value),
    text,
    h("p", { class: "task", hidden: () => !card.value?.task?.trim() }, h("b", {}, "Try: "), task),
    shapeChoice(app, card),
    sliders(app),
  );
  session.opened.subscribe(() => {
    for (const part of [body, text]) part.scrollTo(0, 0);
  });
  return h("section", { class: "lesson", "aria-label": "Lesson" }, header(app, card, edit), body);
}

function header({ session, library }: App, card: Current, edit: () => void): HTMLElement {
  const restore = button("Restore", () => library.restore(session.scene.value), {
    class: "quiet",
    title: "Go back to the lesson as it began",
    hidden: () => !canBeRestored(session.scene.value),
  });
  function isRewrittenBuiltIn(): boolean {
    const scene = session.scene.value;
    return scene.card !== undefined && isOfBuiltIn(scene) && !canBeRestored(scene);
  }
  const original = button("Original", () => library.openOriginal(), {
    class: "quiet",
    title: "Go back to the built-in lesson",
    hidden: () => !isRewrittenBuiltIn(),
  });
  const editor = button("Edit", edit, { class: "quiet", "aria-haspopup": "dialog" });
  function title(): string {
    if (!card.value) return "Your own scene";
    const number = library.numberOf(session.scene.value);
    return number ? `${number}. ${titleOf(card.value)}` : titleOf(card.value);
  }
  return h("header", {}, h("h2", { dir: "auto" }, title), restore, original, editor);
}

/** Fills a lesson's text with the figures of the run. Anything else in braces stays as it is. */
function withFigures(text: string, { session, player }: App): string {
  const own = () => player.latest.value?.runs[0];
  const info = () => session.run.value?.info;
  const figures = new Map([
    ["{E}", () => inPaperDigits(own()?.E)],
    ["{H}", () => inPaperDigits(own()?.H)],
    ["{handles}", () => count(info()?.handles ?? 0, "handle")],
    ["{holes}", () => count(info()?.betti[1] ?? 0, "hole")],
    ["{harmonic}", () => count(info()?.harmonicFields ?? 0, "harmonic field")],
    ["{lowest}", () => lowestFrequency(session, "mixed")],
    ["{nodal}", () => lowestFrequency(session, "nodal")],
  ]);
  return text.replace(/\{\w+\}/g, (name) => figures.get(name)?.() ?? name);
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
