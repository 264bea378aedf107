// The plots of the running scene.

import { computed, effect } from "@preact/signals-core";
import type { Player } from "../../run/player.ts";
import type { Session } from "../../run/session.ts";
import { isRace } from "../../scene/race.ts";
import type { View } from "../../scene/scene.ts";
import type { Figure } from "../../ui/chart.ts";
import { menu, named } from "../../ui/controls.ts";
import { closeButton, h } from "../../ui/dom.ts";
import { Plot } from "../../ui/plot.ts";
import { theme } from "../../ui/theme.ts";
import { driftChart, errorChart } from "./drift.ts";
import { boundChart, energyChart } from "./energy.ts";
import { probeChart } from "./probe.ts";
import { Timeline } from "./timeline.ts";

type PlotSession = Pick<Session, "scene" | "run" | "look">;
type PlotPlayer = Pick<Player, "playing" | "frame" | "latest">;

/** While the wave plays, plots wait so many milliseconds. Those of the whole run change slowly. */
const WAIT = { scrolling: 25, whole: 120 };

const DIVISIONS: Record<View["energy"], string> = {
  fields: "By field",
  families: "By family",
  both: "E and H",
};

export class PlotPanel {
  readonly element: HTMLElement;
  /** Two fields side by side leave room below them, where the probe's plot then goes. */
  readonly belowPair = h("div", { class: "below-pair" });

  readonly #session: PlotSession;
  readonly #player: PlotPlayer;
  readonly #energy: Plot;
  readonly #drift = new Plot("drift");
  readonly #error = new Plot("error");
  readonly #bound = new Plot("bound");
  readonly #probe: Plot;
  /** From when each kind of plot may be drawn again, by `performance.now`. */
  #due = { scrolling: 0, whole: 0 };

  constructor(session: PlotSession, player: PlotPlayer) {
    this.#session = session;
    this.#player = player;
    this.#energy = new Plot("energy", divisionMenu(session));
    const removeProbe = closeButton("Remove the probe", () => session.look({ probe: undefined }));
    this.#probe = new Plot("probe", removeProbe);

    const small = h("div", { class: "small-plots" });
    small.append(this.#drift.element, this.#error.element, this.#bound.element);
    const attributes = { class: "plots", "aria-label": "Plots" };
    this.element = h("section", attributes, this.#energy.element, small);

    const isPair = computed(() => isRace(session.scene.value));
    effect(() => {
      const home = isPair.value ? this.belowPair : small;
      home.append(this.#probe.element);
    });

    // A changed scene is drawn with its first frame, which has the measurements that it needs.
    session.scene.subscribe(() => {
      this.#due = { scrolling: 0, whole: 0 };
    });
    player.frame.subscribe(() => this.#draw());
    theme.subscribe(() => this.#draw());
  }

  /** The plots on show, the energy first. */
  figures(): Figure[] {
    const plots = [this.#energy, this.#drift, this.#error, this.#bound, this.#probe];
    return plots.flatMap((plot) => plot.figures());
  }

  #draw(): void {
    const scene = this.#session.scene.value;
    const run = this.#session.run.value;
    const frame = this.#player.frame.value;
    const latest = this.#player.latest.value;
    if (!run || !frame || !latest) return;
    const now = performance.now();
    const isMoving = this.#player.playing.value && frame.taken > 0;

    if (isMoving && now < this.#due.scrolling) return;
    this.#due.scrolling = now + WAIT.scrolling;
    const recent = new Timeline(scene, run, latest, "recent");
    this.#probe.show(probeChart(recent));
    if (!recent.isRace) this.#energy.show(energyChart(recent));

    if (isMoving && now < this.#due.whole) return;
    this.#due.whole = now + WAIT.whole;
    const whole = new Timeline(scene, run, latest, "whole");
    if (whole.isRace) this.#energy.show(energyChart(whole));
    this.#drift.show(driftChart(whole));
    this.#error.show(errorChart(whole));
    this.#bound.show(boundChart(whole));
  }
}

function divisionMenu(session: PlotSession): HTMLElement {
  const choice = menu("Divide the energy", named(DIVISIONS), (energy) => session.look({ energy }));
  effect(() => {
    const scene = session.scene.value;
    choice.element.hidden = scene.setup.k !== 1 || isRace(scene);
    choice.show(scene.view.energy);
  });
  return choice.element;
}
