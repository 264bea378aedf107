// Play, step, reverse and reset, the time, and the choices that a lecture changes most.

import { effect, type Signal } from "@preact/signals-core";
import type { Edits } from "../../run/edits.ts";
import type { Player } from "../../run/player.ts";
import type { Session } from "../../run/session.ts";
import { ownIntegrator } from "../../scene/race.ts";
import { VIEW_LIMITS } from "../../scene/scene.ts";
import { INTEGRATORS } from "../../scene/words/labels.ts";
import { boundNumber, labelledChoice, type Subject } from "../../ui/binding.ts";
import { labelled, menu, named } from "../../ui/controls.ts";
import { button, h, setText } from "../../ui/dom.ts";
import { clock, figure } from "../../ui/text.ts";
import { type ButtonsPlayer, playButtons } from "./buttons.ts";

interface TransportParts {
  session: Subject & Pick<Session, "scene" | "setup" | "view" | "run" | "look">;
  edits: Pick<Edits, "set" | "setIntegrator">;
  player: ButtonsPlayer & Pick<Player, "time">;
  settingsAreOpen: Signal<boolean>;
}

/** Until the first run, the clock has the digits that one of the shapes would need. */
const EXTENT_OF_SHAPES = 1;

export function transport(parts: TransportParts): HTMLElement {
  const { session, edits, player, settingsAreOpen } = parts;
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
  return h(
    "section",
    { class: "transport", "aria-label": "Time" },
    h(
      "div",
      { class: "playing" },
      playButtons(player),
      clockFace(parts),
      settingsButton(settingsAreOpen),
    ),
    h("div", { class: "tuning" }, speedSlider(parts), dt, integrator),
  );
}

function clockFace({ session, player }: TransportParts): HTMLElement {
  const time = h("span");
  effect(() => {
    const run = session.run.value;
    const extent = run ? run.info.extent : EXTENT_OF_SHAPES;
    setText(time, clock(player.time.value, session.setup.value.dt, extent));
  });
  return h("p", { class: "clock" }, h("i", {}, "t"), " = ", time);
}

/** Each notch doubles the speed. */
function speedSlider({ session }: TransportParts): HTMLElement {
  const input = h("input", {
    type: "range",
    min: Math.log2(VIEW_LIMITS.speed.least),
    max: Math.log2(VIEW_LIMITS.speed.most),
    step: 1,
    "aria-label": "Speed",
  });
  input.addEventListener("input", () => session.look({ speed: 2 ** input.valueAsNumber }));
  const label = document.createTextNode("");
  effect(() => {
    const { speed } = session.view.value;
    const text = speed < 1 ? `1/${figure(1 / speed)}` : figure(speed);
    input.value = String(Math.log2(speed));
    input.ariaValueText = `${text} times`;
    label.data = `Speed × ${text}`;
  });
  return labelled(label, input);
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
