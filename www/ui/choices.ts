// Controls that choose among a few values. Each tells of a choice, and shows what it is told.

import { button, type Child, h, newId } from "./dom.ts";
import { keysOf } from "./records.ts";

export interface Choice<T> {
  element: HTMLElement;
  show(value: T | undefined): void;
  /** Leaves only these to choose from. */
  offer(values: T[]): void;
}

/** Radio buttons in a row. */
export function segments<T extends string>(
  name: string,
  choose: (value: T) => void,
  labels: Partial<Record<T, Child>>,
): Choice<T> {
  const group = newId();
  const options = keysOf(labels as Record<T, Child>).map((value) => {
    const input = h("input", { type: "radio", name: group, value });
    input.addEventListener("change", () => choose(value));
    return { value, input, label: h("label", {}, input, h("span", {}, labels[value])) };
  });
  const attributes = { class: "segments", role: "radiogroup", "aria-label": name };
  return {
    element: h("div", attributes, ...options.map(({ label }) => label)),
    show(shown) {
      for (const { value, input } of options) input.checked = value === shown;
    },
    offer(values) {
      for (const { value, input } of options) input.disabled = !values.includes(value);
    },
  };
}

export function menu<T extends string>(
  name: string,
  choose: (value: T) => void,
  labels: Partial<Record<T, string>>,
): Choice<T> {
  const options = keysOf(labels as Record<T, string>).map((value) =>
    h("option", { value }, labels[value]),
  );
  const element = h("select", { "aria-label": name }, ...options);
  element.addEventListener("change", () => choose(element.value as T));
  return {
    element,
    show(value) {
      if (element.value !== value) element.value = value ?? "";
    },
    offer(values) {
      // Safari shows hidden options, so they are taken out.
      const kept = options.filter((option) => values.includes(option.value as T));
      const isSame = kept.length === element.length && kept.every((option) => option.parentNode);
      if (!isSame) element.replaceChildren(...kept);
    },
  };
}

/** A button that stays down. */
export function toggle(label: Child, set: (isOn: boolean) => void) {
  const element = button(label, () => set(element.ariaPressed !== "true"));
  return {
    element,
    show(isOn: boolean): void {
      element.ariaPressed = String(isOn);
    },
  };
}

/** A control with its name above it. */
export function labelled(name: string, control: HTMLElement, ...after: Child[]): HTMLElement {
  control.id ||= newId();
  const isGroup = control.matches("div");
  const label = isGroup ? h("span", {}, name) : h("label", { for: control.id }, name);
  return h("div", { class: "control" }, label, control, ...after);
}
