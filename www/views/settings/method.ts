// The settings of the method: the elements, and the integrators that race.

import { effect } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { fullShapeOf, methodOf, setupDefaults } from "../../scene/defaults.ts";
import { canBeCurved, isCurved } from "../../scene/edits/curved.ts";
import { kindOf, takesNodalFamily } from "../../scene/physics/kinds.ts";
import { ownIntegrator, runners, takesNodalRival } from "../../scene/race.ts";
import { type Contestant, type Method, type Shape, shapeOf } from "../../scene/setup.ts";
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
  const meanings = h("div", {}, () => {
    const { family, projection } = methodInUse(app);
    return [FAMILY_TERMS[family], PROJECTION_TERMS[projection]].map(termHint);
  });
  const seldom = h(
    "div",
    { class: "row" },
    familyChoice(app),
    projectionChoice(app),
    diagonalChoice(app),
  );
  return h(
    "div",
    {},
    h("h3", {}, "Elements"),
    h("div", { class: "row" }, degreeChoice(app), cellChoice(app)),
    fold("Family, projection and diagonal", seldom, meanings),
  );
}

/** The two settings that choose the spaces. */
export function spaceChoices(app: App): HTMLElement {
  return h("div", { class: "row" }, degreeChoice(app), familyChoice(app));
}

/** The nodal family has no Iₕ, so it takes the L² projection whatever the setup says. */
function methodInUse({ session }: App): Method {
  const given = methodOf(session.setup.value);
  return given.family === "nodal" ? { ...given, projection: "l2" } : given;
}

function methodChoice<Key extends keyof Method>(
  app: App,
  key: Key,
  choice: { name: string; alternatives: Alternative<Method[Key]>[]; offered?(): Method[Key][] },
): HTMLElement {
  return labelledChoice<Method[Key]>(segments, app.session, {
    ...choice,
    read: () => methodInUse(app)[key],
    write: (value) => app.edits.set({ [key]: value }),
  });
}

function degreeChoice(app: App): HTMLElement {
  return methodChoice(app, "degree", { name: "Degree", alternatives: numbered(DEGREES) });
}

function cellChoice({ session, edits }: App): HTMLElement {
  const element = labelledChoice(segments, session, {
    name: "Cells",
    alternatives: named({ straight: "Straight", curved: "Curved" }),
    read: () => (isCurved(session.setup.value.mesh) ? "curved" : "straight"),
    write: (cells) => edits.setCurved(cells === "curved"),
  });
  whenSettled(session, () => {
    element.hidden = !canBeCurved(session.setup.value.mesh);
  });
  return element;
}

function familyChoice(app: App): HTMLElement {
  const takesNodal = () => takesNodalFamily(kindOf(app.session.setup.value));
  return methodChoice(app, "family", {
    name: "Family",
    alternatives: named(FAMILIES),
    offered: () => (takesNodal() ? keysOf(FAMILIES) : keysOf(MIXED_FAMILIES)),
  });
}

function projectionChoice(app: App): HTMLElement {
  return methodChoice(app, "projection", {
    name: "Projection",
    alternatives: named(PROJECTIONS),
    offered: () => (methodInUse(app).family === "nodal" ? ["l2"] : keysOf(PROJECTIONS)),
  });
}

function diagonalChoice({ session, edits }: App): HTMLElement {
  const shape = () => fullShapeOf(session.setup.value);
  const element = labelledChoice(segments, session, {
    name: "Diagonal",
    alternatives: named(DIAGONALS),
    read: () => (shape() ?? setupDefaults()).diagonal,
    write: async (diagonal) => {
      return shapeOf(session.wanted.value.setup) ? edits.setShape({ diagonal }) : "cancelled";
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
