// The field, or the fields of a race side by side.

import { computed, effect, type ReadonlySignal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { colourBarOf, colourScaleOf } from "../../run/colour-scale.ts";
import type { Player } from "../../run/player.ts";
import type { Session } from "../../run/session.ts";
import { fullName } from "../../scene/physics/medium.ts";
import { drawnRival, drawnRunners, type Runner, rivals, runners } from "../../scene/race.ts";
import type { Scene } from "../../scene/scene.ts";
import { CONTESTANTS } from "../../scene/words/labels.ts";
import type { Drawing, DrawRequest, Frame, RunInfo } from "../../solver/protocol.ts";
import { type Fields, type Figure, PRINT_RATIO } from "../../ui/chart.ts";
import { menu, named } from "../../ui/controls.ts";
import { h, newId, setChildren } from "../../ui/dom.ts";
import { clamp } from "../../ui/numbers.ts";
import { watchRoom } from "../../ui/room.ts";
import { computedByValue } from "../../ui/signals.ts";
import { clock, figure, withUnbrokenEquations } from "../../ui/text.ts";
import { drawBar } from "./bars/draw-bar.ts";
import { fieldHeader } from "./bars/header.ts";
import { markersOf, printedKey, sceneryKey } from "./bars/scenery-key.ts";
import { sliceBar, sliceText } from "./bars/slice-bar.ts";
import { wantsWebGl } from "./framing.ts";
import { FieldActions } from "./input/actions.ts";
import { addInputHandlers, KEYS_HELP } from "./input/handlers.ts";
import { DRAWING_KEYS } from "./input/sketch-handlers.ts";
import { boxOf, sliceOf } from "./plane-map.ts";
import { type Arrangement, arrange, GAP } from "./stage/arrangement.ts";
import { FieldStage } from "./stage/stage.ts";
import { stills } from "./stills/stills.ts";

/** In a race a stage takes the domain's ratio of width to height, as far as that is of use. */
const ASPECT = { least: 0.5, most: 4 };
/** The height of a runner's name, in units of the page's type. */
const CAPTION_HEIGHT = 1.9;
/** The longer side of a saved field, in CSS pixels: alone, and as one of several. */
const PRINTED_SIDE = { alone: 520, inRace: 400 };

const DRAWING_NAMES: Record<Drawing["kind"], string> = {
  flat: "colour map",
  surface: "surface",
  solid: "solid that is cut open",
};

/** The place of one field. */
interface Slot {
  element: HTMLElement;
  name: HTMLElement;
  stage: FieldStage;
}

export class FieldPanel {
  readonly element: HTMLElement;
  /** Whether a view that needs WebGL is wanted and cannot be had. */
  readonly lacksWebGl: ReadonlySignal<boolean>;
  readonly #session: Session;
  readonly #player: Player;
  /** As many as there are integrators. The first ones are in use. */
  readonly #slots: Slot[];
  readonly #isLit: ReadonlySignal<boolean>;
  readonly #drawn: ReadonlySignal<Runner[]>;

  constructor(app: App) {
    const { session, player } = app;
    this.#session = session;
    this.#player = player;

    const actions = new FieldActions(app);
    const isDrawing = computed(() => actions.tool.value === "draw");
    const help = h("p", { id: newId(), class: "keys" }, () => {
      return isDrawing.value ? DRAWING_KEYS : KEYS_HELP[session.run.value?.info.dimension ?? 2];
    });
    this.#slots = Object.keys(CONTESTANTS).map((_, place) => {
      const label = place === 0 ? "The field" : `Rival ${place}`;
      const stage = new FieldStage(label, help.id, session, actions.sketcher);
      addInputHandlers(stage, actions);
      const name = h("div", { class: "runner" });
      return { element: h("div", { class: "slot" }, name, stage.element), name, stage };
    });
    this.#isLit = computed(() => this.#slots[0]?.stage.isLit.value === true);
    const grid = h("div", { class: "slots" }, ...this.#slots.map(({ element }) => element));
    const stages = h("div", { class: "stages" }, grid, help);
    this.element = h(
      "section",
      { class: "field" },
      fieldHeader(session, actions),
      stages,
      sceneryKey(session, this.#isLit, isDrawing),
      drawBar(session, actions),
      sliceBar(session, actions),
    );

    const room = watchRoom(stages);
    const arrangement = computedByValue(() => {
      const fields = { runners: runners(session.scene.value).length, aspect: this.#aspect() };
      return arrange(room.value, { ...fields, caption: CAPTION_HEIGHT * room.value.rem });
    });
    this.#drawn = computedByValue(() => drawnRunners(session.scene.value, arrangement.value.count));
    effect(() => layOut(grid, arrangement.value));
    effect(() => {
      const runnerCount = runners(session.scene.value).length;
      stages.classList.toggle("race", runnerCount > 1);
      stages.classList.toggle("pair", runnerCount === 2);
      stages.classList.toggle("turns", this.#isLit.value);
      stages.classList.toggle("drawing", isDrawing.value);
    });
    this.#nameTheSlots();

    this.lacksWebGl = computed(() => {
      const run = session.run.value;
      return run !== undefined && wantsWebGl(session.view.value, run.info) && !this.#isLit.value;
    });
    const drawRequests = computedByValue(() => this.#drawRequests());
    effect(() => {
      player.drawRequests.value = drawRequests.value;
    });
    player.waitFor(() => this.#slots.some(({ stage }) => stage.isBehind));
    player.frame.subscribe((frame) => {
      if (frame) this.#show(frame);
    });
  }

  /** The fields as they are on show, for a video. */
  onShow(): Fields {
    const scene = this.#session.scene.value;
    const info = this.#session.run.value?.info;
    const frame = this.#player.frame.value;
    if (!info || !frame) return { title: "", figures: [], key: [] };
    const figures = this.#inUse().map(({ runner, stage }) => ({
      ...wordsAround(scene, info, frame, runner),
      canvas: stage.canvas,
      pixelRatio: devicePixelRatio,
      markers: markersOf(scene, stage.planeMap(info)),
    }));
    return this.#withTitleAndKey(scene, info, figures);
  }

  /** The same fields, drawn afresh for a slide or a paper. */
  async printed(): Promise<Fields> {
    const scene = this.#session.scene.value;
    const run = this.#session.run.value;
    if (!run) throw new Error("no scene is running yet");
    const drawn = this.#drawn.value;
    const { canvases, map, frame } = await stills(scene, run, {
      runners: drawn.map(({ index }) => index),
      side: drawn.length === 1 ? PRINTED_SIDE.alone : PRINTED_SIDE.inRace,
      pixelRatio: PRINT_RATIO,
      steps: 0,
    });
    const { info } = run;
    const markers = markersOf(scene, map);
    const figures = drawn.flatMap((runner, place) => {
      const canvas = canvases[place];
      const words = wordsAround(scene, info, frame, runner);
      return canvas ? [{ ...words, canvas, pixelRatio: PRINT_RATIO, markers }] : [];
    });
    return this.#withTitleAndKey(scene, info, figures);
  }

  #withTitleAndKey(scene: Scene, info: RunInfo, figures: Figure[]): Fields {
    const name = fullName(scene.view.field, scene.setup);
    const slice = info.dimension === 3 ? `. The slice is at ${sliceText(scene.view, info)}` : "";
    return { title: name + slice, figures, key: printedKey(scene, info, this.#isLit.value) };
  }

  #inUse(): (Slot & { runner: Runner })[] {
    return this.#drawn.value.flatMap((runner, place) => {
      const slot = this.#slots[place];
      return slot ? [{ ...slot, runner }] : [];
    });
  }

  #aspect(): number {
    const run = this.#session.run.value;
    if (!run || this.#isLit.value) return 1;
    const { width, height } = boxOf(run.info, sliceOf(this.#session.view.value, run.info));
    return clamp(width / height, ASPECT.least, ASPECT.most);
  }

  /** Where some rivals have no room, the name of the one that has is a menu. */
  #nameTheSlots(): void {
    const session = this.#session;
    const rivalMenu = menu("Rival on show", named(CONTESTANTS), (rival) => session.look({ rival }));
    const lacksRoom = computed(
      () => this.#drawn.value.length < runners(session.scene.value).length,
    );
    effect(() => {
      for (const [place, { element, name }] of this.#slots.entries()) {
        const runner = this.#drawn.value[place];
        element.hidden = !runner;
        if (!runner) continue;
        const hasMenu = lacksRoom.value && place > 0;
        setChildren(name, hasMenu ? rivalMenu.element : runner.name);
      }
    });
    effect(() => {
      const rival = drawnRival(session.scene.value);
      rivalMenu.offer(rivals(session.scene.value));
      if (rival) rivalMenu.show(rival);
    });
  }

  #drawRequests(): DrawRequest[] {
    const run = this.#session.run.value;
    if (!run) return [];
    const scale = colourScaleOf(this.#session.scene.value, run.info);
    const isMoving = this.#player.playing.value;
    return this.#inUse().map(({ runner, stage }) => {
      return stage.request(runner.index, run.info, scale, isMoving);
    });
  }

  #show(frame: Frame): void {
    const scene = this.#session.scene.value;
    const info = this.#session.run.value?.info;
    if (!info) return;
    const { isSigned } = colourScaleOf(scene, info);
    const isMoving = this.#player.playing.value;
    for (const [place, { runner, stage }] of this.#inUse().entries()) {
      const drawing = frame.drawings[place];
      if (!drawing) continue;
      const { title, note, verdict } = wordsAround(scene, info, frame, runner);
      const description = `${fullName(scene.view.field, scene.setup)}, as a ${DRAWING_NAMES[drawing.kind]}. ${title}, ${note}. Its largest size is ${figure(drawing.peak, 2)}.`;
      stage.show({ drawing, info, isSigned, isMoving, description, verdict });
    }
  }
}

