// The plots of the running scene.

import { type ReadonlySignal, type Signal, signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import type { Edits } from "../../run/edits.ts";
import type { Player } from "../../run/player.ts";
import type { Session } from "../../run/session.ts";
import { hasHodgeParts, isRace } from "../../scene/race.ts";
import type { Scene, View } from "../../scene/scene.ts";
import { PLOTS, type PlotName } from "../../scene/words/labels.ts";
import { whenSettled } from "../../ui/binding.ts";
import type { Chart, Figure, Format } from "../../ui/chart.ts";
import { menu, named } from "../../ui/controls.ts";
import { button, closeButton, h, setChildren } from "../../ui/dom.ts";
import { Plot } from "../../ui/plot.ts";
import { keysOf } from "../../ui/records.ts";
import { watchRoom } from "../../ui/room.ts";
import { computedByValue } from "../../ui/signals.ts";
import { theme } from "../../ui/theme.ts";
import { choosePlots, type PlotChoice } from "./choice.ts";
import { chargeChart, driftChart, errorChart, returnChart } from "./drift.ts";
import { boundChart, energyChart } from "./energy.ts";
import { phaseChart } from "./modes.ts";
import { probeChart } from "./probe.ts";
import { type Stretch, Timeline } from "./timeline.ts";

const CHARTS: Record<PlotName, (timeline: Timeline) => Chart | undefined> = {
  energy: energyChart,
  probe: probeChart,
  error: errorChart,
  drift: driftChart,
  bound: boundChart,
  return: returnChart,
  charge: chargeChart,
  phase: phaseChart,
};

/** While the wave plays, plots wait so many milliseconds. Those of the whole run change slowly. */
const WAIT: Record<Stretch, number> = { recent: 25, whole: 120 };

const DIVISIONS: Record<View["energy"], string> = {
  fields: "By field",
  families: "By family",
  modes: "By mode",
  both: "E and H",
};
/** A race has a line for each runner, whichever of the others is chosen. */
const DIVISIONS_OF_RACE = { fields: "Over time", modes: DIVISIONS.modes };

export class PlotPanel {
  readonly element: HTMLElement;
  readonly #session: Session;
  readonly #player: Player;
  readonly #plots: Record<PlotName, Plot>;
  readonly #choice: ReadonlySignal<PlotChoice>;
  /** From when each kind of plot may be drawn again, by `performance.now`. */
  #due: Record<Stretch, number> = { recent: 0, whole: 0 };

  constructor({ session, edits, player }: App) {
    this.#session = session;
    this.#player = player;
    const removeProbe = closeButton("Remove the probe", () => session.look({ probe: undefined }));
    this.#plots = {
      energy: new Plot("energy", ...divisionMenus(session, edits)),
      probe: new Plot("probe", removeProbe),
      error: new Plot("error"),
      drift: new Plot("drift"),
      bound: new Plot("bound"),
      return: new Plot("return"),
      charge: new Plot("charge"),
      phase: new Plot("phase"),
    };
    const grid = h("div", { class: "shown" });
    const folded = h("p", { class: "folded" });
    this.element = h("section", { class: "plots", "aria-label": "Plots" }, grid, folded);

    const picked = pickedPlot(session);
    const room = watchRoom(this.element);
    this.#choice = computedByValue(() => {
      const run = session.run.value;
      if (!run) return { shown: [], folded: [], needsTwo: false };
      return choosePlots(session.scene.value, run.info, room.value, picked.value);
    });
    this.#choice.subscribe((choice) => {
      setChildren(grid, ...this.#shown().map((plot) => plot.element));
      const openers = choice.folded.map((name) => {
        const pick = () => {
          picked.value = name;
        };
        return button(PLOTS[name], pick, { class: "quiet" });
      });
      setChildren(folded, "Also plot:", ...openers);
      this.element.classList.toggle("needs-two", choice.needsTwo);
      folded.hidden = openers.length === 0;
      this.#drawNow();
    });

    // A changed scene is drawn with its first frame, which has the measurements that it needs.
    session.scene.subscribe(() => {
      this.#due = { recent: 0, whole: 0 };
    });
    player.frame.subscribe(() => this.#draw());
    theme.subscribe(() => this.#drawNow());
  }

  /** The plots on show, drawn afresh: the largest first, and at most `count`. */
  async printed(format?: Format, count?: number): Promise<Figure[]> {
    const plots = this.#shown().slice(0, count);
    const figures = await Promise.all(plots.map((plot) => plot.printed(format)));
    return figures.flat();
  }

  #shown(): Plot[] {
    return this.#choice.value.shown.map((name) => this.#plots[name]);
  }

  #drawNow(): void {
    this.#due = { recent: 0, whole: 0 };
    this.#draw();
  }

  #draw(): void {
    const scene = this.#session.scene.value;
    const run = this.#session.run.value;
    const frame = this.#player.frame.value;
    const latest = this.#player.latest.value;
    if (!run || !frame || !latest) return;
    const now = performance.now();
    const isMoving = this.#player.playing.value && frame.taken > 0;

    for (const stretch of keysOf(WAIT)) {
      if (isMoving && now < this.#due[stretch]) continue;
      this.#due[stretch] = now + WAIT[stretch];
      const timeline = new Timeline(scene, run, latest, stretch);
      for (const name of this.#choice.value.shown) {
        if (stretchOf(name, scene) === stretch) this.#plots[name].show(CHARTS[name](timeline));
      }
    }
  }
}

function stretchOf(name: PlotName, scene: Scene): Stretch {
  if (name === "energy") return isRace(scene) && scene.view.energy !== "modes" ? "whole" : "recent";
  return name === "probe" || name === "phase" ? "recent" : "whole";
}

/** Placing the probe asks for its plot, as typing an exact solution or choosing a mode does for theirs. */
function pickedPlot(session: Session): Signal<PlotName | undefined> {
  const picked = signal<PlotName | undefined>(undefined);
  let before = { opened: session.opened.value, scene: session.scene.value };
  session.scene.subscribe((scene) => {
    const opened = session.opened.value;
    if (opened !== before.opened) picked.value = undefined;
    else if (scene.view.probe !== before.scene.view.probe) picked.value = "probe";
    else if (scene.setup.exact && !before.scene.setup.exact) picked.value = "error";
    else if (scene.setup.initial?.mode !== before.scene.setup.initial?.mode) picked.value = "phase";
    before = { opened, scene };
  });
  return picked;
}

/** One for a single run, and one for a race. */
function divisionMenus(session: Session, edits: Edits): HTMLElement[] {
  const choose = (energy: View["energy"]) => edits.divideEnergy(energy);
  const alone = menu("Show the energy", named(DIVISIONS), choose);
  const inRace = menu("Show the race’s energy", named(DIVISIONS_OF_RACE), choose);
  whenSettled(session, () => {
    const scene = session.scene.value;
    const { energy } = scene.view;
    alone.element.hidden = isRace(scene);
    inRace.element.hidden = !isRace(scene);
    alone.offer(keysOf(DIVISIONS).filter((name) => name !== "families" || hasHodgeParts(scene)));
    alone.show(energy);
    inRace.show(energy === "modes" ? "modes" : "fields");
  });
  return [alone.element, inRace.element];
}
