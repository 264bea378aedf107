// Making elements. Children that are strings become text nodes, so no text is ever read as markup.

/** An undefined child is left out. */
export type Child = Node | string | false | undefined;
/** An attribute that is true has no value, and one that is false or undefined is left out. */
type Attributes = Record<string, string | number | boolean | undefined>;

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    element.setAttribute(name, value === true ? "" : String(value));
  }
  setChildren(element, ...children);
  return element;
}

export function setChildren(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/** An HTML element. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function mathMl(tag: string, ...children: Child[]): Element {
  return fill(document.createElementNS("http://www.w3.org/1998/Math/MathML", tag), {}, children);
}

/** Leaves text that is right as it is, which spares a layout and a screen reader's breath. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function setAttribute(element: Element, name: string, value: string): void {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

export function button(
  label: Child,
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

export function hint(...children: Child[]): HTMLElement {
  return h("p", { class: "hint" }, ...children);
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
