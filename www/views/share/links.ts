// A scene's link and its snippet for embedding, each ready to be copied.

import { toLink, toWholeLink } from "../../scene/link.ts";
import type { Scene } from "../../scene/scene.ts";
import { labelled } from "../../ui/controls.ts";
import { h, hint, notice, setText } from "../../ui/dom.ts";
import type { Actions } from "./actions.ts";

const FRAME_ATTRIBUTES = { title: "Hodge wave", width: "900", height: "460", style: "border: 0" };
const LOCAL_HOSTS = ["localhost", "127.0.0.1", "[::1]"];
/** An address such as about:srcdoc or blob:… leads nobody else to the page. */
const LINKABLE_PROTOCOLS = ["https:", "http:", "file:"];

const TOO_LARGE = "This scene is too large for a link. Save it as a file, and send that.";
const NOT_WHOLE =
  "The link has no room for your work in the other k or dimension. A saved scene holds all of it.";
const NO_ADDRESS =
  "This page has no address that a link could lead to. Save the scene as a file, and send that.";
const NOT_COPIED = "The browser does not let this page copy. The text is selected for you to copy.";
const ON_OWN_COMPUTER =
  "This page is on your own computer. Others can add the part from # on to the address of their copy.";

interface Copyable {
  element: HTMLElement;
  input: HTMLInputElement;
}

export class Links {
  readonly element: HTMLElement;
  readonly #link: Copyable;
  readonly #snippet: Copyable;
  readonly #boxes: HTMLElement;
  readonly #warning = notice("warning");

  constructor(actions: Actions) {
    this.#link = copyable("Link", actions);
    this.#snippet = copyable("Embed in slides or a course page", actions);
    this.#boxes = h("div", {}, this.#link.element, this.#snippet.element);
    const isLocal = location.protocol === "file:" || LOCAL_HOSTS.includes(location.hostname);
    if (isLocal) this.#boxes.append(hint(ON_OWN_COMPUTER));
    this.element = h("div", {}, this.#boxes, this.#warning);
  }

  async show(scene: Scene): Promise<void> {
    const plain = await toLink(scene);
    const embedded = await toLink(scene, { embed: true });
    const [page] = location.href.split("#");
    const hasAddress = LINKABLE_PROTOCOLS.includes(location.protocol);
    const hasLink = hasAddress && plain !== undefined;
    this.#boxes.hidden = !hasLink;
    this.#warning.hidden = hasLink && (await toWholeLink(scene)) !== undefined;
    if (hasLink) setText(this.#warning, NOT_WHOLE);
    else setText(this.#warning, hasAddress ? TOO_LARGE : NO_ADDRESS);
    if (!hasLink) return;

    this.#snippet.element.hidden = embedded === undefined;
    this.#link.input.value = `${page}${plain}`;
    if (embedded) this.#snippet.input.value = frameSnippet(`${page}${embedded}`);
  }
}

function copyable(name: string, actions: Actions): Copyable {
  const input = h("input", { readonly: true });
  const copy = actions.button("Copy", async () => {
    actions.say((await copyFrom(input)) ? "Copied." : NOT_COPIED);
  });
  copy.ariaLabel = `Copy: ${name}`;
  return { input, element: h("div", { class: "copyable" }, labelled(name, input), copy) };
}

/** Gives whether the text is on the clipboard, and leaves it selected. */
async function copyFrom(input: HTMLInputElement): Promise<boolean> {
  input.focus();
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
    return true;
  } catch {
    // A page without HTTPS, or in a frame from another origin, has only the older way.
    return document.execCommand("copy");
  }
}

/** The browser writes the markup, and so escapes the address. */
function frameSnippet(address: string): string {
  // In a document without a window, so that the frame loads nothing.
  const frame = document.implementation.createHTMLDocument().createElement("iframe");
  frame.setAttribute("src", address);
  for (const [name, value] of Object.entries(FRAME_ATTRIBUTES)) frame.setAttribute(name, value);
  return frame.outerHTML;
}
