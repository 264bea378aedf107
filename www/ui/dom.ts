// Making elements. Children that are strings become text nodes, so no text is ever read as markup.
//
// An attribute or a child may be a function that reads signals, and the element then follows it:
//
//     h("p", { hidden: () => !isBusy.value }, () => stage.value)
//
// It does so for good, so use functions only in elements that last as long as the page.

import { effect } from "@preact/signals-core";

/** A child that is false, undefined or empty is left out. */
export type Child = Node | string | false | undefined;
export type Content = Child | (() => Child | Child[]);
/** An attribute that is true has no value, and one that is false or undefined is left out. */
type Value = string | number | boolean | undefined;
export type Attributes = Record<string, Value | (() => Value)>;

function fill<E extends Element>(element: E, attributes: Attributes, content: Content[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") effect(() => setAttribute(element, name, value()));
    else setAttribute(element, name, value);
  }
  function show(): void {
    setChildren(element, ...content.flatMap((one) => (typeof one === "function" ? one() : one)));
  }
  if (content.some((one) => typeof one === "function")) effect(show);
  else show();
  return element;
}

export function setAttribute(element: Element, name: string, value: Value): void {
  if (typeof value === "boolean" || value === undefined) element.toggleAttribute(name, !!value);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

/** Children that are already right stay, and so keep the focus or a drag, and are not read out again. */
export function setChildren(element: Element, ...children: Child[]): void {
  const wanted = children.filter((child): child is Node | string => Boolean(child));
  const present = [...element.childNodes].map((node) => (node instanceof Text ? node.data : node));
  const isSame = wanted.length === present.length && wanted.every((one, i) => one === present[i]);
  if (!isSame) element.replaceChildren(...wanted);
}

/** An HTML element. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Content[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Content[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function mathMl(tag: string, ...children: Child[]): Element {
  return fill(document.createElementNS("http://www.w3.org/1998/Math/MathML", tag), {}, children);
}

/** Leaves text that is right as it is, which spares a layout and a screen reader's breath. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function button(
  label: Content,
  act: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", () => act());
  return element;
}

/** A ×. `name` is what a screen reader calls it. */
export function closeButton(name: string, act: () => void): HTMLButtonElement {
  return button("×", act, { class: "quiet", "aria-label": name });
}

export function hint(...children: Content[]): HTMLElement {
  return h("p", { class: "hint" }, ...children);
}

/** A hint that says what a term means. */
export function termHint([term, meaning]: readonly [string, string]): HTMLElement {
  return hint(h("b", {}, term), ` ${meaning}`);
}

/** A part that is folded away until its `summary` is pressed. */
export function fold(summary: Content, ...children: Content[]): HTMLDetailsElement {
  return h("details", {}, h("summary", {}, summary), ...children);
}

/** Opens the fold that an element is in, if it is in one. */
export function unfold(element: Element): void {
  element.closest("details")?.setAttribute("open", "");
}

/** A label, and the shorter one that takes its place in a narrow container. */
export function roomyOrTight(long: Content, short: Content): HTMLElement[] {
  return [h("span", { class: "roomy" }, long), h("span", { class: "tight" }, short)];
}

/** An aside is set as a caption. */
export type NoticeKind = "fact" | "aside" | "warning" | "error";

export function notice(kind: NoticeKind, ...children: Child[]): HTMLElement {
  return h("p", { class: `notice ${kind}` }, ...children);
}

let lastId = 0;

export function newId(): string {
  lastId += 1;
  return `id-${lastId}`;
}

/** Text in which _{…} is a subscript. */
export function withSubscripts(text: string): Child[] {
  // What the pattern captures lands at the odd places.
  const pieces = text.split(/_\{(.*?)\}/);
  return pieces.map((piece, i) => (i % 2 === 1 ? h("sub", {}, piece) : piece));
}
