// The plots of the running scene.

import { type Signal, signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import type { Edits } from "../../run/edits.ts";
import { profileCsv } from "../../run/profile.ts";
import type { Session } from "../../run/session.ts";
import { hasHodgeParts, isRace } from "../../scene/race.ts";
import type { Scene, View } from "../../scene/scene.ts";
import { PLOTS, type PlotName } from "../../scene/words/labels.ts";
import { whenSettled } from "../../ui/binding.ts";
import type { Chart, Figure, Format } from "../../ui/chart.ts";
import { menu, named } from "../../ui/controls.ts";
import { button, closeButton, h, setChildren, setText } from "../../ui/dom.ts";
import { Plot } from "../../ui/plot.ts";
import { keysOf } from "../../ui/records.ts";
import { watchRoom } from "../../ui/room.ts";
import { save } from "../../ui/save.ts";
import { computedByValue } from "../../ui/signals.ts";
import { theme } from "../../ui/theme.ts";
import { choosePlots } from "./choice.ts";
import { dispersionChart } from "./dispersion.ts";
import { chargeChart, driftChart, driftOf, errorChart, returnChart } from "./drift.ts";
import { boundChart, energyChart } from "./energy.ts";
import { phaseChart } from "./modes.ts";
import { pitchChart, pitches } from "./pitch.ts";
import { probeChart } from "./probe.ts";
import { profileChart } from "./profile.ts";
import { type Stretch, Timeline } from "./timeline.ts";

const CHARTS: Record<PlotName, (timeline: Timeline) => Chart | undefined> = {
  energy: energyChart,
  probe: probeChart,
  profile: profileChart,
  error: errorChart,
  drift: driftChart,
  bound: boundChart,
  return: returnChart,
  charge: chargeChart,
  phase: phaseChart,
  dispersion: dispersionChart,
  pitch: pitchChart,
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

export function plotPanel({ session, edits, player }: App) {
  const removeProbe = closeButton("Remove the probe", () => session.look({ probe: undefined }));
  const removeLine = closeButton("Remove the line", () => session.look({ line: undefined }));
  function saveProfile(): void {
    const [scene, frame] = [session.scene.value, player.frame.value];
    if (scene.view.line && frame) save("profile", "csv", profileCsv(scene, scene.view.line, frame));
  }
  const controls: Partial<Record<PlotName, HTMLElement[]>> = {
    energy: divisionMenus(session, edits),
    probe: [removeProbe],
    profile: [button("Save CSV", saveProfile, { class: "quiet" }), removeLine],
  };
  const plots = keysOf(CHARTS).map((name) => {
    return { name, plot: new Plot(name, ...(controls[name] ?? [])) };
  });
  const grid = h("div", { class: "shown" });
  const driftFigure = h("b");
  const drift = h("span", {}, "Drift of E: ", driftFigure);
  const others = h("span");
  const folded = h("p", { class: "folded" }, drift, others);
  const element = h("section", { class: "plots", "aria-label": "Plots" }, grid, folded);

  const picked = pickedPlot(session);
  const room = watchRoom(element);
  const choice = computedByValue(() => {
    const run = session.run.value;
    if (!run) return { shown: [], folded: [], needsTwo: false, isLone: false };
    return choosePlots(session.scene.value, run.info, room.value, picked.value);
  });
  const shown = () => choice.value.shown.flatMap((one) => plots.filter(({ name }) => name === one));
  /** From when each kind of plot may be drawn again, by `performance.now`. */
  const due = new Map<Stretch, number>();

  function draw(): void {
    const scene = session.scene.value;
    const run = session.run.value;
    const frame = player.frame.value;
    const latest = player.latest.value;
    if (!run || !frame || !latest) return;
    const now = performance.now();
    const isMoving = player.playing.value && frame.taken > 0;

    for (const stretch of keysOf(WAIT)) {
      if (isMoving && now < (due.get(stretch) ?? 0)) continue;
      due.set(stretch, now + WAIT[stretch]);
      if (stretch === "whole") setText(driftFigure, driftOf(latest.runs[0]));
      const timeline = new Timeline(scene, run, frame, latest, stretch);
      for (const { name, plot } of shown()) {
        if (stretchOf(name, scene) === stretch) plot.show(CHARTS[name](timeline));
      }
    }
  }
  function drawNow(): void {
    due.clear();
    draw();
  }
  function opener(name: PlotName): HTMLElement {
    const pick = () => {
      picked.value = name;
    };
    return button(PLOTS[name], pick, { class: "quiet" });
  }
  choice.subscribe((chosen) => {
    setChildren(grid, ...shown().map(({ plot }) => plot.element));
    setChildren(others, "Also plot:", ...chosen.folded.map(opener));
    drift.hidden = !chosen.folded.includes("drift");
    element.classList.toggle("lone", chosen.isLone);
    element.classList.toggle("needs-two", chosen.needsTwo);
    folded.hidden = chosen.folded.length === 0;
    drawNow();
  });
  // A changed scene is drawn with its first frame, which has the measurements that it needs.
  session.scene.subscribe(() => due.clear());
  player.frame.subscribe(draw);
  theme.subscribe(drawNow);
  pitches.subscribe(drawNow);

  /** The plots on show, drawn afresh: the largest first, and at most `count`. */
  async function printed(format?: Format, count?: number): Promise<Figure[]> {
    const first = shown().slice(0, count);
    return (await Promise.all(first.map(({ plot }) => plot.printed(format)))).flat();
  }
  return { element, printed };
}

function stretchOf(name: PlotName, scene: Scene): Stretch {
  if (name === "energy") return isRace(scene) && scene.view.energy !== "modes" ? "whole" : "recent";
  return ["probe", "profile", "phase"].includes(name) ? "recent" : "whole";
}

/** Placing the probe or the line asks for its plot, as typing an exact solution or choosing a mode does for theirs. */
function pickedPlot(session: Session): Signal<PlotName | undefined> {
  const picked = signal<PlotName | undefined>(undefined);
  let before = { opened: session.opened.value, scene: session.scene.value };
  session.scene.subscribe((scene) => {
    const opened = session.opened.value;
    if (opened !== before.opened) picked.value = undefined;
    else if (scene.view.probe !== before.scene.view.probe) picked.value = "probe";
    else if (scene.view.line !== before.scene.view.line) picked.value = "profile";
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
