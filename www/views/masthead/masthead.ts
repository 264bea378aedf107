// The top of the page: its name, the k switch and the three dialogs.

import type { App } from "../../run/app.ts";
import type { K } from "../../scene/setup.ts";
import { boundChoice } from "../../ui/bound.ts";
import { segments } from "../../ui/choices.ts";
import { button, h } from "../../ui/dom.ts";

const KINDS = ["drum", "vector wave", "sound"];

export function masthead(
  { session, edits }: App,
  dialogs: Record<string, () => void>,
): HTMLElement {
  const label = (kind: string, k: number) =>
    h("span", {}, h("b", {}, h("i", {}, "k"), ` = ${k}`), ` ${kind}`);
  const labels = Object.fromEntries(KINDS.map((kind, k) => [k, label(kind, k)]));
  const k = boundChoice<string>(
    session,
    (choose) => segments("Kind of form", choose, labels),
    ({ setup }) => String(setup.k),
    (k) => edits.setK(Number(k) as K),
  );
  const links = Object.entries(dialogs).map(([name, open]) =>
    button(name, open, { class: "quiet", "aria-haspopup": "dialog" }),
  );
  return h(
    "header",
    { class: "masthead" },
    h("h1", {}, "Hodge wave"),
    h("div", { class: "control kinds" }, k.element, k.refusal),
    h("nav", {}, ...links),
  );
}
