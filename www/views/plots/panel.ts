// The plots of the running scene.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { runners } from "../../scene/race.ts";
import type { Figure } from "../../ui/chart.ts";
import { menu } from "../../ui/choices.ts";
import { button, h } from "../../ui/dom.ts";
import { Plot } from "../../ui/plot.ts";
import { theme } from "../../ui/theme.ts";
import { driftChart, errorChart } from "./drift.ts";
import { boundChart, energyChart } from "./energy.ts";
import { probeChart } from "./probe.ts";
import { Timeline } from "./timeline.ts";

/** While the wave plays, a scrolling plot and one of the whole run wait so many milliseconds. */
const [QUICK, SLOW] = [25, 120];

export class PlotPanel {
  readonly element: HTMLElement;
  /** Two fields side by side leave room below them, where the probe's plot then goes. */
  readonly belowPair = h("div", { class: "below-pair" });
  readonly #plots: Plot[];

  constructor({ session, player }: App) {
    const bands = { fields: "By field", families: "By family" };
    const division = menu("Divide the energy", (energy) => session.look({ energy }), bands);
    const remove = button("×", () => session.look({ probe: undefined }), {
      class: "quiet",
      "aria-label": "Remove the probe",
    });
    const [energy, probe] = [new Plot("energy", division.element), new Plot("probe", remove)];
    const [drift, error, bound] = [new Plot("drift"), new Plot("error"), new Plot("bound")];
    this.#plots = [energy, drift, error, bound, probe];
    const small = h("div", { class: "small-plots" }, ...this.#plots.slice(1).map((p) => p.element));
    this.element = h("section", { class: "plots", "aria-label": "Plots" }, energy.element, small);

    let [quickAfter, slowAfter] = [0, 0];
    session.state.subscribe(({ scene }) => {
      division.element.hidden = scene.setup.k !== 1 || runners(scene).length > 1;
      division.show(scene.view.energy);
      const home = runners(scene).length > 1 ? this.belowPair : small;
      if (probe.element.parentNode !== home) home.append(probe.element);
      [quickAfter, slowAfter] = [0, 0];
    });
    computed(() => ({ frame: player.frame.value, theme: theme.value })).subscribe(({ frame }) => {
      const { scene, run } = session.state.value;
      const last = run?.history.latest;
      if (!frame || !run || !last) return;
      const now = performance.now();
      const canWait = (until: number) => player.playing.value && frame.taken > 0 && now < until;
      if (canWait(quickAfter)) return;
      quickAfter = now + QUICK;
      const recent = new Timeline(scene, run, last, true);
      probe.show(probeChart(recent));
      if (!recent.isRace) energy.show(energyChart(recent));
      if (canWait(slowAfter)) return;
      slowAfter = now + SLOW;
      const whole = new Timeline(scene, run, last, false);
      if (whole.isRace) energy.show(energyChart(whole));
      drift.show(driftChart(whole));
      error.show(errorChart(whole));
      bound.show(boundChart(whole));
    });
  }

  /** The plots on show, the energy first. */
  figures(): Figure[] {
    return this.#plots.flatMap((plot) => plot.figures());
  }
}
