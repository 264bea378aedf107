// Plain controls. Each tells of what the user chose, and shows what it is told to.

import { effect, type Signal } from "@preact/signals-core";
import { type Child, type Content, h, newId, setChildren } from "./dom.ts";
import { keysOf } from "./records.ts";

export interface Alternative<T> {
  value: T;
  label: Child;
}

export interface Choice<T> {
  element: HTMLElement;
  show(value: T): void;
  /** Leaves only these to choose from. */
  offer(values: T[]): void;
}

/** The alternatives of a table from values to labels. */
export function named<T extends string>(labels: Record<T, Child>): Alternative<T>[] {
  return keysOf(labels).map((value) => ({ value, label: labels[value] }));
}

/** Alternatives that are their own labels. */
export function numbered<T extends number>(values: readonly T[]): Alternative<T>[] {
  return values.map((value) => ({ value, label: String(value) }));
}

/** Radio buttons in a row. */
export function segments<T>(
  name: string,
  alternatives: Alternative<T>[],
  choose: (value: T) => void,
): Choice<T> {
  const element = h("div", { class: "segments", role: "radiogroup", "aria-label": name });
  const group = newId();
  const inputs = new Map<T, HTMLInputElement>();
  for (const { value, label } of alternatives) {
    const input = h("input", { type: "radio", name: group, value: String(value) });
    input.addEventListener("change", () => choose(value));
    inputs.set(value, input);
    element.append(h("label", {}, input, h("span", {}, label)));
  }
  return {
    element,
    show(shown) {
      for (const [value, input] of inputs) input.checked = value === shown;
    },
    offer(values) {
      for (const [value, input] of inputs) input.disabled = !values.includes(value);
    },
  };
}

export function menu<T>(
  name: string,
  alternatives: Alternative<T>[],
  choose: (value: T) => void,
): Choice<T> {
  const entries = alternatives.map(({ value, label }) => {
    return { value, option: h("option", { value: String(value) }, label) };
  });
  const element = h("select", { "aria-label": name }, ...entries.map(({ option }) => option));
  element.addEventListener("change", () => {
    const chosen = entries.find(({ value }) => String(value) === element.value);
    if (chosen) choose(chosen.value);
  });
  return {
    element,
    show(value) {
      if (element.value !== String(value)) element.value = String(value);
    },
    offer(values) {
      // Safari shows hidden options, so they are taken out.
      const kept = entries.filter(({ value }) => values.includes(value));
      setChildren(element, ...kept.map(({ option }) => option));
    },
  };
}

/** Makes a choice show a signal, and set it. */
export function choiceOf<T>(
  make: typeof segments<T>,
  name: string,
  alternatives: Alternative<T>[],
  chosen: Signal<T>,
): HTMLElement {
  const choice = make(name, alternatives, (value) => {
    chosen.value = value;
  });
  effect(() => choice.show(chosen.value));
  return choice.element;
}

/** A box to tick, which follows `isOn` and `isDisabled`. Both may read signals. */
export function checkbox(
  label: Content,
  isOn: () => boolean,
  set: (on: boolean) => void,
  isDisabled = () => false,
): HTMLElement {
  const input = h("input", { type: "checkbox", disabled: isDisabled });
  input.addEventListener("change", () => set(input.checked));
  effect(() => {
    input.checked = isOn();
  });
  return h("label", { class: "check" }, input, h("span", {}, label));
}

export function numberInput(): HTMLInputElement {
  return h("input", { inputmode: "decimal", autocomplete: "off", spellcheck: "false" });
}

/** A control with its name above it. */
export function labelled(name: Content, control: HTMLElement, ...after: Child[]): HTMLElement {
  if (control.id === "") control.id = newId();
  // A <label> cannot name a group, which has its own `aria-label`.
  const isGroup = control.matches("div");
  const label = isGroup ? h("span", {}, name) : h("label", { for: control.id }, name);
  return h("div", { class: "control" }, label, control, ...after);
}
