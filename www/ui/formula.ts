// A box for one formula. Under it stands the formula as it was understood, or what is wrong with it.

import { Lab } from "../../pkg/hodge_wave.js";
import { loadSolver } from "../solver/module.ts";
import type { Refusal } from "../solver/protocol.ts";
import { h, mathMl, newId, setChildren } from "./dom.ts";

type Tree = [tag: string, content: string | Tree[]];

/** Laying out a longer formula would stall the page. */
const LONGEST_TYPESET = 1500;
/** So many characters show on each side of a fault. */
const CONTEXT = 24;

function typeset([tag, content]: Tree): Element {
  const element = mathMl(tag, ...(typeof content === "string" ? [content] : content.map(typeset)));
  // Stretching needs a mathematical font, which not every machine has.
  if (tag === "mo") element.setAttribute("stretchy", "false");
  return element;
}

/** MathML breaks no lines, so each term or factor of the outermost row is a formula of its own. */
function inPieces(tree: Tree): HTMLElement {
  const [tag, content] = tree;
  const parts = tag === "mrow" && typeof content !== "string" ? content : [tree];
  const pieces = parts.map((part, i) => {
    const element = typeset(part);
    if (i > 0 && /^[+−·]$/.test(String(part[1]))) element.setAttribute("form", "infix");
    return mathMl("math", mathMl("mrow", mathMl("mspace"), element));
  });
  return h("p", { class: "terms" }, ...pieces);
}

export class FormulaBox {
  readonly element: HTMLElement;
  readonly #input = h("textarea", {
    id: newId(),
    rows: 1,
    placeholder: "0",
    autocapitalize: "off",
    autocorrect: "off",
    spellcheck: "false",
  });
  readonly #echo = h("div", { class: "echo", id: newId(), "aria-live": "polite" });

  /** `name` is the label, and `group` what a screen reader says before it. */
  constructor(group: string, name: string, changed: () => void = () => {}) {
    const label = h(
      "label",
      { for: this.#input.id },
      h("span", { class: "unseen" }, `${group} `),
      name,
    );
    this.element = h("div", { class: "formula" }, label, this.#input, this.#echo);
    this.#input.setAttribute("aria-describedby", this.#echo.id);
    this.#input.addEventListener("input", () => this.check());
    this.#input.addEventListener("change", changed);
    this.#input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      // Leaving the box commits it, and only if it has changed.
      this.#input.blur();
      this.#input.focus();
    });
  }

  get text(): string {
    return this.#input.value;
  }

  set text(text: string) {
    this.#input.value = text;
    this.check();
  }

  /** Shows the formula as it is read. */
  async check(): Promise<void> {
    await loadSolver();
    try {
      const tree: Tree | undefined = this.text.trim() ? Lab.typeset(this.text) : undefined;
      const isShort = this.text.length <= LONGEST_TYPESET;
      setChildren(
        this.#echo,
        tree && (isShort ? inPieces(tree) : "Read, but too long to typeset."),
      );
      // A wide formula scrolls, by keyboard too.
      if (this.text.length > 20) this.#echo.tabIndex = 0;
      else this.#echo.removeAttribute("tabindex");
      this.#input.ariaInvalid = "false";
    } catch (error) {
      this.refuse(error as Refusal);
    }
  }

  refuse({ message, span }: Refusal): void {
    this.#input.ariaInvalid = "true";
    setChildren(
      this.#echo,
      span && marked([...this.text], span),
      h("p", { class: "refusal" }, message),
    );
  }
}

function marked(characters: string[], [start, end]: [number, number]): HTMLElement {
  const part = (from: number, to: number) => characters.slice(Math.max(0, from), to).join("");
  const before = (start > CONTEXT ? "…" : "") + part(start - CONTEXT, start);
  const after = part(end, end + CONTEXT) + (end + CONTEXT < characters.length ? "…" : "");
  return h("code", {}, before, h("mark", {}, part(start, end) || "\u00a0"), after);
}

/** One box for each component of a field. */
export function boxesFor(group: string, symbol: string, components: number, changed?: () => void) {
  const name = (c: number) => (components > 1 ? symbol + "₁₂"[c] : symbol);
  return Array.from({ length: components }, (_, c) => new FormulaBox(group, name(c), changed));
}

/** The field's formulas, unless all its boxes are empty. */
export function textsOf(boxes: FormulaBox[]): string[] | undefined {
  const isEmpty = ({ text }: FormulaBox) => text.trim() === "";
  return boxes.every(isEmpty) ? undefined : boxes.map((box) => (isEmpty(box) ? "0" : box.text));
}
