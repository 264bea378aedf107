// The top of the page: its name, the switches of dimension and k, undo, and the buttons that open dialogs.

import { computed, type ReadonlySignal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { dimensionOf, formDegreesOf } from "../../scene/physics/kinds.ts";
import { physicsOf } from "../../scene/physics/physics.ts";
import type { Dimension, K } from "../../scene/setup.ts";
import { FORM_DEGREES } from "../../scene/words/labels.ts";
import { boundChoice } from "../../ui/binding.ts";
import { type Alternative, segments } from "../../ui/controls.ts";
import { button, h } from "../../ui/dom.ts";
import { fullScreenButton, undoButtons } from "./tools.ts";

const DIMENSIONS: Alternative<Dimension>[] = [
  { value: 2, label: "2D" },
  { value: 3, label: "3D" },
];

export function masthead(
  { session, edits }: App,
  dialogs: { name: string; open(): void }[],
): HTMLElement {
  const dimension = computed(() => dimensionOf(session.setup.value.mesh));
  const space = boundChoice(segments, session, {
    name: "Dimension",
    alternatives: DIMENSIONS,
    read: () => dimension.value,
    write: (chosen) => edits.setDimension(chosen),
  });
  const kind = boundChoice(segments, session, {
    name: "Kind of form",
    alternatives: FORM_DEGREES.map((k) => ({ value: k, label: labelOf(k, dimension) })),
    offered: () => formDegreesOf(dimension.value),
    read: () => session.setup.value.k,
    write: (k) => edits.setK(k),
  });
  const openers = dialogs.map(({ name, open }) => {
    return button(name, open, { class: "quiet", "aria-haspopup": "dialog" });
  });
  return h(
    "header",
    { class: "masthead" },
    h("h1", {}, "Hodge wave"),
    h(
      "div",
      { class: "switches" },
      h("div", { class: "control" }, ...space),
      h("div", { class: "control kinds" }, ...kind),
    ),
    undoButtons(session),
    h("nav", {}, ...openers, fullScreenButton()),
  );
}

function labelOf(k: K, dimension: ReadonlySignal<Dimension>): HTMLElement {
  const prefix = h("span", { class: "prefix" }, h("i", {}, "k"), " = ");
  const equation = h("b", {}, prefix, String(k));
  const name = () => ` ${physicsOf({ dimension: dimension.value, k }).name}`;
  return h("span", {}, equation, h("span", { class: "kind" }, name));
}