function layOut({ style }: HTMLElement, { count, columns, width, height }: Arrangement): void {
  style.gridTemplateColumns = `repeat(${columns}, ${width}px)`;
  style.columnGap = `${GAP}px`;
  style.setProperty("--stage-height", `${height}px`);
  style.setProperty("--caption-height", count > 1 ? `${CAPTION_HEIGHT}rem` : "0");
}

function wordsAround(scene: Scene, info: RunInfo, frame: Frame, runner: Runner) {
  const t = frame.measurements.at(-1)?.t ?? 0;
  return {
    title: runner.name,
    note: frame.stops[runner.index] ? "stopped" : `t = ${clock(t, scene.setup.dt, info.extent)}`,
    verdict: withUnbrokenEquations(verdictOn(frame, runner)),
    colourBar: colourBarOf(colourScaleOf(scene, info)),
  };
}

/** How a runner's run has ended, if it has. */
function verdictOn({ stops, measurements }: Frame, { index }: Runner): string {
  const stop = stops[index];
  if (stop) return stop.kind === "blow-up" ? `Blew up at t = ${figure(stop.t)}` : "Stopped";
  const latest = measurements.at(-1);
  const distance = latest?.runs[index]?.fromStart;
  const isBack = latest?.t === 0 && latest.elapsed > 0;
  if (!isBack || distance === undefined) return "";
  return `Back at t = 0, off by ${figure(distance, 2)}${latest.isPoked ? " after a poke" : ""}`;
}
