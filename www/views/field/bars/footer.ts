// Under the field: its colour bar and its key, and when the mean energy began.

import { effect } from "@preact/signals-core";
import type { App } from "../../../run/app.ts";
import { colourBarOf, colourScaleOf } from "../../../run/colour-scale.ts";
import type { Session } from "../../../run/session.ts";
import { button, h } from "../../../ui/dom.ts";
import { computedByValue } from "../../../ui/signals.ts";
import { meanText } from "../captions.ts";

export function fieldFooter(app: App, key: HTMLElement): HTMLElement {
  return h("footer", {}, colourBar(app.session), meanNote(app), key);
}

function colourBar(session: Session): HTMLElement {
  const bar = computedByValue(() => {
    const run = session.run.value;
    return run && colourBarOf(colourScaleOf(session.scene.value, run.info));
  });
  const ramp = h("div", { class: "ramp" });
  effect(() => {
    if (bar.value) ramp.style.background = `linear-gradient(to right, ${bar.value.stops.join()})`;
  });
  const symbol = h("i", {}, () => bar.value?.middle);
  const left = h("span", {}, () => bar.value?.left);
  const right = h("span", {}, () => bar.value?.right);
  return h("div", { class: "colour-bar" }, symbol, left, ramp, right);
}

function meanNote({ session, player }: App): HTMLElement {
  function text(): string | undefined {
    const [since, run] = [player.frame.value?.meanSince, session.run.value];
    return run && since !== undefined ? meanText(since, session.scene.value, run.info) : undefined;
  }
  const restart = button("Restart the mean", () => player.restartMean(), { class: "quiet" });
  const hidden = () => session.view.value.field !== "mean-energy";
  return h("p", { class: "mean", hidden }, h("span", {}, text), restart);
}
