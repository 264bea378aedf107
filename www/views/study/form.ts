// The choices for a study of one's own.

import { componentsOf } from "../../scene/fields.ts";
import { INTEGRATORS } from "../../scene/labels.ts";
import type { K, Setup } from "../../scene/setup.ts";
import { numberInput } from "../../ui/bound.ts";
import { labelled, menu } from "../../ui/choices.ts";
import { h, setChildren } from "../../ui/dom.ts";
import { boxesFor, type FormulaBox, textsOf } from "../../ui/formula.ts";
import { readNumber } from "../../ui/numbers.ts";
import { BOUNDARIES, DEGREES, FAMILIES } from "../settings/panel.ts";
import { refinement, type Study } from "./study.ts";

/** Standing waves, which meet the essential conditions. */
const WAVES: Record<K, string[]> = {
  0: ["sin(pi x) sin(pi y) cos(3t)"],
  1: ["sin(pi x) cos(pi y) cos(3t)", "cos(2pi x) sin(2pi y) sin(2t + 1)"],
  2: ["cos(pi x) cos(pi y) cos(3t)"],
};

/** Choices under which the other discretisation's error stays out of sight. */
const SUITS = {
  h: { degree: "2", n: "4", dt: "0.0005", end: "0.1" },
  Δt: { degree: "4", n: "16", dt: "0.1", end: "1" },
};

export class StudyForm {
  readonly element: HTMLElement;
  readonly #inputs: Record<string, HTMLInputElement | HTMLSelectElement> = {};
  readonly #formulas = h("div");
  /** Each k keeps what was typed for it. */
  readonly #boxes = ([0, 1, 2] as const).map((k) => {
    const boxes = boxesFor("Exact solution", "u", componentsOf("u", k));
    for (const [c, box] of boxes.entries()) box.text = WAVES[k][c] ?? "";
    return boxes;
  });

  constructor() {
    const add = (
      key: string,
      name: string,
      labels?: Record<string, string>,
      changed = () => {},
    ) => {
      const input = labels
        ? (menu(name, changed, labels).element as HTMLSelectElement)
        : numberInput();
      this.#inputs[key] = input;
      return labelled(name, input);
    };
    const showBoxes = () => setChildren(this.#formulas, ...this.boxes.map((box) => box.element));
    const suit = () => {
      for (const [key, value] of Object.entries(SUITS[this.#varies])) this.#set(key, value);
    };
    const choices = h(
      "div",
      { class: "row" },
      add("varies", "Refine in", { h: "h", Δt: "Δt" }, suit),
      add("k", "k", { 0: "0", 1: "1", 2: "2" }, showBoxes),
      add("degree", "Degree", DEGREES),
      add("family", "Family", FAMILIES),
      add("boundary", "Boundary", BOUNDARIES),
      add("integrator", "Integrator", INTEGRATORS),
      add("n", "First n"),
      add("dt", "First Δt"),
      add("end", "End time"),
      add("levels", "Runs", { 2: "2", 3: "3", 4: "4", 5: "5", 6: "6" }),
    );
    this.#set("levels", "4");
    suit();
    showBoxes();
    const hint =
      "The exact solution, on the unit square. The source and the initial data follow from it.";
    this.element = h("div", {}, choices, h("p", { class: "hint" }, hint), this.#formulas);
  }

  get boxes(): FormulaBox[] {
    return this.#boxes[Number(this.#get("k"))] ?? [];
  }

  /** Throws an Error that names what is wrong. The solver checks the rest. */
  read(): Study {
    const positive = (name: string, key: string) => {
      const value = readNumber(name, this.#get(key));
      if (value > 0 && Number.isFinite(value)) return value;
      throw new Error(`${name}: it is ${value}; it must be a positive number`);
    };
    const u = textsOf(this.boxes);
    if (!u) throw new Error("Exact solution: it is empty; type a formula for u");
    const [family, boundary, integrator] = ["family", "boundary", "integrator"].map((key) =>
      this.#get(key),
    );
    const [k, degree, levels = 2] = ["k", "degree", "levels"].map((key) => Number(this.#get(key)));
    const [mesh, dt] = [{ n: positive("First n", "n") }, positive("First Δt", "dt")];
    const setup = { k, degree, family, boundary, integrator, dt, exact: { u } } as Omit<
      Setup,
      "mesh"
    >;
    return refinement({ ...setup, mesh }, this.#varies, positive("End time", "end"), levels);
  }

  get #varies(): "h" | "Δt" {
    return this.#get("varies") === "h" ? "h" : "Δt";
  }

  #get(key: string): string {
    return this.#inputs[key]?.value ?? "";
  }

  #set(key: string, value: string): void {
    const input = this.#inputs[key];
    if (input) input.value = value;
  }
}
