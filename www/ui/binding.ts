// Controls for values that take time to change, and whose change can be refused or cancelled. A
// refusal shows beside its control.

import { effect, type ReadonlySignal, signal } from "@preact/signals-core";
import type { Alternative, Choice, segments } from "./controls.ts";
import { labelled, numberInput } from "./controls.ts";
import { h, newId, setText, unfold } from "./dom.ts";
import { readNumber } from "./numbers.ts";

/** How a change ended. An Error says why it was refused. */
export type Outcome = "done" | "cancelled" | Error;

/** What the bound values belong to. */
export interface Subject {
  /** Whether a change is under way. Meanwhile each control keeps what the user gave it. */
  readonly isBusy: ReadonlySignal<boolean>;
  /** It changes when all values are replaced at once, which drops whatever was typed. */
  readonly opened: ReadonlySignal<unknown>;
}

/** The place beside a control where its refusals show. */
export class RefusalNote {
  readonly element = h("p", { class: "refusal", role: "alert", id: newId() });
  readonly #control: HTMLElement;

  constructor(control: HTMLElement) {
    this.#control = control;
    control.setAttribute("aria-describedby", this.element.id);
  }

  get isShown(): boolean {
    return this.element.textContent !== "";
  }

  show(outcome: Outcome): void {
    const isNew = outcome instanceof Error && outcome.message !== this.element.textContent;
    this.showInPlace(outcome);
    if (isNew) this.element.scrollIntoView({ block: "nearest" });
  }

  /** It does not scroll, for when the user is at work elsewhere. */
  showInPlace(outcome: Outcome): void {
    setText(this.element, outcome instanceof Error ? outcome.message : "");
    if (this.isShown) unfold(this.element);
    if (this.#control.matches("input, textarea")) this.#control.ariaInvalid = String(this.isShown);
  }

  clear(): void {
    this.show("done");
  }
}

/** An effect that runs at once, rests while a change is under way, and runs again however that ends. */
export function whenSettled(subject: Subject, show: () => void): void {
  let hasRun = false;
  effect(() => {
    if (!subject.isBusy.value || !hasRun) show();
    hasRun = true;
  });
}

interface ChoiceBinding<T> {
  name: string;
  alternatives: Alternative<T>[];
  /** It may read signals, as may `offered`. */
  read(): T;
  write(value: T): Promise<Outcome>;
  /** The alternatives that are open now, if not all are. */
  offered?(): T[];
}

/** A choice that follows its value and springs back if it is refused, and the note that says why. */
export function boundChoice<T>(
  make: typeof segments<T>,
  subject: Subject,
  binding: ChoiceBinding<T>,
): [control: HTMLElement, refusal: HTMLElement] {
  const choice: Choice<T> = make(binding.name, binding.alternatives, async (value) => {
    note.show(await binding.write(value));
  });
  const note = new RefusalNote(choice.element);
  whenSettled(subject, () => {
    if (binding.offered) choice.offer(binding.offered());
    choice.show(binding.read());
  });
  effect(() => {
    if (subject.isBusy.value) note.clear();
  });
  return [choice.element, note.element];
}

/** A `boundChoice` with its name above it and its refusals below. */
export function labelledChoice<T>(
  make: typeof segments<T>,
  subject: Subject,
  binding: ChoiceBinding<T>,
): HTMLElement {
  return labelled(binding.name, ...boundChoice(make, subject, binding));
}

interface BoxBinding<T> {
  name: string;
  /** It may read signals. Without a value the control is hidden. */
  read(): T | undefined;
  /** It may throw an Error that says why the value will not do. */
  write(value: T): Promise<Outcome> | Outcome;
}

/** A `boundText` for a number. */
export function boundNumber(subject: Subject, binding: BoxBinding<number>): HTMLElement {
  const { name } = binding;
  const read = () => binding.read()?.toString();
  const write = (text: string) => binding.write(readNumber(name, text));
  return boundText(subject, { name, read, write }, numberInput());
}

/** A box that follows its value. What is refused stays in it to be mended. */
export function boundText(
  subject: Subject,
  { name, read, write }: BoxBinding<string>,
  input: HTMLInputElement,
): HTMLElement {
  const note = new RefusalNote(input);
  const element = labelled(name, input, note.element);
  /** What the box was last filled from. Without it, the box is filled again when all is settled. */
  const filledFrom = signal<{ value: string | undefined; opened: unknown } | undefined>(undefined);
  /** A set-up that ends meanwhile must not take away what is typed and not yet entered. */
  let isHalfTyped = false;

  whenSettled(subject, () => {
    const value = read();
    const opened = subject.opened.value;
    const before = filledFrom.value;
    if (before && before.value === value && before.opened === opened) return;
    filledFrom.value = { value, opened };
    if (before && before.opened !== opened) isHalfTyped = false;
    if (!isHalfTyped) input.value = value ?? "";
    element.hidden = value === undefined;
    note.clear();
  });

  input.addEventListener("input", () => {
    isHalfTyped = true;
  });
  input.addEventListener("blur", () => {
    if (!isHalfTyped) return;
    // It was typed back to what it was, so no change has come.
    isHalfTyped = false;
    filledFrom.value = undefined;
  });
  input.addEventListener("change", async () => {
    isHalfTyped = false;
    try {
      const outcome = await write(input.value);
      note.show(outcome);
      if (outcome === "cancelled") filledFrom.value = undefined;
    } catch (error) {
      note.show(error as Error);
    }
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !note.isShown) return;
    event.stopPropagation();
    isHalfTyped = false;
    filledFrom.value = undefined;
  });
  return element;
}
