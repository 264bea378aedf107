// The choices for a study of one's own.

import { effect, type Signal, signal } from "@preact/signals-core";
import { setupDefaults } from "../../scene/defaults.ts";
import { componentNames, componentsOf, SYMBOLS } from "../../scene/fields.ts";
import { BOUNDARIES, DEGREES, FAMILIES, FORM_DEGREES, INTEGRATORS } from "../../scene/labels.ts";
import type { Boundary, Degree, K } from "../../scene/setup.ts";
import type { Complaint } from "../../solver/protocol.ts";
import { typeset } from "../../solver/typeset.ts";
import {
  type Alternative,
  choiceOf,
  labelled,
  menu,
  named,
  numbered,
  numberInput,
} from "../../ui/controls.ts";
import { h, hint, setChildren } from "../../ui/dom.ts";
import { type FormulaBox, formulaBoxes, textsOf } from "../../ui/formula-box.ts";
import { readNumber } from "../../ui/numbers.ts";
import { type Refined, refinementStudy, type Study } from "./study.ts";

/** Standing waves that meet each boundary condition. */
const WAVES: Record<Boundary, Record<K, string[]>> = {
  essential: {
    0: ["sin(pi x) sin(pi y) cos(3t)"],
    1: ["sin(pi x) cos(pi y) cos(3t)", "cos(2pi x) sin(2pi y) sin(2t + 1)"],
    2: ["cos(pi x) cos(pi y) cos(3t)"],
  },
  natural: {
    0: ["cos(pi x) cos(pi y) cos(3t)"],
    1: ["cos(pi x) sin(pi y) cos(3t)", "sin(2pi x) cos(2pi y) sin(2t + 1)"],
    2: ["sin(pi x) sin(pi y) cos(3t)"],
  },
};

interface Preset {
  degree: Degree;
  n: number;
  dt: number;
  endTime: number;
}

/** Choices under which the error of what is not refined stays out of sight. */
const PRESETS: Record<Refined, Preset> = {
  h: { degree: 2, n: 4, dt: 0.0005, endTime: 0.1 },
  Δt: { degree: 4, n: 16, dt: 0.1, endTime: 1 },
};

const REFINED: Record<Refined, string> = { h: "h", Δt: "Δt" };
const RUN_COUNTS = [2, 3, 4, 5, 6];
const HELP =
  "The exact solution, on the unit square. The source and the initial data follow from it.";

/** A box for a positive number. */
class PositiveBox {
  readonly element: HTMLElement;
  readonly #name: string;
  readonly #input = numberInput();

  constructor(name: string) {
    this.#name = name;
    this.element = labelled(name, this.#input);
  }

  fill(value: number): void {
    this.#input.value = String(value);
  }

  /** Throws an Error that names the box. */
  read(): number {
    const value = readNumber(this.#name, this.#input.value);
    if (value > 0 && Number.isFinite(value)) return value;
    throw new Error(`${this.#name}: it is ${value}; it must be a positive number`);
  }
}

export class StudyForm {
  readonly element: HTMLElement;
  readonly #varies = signal<Refined>("h");
  readonly #k = signal<K>(0);
  readonly #degree = signal(PRESETS.h.degree);
  readonly #family = signal(setupDefaults().family);
  readonly #boundary = signal(setupDefaults().boundary);
  readonly #integrator = signal(setupDefaults().integrator);
  readonly #runCount = signal(4);
  readonly #n = new PositiveBox("First n");
  readonly #dt = new PositiveBox("First Δt");
  readonly #endTime = new PositiveBox("End time");
  /** Each k keeps what was typed for it. */
  readonly #boxesOf: Record<K, FormulaBox[]> = { 0: boxesOfU(0), 1: boxesOfU(1), 2: boxesOfU(2) };

  constructor() {
    const choices = h(
      "div",
      { class: "row" },
      labelledMenu("Refine in", named(REFINED), this.#varies),
      labelledMenu("k", numbered(FORM_DEGREES), this.#k),
      labelledMenu("Degree", numbered(DEGREES), this.#degree),
      labelledMenu("Family", named(FAMILIES), this.#family),
      labelledMenu("Boundary", named(BOUNDARIES), this.#boundary),
      labelledMenu("Integrator", named(INTEGRATORS), this.#integrator),
      this.#n.element,
      this.#dt.element,
      this.#endTime.element,
      labelledMenu("Runs", numbered(RUN_COUNTS), this.#runCount),
    );
    const formulas = h("div");
    this.element = h("div", {}, choices, hint(HELP), formulas);

    effect(() => setChildren(formulas, ...this.#boxes.map((box) => box.element)));
    effect(() => {
      for (const k of FORM_DEGREES) offerWave(this.#boxesOf[k], k, this.#boundary.value);
    });
    effect(() => {
      const { degree, n, dt, endTime } = PRESETS[this.#varies.value];
      this.#degree.value = degree;
      this.#n.fill(n);
      this.#dt.fill(dt);
      this.#endTime.fill(endTime);
    });
  }

  /** Throws an Error that names what is wrong. The solver checks the rest. */
  read(): Study {
    const u = textsOf(this.#boxes);
    if (!u) throw new Error("Exact solution: it is empty; type a formula for u");
    const first = {
      k: this.#k.value,
      degree: this.#degree.value,
      family: this.#family.value,
      boundary: this.#boundary.value,
      integrator: this.#integrator.value,
      mesh: { n: this.#n.read() },
      dt: this.#dt.read(),
      exact: { u },
    };
    return refinementStudy({
      first,
      varies: this.#varies.value,
      endTime: this.#endTime.read(),
      runCount: this.#runCount.value,
    });
  }

  /** Marks the formula that the solver has refused, if it names one. */
  mark(complaint: Complaint): void {
    for (const [component, box] of this.#boxes.entries()) {
      if (complaint.field === `exact.u[${component}]`) box.refuse(complaint);
    }
  }

  get #boxes(): FormulaBox[] {
    return this.#boxesOf[this.#k.value];
  }
}

function boxesOfU(k: K): FormulaBox[] {
  const names = componentNames(SYMBOLS.u, componentsOf("u", k));
  return formulaBoxes(names, undefined, { group: "Exact solution", typeset });
}

/** Fills in the wave that suits the boundary, unless something else is typed. */
function offerWave(boxes: FormulaBox[], k: K, boundary: Boundary): void {
  const texts = textsOf(boxes);
  const isStock = Object.values(WAVES).some((waves) => waves[k].join() === texts?.join());
  if (texts && !isStock) return;
  for (const [component, box] of boxes.entries()) {
    box.text = WAVES[boundary][k][component] ?? "";
  }
}

function labelledMenu<T>(name: string, alternatives: Alternative<T>[], chosen: Signal<T>) {
  return labelled(name, choiceOf(menu, name, alternatives, chosen));
}
