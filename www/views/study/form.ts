// The controls of a study of one's own.

import { computed, effect } from "@preact/signals-core";
import { componentNames, componentsOf, SYMBOLS } from "../../scene/physics/fields.ts";
import { formDegreesOf, type Kind } from "../../scene/physics/kinds.ts";
import { textOf } from "../../scene/wording.ts";
import {
  CLOSED_BOUNDARIES,
  DEGREES,
  FORM_DEGREES,
  INTEGRATORS,
  MIXED_FAMILIES,
} from "../../scene/words/labels.ts";
import type { Complaint } from "../../solver/protocol.ts";
import { typeset } from "../../solver/typeset.ts";
import {
  type Alternative,
  labelled,
  menu,
  named,
  numbered,
  numberInput,
} from "../../ui/controls.ts";
import { button, h, hint, setChildren } from "../../ui/dom.ts";
import { type FormulaBox, formulaBoxes } from "../../ui/formula-box.ts";
import { computedByValue } from "../../ui/signals.ts";
import {
  type Choices,
  PLACES,
  type Problem,
  REFINED,
  RUN_COUNTS,
  STANDARDS,
  type StudyMethod,
} from "./choices.ts";
import type { Hidden } from "./study.ts";
import { studyWords } from "./wording.ts";

const ON_UNIT_BOX = studyWords({ isScene: false, hasN: true });
const FROM_U = "The source and the initial data follow from the exact solution u.";
const WHAT_IS_SOLVED: Record<Problem["place"], string> = {
  square: FROM_U,
  cube: FROM_U,
  scene: "The k, the boundary, the domain, the medium and the formulas are those of the scene.",
};
const WHAT_IS_HIDDEN: Record<Hidden, string> = {
  Δt: "On each mesh, Δt is halved until the errors no longer change.",
  h: "For each Δt, h is halved until the errors no longer change. A high degree makes that quick.",
  "reference Δt":
    "Each run is compared with Crank–Nicolson 4 on the same mesh, whose Δt is halved until the errors no longer change. The table therefore shows only the time-stepping error.",
};
const KEPT = "Values that you set are kept. The others are defaults, which adapt to your choices. ";

export class StudyForm {
  readonly element: HTMLElement;
  readonly #choices: Choices;
  #boxes: FormulaBox[] = [];

  constructor(choices: Choices) {
    this.#choices = choices;
    const kMenu = menu("k", numbered(FORM_DEGREES), (k) => choices.setProblem({ k }));
    effect(() => {
      kMenu.offer(formDegreesOf(choices.kind.manifold));
      kMenu.show(choices.kind.k);
    });
    const k = labelled("k", kMenu.element);
    const boundary = this.#problemMenu("Boundary", "boundary", named(CLOSED_BOUNDARIES));
    const n = this.#numberBox("First n", "n");
    const against = this.#methodMenu("Measure against", "against", named(STANDARDS));
    const row = h(
      "div",
      { class: "row" },
      this.#problemMenu("Run on", "place", named(PLACES)),
      k,
      boundary,
      this.#problemMenu("Refine in", "varies", named(REFINED)),
      this.#methodMenu("Degree", "degree", numbered(DEGREES)),
      this.#methodMenu("Family", "family", named(MIXED_FAMILIES)),
      this.#methodMenu("Integrator", "integrator", named(INTEGRATORS)),
      n,
      this.#numberBox("First Δt", "dt"),
      this.#numberBox("End time", "endTime"),
      this.#methodMenu("Runs", "runCount", numbered(RUN_COUNTS)),
      against,
    );
    const help = hint(
      () => `${WHAT_IS_SOLVED[choices.problem.place]} ${WHAT_IS_HIDDEN[choices.hidden]}`,
    );
    const reset = button("Use the defaults", () => choices.useUsualMethod(), {
      class: "quiet",
      hidden: () => choices.isUsual,
    });
    const formulas = h("div");
    this.element = h("div", {}, row, help, hint(KEPT, reset), formulas);

    effect(() => {
      const { place, varies } = choices.problem;
      for (const control of [k, boundary, formulas]) control.hidden = place === "scene";
      n.hidden = !choices.hasN;
      against.hidden = varies !== "Δt";
    });
    const chosenKind = computedByValue(() => choices.kind);
    const chosenBoundary = computed(() => choices.problem.boundary);
    const showFormulas = () => {
      this.#boxes = this.#boxesOfU(chosenKind.value, choices.formulas);
      setChildren(formulas, ...this.#boxes.map((box) => box.element));
    };
    // Not at each key, which would take the box away from under the user's hands.
    chosenKind.subscribe(showFormulas);
    chosenBoundary.subscribe(showFormulas);
  }

  /** Boxes that were left empty show the wave that runs in their place. */
  fillEmptyBoxes(): void {
    if (!this.#boxes.every((box) => box.isEmpty)) return;
    for (const [component, box] of this.#boxes.entries()) {
      box.text = this.#choices.formulas[component] ?? "";
    }
  }

  /** Marks the formula that the solver has refused, if it names one. */
  mark({ field, reason, span }: Complaint): void {
    const { problem } = this.#choices;
    if (problem.place === "scene") return;
    const message = textOf(reason, ON_UNIT_BOX);
    for (const [component, box] of this.#boxes.entries()) {
      if (field === `exact.u[${component}]`) box.refuse({ message, span });
    }
  }

  #boxesOfU(kind: Kind, texts: string[]): FormulaBox[] {
    const names = componentNames(SYMBOLS.u, componentsOf("u", kind));
    const typed = () => this.#choices.setFormulas(this.#boxes.map((box) => box.text));
    return formulaBoxes(names, texts, {
      group: "Exact solution",
      typeset: (text) => typeset(text, kind, ON_UNIT_BOX),
      typed,
    });
  }

  #problemMenu<Key extends keyof Problem>(
    name: string,
    key: Key,
    alternatives: Alternative<Problem[Key]>[],
  ): HTMLElement {
    const choice = menu(name, alternatives, (value) => this.#choices.setProblem({ [key]: value }));
    effect(() => choice.show(this.#choices.problem[key]));
    return labelled(name, choice.element);
  }

  #methodMenu<Key extends keyof StudyMethod>(
    name: string,
    key: Key,
    alternatives: Alternative<StudyMethod[Key]>[],
  ): HTMLElement {
    const choice = menu(name, alternatives, (value) => this.#choices.setMethod({ [key]: value }));
    effect(() => choice.show(this.#choices.method[key]));
    return labelled(name, choice.element);
  }

  #numberBox(name: string, key: "n" | "dt" | "endTime"): HTMLElement {
    const input = numberInput();
    input.addEventListener("input", () => this.#choices.setMethod({ [key]: input.value }));
    effect(() => {
      const text = this.#choices.method[key];
      if (input.value !== text) input.value = text;
    });
    return labelled(name, input);
  }
}
