// Drawing on a flat field: walls, the oscillator, and the kinds of the sides.

import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import simplify from "simplify-js";
import type { App } from "../../../run/app.ts";
import type { Run } from "../../../run/session.ts";
import { methodOf } from "../../../scene/defaults.ts";
import { withSideKind } from "../../../scene/edits/boundary.ts";
import type { Sketch, Spot, Stroke } from "../../../scene/scene.ts";
import { type Boundary, type Coordinates, inSpace } from "../../../scene/setup.ts";
import { sketchOf } from "../../../scene/sketch.ts";
import type { RunInfo } from "../../../solver/protocol.ts";
import type { Outcome } from "../../../ui/binding.ts";
import { roundToDigits, roundToPowerOfTen } from "../../../ui/numbers.ts";
import { finestDecade, longestSideOf } from "../plane-map.ts";

export type Pen = Stroke["kind"] | "oscillator" | "side";

const NEXT_KIND: Record<Boundary, Boundary> = {
  essential: "natural",
  natural: "open",
  open: "essential",
};

const OSCILLATOR_OUTSIDE = "The oscillator must stand in the domain, and not in a wall or a hole.";
const NO_EFFECT: Record<Stroke["kind"], string> = {
  wall: "That wall covers no cell: it lies outside the domain, or on another wall.",
  erase: "There is no wall there to erase.",
};

// These go into the link, so they are kept short.
/** A stroke is straightened where it strays by less than this share of the domain. */
const WOBBLE = 0.008;
/** The eraser is this share of the domain wide, so that a hand can follow a wall. */
const ERASER = 0.05;

/** The oscillator's wavelength spans at least so much of each. */
const WAVELENGTH = { domain: 0.12, unknowns: 8, steps: 16 };
/** When it moves it keeps its period, unless that is off by this factor, as on another mesh. */
const PERIOD_LEEWAY = 4;

export class Sketcher {
  readonly pen = signal<Pen>("wall");
  /** What the last click on a side has done. */
  readonly report = signal("");
  /** The stroke that is being drawn. */
  readonly #stroke = signal<Stroke | undefined>(undefined);
  /** Where the oscillator is held. */
  readonly #held = signal<Spot | undefined>(undefined);
  /** Where it was let go, while that place is being checked. */
  readonly #dropped = signal<Spot | undefined>(undefined);
  readonly #app: App;
  /** Each click on a side waits for the one before, since it goes on from that one's kind. */
  #sideClicks = Promise.resolve();

