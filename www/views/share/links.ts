// A scene's link and its snippet for embedding, each ready to be copied.

import { toLink } from "../../scene/link.ts";
import type { Scene } from "../../scene/scene.ts";
import { labelled } from "../../ui/controls.ts";
import { h, hint, notice } from "../../ui/dom.ts";
import type { Actions } from "./actions.ts";

const FRAME_ATTRIBUTES = { title: "Hodge wave", width: "900", height: "460", style: "border: 0" };
const LOCAL_HOSTS = ["localhost", "127.0.0.1"];

const TOO_LARGE = "This scene is too large for a link. Save it as a file, and send that.";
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
  readonly #tooLarge = notice("warning", TOO_LARGE);

  constructor(actions: Actions) {
    this.#link = copyable("Link", actions);
    this.#snippet = copyable("Embed in slides or a course page", actions);
    this.#boxes = h("div", {}, this.#link.element, this.#snippet.element);
    const isLocal = location.protocol === "file:" || LOCAL_HOSTS.includes(location.hostname);
    if (isLocal) this.#boxes.append(hint(ON_OWN_COMPUTER));
    this.element = h("div", {}, this.#boxes, this.#tooLarge);
  }

  async show(scene: Scene): Promise<void> {
    const plain = await toLink(scene);
    const embedded = await toLink(scene, { embed: true });
    const [page] = location.href.split("#");
    this.#boxes.hidden = plain === undefined;
    this.#tooLarge.hidden = plain !== undefined;
    this.#snippet.element.hidden = embedded === undefined;
    if (plain) this.#link.input.value = `${page}${plain}`;
    if (embedded) this.#snippet.input.value = frameSnippet(`${page}${embedded}`);
  }
}

function copyable(name: string, actions: Actions): Copyable {
  const input = h("input", { readonly: true });
  const copy = actions.button("Copy", async () => {
    input.select();
    // A page without HTTPS has only the older way.
    if (navigator.clipboard) await navigator.clipboard.writeText(input.value);
    else document.execCommand("copy");
    actions.say("Copied.");
  });
  copy.ariaLabel = `Copy: ${name}`;
  return { input, element: h("div", { class: "copyable" }, labelled(name, input), copy) };
}

/** The browser writes the markup, and so escapes the address. */
function frameSnippet(address: string): string {
  // In a document without a window, so that the frame loads nothing.
  const frame = document.implementation.createHTMLDocument().createElement("iframe");
  frame.setAttribute("src", address);
  for (const [name, value] of Object.entries(FRAME_ATTRIBUTES)) frame.setAttribute(name, value);
  return frame.outerHTML;
}
