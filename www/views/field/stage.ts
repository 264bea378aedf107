// One runner's field, flat or as a surface, with the probe and the keyboard's cursor on it. It keeps
// the worker's last drawing, and draws that again by itself when the camera or its size changes.

import { batch, computed, effect, type ReadonlySignal, signal } from "@preact/signals-core";
import type { ColourScale } from "../../run/colour-scale.ts";
import type { View } from "../../scene/scene.ts";
import type { Drawing, DrawRequest, RunInfo } from "../../solver/protocol.ts";
import { type Size, watchPixels } from "../../ui/canvas.ts";
import { meshInk, palette } from "../../ui/colour-maps.ts";
import { h, setAttribute, setText } from "../../ui/dom.ts";
import { withUnbrokenEquations } from "../../ui/text.ts";
import { Camera } from "./camera.ts";
import { FlatCanvas } from "./flat.ts";
import { FlatLayout } from "./flat-layout.ts";
import { Membrane } from "./membrane.ts";
import { boxOf, type Place, type PlaneMap } from "./plane-map.ts";

/** A drawing, with what it must be read by. */
export interface Drawn {
  drawing: Drawing;
  info: RunInfo;
  isSigned: boolean;
}

/** Off the middle and off the axes of symmetry, so that a first poke starts many modes. */
const FIRST_CURSOR: Place = { right: 0.3, down: 0.4 };

export class FieldStage {
  readonly element: HTMLElement;
  /** Where the keyboard acts. */
  readonly cursor = signal(FIRST_CURSOR);

  readonly #view: ReadonlySignal<View>;
  readonly #flat = new FlatCanvas();
  readonly #membrane = new Membrane();
  readonly #verdict = h("p", { class: "verdict", role: "status" });
  /** In device pixels. */
  readonly #size = signal<Size>({ width: 1, height: 1 });
  readonly #drawn = signal<Drawn | undefined>(undefined);
  /** The surface's triangles, and the run that they are of. */
  readonly #triangles = signal<{ indices: Uint32Array; info: RunInfo } | undefined>(undefined);

  /** Whether the surface is wanted and can be had. */
  readonly isSurface = computed(() => this.#view.value.surface && this.#membrane.works());

  constructor(name: string, describedBy: string, view: ReadonlySignal<View>) {
    this.#view = view;
    this.#flat.canvas.role = "img";
    this.#membrane.canvas.role = "img";
    this.#membrane.canvas.hidden = true;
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
      this.#membrane.canvas,
      probe,
      cursor,
      this.#verdict,
    );

    watchPixels(this.element, ({ width, height }) => {
      this.#size.value = { width: Math.max(1, width), height: Math.max(1, height) };
    });
    effect(() => this.#paint());
    effect(() => putMarker(probe, this.#probePlace()));
    effect(() => putMarker(cursor, this.cursor.value));
  }

  /** The one that is on show. */
  get canvas(): HTMLCanvasElement {
    return this.#flat.canvas.hidden ? this.#membrane.canvas : this.#flat.canvas;
  }

  /** What this stage needs from the worker. It reads signals. */
  request(runner: number, info: RunInfo, scale: ColourScale, isMoving: boolean): DrawRequest {
    const { range, isSigned } = scale;
    if (this.isSurface.value) {
      const withTriangles = this.#triangles.value?.info !== info;
      return { kind: "surface", runner, range, withTriangles };
    }
    const withMesh = this.#view.value.mesh;
    const viewport = this.#flatLayout(info).viewport({ cells: info.cells, withMesh, isMoving });
    return { kind: "flat", runner, range, viewport, palette: palette(isSigned), ink: meshInk() };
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
    setText(this.#verdict, withUnbrokenEquations(verdict));
  }

  /** The map between the plane and the canvas, as the field is seen now. */
  planeMap(info: RunInfo): PlaneMap {
    return this.isSurface.value ? this.#camera(info) : this.#flatLayout(info);
  }

  #flatLayout(info: RunInfo): FlatLayout {
    return new FlatLayout(this.#size.value, boxOf(info), devicePixelRatio);
  }

  #camera(info: RunInfo): Camera {
    return new Camera(this.#view.value.camera, this.#size.value, boxOf(info));
  }

  #paint(): void {
    if (!this.#drawn.value) return;
    const { drawing, info, isSigned } = this.#drawn.value;
    this.#flat.canvas.hidden = drawing.kind !== "flat";
    this.#membrane.canvas.hidden = drawing.kind !== "surface";
    if (drawing.kind === "flat") {
      this.#flat.draw(drawing, info.outline, this.#flatLayout(info));
      return;
    }
    const triangles = this.#triangles.value?.indices;
    if (!triangles) return;
    const look = {
      size: this.#size.value,
      camera: this.#camera(info),
      isSigned,
      lineWidth: this.#view.value.mesh ? devicePixelRatio : 0,
    };
    this.#membrane.draw({ vertices: drawing.vertices, triangles }, look);
  }

  /** Absent without a probe, or with one off the canvas. */
  #probePlace(): Place | undefined {
    const { probe } = this.#view.value;
    if (!probe || !this.#drawn.value) return undefined;
    const place = this.planeMap(this.#drawn.value.info).placeOf(probe);
    const isOnCanvas = place.right >= 0 && place.right <= 1 && place.down >= 0 && place.down <= 1;
    return isOnCanvas ? place : undefined;
  }

  #describe(text: string): void {
    setAttribute(this.#flat.canvas, "aria-label", text);
    setAttribute(this.#membrane.canvas, "aria-label", text);
  }
}

function putMarker(marker: HTMLElement, place: Place | undefined): void {
  marker.hidden = !place;
  if (!place) return;
  marker.style.left = `${100 * place.right}%`;
  marker.style.top = `${100 * place.down}%`;
}
