// One runner's field, flat or lit, with the probe, the keyboard's cursor and the slice's knob on it. It
// keeps the worker's last drawing, and draws that again by itself when the camera or its size changes.

import { batch, computed, effect, type ReadonlySignal, signal } from "@preact/signals-core";
import type { ColourScale } from "../../../run/colour-scale.ts";
import type { Session } from "../../../run/session.ts";
import type { View } from "../../../scene/scene.ts";
import { type Coordinates, inSpace } from "../../../scene/setup.ts";
import type { Drawing, DrawRequest, RunInfo } from "../../../solver/protocol.ts";
import { type Size, watchPixels } from "../../../ui/canvas.ts";
import { h, setText } from "../../../ui/dom.ts";
import { drawFlat } from "../flat/canvas.ts";
import {
  cameraOf,
  drawRequest,
  type Framing,
  layoutOf,
  planeMapOf,
  wantsWebGl,
} from "../framing.ts";
import type { Sketcher } from "../input/sketcher.ts";
import { LitCanvas, type Look } from "../lit/canvas.ts";
import { pointSeen } from "../lit/pick.ts";
import { type Place, type PlaneMap, sliceChoiceOf } from "../plane-map.ts";
import { marker, strokesLayer } from "./overlay.ts";
import { Track } from "./track.ts";

/** A drawing, with what it must be read by. */
interface Drawn extends Look {
  drawing: Drawing;
  info: RunInfo;
  /** What a screen reader says of it. */
  description: string;
  /** It stands on the picture, and says how the run has ended. */
  verdict: string;
}

/** Off the middle and off the axes of symmetry, so that a first poke starts many modes. */
const FIRST_CURSOR: Place = { right: 0.3, down: 0.4 };

export class FieldStage {
  readonly element: HTMLElement;
  /** Where the keyboard acts. */
  readonly cursor = signal(FIRST_CURSOR);
  /** What drags a solid's slice. The controls under the field do the same for the keyboard. */
  readonly knob: HTMLElement;
  readonly oscillator: HTMLElement;
  /** Whether WebGL is wanted and can be had. */
  readonly isLit: ReadonlySignal<boolean>;

  readonly #view: ReadonlySignal<View>;
  /** In device pixels. */
  readonly #size = signal<Size>({ width: 1, height: 1 });
  readonly #drawn = signal<Drawn | undefined>(undefined);
  /** The surface's triangles, and the run that they are of. */
  readonly #triangles = signal<{ indices: Uint32Array; info: RunInfo } | undefined>(undefined);
  readonly #flat = this.#newCanvas();
  readonly #lit = new LitCanvas(this.#newCanvas());

  constructor(name: string, describedBy: string, { view, run }: Session, sketcher: Sketcher) {
    this.#view = view;
    this.isLit = computed(() => {
      return run.value !== undefined && wantsWebGl(view.value, run.value.info) && this.#lit.works();
    });
    this.#lit.canvas.hidden = true;

    const map = () => run.value && this.planeMap(run.value.info);
    const oscillatorPlace = () =>
      sketcher.oscillator.value && map()?.placeOf(inSpace(sketcher.oscillator.value));
    this.oscillator = marker("oscillator", oscillatorPlace, "Drag the oscillator");
    this.knob = this.#newKnob();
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
      this.#flat,
      this.#lit.canvas,
      strokesLayer(() => sketcher.wetStrokes.value, map),
      this.oscillator,
      marker("probe", () => this.#probePlace()),
      marker("cursor", () => this.cursor.value),
      this.knob,
      h("p", { class: "verdict", role: "status" }, () => this.#drawn.value?.verdict),
    );

    watchPixels(this.element, ({ width, height }) => {
      this.#size.value = { width: Math.max(1, width), height: Math.max(1, height) };
    });
    effect(() => this.#paint());
  }

  /** The one that is on show. */
  get canvas(): HTMLCanvasElement {
    return this.#flat.hidden ? this.#lit.canvas : this.#flat;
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
    return drawRequest(this.#framing(info), runner, scale, options);
  }

  show(drawn: Drawn): void {
    const { drawing, info } = drawn;
    batch(() => {
      if (drawing.kind === "surface" && drawing.triangles.length > 0) {
        this.#triangles.value = { indices: drawing.triangles, info };
      }
      this.#drawn.value = drawn;
    });
  }

  /** The map between the plane or the slice and the canvas, as the field is seen now. */
  planeMap(info: RunInfo): PlaneMap {
    return planeMapOf(this.#framing(info), this.isLit.value);
  }

  /** The point that is seen at a place, or `depth` under it if that is a solid's boundary. */
  pointAt(place: Place, info: RunInfo, depth: number): Coordinates | undefined {
    const drawn = this.#drawn.value;
    if (drawn?.info !== info || drawn.drawing.kind !== "solid") {
      return this.planeMap(info).pointAt(place);
    }
    return pointSeen(drawn.drawing, cameraOf(this.#framing(info)), place, depth);
  }

  /** Where the knob runs. */
  track(info: RunInfo): Track {
    const { axis } = sliceChoiceOf(this.#view.value, info);
    return new Track(cameraOf(this.#framing(info)), info, axis, this.#size.value);
  }

  #framing(info: RunInfo): Framing {
    return { view: this.#view.value, info, size: this.#size.value, pixelRatio: devicePixelRatio };
  }

  #paint(): void {
    const drawn = this.#drawn.value;
    if (!drawn) return;
    const { drawing } = drawn;
    const framing = this.#framing(drawn.info);
    this.#flat.hidden = drawing.kind !== "flat";
    this.#lit.canvas.hidden = drawing.kind === "flat";
    if (drawing.kind === "flat") {
      drawFlat(this.#flat, drawing, layoutOf(framing));
    } else if (drawing.kind === "solid") {
      this.#lit.draw(drawing, framing, drawn);
    } else if (this.#triangles.value) {
      this.#lit.draw({ ...drawing, triangles: this.#triangles.value.indices }, framing, drawn);
    }
  }

  #probePlace(): Place | undefined {
    const { probe } = this.#view.value;
    if (!probe || !this.#drawn.value) return undefined;
    return this.planeMap(this.#drawn.value.info).placeOf(inSpace(probe));
  }

  #newKnob(): HTMLElement {
    const slice = computed(() => {
      const drawn = this.#drawn.value;
      if (drawn?.drawing.kind !== "solid") return undefined;
      return { ...sliceChoiceOf(this.#view.value, drawn.info), track: this.track(drawn.info) };
    });
    const knob = marker(
      "knob",
      () => slice.value?.track.placeOf(slice.value.share),
      "Drag the slice",
    );
    effect(() => {
      if (!slice.value) return;
      setText(knob, slice.value.axis);
      knob.style.setProperty("--angle", `${slice.value.track.angle}rad`);
    });
    return knob;
  }

  #newCanvas(): HTMLCanvasElement {
    const label = () => this.#drawn.value?.description ?? "The field, which is being set up.";
    return h("canvas", { role: "img", "aria-label": label });
  }
}
