// Small signs over the field, which come and go without moving anything.

import { effect, type ReadonlySignal } from "@preact/signals-core";
import type { Session } from "../../run/session.ts";
import { button, h, setText } from "../../ui/dom.ts";

/** A machine that reaches more than this share of the chosen speed is not worth a word. */
const NEARLY_FULL_SPEED = 0.9;

/** `others` are the signs of other views. */
export function signs(
  session: Pick<Session, "stage" | "progress" | "cancel">,
  shareOfSpeed: ReadonlySignal<number | undefined>,
  ...others: HTMLElement[]
): HTMLElement {
  return h("div", { class: "signs" }, setUpSign(session), slowSign(shareOfSpeed), ...others);
}

function setUpSign(session: Pick<Session, "stage" | "progress" | "cancel">): HTMLElement {
  const bar = h("progress", { "aria-label": "Set-up" });
  const words = h("span");
  const cancel = button("Cancel", () => session.cancel());
  const element = h("p", { class: "sign building" }, bar, words, cancel);
  effect(() => {
    const stage = session.stage.value;
    element.hidden = stage === undefined;
    if (stage === undefined) return;
    bar.value = session.progress.value;
    setText(words, `Setting up: ${stage}`);
  });
  return element;
}

function slowSign(shareOfSpeed: ReadonlySignal<number | undefined>): HTMLElement {
  const element = h("p", { class: "sign" });
  effect(() => {
    const share = shareOfSpeed.value;
    const isSlow = share !== undefined && share <= NEARLY_FULL_SPEED;
    element.hidden = !isSlow;
    if (!isSlow) return;
    const percent = Math.round(100 * share);
    const amount = percent < 1 ? "under 1" : String(percent);
    setText(element, `This machine keeps up ${amount}% of the chosen speed`);
  });
  return element;
}
