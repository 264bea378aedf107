// One runner's field, flat or lit, with its markers. It keeps the worker's last drawing, and draws
// that again by itself when the camera or its size changes.

import { batch, computed, effect, type ReadonlySignal, signal } from "@preact/signals-core";
import type { ColourScale } from "../../../run/colour-scale.ts";
import type { Session } from "../../../run/session.ts";
import { type Coordinates, inSpace } from "../../../scene/setup.ts";
import type { Drawing, DrawRequest, RunInfo } from "../../../solver/protocol.ts";
import { watchPixels } from "../../../ui/canvas.ts";
import { h } from "../../../ui/dom.ts";
import { drawFlat } from "../flat/canvas.ts";
import { SurfaceLayout } from "../flat/surface.ts";
import {
  cameraOf,
  drawRequest,
  type Framing,
  hasCamera,
  layoutOf,
  placeInSight,
  planeMapOf,
  wantsWebGl,
} from "../framing.ts";
import type { Sketcher } from "../input/sketcher.ts";
import { LitCanvas, type Look } from "../lit/canvas.ts";
import { pointSeen } from "../lit/pick.ts";
import type { Place } from "../plane-map.ts";
import { marker, strokesLayer } from "./overlay.ts";

/** A drawing, with the run that it is of and the words that go with it. */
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
  /** How the running scene is seen here. */
  readonly framing: ReadonlySignal<Framing | undefined>;

  /** A marker for each oscillator that there has been. */
  readonly #oscillators: HTMLElement[] = [];
  readonly #drawn = signal<Drawn | undefined>(undefined);
  /** The membrane's triangles, and the run that they are of. */
  readonly #triangles = signal<{ indices: Uint32Array; info: RunInfo } | undefined>(undefined);
  readonly #isFlat = computed(() => (this.#drawn.value?.drawing.kind ?? "flat") === "flat");
  readonly #flat = this.#newCanvas(() => !this.#isFlat.value);
  readonly #lit = new LitCanvas(this.#newCanvas(() => this.#isFlat.value));

  constructor(name: string, describedBy: string, { view, run }: Session, sketcher: Sketcher) {
    const aria = { role: "application", "aria-label": name, "aria-describedby": describedBy };
    this.element = h("div", { class: "stage", tabindex: 0, ...aria });
    const size = watchPixels(this.element);
    this.framing = computed(() => {
      const info = run.value?.info;
      if (!info) return undefined;
      const isLit = wantsWebGl(view.value, info) && this.#lit.works();
      return { view: view.value, info, size: size.value, pixelRatio: devicePixelRatio, isLit };
    });

    const map = () => this.framing.value && planeMapOf(this.framing.value);
    const placeOf = (point: number[] | undefined) => {
      const framing = this.framing.value;
      return point && framing && placeInSight(inSpace(point), framing, this.#drawing);
    };
    function profileLine() {
      const { line } = view.value;
      return line ? ["halo", "profile"].map((kind) => ({ kind, spots: line })) : [];
    }
    const { spots, chosenIndex } = sketcher.oscillators;
    const oscillators = h("div", {}, () => {
      return spots.value.map((_, index) => {
        const element =
          this.#oscillators[index] ?? marker("oscillator", () => placeOf(spots.value[index]));
        element.title = `Drag oscillator ${index + 1}`;
        element.classList.toggle("chosen", index === chosenIndex.value);
        this.#oscillators[index] = element;
        return element;
      });
    });
    this.element.append(
      this.#flat,
      this.#lit.canvas,
      strokesLayer(() => [...profileLine(), ...sketcher.pendingStrokes.value], map),
      oscillators,
      marker("probe", () => placeOf(view.value.probe)),
      marker("cursor", () => this.cursor.value),
      h("p", { class: "verdict", role: "status" }, () => this.#drawn.value?.verdict),
    );
    effect(() => this.#paint());
  }

  /** Whether WebGL is wanted and can be had. It reads signals. */
  get isLit(): boolean {
    return this.framing.value?.isLit === true;
  }

  get hasCamera(): boolean {
    return this.framing.value !== undefined && hasCamera(this.framing.value);
  }

  /** The latest of the scene that runs. */
  get #drawing(): Drawing | undefined {
    const drawn = this.#drawn.value;
    return drawn && drawn.info === this.framing.value?.info ? drawn.drawing : undefined;
  }

  /** The one that is on show. */
  get canvas(): HTMLCanvasElement {
    return this.#isFlat.value ? this.#flat : this.#lit.canvas;
  }

  placeOf({ clientX, clientY }: MouseEvent): Place {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    return { right: (clientX - left) / width, down: (clientY - top) / height };
  }

  /** The index of the oscillator that a pointer has met, or −1. */
  oscillatorUnder({ target }: Event): number {
    return this.#oscillators.indexOf(target as HTMLElement);
  }

  /** Whether it is given pictures faster than it can show them. */
  get isBehind(): boolean {
    return this.#lit.isBehind;
  }

  /** What this stage needs from the worker. It reads signals. */
  request(runner: number, scale: ColourScale, isMoving: boolean): DrawRequest | undefined {
    const framing = this.framing.value;
    const withTriangles = this.#triangles.value?.info !== framing?.info;
    return framing && drawRequest(framing, runner, scale, { isMoving, withTriangles });
  }

  show(drawn: Drawn): void {
    const { drawing, info } = drawn;
    batch(() => {
      if (drawing.kind === "membrane" && drawing.triangles.length > 0) {
        this.#triangles.value = { indices: drawing.triangles, info };
      }
      this.#drawn.value = drawn;
    });
  }

  /** The point that is seen at a place, or `depth` under it if that is a solid's boundary. */
  pointAt(place: Place, depth = 0): Coordinates | undefined {
    const framing = this.framing.value;
    const drawing = this.#drawing;
    if (!framing) return undefined;
    if (drawing?.kind === "solid") return pointSeen(drawing, cameraOf(framing), place, depth);
    const layout = layoutOf(framing);
    if (drawing?.kind === "flat" && layout instanceof SurfaceLayout) {
      return layout.pointAt(drawing, place) ?? cameraOf(framing).pointInPicture(place);
    }
    return planeMapOf(framing).pointAt(place);
  }

  #paint(): void {
    const framing = this.framing.value;
    const drawn = this.#drawn.value;
    // The picture of an earlier run stays as it is until the new run's first frame.
    if (!framing || drawn?.info !== framing.info) return;
    const { drawing } = drawn;
    if (drawing.kind === "flat") {
      drawFlat(this.#flat, drawing, layoutOf(framing));
    } else if (drawing.kind === "solid") {
      this.#lit.draw(drawing, framing, drawn);
    } else if (this.#triangles.value) {
      this.#lit.draw({ ...drawing, triangles: this.#triangles.value.indices }, framing, drawn);
    }
  }

  #newCanvas(hidden: () => boolean): HTMLCanvasElement {
    const label = () => this.#drawn.value?.description ?? "The field, which is being set up.";
    return h("canvas", { role: "img", "aria-label": label, hidden });
  }
}
