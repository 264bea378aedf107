// The top of the page: its name, the switches of manifold and k, undo, and the way to all the rest.

import { computed, effect, type ReadonlySignal, type Signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { formDegreesOf, manifoldOf } from "../../scene/physics/kinds.ts";
import { physicsOf } from "../../scene/physics/physics.ts";
import type { K, Manifold } from "../../scene/setup.ts";
import { FORM_DEGREES, MANIFOLDS } from "../../scene/words/labels.ts";
import { boundChoice } from "../../ui/binding.ts";
import { named, segments } from "../../ui/controls.ts";
import { button, h } from "../../ui/dom.ts";
import { dropDown } from "../../ui/drop-down.ts";
import { icon } from "../../ui/icon.ts";
import { pager } from "./pager.ts";
import { fullScreenButton, undoButtons } from "./tools.ts";

interface Destinations {
  lessons(): void;
  /** The dialogs that look into the method. */
  explore: { name: string; about: string; open(): void }[];
  share(): void;
  settingsAreOpen: Signal<boolean>;
}

const OPENER = { class: "quiet", "aria-haspopup": "dialog" };

export function masthead({ session, edits, library }: App, to: Destinations): HTMLElement {
  const manifold = computed(() => manifoldOf(session.setup.value.mesh));
  const space = boundChoice(segments, session, {
    name: "Dimension",
    alternatives: named(MANIFOLDS),
    read: () => manifold.value,
    write: (chosen) => edits.setManifold(chosen),
  });
  const kind = boundChoice(segments, session, {
    name: "Kind of form",
    alternatives: FORM_DEGREES.map((k) => ({ value: k, label: labelOf(k, manifold) })),
    offered: () => formDegreesOf(manifold.value),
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

function labelOf(k: K, manifold: ReadonlySignal<Manifold>): HTMLElement {
  const prefix = h("span", { class: "prefix" }, h("i", {}, "k"), " = ");
  const equation = h("b", {}, prefix, String(k));
  const name = () => ` ${physicsOf({ manifold: manifold.value, k }).name}`;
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
