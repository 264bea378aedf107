// The left half of the page: one field or two side by side, and what is said above and below them.

import { signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { colourBarOf, scaleOf } from "../../run/colour-scale.ts";
import type { Run } from "../../run/session.ts";
import { fullName } from "../../scene/fields.ts";
import { INTEGRATORS } from "../../scene/labels.ts";
import { drawnRunners, runners } from "../../scene/race.ts";
import type { ShownField } from "../../scene/setup.ts";
import type { Frame } from "../../solver/protocol.ts";
import type { Figure } from "../../ui/chart.ts";
import { menu, segments } from "../../ui/choices.ts";
import { h, newId, setAttribute, setChildren, setText } from "../../ui/dom.ts";
import { clock, figure } from "../../ui/text.ts";
import { theme } from "../../ui/theme.ts";
import { addInputHandlers, KEYS, type Tool } from "./input.ts";
import { Stage } from "./view.ts";

const PARTS = {
  mu: "Whole",
  curl: "Curl part",
  gradient: "Gradient part",
  harmonic: "Harmonic part",
};

export class FieldPanel {
  readonly element: HTMLElement;
  /** Whether the surface view is wanted and cannot be had. */
  readonly lacksSurface = signal(false);
  readonly #app: App;
  readonly #stages: [Stage, Stage];

  constructor(app: App) {
    const { session, player } = app;
    this.#app = app;
    this.#stages = [new Stage(app), new Stage(app)];
    const tool = signal<Tool>("up");
    const tools = segments<Tool>(
      "What a click on the field does",
      (chosen) => {
        tool.value = chosen;
      },
      { up: "Poke +", down: "Poke −", probe: "Probe" },
    );
    tools.show(tool.value);
    const part = menu<ShownField>("Part of μ", (field) => session.look({ field }), PARTS);
    const rival = menu("Rival on show", (rival) => session.look({ rival }), INTEGRATORS);
    const [title, own] = [h("h2"), h("span")];
    const keys = h("p", { id: newId(), class: "keys" }, KEYS);
    const [left, right] = this.#stages.map((stage, i) => {
      addInputHandlers(stage, tool, app);
      stage.element.ariaLabel = i ? "The rival’s field" : "The field";
      stage.element.setAttribute("aria-describedby", keys.id);
      const name = h("div", { class: "runner" }, i ? rival.element : own);
      return h("div", { class: "slot" }, name, stage.element);
    }) as [HTMLDivElement, HTMLDivElement];
    const header = h("header", {}, title, part.element, tools.element);
    const stages = h("div", { class: "stages" }, left, right, keys);
    this.element = h("section", { class: "field" }, header, stages);

    session.state.subscribe(({ scene, run }) => {
      const [{ field, surface }, all, [, second]] = [
        scene.view,
        runners(scene),
        drawnRunners(scene).map(({ index }) => index),
      ];
      setText(title, fullName(field, scene.setup.k));
      part.element.hidden = scene.setup.k !== 1 || !(field in PARTS);
      part.show(field);
      right.hidden = second === undefined;
      stages.classList.toggle("pair", !right.hidden);
      stages.classList.toggle("turns", surface);
      const [first = "crank-nicolson", ...rivals] = all;
      setChildren(own, INTEGRATORS[first]);
      rival.offer(rivals);
      rival.show(all[second ?? 0]);
      if (!run) return;
      const [low, high] = run.info.bounds;
      const aspect = surface ? 1 : (high[0] - low[0]) / (high[1] - low[1]);
      stages.style.setProperty("--aspect", String(Math.min(2, Math.max(0.8, aspect))));
    });
    theme.subscribe(() => player.redraw());
    player.drawRequests = () => {
      const { scene, run } = session.state.value;
      const order = (runner: number, i: number) =>
        (run && this.#stages[i]?.order(run, runner)) || [];
      return drawnRunners(scene)
        .map(({ index }) => index)
        .flatMap(order);
    };
    player.frame.subscribe((frame) => {
      const { run } = session.state.value;
      if (frame && run) this.#draw(run, frame);
    });
  }

  /** The fields on show, for a picture or a video. */
  figures(): Figure[] {
    const { scene, run } = this.#app.session.state.value;
    return drawnRunners(scene)
      .map(({ index }) => index)
      .flatMap((runner, i) => {
        const stage = this.#stages[i];
        if (!stage || !run) return [];
        const [title, note] = [
          fullName(scene.view.field, scene.setup.k),
          this.#caption(run, runner),
        ];
        return {
          canvas: stage.canvas,
          title,
          note,
          colourBar: colourBarOf(scaleOf(scene, run.info)),
        };
      });
  }

  #caption({ history, info }: Run, runner: number): string {
    const { scene } = this.#app.session;
    const name = INTEGRATORS[runners(scene)[runner] ?? "crank-nicolson"];
    if (this.#app.player.frame.value?.stopped[runner]) return `${name}, stopped`;
    return `${name}, t = ${clock(history.last?.t ?? 0, scene.setup.dt, info.extent)}`;
  }

  #draw(run: Run, frame: Frame): void {
    const { scene } = this.#app.session;
    for (const [i, runner] of drawnRunners(scene)
      .map(({ index }) => index)
      .entries()) {
      const [stage, drawing] = [this.#stages[i], frame.drawings[i]];
      if (!stage || !drawing) continue;
      stage.draw(run, drawing);
      setAttribute(stage.element, "data-stopped", String(!!frame.stopped[runner]));
      const what = `${fullName(scene.view.field, scene.setup.k)}, as a ${drawing.kind === "flat" ? "colour map" : "surface"}`;
      stage.describe(
        `${what}. ${this.#caption(run, runner)}. Its largest size is ${figure(drawing.peak, 2)}.`,
      );
    }
    this.lacksSurface.value = scene.view.surface && !this.#stages[0].isSurface;
  }
}
