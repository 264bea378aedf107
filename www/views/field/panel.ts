// The field, or the fields of a race side by side.

import { computed, effect } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { colourScaleOf } from "../../run/colour-scale.ts";
import { fullName } from "../../scene/physics/medium.ts";
import { drawnRival, drawnRunners, rivals, runners } from "../../scene/race.ts";
import { CONTESTANTS } from "../../scene/words/labels.ts";
import type { Drawing, Frame } from "../../solver/protocol.ts";
import { type Fields, PRINT_RATIO } from "../../ui/chart.ts";
import { menu, named } from "../../ui/controls.ts";
import { h, newId } from "../../ui/dom.ts";
import { clamp } from "../../ui/numbers.ts";
import { watchRoom } from "../../ui/room.ts";
import { computedByValue } from "../../ui/signals.ts";
import { figure } from "../../ui/text.ts";
import { drawBar } from "./bars/draw-bar.ts";
import { fieldFooter } from "./bars/footer.ts";
import { fieldHeader } from "./bars/header.ts";
import { probeBar } from "./bars/probe-bar.ts";
import { sceneryKey } from "./bars/scenery-key.ts";
import { sliceBar } from "./bars/slice-bar.ts";
import { captioned, wordsOn } from "./captions.ts";
import { wantsWebGl } from "./framing.ts";
import { FieldActions } from "./input/actions.ts";
import { addInputHandlers, KEYS_HELP } from "./input/handlers.ts";
import { DRAWING_KEYS } from "./input/sketch-handlers.ts";
import { boxOf, sliceOf } from "./plane-map.ts";
import { type Arrangement, arrange, GAP } from "./stage/arrangement.ts";
import { FieldStage } from "./stage/stage.ts";
import { stills } from "./stills/stills.ts";
import { lessonPicture } from "./stills/thumbnail.ts";

/** In a race a stage takes the domain's ratio of width to height, as far as that is of use. */
const ASPECT = { least: 0.5, most: 4 };
/** The height of a runner's name, in units of the page's type. */
const CAPTION_HEIGHT = 1.9;
/** The longer side of a saved field, in CSS pixels: alone, and as one of several. */
const PRINTED_SIDE = { alone: 520, inRace: 400 };

const DRAWING_NAMES: Record<Drawing["kind"], string> = {
  flat: "colour map",
  membrane: "height view",
  solid: "solid that is cut open",
};

