// Play, step, reverse and reset, the time, and the choices that a lecture changes most.

import { effect, type Signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import type { Session } from "../../run/session.ts";
import { ownIntegrator } from "../../scene/race.ts";
import { VIEW_LIMITS } from "../../scene/scene.ts";
import { INTEGRATORS } from "../../scene/words/labels.ts";
import { boundNumber, labelledChoice } from "../../ui/binding.ts";
import { labelled, menu, named } from "../../ui/controls.ts";
import { button, h } from "../../ui/dom.ts";
import { clock, figure } from "../../ui/text.ts";
import { playButtons } from "./buttons.ts";

/** Until the first run, the clock has the digits that one of the shapes would need. */
const EXTENT_OF_SHAPES = 1;

export function transport(
  { session, edits, player }: App,
  settingsAreOpen: Signal<boolean>,
): HTMLElement {
  const dt = boundNumber(session, {
    name: "Δt",
    read: () => session.setup.value.dt,
    write: (dt) => edits.set({ dt }),
  });
  const integrator = labelledChoice(menu, session, {
    name: "Integrator",
    alternatives: named(INTEGRATORS),
    read: () => ownIntegrator(session.scene.value),
    write: (integrator) => edits.setIntegrator(integrator),
  });
  function time(): string {
    const extent = session.run.value?.info.extent ?? EXTENT_OF_SHAPES;
    return clock(player.time.value, session.setup.value.dt, extent);
  }
  const face = h("p", { class: "clock" }, h("i", {}, "t"), " = ", h("span", {}, time));
  return h(
    "section",
    { class: "transport", "aria-label": "Time" },
    h("div", { class: "playing" }, playButtons(player), face, settingsButton(settingsAreOpen)),
    h("div", { class: "tuning" }, speedSlider(session), dt, integrator),
  );
}

/** Each notch doubles the speed. */
function speedSlider(session: Session): HTMLElement {
  function factor(): string {
    const { speed } = session.view.value;
    return speed < 1 ? `1/${figure(1 / speed)}` : figure(speed);
  }
  const input = h("input", {
    type: "range",
    min: Math.log2(VIEW_LIMITS.speed.least),
    max: Math.log2(VIEW_LIMITS.speed.most),
    step: 1,
    "aria-label": "Speed",
    "aria-valuetext": () => `${factor()} times`,
  });
  input.addEventListener("input", () => session.look({ speed: 2 ** input.valueAsNumber }));
  effect(() => {
    input.valueAsNumber = Math.log2(session.view.value.speed);
  });
  return labelled(() => `Speed × ${factor()}`, input);
}

function settingsButton(areOpen: Signal<boolean>): HTMLElement {
  function flip(): void {
    areOpen.value = !areOpen.value;
  }
  const element = button("Settings", flip, { class: "opener" });
  effect(() => {
    const wereOpen = element.ariaExpanded === "true";
    if (wereOpen && !areOpen.value) element.focus();
    element.ariaExpanded = String(areOpen.value);
  });
  return element;
}
