// The settings of the method: the elements, and the integrators that race.

import { computed, effect } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { fullShapeOf, methodOf, setupDefaults } from "../../scene/defaults.ts";
import { kindOf, takesNodalFamily } from "../../scene/physics/kinds.ts";
import { ownIntegrator, runners, takesNodalRival } from "../../scene/race.ts";
import {
  type Contestant,
  type Method,
  type Projection,
  type Shape,
  shapeOf,
} from "../../scene/setup.ts";
import { FAMILY_TERMS, PROJECTION_TERMS } from "../../scene/words/glossary.ts";
import {
  CONTESTANTS,
  DEGREES,
  DIAGONALS,
  FAMILIES,
  MIXED_FAMILIES,
  PROJECTIONS,
} from "../../scene/words/labels.ts";
import { labelledChoice, RefusalNote, whenSettled } from "../../ui/binding.ts";
import { type Alternative, named, numbered, segments } from "../../ui/controls.ts";
import { fold, h, termHint } from "../../ui/dom.ts";
import { keysOf } from "../../ui/records.ts";

/** The shapes whose cells are halves of squares. */
const SHAPES_WITH_DIAGONALS: Shape[] = ["square", "l-shape"];

export function elementSettings(app: App): HTMLElement {
  const { session, edits } = app;
  // The nodal family has no Iₕ.
  const method = computed(() => {
    const given = methodOf(session.setup.value);
    return given.family === "nodal" ? { ...given, projection: "l2" as const } : given;
  });
  function choice<Key extends keyof Method>(
    key: Key,
    name: string,
    alternatives: Alternative<Method[Key]>[],
    offered = () => alternatives.map(({ value }) => value),
  ): HTMLElement {
    return labelledChoice<Method[Key]>(segments, session, {
      name,
      alternatives,
      offered,
      read: () => method.value[key],
      write: (value) => edits.set({ [key]: value }),
    });
  }
  const takesNodal = () => takesNodalFamily(kindOf(session.setup.value));
  const families = () => (takesNodal() ? keysOf(FAMILIES) : keysOf(MIXED_FAMILIES));
  function projections(): Projection[] {
    return method.value.family === "nodal" ? ["l2"] : keysOf(PROJECTIONS);
  }
  const meanings = h("div", {}, () => {
    const { family, projection } = method.value;
    return [FAMILY_TERMS[family], PROJECTION_TERMS[projection]].map(termHint);
  });
  const seldom = h(
    "div",
    { class: "row" },
    choice("family", "Family", named(FAMILIES), families),
    choice("projection", "Projection", named(PROJECTIONS), projections),
    diagonalChoice(app),
  );
  return h(
    "div",
    {},
    h("h3", {}, "Elements"),
    choice("degree", "Degree", numbered(DEGREES)),
    fold("Family, projection and diagonal", seldom, meanings),
  );
}

function diagonalChoice({ session, edits }: App): HTMLElement {
  const shape = () => fullShapeOf(session.setup.value);
  const element = labelledChoice(segments, session, {
    name: "Diagonal",
    alternatives: named(DIAGONALS),
    read: () => (shape() ?? setupDefaults()).diagonal,
    write: async (diagonal) => {
      const mesh = shapeOf(session.wanted.value.setup);
      return mesh ? edits.set({ mesh: { ...mesh, diagonal } }) : "cancelled";
    },
  });
  effect(() => {
    element.hidden = !SHAPES_WITH_DIAGONALS.some((one) => one === shape()?.shape);
  });
  return element;
}

/** The box of the setup's own integrator is checked and cannot be changed. Nor can one that cannot run. */
export function raceSettings({ session, edits }: App): HTMLElement {
  const group = h("div", { class: "checks", role: "group", "aria-label": "Race" });
  const boxes = new Map<Contestant, HTMLInputElement>();
  for (const { value, label } of named(CONTESTANTS)) {
    const box = h("input", { type: "checkbox" });
    boxes.set(value, box);
    group.append(h("label", { class: "check" }, box, label));
  }

  const note = new RefusalNote(group);
  group.addEventListener("change", async () => {
    const chosen = [...boxes].filter(([, box]) => box.checked && !box.disabled);
    note.show(await edits.setRace(chosen.map(([runner]) => runner)));
  });
  whenSettled(session, () => {
    const scene = session.scene.value;
    for (const [runner, box] of boxes) {
      box.checked = runners(scene).includes(runner);
      box.disabled = runner === "nodal" ? !takesNodalRival(scene) : runner === ownIntegrator(scene);
    }
  });
  return h("div", {}, h("h3", {}, "Race"), group, note.element);
}
