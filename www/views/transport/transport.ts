// Play, step, reverse and reset, the time, and the choices that a lecture changes most.

import { effect } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import type { Session } from "../../run/session.ts";
import { cardOf } from "../../scene/lessons.ts";
import { ownIntegrator } from "../../scene/race.ts";
import { VIEW_LIMITS } from "../../scene/scene.ts";
import { INTEGRATORS } from "../../scene/words/labels.ts";
import { boundNumber, labelledChoice } from "../../ui/binding.ts";
import { labelled, menu, named } from "../../ui/controls.ts";
import { h, setChildren } from "../../ui/dom.ts";
import { keysOf } from "../../ui/records.ts";
import { clock, figure } from "../../ui/text.ts";
import { playButtons } from "./buttons.ts";

/** Until the first run, the clock has the digits that one of the shapes would need. */
const EXTENT_OF_SHAPES = 1;

/** The bar, and the controls that it leaves to the settings because the lesson does not use them. */
export function transport({ session, edits, player }: App) {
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
  const controls = { speed: speedSlider(session), dt, integrator };
  const tuning = h("div", { class: "tuning" });
  const spare = h("div", { class: "row" });
  effect(() => {
    const inUse = cardOf(session.scene.value)?.controls ?? keysOf(controls);
    const those = (areUsed: boolean) =>
      keysOf(controls).filter((one) => inUse.includes(one) === areUsed);
    setChildren(tuning, ...those(true).map((name) => controls[name]));
    setChildren(spare, ...those(false).map((name) => controls[name]));
  });
  const attributes = { class: "transport", "aria-label": "Time" };
  return { element: h("section", attributes, playButtons(player), face, tuning), spare };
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
