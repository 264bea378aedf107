// The top of the page: its name, the switches of dimension and k, undo, and the way to all the rest.

import { computed, effect, type ReadonlySignal, type Signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { dimensionOf, formDegreesOf } from "../../scene/physics/kinds.ts";
import { physicsOf } from "../../scene/physics/physics.ts";
import type { Dimension, K } from "../../scene/setup.ts";
import { FORM_DEGREES } from "../../scene/words/labels.ts";
import { boundChoice } from "../../ui/binding.ts";
import { type Alternative, segments } from "../../ui/controls.ts";
import { button, h } from "../../ui/dom.ts";
import { dropDown } from "../../ui/drop-down.ts";
import { icon } from "../../ui/icon.ts";
import { pager } from "./pager.ts";
import { fullScreenButton, undoButtons } from "./tools.ts";

const DIMENSIONS: Alternative<Dimension>[] = [
  { value: 2, label: "2D" },
  { value: 3, label: "3D" },
];

interface Destinations {
  lessons(): void;
  /** The dialogs that look into the method. */
  explore: { name: string; about: string; open(): void }[];
  share(): void;
  settingsAreOpen: Signal<boolean>;
}

const OPENER = { class: "quiet", "aria-haspopup": "dialog" };

export function masthead({ session, edits, library }: App, to: Destinations): HTMLElement {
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
  const explorers = to.explore.map(({ name, about, open }) => {
    const label = h("span", {}, name, h("small", { "aria-hidden": "true" }, about));
    return button(label, open, OPENER);
  });
  const navigation = h(
    "nav",
    {},
    pager(library, button("Lessons", to.lessons, OPENER)),
    dropDown("Explore", "Explore", ...explorers),
    button("Share", to.share, OPENER),
    settingsButton(to.settingsAreOpen),
    fullScreenButton(),
  );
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
    navigation,
  );
}

function labelOf(k: K, dimension: ReadonlySignal<Dimension>): HTMLElement {
  const prefix = h("span", { class: "prefix" }, h("i", {}, "k"), " = ");
  const equation = h("b", {}, prefix, String(k));
  const name = () => ` ${physicsOf({ dimension: dimension.value, k }).name}`;
  return h("span", {}, equation, h("span", { class: "kind" }, name));
}

function settingsButton(areOpen: Signal<boolean>): HTMLElement {
  function flip(): void {
    areOpen.value = !areOpen.value;
  }
  const label = [icon("Settings"), h("span", {}, "Settings")];
  const element = button(() => label, flip, { class: "quiet opener", title: "Settings" });
  effect(() => {
    const wereOpen = element.ariaExpanded === "true";
    if (wereOpen && !areOpen.value) element.focus();
    element.ariaExpanded = String(areOpen.value);
  });
  return element;
}
