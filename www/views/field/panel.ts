// The left half of the page: one field or two side by side, and the choices above them.

import { computed, effect, type ReadonlySignal, type Signal, signal } from "@preact/signals-core";
import { colourBarOf, colourScaleOf } from "../../run/colour-scale.ts";
import type { Player } from "../../run/player.ts";
import type { Session } from "../../run/session.ts";
import { fullName, wholeOf } from "../../scene/fields.ts";
import { INTEGRATORS } from "../../scene/labels.ts";
import { drawnRival, drawnRunners, ownIntegrator, type Runner, rivals } from "../../scene/race.ts";
import type { ShownField } from "../../scene/setup.ts";
import type { DrawRequest, Frame, RunInfo } from "../../solver/protocol.ts";
import type { Figure } from "../../ui/chart.ts";
import { choiceOf, menu, named, segments } from "../../ui/controls.ts";
import { h, newId, setText } from "../../ui/dom.ts";
import { clamp } from "../../ui/numbers.ts";
import { computedByValue } from "../../ui/signals.ts";
import { clock, figure } from "../../ui/text.ts";
import { addInputHandlers, KEYS_HELP, type Tool } from "./input.ts";
import { boxOf } from "./plane-map.ts";
import { FieldStage } from "./stage.ts";

type FieldSession = Pick<Session, "scene" | "view" | "run" | "look">;
type FieldPlayer = Pick<Player, "playing" | "frame" | "time" | "drawRequests" | "poke">;

const TOOLS: Record<Tool, string> = { up: "Poke +", down: "Poke −", probe: "Probe" };
const PARTS_OF_MU = {
  mu: "Whole",
  curl: "Curl part",
  gradient: "Gradient part",
  harmonic: "Harmonic part",
};
/** A stage takes the domain's ratio of width to height, as far as the layout can bear it. */
const ASPECT = { least: 0.8, most: 2 };

/** A runner whose field is drawn, and where. */
interface Slot {
  runner: Runner;
  stage: FieldStage;
}

export class FieldPanel {
  readonly element: HTMLElement;
  /** Whether the surface view is wanted and cannot be had. */
  readonly lacksSurface: ReadonlySignal<boolean>;
  readonly #session: FieldSession;
  readonly #player: FieldPlayer;
  readonly #ownStage: FieldStage;
  readonly #rivalStage: FieldStage;

  constructor(session: FieldSession, player: FieldPlayer) {
    this.#session = session;
    this.#player = player;

    const help = h("p", { id: newId(), class: "keys" }, KEYS_HELP);
    const tool = signal<Tool>("up");
    this.#ownStage = new FieldStage("The field", help.id, session.view);
    this.#rivalStage = new FieldStage("The rival’s field", help.id, session.view);
    addInputHandlers(this.#ownStage, { session, player, tool });
    addInputHandlers(this.#rivalStage, { session, player, tool });
    this.element = h("section", { class: "field" }, header(session, tool), this.#stages(help));

    this.lacksSurface = computed(() => {
      return session.view.value.surface && !this.#ownStage.isSurface.value;
    });
    const drawRequests = computedByValue(() => this.#drawRequests());
    effect(() => {
      player.drawRequests.value = drawRequests.value;
    });
    player.frame.subscribe((frame) => {
      if (frame) this.#show(frame);
    });
  }

  /** Gives other views a place under the field. */
  putBelow(...elements: HTMLElement[]): void {
    this.element.append(...elements);
  }

  /** The fields on show, for a picture or a video. */
  figures(): Figure[] {
    const scene = this.#session.scene.value;
    const run = this.#session.run.value;
    if (!run) return [];
    return this.#slots().map(({ runner, stage }) => ({
      canvas: stage.canvas,
      pixelRatio: devicePixelRatio,
      title: fullName(scene.view.field, scene.setup.k),
      note: this.#caption(runner, run.info),
      colourBar: colourBarOf(colourScaleOf(scene, run.info)),
    }));
  }

  #slots(): Slot[] {
    return drawnRunners(this.#session.scene.value).map((runner) => {
      return { runner, stage: runner.index === 0 ? this.#ownStage : this.#rivalStage };
    });
  }

