// What a person can do to a field, by whichever means.

import { computed, effect, signal } from "@preact/signals-core";
import type { App } from "../../../run/app.ts";
import { draftOwner } from "../../../run/drafts.ts";
import type { Player } from "../../../run/player.ts";
import type { Session } from "../../../run/session.ts";
import { type SliceChoice, VIEW_LIMITS } from "../../../scene/scene.ts";
import type { RunInfo } from "../../../solver/protocol.ts";
import { clamp, roundToDigits, roundToPowerOfTen } from "../../../ui/numbers.ts";
import { turned } from "../lit/camera.ts";
import { finestDecade, type Place, sliceChoiceOf } from "../plane-map.ts";
import type { FieldStage } from "../stage/stage.ts";
import { Sketcher } from "./sketcher.ts";

export type Tool = "up" | "down" | "probe" | "draw";

// These go into the link, so they are kept short.
const SLICE_DECADES = 2;
const ZOOM_DIGITS = 4;

/** A poke on a solid's boundary lands this share of its size under it. */
const POKE_DEPTH = 1e-5;

export class FieldActions {
  /** What a click does. */
  readonly tool = signal<Tool>("up");
  readonly sketcher: Sketcher;
  readonly #session: Session;
  readonly #player: Player;

  constructor(app: App) {
    const { session } = app;
    this.#session = session;
    this.#player = app.player;
    this.sketcher = new Sketcher(app);
    // Drawing takes the flat view of a flat domain.
    effect(() => {
      const isLit = this.isSolid || session.view.value.surface;
      if (isLit && this.tool.peek() === "draw") this.tool.value = "up";
    });
    // Another lesson or scene opens with the poke, which its task may ask for.
    computed(() => draftOwner(session.scene.value)).subscribe(() => this.choose("up"));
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
    return this.#info?.dimension === 3;
  }

  get sliceShare(): number {
    return this.#info ? sliceChoiceOf(this.#session.view.value, this.#info).share : 0;
  }

  turn(right: number, down: number): void {
    if (!this.#info) return;
    const { camera } = this.#session.view.value;
    this.#session.look({ camera: turned(camera, right, down, this.#info.dimension) });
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
    const isUp = (this.tool.value === "up") !== isShifted;
    if (point) this.#player.poke(point, isUp ? 1 : -1);
  }

  placeProbe(stage: FieldStage, place: Place): void {
    if (!this.#info) return;
    const exponent = finestDecade(this.#info);
    // So deep that rounding leaves it in the solid.
    const point = stage.pointAt(place, 10 ** exponent);
    if (!point) return;
    const probe = point.slice(0, this.#info.dimension).map((at) => roundToPowerOfTen(at, exponent));
    this.#session.look({ probe });
  }

  removeProbe(): void {
    this.#session.look({ probe: undefined });
  }
}
