// A box for one formula. Under it stands the formula as it was understood, or what is wrong with it.

import { type Child, h, newId, setAttribute, setChildren, unfold } from "./dom.ts";
import { LONGEST_TYPESET, type MathTree, wrappable } from "./math.ts";

interface Complaint {
  message: string;
  /** The part of the formula at fault, in code points. */
  span?: [start: number, end: number] | undefined;
}

export type Typeset = (text: string) => { tree: MathTree } | { complaint: Complaint };

interface FormulaBoxOptions {
  name: string;
  /** What a screen reader says before the name. */
  group: string;
  typeset: Typeset;
  /** What it holds at first. That is not echoed yet. */
  text?: string;
  /** Called when the user presses Enter, or leaves the box after a change. */
  committed?: ((box: FormulaBox) => void) | undefined;
  /** Called at each key. */
  typed?: ((text: string) => void) | undefined;
}

/** A longer formula may have to scroll, which the keyboard must be able to do too. */
const LONGEST_UNSCROLLED = 20;
/** So many characters show on each side of a fault. */
const CONTEXT = 24;
const NO_BREAK_SPACE = "\u00a0";
const TOO_LONG = "It is valid, but too long to typeset.";

/** The attributes of a box in which a phone's keyboard must correct nothing. */
export const VERBATIM = { autocapitalize: "off", autocorrect: "off", spellcheck: "false" };

export class FormulaBox {
  readonly element: HTMLElement;
  readonly #typeset: Typeset;
  readonly #input = h("textarea", { ...VERBATIM, id: newId(), rows: 1, placeholder: "0" });
  /** It holds an unseen copy of the text, which gives the box its height in any browser. */
  readonly #frame = h("div", { class: "growing" }, this.#input);
  readonly #group = h("span", { class: "unseen" });
  readonly #echo = h("div", { class: "echo", id: newId(), "aria-live": "polite" });

  constructor({ name, group, typeset, text, committed, typed }: FormulaBoxOptions) {
    this.#typeset = typeset;
    this.group = group;
    this.#write(text ?? "");
    const label = h("label", { for: this.#input.id }, this.#group, name);
    this.element = h("div", { class: "formula" }, label, this.#frame, this.#echo);
    this.#input.setAttribute("aria-describedby", this.#echo.id);
    // Leaving the box must not ask again for what Enter has asked for, and may have been refused.
    let isEntered = false;
    this.#input.addEventListener("input", () => {
      isEntered = false;
      this.#frame.dataset.text = this.text;
      this.echo();
      typed?.(this.text);
    });
    this.#input.addEventListener("change", () => {
      if (!isEntered) committed?.(this);
    });
    this.#input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      isEntered = true;
      committed?.(this);
      if (this.#input.ariaInvalid === "true") this.element.scrollIntoView({ block: "nearest" });
    });
  }

  set group(group: string) {
    this.#group.textContent = `${group} `;
  }

  /** What an empty box stands for. */
  set placeholder(text: string) {
    this.#input.placeholder = text;
  }

  focus(): void {
    this.#input.focus();
  }

  get text(): string {
    return this.#input.value;
  }

  set text(text: string) {
    this.#write(text);
    this.echo();
  }

  get isEmpty(): boolean {
    return this.text.trim() === "";
  }

  /** Shows the formula as it is read, in place of any earlier refusal. */
  echo(): void {
    const read = this.isEmpty ? undefined : this.#typeset(this.text);
    if (!read) this.#accept(undefined);
    else if ("complaint" in read) this.refuseInPlace(read.complaint);
    else this.#accept(this.text.length > LONGEST_TYPESET ? TOO_LONG : wrappable(read.tree));
  }

  refuse(complaint: Complaint): void {
    this.refuseInPlace(complaint);
    this.element.scrollIntoView({ block: "nearest" });
  }

  /** It does not scroll, for when the user is at work elsewhere. */
  refuseInPlace({ message, span }: Complaint): void {
    this.#input.ariaInvalid = "true";
    unfold(this.element);
    const place = span ? marked(this.text, span) : undefined;
    setChildren(this.#echo, place, h("p", { class: "refusal" }, message));
  }

  #write(text: string): void {
    // Writing the same text again would move the caret.
    if (this.#input.value !== text) this.#input.value = text;
    this.#frame.dataset.text = text;
  }

  #accept(echo: Child): void {
    this.#input.ariaInvalid = "false";
    setChildren(this.#echo, echo);
    setAttribute(this.#echo, "tabindex", this.text.length > LONGEST_UNSCROLLED && 0);
  }
}

/** A box for each name, filled from `texts` as far as they go. */
export function formulaBoxes(
  names: string[],
  texts: readonly string[] | undefined,
  options: Omit<FormulaBoxOptions, "name">,
): FormulaBox[] {
  return names.map((name, i) => {
    const box = new FormulaBox({ ...options, name });
    box.text = texts?.[i] ?? "";
    return box;
  });
}

/** The formulas of a field's components, unless all their boxes are empty. An empty one is 0. */
export function textsOf(boxes: FormulaBox[]): string[] | undefined {
  if (boxes.every((box) => box.isEmpty)) return undefined;
  return boxes.map((box) => (box.isEmpty ? "0" : box.text));
}

/** The stretch of `text` around a fault, with the fault marked. */
function marked(text: string, [start, end]: [start: number, end: number]): HTMLElement {
  const characters = [...text];
  let before = characters.slice(Math.max(0, start - CONTEXT), start).join("");
  if (start > CONTEXT) before = `…${before}`;
  let after = characters.slice(end, end + CONTEXT).join("");
  if (end + CONTEXT < characters.length) after = `${after}…`;
  const fault = characters.slice(start, end).join("");
  // Where something is missing, a space is marked.
  return h("code", {}, before, h("mark", {}, fault === "" ? NO_BREAK_SPACE : fault), after);
}
