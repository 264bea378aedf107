// One runner's field, flat or lit, with the probe, the keyboard's cursor and the slice's knob on it. It
// keeps the worker's last drawing, and draws that again by itself when the camera or its size changes.

import { batch, computed, effect, type ReadonlySignal, signal } from "@preact/signals-core";
import type { ColourScale } from "../../../run/colour-scale.ts";
import type { Session } from "../../../run/session.ts";
import type { View } from "../../../scene/scene.ts";
import { type Coordinates, inSpace } from "../../../scene/setup.ts";
import type { Drawing, DrawRequest, RunInfo } from "../../../solver/protocol.ts";
import { type Size, watchPixels } from "../../../ui/canvas.ts";
import { h, setAttribute, setText } from "../../../ui/dom.ts";
import { FlatCanvas } from "../flat/canvas.ts";
import { Framing, wantsWebGl } from "../framing.ts";
import type { Sketcher } from "../input/sketcher.ts";
import { LitCanvas } from "../lit/canvas.ts";
import { pointSeen } from "../lit/pick.ts";
import { type Place, type PlaneMap, sliceChoiceOf } from "../plane-map.ts";
import { Overlay, putMarker } from "./overlay.ts";
import { Track } from "./track.ts";

/** A drawing, with what it must be read by. */
export interface Drawn {
  drawing: Drawing;
  info: RunInfo;
  isSigned: boolean;
  isMoving: boolean;
}

/** Off the middle and off the axes of symmetry, so that a first poke starts many modes. */
const FIRST_CURSOR: Place = { right: 0.3, down: 0.4 };

export class FieldStage {
  readonly element: HTMLElement;
  /** Where the keyboard acts. */
  readonly cursor = signal(FIRST_CURSOR);
  /** What drags a solid's slice. The controls under the field do the same for the keyboard. */
  readonly knob = h("div", { class: "marker knob", title: "Drag the slice" });
  readonly overlay = new Overlay();
  /** Whether WebGL is wanted and can be had. */
  readonly isLit: ReadonlySignal<boolean>;

  readonly #view: ReadonlySignal<View>;
  readonly #flat = new FlatCanvas();
  readonly #lit = new LitCanvas();
  readonly #verdict = h("p", { class: "verdict", role: "status" });
  /** In device pixels. */
  readonly #size = signal<Size>({ width: 1, height: 1 });
  readonly #drawn = signal<Drawn | undefined>(undefined);
  /** The surface's triangles, and the run that they are of. */
  readonly #triangles = signal<{ indices: Uint32Array; info: RunInfo } | undefined>(undefined);

