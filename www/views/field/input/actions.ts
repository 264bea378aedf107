// What a person can do to a field, by whichever means.

import { computed, effect, signal } from "@preact/signals-core";
import type { App } from "../../../run/app.ts";
import { sceneKey } from "../../../run/drafts.ts";
import type { Player } from "../../../run/player.ts";
import type { Session } from "../../../run/session.ts";
import { cardOf } from "../../../scene/lessons.ts";
import { type SliceChoice, VIEW_LIMITS } from "../../../scene/scene.ts";
import { AXIS_COUNT } from "../../../scene/setup.ts";
import type { Tool } from "../../../scene/words/labels.ts";
import type { RunInfo } from "../../../solver/protocol.ts";
import { clamp, roundToDigits, roundToPowerOfTen } from "../../../ui/numbers.ts";
import { turned } from "../lit/camera.ts";
import { finestDecade, type Place, sliceChoiceOf } from "../plane-map.ts";
import type { FieldStage } from "../stage/stage.ts";
import { Sketcher } from "./sketcher.ts";

// These go into the link, so they are kept short.
const SLICE_DECADES = 2;
const ZOOM_DIGITS = 4;

/** A poke on a solid's boundary lands this share of its size under it. */
const POKE_DEPTH = 1e-5;
/** A line that strays from an axis by less than this share of its length is put along it. */
const SNAP = 0.05;

export class FieldActions {
  /** What a click does. */
  readonly tool = signal<Tool>("poke");
  readonly sketcher: Sketcher;
  readonly #session: Session;
  readonly #player: Player;

  constructor(app: App) {
    const { session } = app;
    this.#session = session;
    this.#player = app.player;
    this.sketcher = new Sketcher(app);
    // Each lesson opens with the tool that its task needs.
    const toolOfLesson = computed(() => cardOf(session.scene.value)?.tool ?? "poke");
    const key = computed(() => sceneKey(session.scene.value));
    for (const cause of [toolOfLesson, key, session.opened]) {
      cause.subscribe(() => {
        this.sketcher.cancel();
        this.tool.value = toolOfLesson.value;
      });
    }
    // Drawing takes the flat view of a flat domain.
    effect(() => {
      const isFlat = (this.#info?.manifold ?? "plane") === "plane" && !session.view.value.surface;
      if (!isFlat && this.tool.value === "draw") this.tool.value = "poke";
    });
  }

  choose(tool: Tool): void {
    if (tool === "draw" && this.#session.view.value.surface) this.#session.look({ surface: false });
    this.sketcher.cancel();
    this.tool.value = tool;
  }

  get #info(): RunInfo | undefined {
    return this.#session.run.value?.info;
  }

  get isSolid(): boolean {
    return this.#info?.manifold === "solid";
  }

  /** Whether a drag places the profile's line. A straight one does not lie in a surface. */
  get dragsLine(): boolean {
    return this.tool.value === "probe" && this.#info?.manifold !== "surface";
  }

  get sliceShare(): number {
    return this.#info ? sliceChoiceOf(this.#session.view.value, this.#info).share : 0;
  }

  turn(right: number, down: number): void {
    if (!this.#info) return;
    const { camera } = this.#session.view.value;
    this.#session.look({ camera: turned(camera, right, down, this.#info.manifold) });
  }

  zoom(factor: number): void {
    const { least, most } = VIEW_LIMITS.zoom;
    const zoom = clamp(factor * this.#session.view.value.zoom, least, most);
    this.#session.look({ zoom: roundToDigits(zoom, ZOOM_DIGITS) });
  }

  moveSlice(change: Partial<SliceChoice>): void {
    if (!this.#info) return;
    const { axis, share } = { ...sliceChoiceOf(this.#session.view.value, this.#info), ...change };
    const rounded = roundToPowerOfTen(clamp(share, 0, 1), -SLICE_DECADES);
    this.#session.look({ slice: { axis, share: rounded } });
  }

  /** Shift pokes the other way. */
  useTool(stage: FieldStage, place: Place, isShifted: boolean): void {
    if (this.tool.value === "draw") return;
    if (this.tool.value === "probe") {
      this.placeProbe(stage, place);
      return;
    }
    const point = stage.pointAt(place, POKE_DEPTH * (this.#info?.extent ?? 0));
    if (point) this.#player.poke(point, isShifted ? -1 : 1);
  }

  placeProbe(stage: FieldStage, place: Place): void {
    const probe = this.#roundedPointAt(stage, place);
    if (probe) this.#session.look({ probe });
  }

  placeLine(stage: FieldStage, ends: [Place, Place]): void {
    const [from, end] = ends.map((place) => this.#roundedPointAt(stage, place));
    if (!from || !end) return;
    const way = end.map((at, axis) => at - (from[axis] ?? at));
    const length = Math.hypot(...way);
    const to = end.map((at, axis) =>
      Math.abs(way[axis] ?? 0) < SNAP * length ? (from[axis] ?? at) : at,
    );
    if (length > 0) this.#session.look({ line: [from, to] });
  }

  #roundedPointAt(stage: FieldStage, place: Place): number[] | undefined {
    if (!this.#info) return undefined;
    const exponent = finestDecade(this.#info);
    // So deep that rounding leaves it in the solid.
    const point = stage.pointAt(place, 10 ** exponent);
    return point
      ?.slice(0, AXIS_COUNT[this.#info.manifold])
      .map((at) => roundToPowerOfTen(at, exponent));
  }

  removeProbe(): void {
    this.#session.look({ probe: undefined });
  }
}
