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
  "The link has no room for what you set up for another k or dimension. Save the scene to keep all of it.";
const NO_ADDRESS =
  "This page has no address that a link could lead to. Save the scene as a file, and send that.";
const NOT_COPIED = "The browser does not let this page copy. The text is selected for you to copy.";
const ON_OWN_COMPUTER =
  "This link works only on your own computer. To open the scene elsewhere, add the part of the link from # onwards to the address of a copy of the page.";

export function linkBoxes(actions: Actions) {
  const link = copyable("Link", actions);
  const snippet = copyable("Embed in slides or a course page", actions);
  const isLocal = location.protocol === "file:" || LOCAL_HOSTS.includes(location.hostname);
  const boxes = h("div", {}, link.element, snippet.element, isLocal && hint(ON_OWN_COMPUTER));
  const warning = notice("warning");

  async function show(scene: Scene): Promise<void> {
    const plain = await toLink(scene);
    const embedded = await toLink(scene, { embed: true });
    const [page] = location.href.split("#");
    const hasAddress = LINKABLE_PROTOCOLS.includes(location.protocol);
    const hasLink = hasAddress && plain !== undefined;
    boxes.hidden = !hasLink;
    warning.hidden = hasLink && (await toWholeLink(scene)) !== undefined;
    if (!hasLink) return setText(warning, hasAddress ? TOO_LARGE : NO_ADDRESS);

    setText(warning, NOT_WHOLE);
    link.input.value = `${page}${plain}`;
    snippet.element.hidden = embedded === undefined;
    if (embedded) snippet.input.value = frameSnippet(`${page}${embedded}`);
  }
  return { element: h("div", {}, boxes, warning), show };
}

function copyable(name: string, actions: Actions) {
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
  // A frame that is not put into the page loads nothing.
  return h("iframe", { src: address, ...FRAME_ATTRIBUTES }).outerHTML;
}