  constructor(
    name: string,
    describedBy: string,
    { view, run }: Pick<Session, "view" | "run">,
    sketcher: Sketcher,
  ) {
    this.#view = view;
    this.isLit = computed(() => {
      return run.value !== undefined && wantsWebGl(view.value, run.value.info) && this.#lit.works();
    });
    this.#flat.canvas.role = "img";
    this.#lit.canvas.role = "img";
    this.#lit.canvas.hidden = true;
    this.#describe("The field, which is being set up.");

    const probe = h("div", { class: "marker probe" });
    const cursor = h("div", { class: "marker cursor" });
    const attributes = {
      class: "stage",
      tabindex: 0,
      role: "application",
      "aria-label": name,
      "aria-describedby": describedBy,
    };
    this.element = h(
      "div",
      attributes,
      this.#flat.canvas,
      this.#lit.canvas,
      this.overlay.strokes,
      this.overlay.oscillator,
      probe,
      cursor,
      this.knob,
      this.#verdict,
    );

    watchPixels(this.element, ({ width, height }) => {
      this.#size.value = { width: Math.max(1, width), height: Math.max(1, height) };
    });
    effect(() => this.#paint());
    effect(() => putMarker(probe, this.#probePlace()));
    effect(() => this.#putKnob());
    effect(() => {
      const map = run.value && this.planeMap(run.value.info);
      this.overlay.show(map, sketcher.wetStrokes.value, sketcher.oscillator.value);
    });
    effect(() => putMarker(cursor, this.cursor.value));
  }

  /** The one that is on show. */
  get canvas(): HTMLCanvasElement {
    return this.#flat.canvas.hidden ? this.#lit.canvas : this.#flat.canvas;
  }

  placeOf({ clientX, clientY }: MouseEvent): Place {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    return { right: (clientX - left) / width, down: (clientY - top) / height };
  }

  /** Whether it is given pictures faster than it can show them. */
  get isBehind(): boolean {
    return this.#lit.isBehind;
  }

  /** What this stage needs from the worker. It reads signals. */
  request(runner: number, info: RunInfo, scale: ColourScale, isMoving: boolean): DrawRequest {
    const withTriangles = this.#triangles.value?.info !== info;
    const options = { isLit: this.isLit.value, isMoving, withTriangles };
    return this.#framing(info).request(runner, scale, options);
  }

  /** A `verdict` stands on the picture, and says how the run has ended. */
  show(drawn: Drawn, description: string, verdict: string): void {
    const { drawing, info } = drawn;
    batch(() => {
      if (drawing.kind === "surface" && drawing.triangles.length > 0) {
        this.#triangles.value = { indices: drawing.triangles, info };
      }
      this.#drawn.value = drawn;
    });
    this.#describe(description);
    setText(this.#verdict, verdict);
  }

  /** The map between the plane or the slice and the canvas, as the field is seen now. */
  planeMap(info: RunInfo): PlaneMap {
    const framing = this.#framing(info);
    return this.isLit.value ? framing.camera : framing.layout;
  }

  /** The point that is seen at a place, or `depth` under it if that is a solid's boundary. */
  pointAt(place: Place, info: RunInfo, depth: number): Coordinates | undefined {
    const drawn = this.#drawn.value;
    if (drawn?.info !== info || drawn.drawing.kind !== "solid") {
      return this.planeMap(info).pointAt(place);
    }
    return pointSeen(drawn.drawing, this.#framing(info).camera, place, depth);
  }

  /** Where the knob runs. */
  track(info: RunInfo): Track {
    const { axis } = sliceChoiceOf(this.#view.value, info);
    return new Track(this.#framing(info).camera, info, axis, this.#size.value);
  }

  #framing(info: RunInfo): Framing {
    return new Framing(this.#view.value, info, this.#size.value, devicePixelRatio);
  }

  #paint(): void {
    if (!this.#drawn.value) return;
    const { drawing, info } = this.#drawn.value;
    const framing = this.#framing(info);
    this.#flat.canvas.hidden = drawing.kind !== "flat";
    this.#lit.canvas.hidden = drawing.kind === "flat";
    if (drawing.kind === "flat") {
      this.#flat.draw(drawing, framing.layout);
    } else if (drawing.kind === "solid") {
      this.#lit.drawSolid(drawing, framing.look(this.#drawn.value));
    } else if (this.#triangles.value) {
      const triangles = this.#triangles.value.indices;
      this.#lit.drawSurface({ ...drawing, triangles }, framing.look(this.#drawn.value));
    }
  }

  #probePlace(): Place | undefined {
    const { probe } = this.#view.value;
    if (!probe || !this.#drawn.value) return undefined;
    return this.planeMap(this.#drawn.value.info).placeOf(inSpace(probe));
  }

  #putKnob(): void {
    const drawn = this.#drawn.value;
    if (drawn?.drawing.kind !== "solid") {
      putMarker(this.knob, undefined);
      return;
    }
    const { axis, share } = sliceChoiceOf(this.#view.value, drawn.info);
    const track = this.track(drawn.info);
    putMarker(this.knob, track.placeOf(share));
    setText(this.knob, axis);
    this.knob.style.setProperty("--angle", `${track.angle}rad`);
  }

  #describe(text: string): void {
    setAttribute(this.#flat.canvas, "aria-label", text);
    setAttribute(this.#lit.canvas, "aria-label", text);
  }
}
