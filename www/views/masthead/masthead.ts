// The top of the page: its name, the k switch, undo, and the buttons that open dialogs.

import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import { FORM_DEGREES } from "../../scene/labels.ts";
import type { K } from "../../scene/setup.ts";
import { boundChoice, type Subject } from "../../ui/binding.ts";
import { segments } from "../../ui/controls.ts";
import { button, h } from "../../ui/dom.ts";
import { fullScreenButton, type UndoSession, undoButtons } from "./tools.ts";

const KINDS: Record<K, string> = { 0: "drum", 1: "vector wave", 2: "sound" };

export interface DialogOpener {
  name: string;
  open(): void;
}

export function masthead(
  session: Subject & UndoSession & Pick<Session, "setup">,
  edits: Pick<Edits, "setK">,
  dialogs: DialogOpener[],
): HTMLElement {
  const kind = boundChoice(segments, session, {
    name: "Kind of form",
    alternatives: FORM_DEGREES.map((k) => ({ value: k, label: labelOf(k) })),
    read: () => session.setup.value.k,
    write: (k) => edits.setK(k),
  });
  const openers = dialogs.map(({ name, open }) => {
    return button(name, open, { class: "quiet", "aria-haspopup": "dialog" });
  });
  return h(
    "header",
    { class: "masthead" },
    h("h1", {}, "Hodge wave"),
    h("div", { class: "control kinds" }, kind.control, kind.refusal),
    undoButtons(session),
    h("nav", {}, ...openers, fullScreenButton()),
  );
}

function labelOf(k: K): HTMLElement {
  const equation = h("b", {}, h("i", {}, "k"), ` = ${k}`);
  return h("span", {}, equation, h("span", { class: "kind" }, ` ${KINDS[k]}`));
}
