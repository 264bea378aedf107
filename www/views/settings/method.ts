// The settings of the method: the elements, and the integrators that race.

import { effect } from "@preact/signals-core";
import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import { methodOf } from "../../scene/defaults.ts";
import { FAMILY_TERMS, PROJECTION_TERMS } from "../../scene/glossary.ts";
import { DEGREES, FAMILIES, INTEGRATORS, PROJECTIONS } from "../../scene/labels.ts";
import { ownIntegrator, runners } from "../../scene/race.ts";
import type { Integrator, Method } from "../../scene/setup.ts";
import { labelledChoice, RefusalNote, type Subject, whenSettled } from "../../ui/binding.ts";
import { type Alternative, named, numbered, segments } from "../../ui/controls.ts";
import { h, hint, setChildren } from "../../ui/dom.ts";

export function elementSettings(
  session: Subject & Pick<Session, "setup">,
  edits: Pick<Edits, "set">,
): HTMLElement {
  function choice<Key extends keyof Method>(
    key: Key,
    name: string,
    alternatives: Alternative<Method[Key]>[],
  ): HTMLElement {
    return labelledChoice(segments, session, {
      name,
      alternatives,
      read: () => methodOf(session.setup.value)[key],
      write: (value) => edits.set({ [key]: value }),
    });
  }
  const row = h(
    "div",
    { class: "row" },
    choice("degree", "Degree", numbered(DEGREES)),
    choice("family", "Family", named(FAMILIES)),
    choice("projection", "Projection", named(PROJECTIONS)),
  );
  const meanings = h("div");
  effect(() => {
    const { family, projection } = methodOf(session.setup.value);
    const terms = [FAMILY_TERMS[family], PROJECTION_TERMS[projection]];
    setChildren(meanings, ...terms.map(([name, meaning]) => hint(h("b", {}, name), ` ${meaning}`)));
  });
  return h("div", {}, h("h3", {}, "Elements"), row, meanings);
}

/** The box of the setup's own integrator is checked and cannot be changed. */
export function raceSettings(
  session: Subject & Pick<Session, "scene">,
  edits: Pick<Edits, "setRace">,
): HTMLElement {
  const group = h("div", { class: "checks", role: "group", "aria-label": "Race" });
  const boxes = new Map<Integrator, HTMLInputElement>();
  for (const { value, label } of named(INTEGRATORS)) {
    const box = h("input", { type: "checkbox" });
    boxes.set(value, box);
    group.append(h("label", {}, box, label));
  }

  const note = new RefusalNote(group);
  group.addEventListener("change", async () => {
    const race: Integrator[] = [];
    for (const [integrator, box] of boxes) {
      if (box.checked && !box.disabled) race.push(integrator);
    }
    note.show(await edits.setRace(race));
  });
  whenSettled(session, () => {
    const scene = session.scene.value;
    for (const [integrator, box] of boxes) {
      box.checked = runners(scene).includes(integrator);
      box.disabled = integrator === ownIntegrator(scene);
    }
  });
  return h("div", {}, h("h3", {}, "Race"), group, note.element);
}
