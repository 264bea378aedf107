// One runner's field, flat or as a surface, with the probe and the keyboard's cursor on it.

import type { App } from "../../run/app.ts";
import { scaleOf } from "../../run/colour-scale.ts";
import type { Run } from "../../run/session.ts";
import type { Point } from "../../scene/setup.ts";
import type { Drawing, DrawRequest, RunInfo } from "../../solver/protocol.ts";
import { watchPixels } from "../../ui/canvas.ts";
import { meshInk, palette } from "../../ui/colour-maps.ts";
import { h, setAttribute } from "../../ui/dom.ts";
import { Camera } from "./camera.ts";
import { Flat } from "./flat.ts";
import { Membrane } from "./surface.ts";

export class Stage {
  readonly element: HTMLElement;
  readonly #app: App;
  readonly #flat = new Flat();
  readonly #membrane: Membrane;
  readonly #probe = h("div", { class: "marker probe", hidden: true });
  readonly #cursor = h("div", { class: "marker cursor" });
  /** The run whose triangles the membrane has. */
  #meshed: Run | undefined;
  /** Where the keyboard acts, as shares of the width and the height. */
  cursor: Point = [0.3, 0.4];

  constructor(app: App) {
    this.#app = app;
    this.#membrane = new Membrane(() => app.player.redraw());
    this.#membrane.canvas.hidden = true;
    const canvases = [this.#flat.canvas, this.#membrane.canvas];
    for (const canvas of canvases) canvas.role = "img";
    const attributes = { class: "stage", tabindex: 0, role: "application" };
    this.element = h("div", attributes, ...canvases, this.#probe, this.#cursor);
    this.describe("The field, which is being set up.");
    watchPixels(this.element, ({ width, height }) => {
      this.#flat.size = [Math.max(1, width), Math.max(1, height)];
      app.player.redraw();
    });
  }

  get isSurface(): boolean {
    return this.#app.session.scene.view.surface && this.#membrane.works;
  }

  /** The one that is on show. */
  get canvas(): HTMLCanvasElement {
    return this.#flat.canvas.hidden ? this.#membrane.canvas : this.#flat.canvas;
  }

  describe(text: string): void {
    for (const { canvas } of [this.#flat, this.#membrane]) setAttribute(canvas, "aria-label", text);
  }

  order(run: Run, runner: number): DrawRequest {
    const { session, player } = this.#app;
    const { range, isSigned } = scaleOf(session.scene, run.info);
    if (this.isSurface)
      return { kind: "surface", runner, range, withTriangles: run !== this.#meshed };
    const paint = this.#flat.paint(run.info, session.scene.view.mesh, player.playing.value);
    return {
      kind: "flat",
      runner,
      range,
      viewport: paint,
      palette: palette(isSigned),
      ink: meshInk(),
    };
  }

  draw(run: Run, drawing: Drawing): void {
    const { scene } = this.#app.session;
    this.#flat.canvas.hidden = drawing.kind !== "flat";
    this.#membrane.canvas.hidden = drawing.kind === "flat";
    if (drawing.kind === "flat") this.#flat.draw(run.info, drawing);
    else {
      const [camera, { isSigned }] = [this.#camera(run.info), scaleOf(scene, run.info)];
      this.#membrane.draw(drawing, this.#flat.size, camera, isSigned, scene.view.mesh);
      this.#meshed = run;
    }
    const { probe } = scene.view;
    const place = probe && this.#place(run.info, probe);
    this.#probe.hidden = !place?.every((share) => share >= 0 && share <= 1);
    if (place) put(this.#probe, place);
    put(this.#cursor, this.cursor);
  }

  /** The point of the plane under a place on the canvas. */
  point(info: RunInfo, place: Point): Point {
    return this.isSurface ? this.#camera(info).point(place) : this.#flat.point(info, place);
  }

  #place(info: RunInfo, point: Point): Point {
    return this.isSurface ? this.#camera(info).place(point) : this.#flat.place(info, point);
  }

  #camera(info: RunInfo): Camera {
    return new Camera(this.#app.session.scene.view.camera, this.#flat.size, info);
  }
}

function put(marker: HTMLElement, [right, down]: Point): void {
  marker.style.left = `${100 * right}%`;
  marker.style.top = `${100 * down}%`;
}