  /** The strokes that are not in the running mesh yet. */
  readonly pendingStrokes: ReadonlySignal<Stroke[]> = computed(() => {
    const running = sketchOf(this.#app.session.scene.value).strokes;
    const waiting = sketchOf(this.#app.session.wanted.value).strokes.slice(running.length);
    return this.#stroke.value ? [...waiting, this.#stroke.value] : waiting;
  });
  readonly oscillator: ReadonlySignal<Spot | undefined> = computed(() => {
    const placed = sketchOf(this.#app.session.wanted.value).oscillator?.at;
    return this.#held.value ?? this.#dropped.value ?? placed;
  });

  constructor(app: App) {
    this.#app = app;
    app.session.run.subscribe(() => {
      this.report.value = "";
    });
  }

  /** Whether a stroke has begun, or the oscillator is held. */
  get isDown(): boolean {
    return this.#stroke.value !== undefined || this.#held.value !== undefined;
  }

  begin(pen: Pen, point: Coordinates | undefined): void {
    if (!point) return;
    const spot: Spot = [point[0], point[1]];
    if (pen === "oscillator") this.#held.value = spot;
    else if (pen !== "side") this.#stroke.value = { kind: pen, spots: [spot] };
    else this.#sideClicks = this.#sideClicks.then(() => this.#changeSide(spot));
  }

  moveTo(point: Coordinates | undefined): void {
    if (!point) return;
    const spot: Spot = [point[0], point[1]];
    const stroke = this.#stroke.value;
    if (stroke) this.#stroke.value = { ...stroke, spots: [...stroke.spots, spot] };
    else if (this.#held.value) this.#held.value = spot;
  }

  end(): void {
    const run = this.#app.session.run.value;
    const [stroke, held] = [this.#stroke.value, this.#held.value];
    if (run && stroke) this.#addStroke(stroke, run.info);
    else if (run && held) this.#placeOscillator(held, run);
    this.cancel();
  }

  cancel(): void {
    this.#stroke.value = undefined;
    this.#held.value = undefined;
  }

  removeOscillator(): void {
    if (this.oscillator.value) this.#draw(() => ({ oscillator: undefined }));
  }

  clear(): void {
    this.#draw(() => ({ strokes: [], oscillator: undefined }));
  }

  async #addStroke({ kind, spots }: Stroke, info: RunInfo): Promise<void> {
    const { session, messages } = this.#app;
    const { strokes } = sketchOf(session.wanted.value);
    if (kind === "erase" && !info.hasWalls && strokes.length === 0) {
      messages.tell("There is no wall to erase.");
      return;
    }
    const points = spots.map(([x, y]) => ({ x, y }));
    const straightened = simplify(points, WOBBLE * info.extent, true);
    const corners = straightened.map(({ x, y }) => rounded([x, y], info));
    const width = kind === "erase" ? roundToDigits(ERASER * longestSideOf(info), 2) : 0;
    const isAlone = session.wanted.value === session.scene.value;
    const outcome = await this.#draw((sketch) => ({
      strokes: [...sketch.strokes, { kind, spots: corners, width }],
    }));
    if (isAlone && outcome === "done" && session.run.value?.info.cells === info.cells) {
      messages.tell(NO_EFFECT[kind]);
    }
  }

  async #placeOscillator(spot: Spot, { info, solver }: Run): Promise<void> {
    const at = rounded(spot, info);
    this.#dropped.value = at;
    // If the run has ended meanwhile, the next one warns of an oscillator outside.
    const isInside = await solver.call("contains", inSpace(at)).catch(() => true);
    this.#dropped.value = undefined;
    if (!isInside) {
      this.#app.messages.tell(OSCILLATOR_OUTSIDE);
      return;
    }
    const { setup } = this.#app.session.wanted.value;
    // Two triangles make a square of this side.
    const h = info.extent * Math.sqrt(2 / info.cells);
    const least = Math.max(
      WAVELENGTH.domain * info.extent,
      (WAVELENGTH.unknowns * h) / methodOf(setup).degree,
      WAVELENGTH.steps * setup.dt,
    );
    this.#draw(({ oscillator }) => {
      const old = oscillator?.period ?? 0;
      const stillSuits = old > least / PERIOD_LEEWAY && old < least * PERIOD_LEEWAY;
      return { oscillator: { at, period: stillSuits ? old : roundToDigits(least, 2) } };
    });
  }

  async #changeSide(spot: Spot): Promise<void> {
    const { session, edits } = this.#app;
    await session.settled();
    const edge = await session.run.value?.solver.call("nearestEdge", spot).catch(() => undefined);
    if (!edge) return;
    const kind = NEXT_KIND[edge.kind];
    const { name, boundary } = withSideKind(session.wanted.value.setup, edge, kind);
    const edit = edge.isDrawn ? edits.draw(() => ({ walls: kind })) : edits.set({ boundary });
    const subject = edge.isDrawn ? "The drawn walls are" : `${name} is`;
    if (this.#complainIfRefused(await edit) === "done") this.report.value = `${subject} ${kind}.`;
  }

  async #draw(change: (sketch: Sketch) => Partial<Sketch>): Promise<Outcome> {
    return this.#complainIfRefused(await this.#app.edits.draw(change));
  }

  #complainIfRefused(outcome: Outcome): Outcome {
    if (outcome instanceof Error) {
      this.#app.messages.complain(`That was not drawn. ${outcome.message}.`);
    }
    return outcome;
  }
}

function rounded([x, y]: Spot, info: RunInfo): Spot {
  const exponent = finestDecade(info);
  return [roundToPowerOfTen(x, exponent), roundToPowerOfTen(y, exponent)];
}