export function fieldPanel(app: App) {
  const { session, player } = app;
  const actions = new FieldActions(app);
  const isDrawing = computed(() => actions.tool.value === "draw");
  const help = h("p", { id: newId(), class: "keys" }, () => {
    return isDrawing.value ? DRAWING_KEYS : KEYS_HELP[session.run.value?.info.manifold ?? "plane"];
  });
  // There is a stage for each integrator, and the first ones are in use.
  const stages = Object.keys(CONTESTANTS).map((_, place) => {
    const label = place === 0 ? "The field" : `Rival ${place}`;
    const stage = new FieldStage(label, help.id, session, actions.sketcher);
    addInputHandlers(stage, actions);
    return stage;
  });
  const isLit = computed(() => stages[0]?.isLit === true);
  const turns = computed(() => stages[0]?.hasCamera === true);
  const runnerCount = computed(() => runners(session.scene.value).length);

  const grid = h("div", { class: "slots" });
  const area = h("div", { class: "stages" }, grid, help);
  const room = watchRoom(area);
  const arrangement = computedByValue(() => {
    const caption = CAPTION_HEIGHT * room.value.rem;
    return arrange(room.value, { runners: runnerCount.value, aspect: aspect(), caption });
  });
  const drawn = computedByValue(() => drawnRunners(session.scene.value, arrangement.value.count));
  function aspect(): number {
    const info = session.run.value?.info;
    if (!info || turns.value) return 1;
    const { width, height } = boxOf(info, sliceOf(session.view.value, info));
    return clamp(width / height, ASPECT.least, ASPECT.most);
  }
  effect(() => layOut(grid, arrangement.value));
  effect(() => {
    area.classList.toggle("race", runnerCount.value > 1);
    area.classList.toggle("pair", runnerCount.value === 2);
    area.classList.toggle("turns", turns.value);
    area.classList.toggle("drawing", isDrawing.value);
    area.classList.toggle("probing", actions.tool.value === "probe");
  });

  // Where some rivals have no room, the name of the one that has is a menu.
  const rivalMenu = menu("Rival on show", named(CONTESTANTS), (rival) => session.look({ rival }));
  effect(() => {
    const rival = drawnRival(session.scene.value);
    rivalMenu.offer(rivals(session.scene.value));
    if (rival) rivalMenu.show(rival);
  });
  for (const [place, stage] of stages.entries()) {
    const runner = () => drawn.value[place];
    const hasMenu = () => place > 0 && runner() && drawn.value.length < runnerCount.value;
    const name = () => (hasMenu() ? rivalMenu.element : runner()?.name);
    const caption = h("div", { class: "runner" }, name);
    grid.append(h("div", { class: "slot", hidden: () => !runner() }, caption, stage.element));
  }

  const drawRequests = computedByValue(() => {
    const info = session.run.value?.info;
    if (!info) return [];
    const scale = colourScaleOf(session.scene.value, info);
    return drawn.value.flatMap(({ index }, place) => {
      return stages[place]?.request(index, scale, player.playing.value) ?? [];
    });
  });
  effect(() => {
    player.drawRequests.value = drawRequests.value;
  });
  player.waitFor(() => stages.some((stage) => stage.isBehind));
  player.frame.subscribe(show);

  function show(frame: Frame | undefined): void {
    const scene = session.scene.value;
    const info = session.run.value?.info;
    if (!info || !frame) return;
    const { isSigned } = colourScaleOf(scene, info);
    const isMoving = player.playing.value;
    for (const [place, runner] of drawn.value.entries()) {
      const drawing = frame.drawings[place];
      if (!drawing) continue;
      const { title, note, verdict } = wordsOn(runner, scene, info, frame);
      const name = info.manifold === "surface" ? "lit surface" : DRAWING_NAMES[drawing.kind];
      const description = `${fullName(scene.view.field, scene)}, as a ${name}. ${title}, ${note}. Its largest size is ${figure(drawing.peak, 2)}.`;
      stages[place]?.show({ drawing, info, isSigned, isMoving, description, verdict });
    }
  }

  /** The fields as they are on show, for a video. */
  function onShow(): Fields {
    const framing = stages[0]?.framing.value;
    const frame = player.frame.value;
    if (!framing || !frame) return { title: "", figures: [], key: [] };
    const canvases = stages.map((stage) => stage.canvas);
    return captioned(session.scene.value, drawn.value, { canvases, framing, frame });
  }

  /** The same fields, drawn afresh for a slide or a paper. */
  async function printed(): Promise<Fields> {
    const [scene, run, shown] = [session.scene.value, session.run.value, drawn.value];
    if (!run) throw new Error("no scene is running yet");
    const side = shown.length === 1 ? PRINTED_SIDE.alone : PRINTED_SIDE.inRace;
    const options = { runners: shown.map(({ index }) => index), side, pixelRatio: PRINT_RATIO };
    return captioned(scene, shown, await stills(scene, run, options));
  }

  /** For the gallery. There is none if the run ends meanwhile. */
  async function picture(): Promise<string | undefined> {
    const run = session.run.value;
    return run && lessonPicture(session.scene.value, run).catch(() => undefined);
  }

  const lacksWebGl = computed(() => {
    const info = session.run.value?.info;
    return info !== undefined && wantsWebGl(session.view.value, info) && !isLit.value;
  });
  const element = h(
    "section",
    { class: "field", "aria-label": "Field" },
    fieldHeader(app, actions),
    area,
    fieldFooter(app, sceneryKey(session, isLit, isDrawing)),
    probeBar(session, actions),
    drawBar(session, actions),
    sliceBar(session, actions),
  );
  return { element, lacksWebGl, onShow, printed, picture };
}

function layOut({ style }: HTMLElement, { count, columns, width, height }: Arrangement): void {
  style.gridTemplateColumns = `repeat(${columns}, ${width}px)`;
  style.columnGap = `${GAP}px`;
  style.setProperty("--stage-height", `${height}px`);
  style.setProperty("--caption-height", count > 1 ? `${CAPTION_HEIGHT}rem` : "0");
}
