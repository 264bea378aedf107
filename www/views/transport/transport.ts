// Play, step, reverse and reset, the time, and the choices that a lecture changes most.

import type { Signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { INTEGRATORS } from "../../scene/labels.ts";
import { ownIntegrator } from "../../scene/race.ts";
import type { Integrator } from "../../scene/setup.ts";
import { boundChoice, boundNumber } from "../../ui/bound.ts";
import { labelled, menu, toggle } from "../../ui/choices.ts";
import { button, h, setText, svg } from "../../ui/dom.ts";
import { clock, figure } from "../../ui/text.ts";

const ICONS = {
  Play: "M7 4.500v15l12-7.500z",
  Pause: "M7 5h2.500v14H7zM14.500 5H17v14h-2.500z",
  Step: "M6 6v12l8.500-6zM18 5.500v13",
  Reverse: "M9 5 4.500 9 9 13M5 9h9.500a5 5 0 0 1 0 10H10",
  Reset: "M18 6v12l-8.500-6zM6 5.500v13",
};

function dress(element: HTMLElement, name: keyof typeof ICONS): HTMLElement {
  const path = svg("path", { d: ICONS[name], fill: name === "Reverse" ? "none" : "currentColor" });
  const icon = svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, path);
  element.replaceChildren(icon, h("span", {}, name));
  element.classList.add("icon");
  return element;
}

function speedSlider({ session }: App): HTMLElement {
  const input = h("input", { type: "range", min: -4, max: 6, step: 1, "aria-label": "Speed" });
  input.addEventListener("input", () => session.look({ speed: 2 ** input.valueAsNumber }));
  const element = labelled("Speed", input);
  session.state.subscribe(({ scene: { view } }) => {
    const text = view.speed < 1 ? `1/${figure(1 / view.speed)}` : figure(view.speed);
    input.value = String(Math.log2(view.speed));
    input.ariaValueText = `${text} times`;
    setText(element.firstElementChild as Element, `Speed × ${text}`);
  });
  return element;
}

export function transport(app: App, settingsOpen: Signal<boolean>): HTMLElement {
  const { session, edits, player } = app;
  const play = button("", () => player.toggle(), { class: "play" });
  player.playing.subscribe((playing) => dress(play, playing ? "Pause" : "Play"));
  const reverse = toggle("", () => player.reverse());
  player.reversed.subscribe(reverse.show);
  const buttons = h(
    "div",
    { class: "buttons" },
    play,
    dress(
      button("", () => player.step()),
      "Step",
    ),
    dress(reverse.element, "Reverse"),
    dress(
      button("", () => player.reset()),
      "Reset",
    ),
  );
  document.addEventListener("keydown", (event) => {
    const isFree = (event.target as Element).matches("body, .stage");
    if (event.key !== " " || !isFree) return;
    event.preventDefault();
    player.toggle();
  });

  const time = h("span");
  player.frame.subscribe(() => {
    const { scene, run } = session.state.value;
    setText(time, clock(run?.history.latest?.t ?? 0, scene.setup.dt, run?.info.extent ?? 1));
  });
  const dt = boundNumber(
    session,
    "Δt",
    ({ setup }) => setup.dt,
    (dt) => edits.set({ dt }),
  );
  const integrator = boundChoice<Integrator>(
    session,
    (choose) => menu("Integrator", choose, INTEGRATORS),
    ownIntegrator,
    // A rival that takes the lead swaps places, so that the race keeps its runners.
    (integrator) =>
      session.edit((scene) => {
        const race = scene.race.map((rival) =>
          rival === integrator ? ownIntegrator(scene) : rival,
        );
        return { ...scene, race: [...new Set(race)], setup: { ...scene.setup, integrator } };
      }),
  );
  const opener = button(
    "Settings",
    () => {
      settingsOpen.value = !settingsOpen.value;
    },
    { class: "opener" },
  );
  settingsOpen.subscribe((open) => {
    if (!open && opener.ariaExpanded === "true") opener.focus();
    opener.ariaExpanded = String(open);
  });
  return h(
    "section",
    { class: "transport", "aria-label": "Time" },
    buttons,
    h("p", { class: "clock" }, h("i", {}, "t"), " = ", time),
    speedSlider(app),
    dt,
    labelled("Integrator", integrator.element, integrator.refusal),
    opener,
  );
}