  #stages(help: HTMLElement): HTMLElement {
    const session = this.#session;
    const ownName = h("span");
    const rivalMenu = menu("Rival on show", named(INTEGRATORS), (rival) => session.look({ rival }));
    const ownSlot = slotElement(ownName, this.#ownStage);
    const rivalSlot = slotElement(rivalMenu.element, this.#rivalStage);
    const element = h("div", { class: "stages" }, ownSlot, rivalSlot, help);

    effect(() => {
      const scene = session.scene.value;
      const rival = drawnRival(scene);
      setText(ownName, INTEGRATORS[ownIntegrator(scene)]);
      rivalSlot.hidden = !rival;
      rivalMenu.offer(rivals(scene));
      if (rival) rivalMenu.show(rival);
      element.classList.toggle("pair", rival !== undefined);
      element.classList.toggle("turns", scene.view.surface);
    });
    effect(() => {
      const run = session.run.value;
      if (!run) return;
      const { width, height } = boxOf(run.info);
      const aspect = session.view.value.surface ? 1 : width / height;
      element.style.setProperty("--aspect", String(clamp(aspect, ASPECT.least, ASPECT.most)));
    });
    return element;
  }

  #drawRequests(): DrawRequest[] {
    const run = this.#session.run.value;
    if (!run) return [];
    const scale = colourScaleOf(this.#session.scene.value, run.info);
    const isMoving = this.#player.playing.value;
    return this.#slots().map(({ runner, stage }) => {
      return stage.request(runner.index, run.info, scale, isMoving);
    });
  }

  #show(frame: Frame): void {
    const scene = this.#session.scene.value;
    const info = this.#session.run.value?.info;
    if (!info) return;
    const { isSigned } = colourScaleOf(scene, info);
    const name = fullName(scene.view.field, scene.setup.k);
    for (const [i, { runner, stage }] of this.#slots().entries()) {
      const drawing = frame.drawings[i];
      if (!drawing) continue;
      const kind = drawing.kind === "flat" ? "colour map" : "surface";
      const caption = this.#caption(runner, info);
      const peak = figure(drawing.peak, 2);
      const description = `${name}, as a ${kind}. ${caption}. Its largest size is ${peak}.`;
      stage.show({ drawing, info, isSigned }, description, this.#hasStopped(runner));
    }
  }

  #hasStopped({ index }: Runner): boolean {
    return this.#player.frame.value?.stops[index] !== undefined;
  }

  #caption(runner: Runner, { extent }: RunInfo): string {
    const name = INTEGRATORS[runner.integrator];
    if (this.#hasStopped(runner)) return `${name}, stopped`;
    const { dt } = this.#session.scene.value.setup;
    return `${name}, t = ${clock(this.#player.time.value, dt, extent)}`;
  }
}

function slotElement(name: HTMLElement, stage: FieldStage): HTMLElement {
  return h("div", { class: "slot" }, h("div", { class: "runner" }, name), stage.element);
}

function header(session: FieldSession, tool: Signal<Tool>): HTMLElement {
  const title = h("h2");
  const part = menu<ShownField>("Part of μ", named(PARTS_OF_MU), (field) => {
    session.look({ field });
  });
  effect(() => {
    const { setup, view } = session.scene.value;
    setText(title, fullName(view.field, setup.k));
    const hasParts = setup.k === 1 && wholeOf(view.field) === "mu";
    part.element.hidden = !hasParts;
    part.show(view.field);
  });
  const tools = choiceOf(segments, "What a click on the field does", named(TOOLS), tool);
  return h("header", {}, title, part.element, tools);
}
