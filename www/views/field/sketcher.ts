// Drawing on a flat field: walls, the oscillator, and the kinds of the sides.

import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import simplify from "simplify-js";
import type { Edits } from "../../run/edits.ts";
import type { Messages } from "../../run/messages.ts";
import type { Session } from "../../run/session.ts";
import { withSideKind } from "../../scene/boundary.ts";
import { methodOf } from "../../scene/defaults.ts";
import type { Sketch, Spot, Stroke } from "../../scene/scene.ts";
import type { Boundary } from "../../scene/setup.ts";
import { sketchOf } from "../../scene/sketch.ts";
import type { Picture, RunInfo } from "../../solver/protocol.ts";
import type { Outcome } from "../../ui/binding.ts";
import { clamp, roundToDigits, roundToPowerOfTen } from "../../ui/numbers.ts";
import { nearestEdge } from "./outlines.ts";

export type Pen = Stroke["kind"] | "oscillator" | "side";
export type DrawingSession = Pick<Session, "scene" | "wanted" | "run">;
export type DrawingEdits = Pick<Edits, "draw" | "set">;

const NEXT_KIND: Record<Boundary, Boundary> = {
  essential: "natural",
  natural: "open",
  open: "essential",
};

// These go into the link, so they are kept short.
/** A stroke is straightened where it strays by less than this share of the domain. */
const WOBBLE = 0.008;
/** A spot is rounded so many decades below the domain's size. */
const SPOT_DECADES = 3;
/** A stroke with more spots goes on as another, since each becomes one formula. */
const MOST_SPOTS = 40;

/** The oscillator's wavelength spans at least so much of each. */
const WAVELENGTH = { domain: 0.12, unknowns: 8, steps: 16 };
/** When it moves it keeps its period, unless that is off by this factor, as on another mesh. */
const PERIOD_LEEWAY = 4;

export class Sketcher {
  readonly pen = signal<Pen>("wall");
  /** What the last click on a side has done. */
  readonly said = signal("");
  /** The stroke that is being drawn. */
  readonly #stroke = signal<Stroke | undefined>(undefined);
  /** Where the oscillator is held. */
  readonly #held = signal<Spot | undefined>(undefined);
  readonly #session: DrawingSession;
  readonly #edits: DrawingEdits;
  readonly #messages: Messages;

  /** The strokes that are not in the running mesh yet. */
  readonly wetStrokes: ReadonlySignal<Stroke[]> = computed(() => {
    const running = sketchOf(this.#session.scene.value).strokes;
    const waiting = sketchOf(this.#session.wanted.value).strokes.slice(running.length);
    return this.#stroke.value ? [...waiting, this.#stroke.value] : waiting;
  });
  readonly oscillator: ReadonlySignal<Spot | undefined> = computed(() => {
    return this.#held.value ?? sketchOf(this.#session.wanted.value).oscillator?.at;
  });

  constructor(session: DrawingSession, edits: DrawingEdits, messages: Messages) {
    this.#session = session;
    this.#edits = edits;
    this.#messages = messages;
    session.run.subscribe(() => {
      this.said.value = "";
    });
  }

  /** Whether a stroke has begun, or the oscillator is held. */
  get isDown(): boolean {
    return this.#stroke.value !== undefined || this.#held.value !== undefined;
  }

  /** `picture` is what the user sees. */
  begin(pen: Pen, spot: Spot, picture: Picture | undefined): void {
    if (pen === "oscillator") this.#held.value = spot;
    else if (pen !== "side") this.#stroke.value = { kind: pen, spots: [spot] };
    else if (picture) this.#changeSide(picture, spot);
  }

  moveTo(spot: Spot): void {
    const stroke = this.#stroke.value;
    if (stroke) this.#stroke.value = { ...stroke, spots: [...stroke.spots, spot] };
    else if (this.#held.value) this.#held.value = spot;
  }

  end(): void {
    const info = this.#session.run.value?.info;
    const [stroke, held] = [this.#stroke.value, this.#held.value];
    if (info && stroke) this.#addStroke(stroke, info);
    else if (info && held) this.#placeOscillator(held, info);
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

  #addStroke({ kind, spots }: Stroke, info: RunInfo): void {
    const hasWalls = info.hasWalls || sketchOf(this.#session.wanted.value).strokes.length > 0;
    if (kind === "erase" && !hasWalls) {
      this.#messages.tell("There is no wall to erase.");
      return;
    }
    const points = spots.map(([x, y]) => ({ x, y }));
    const corners = simplify(points, WOBBLE * info.extent, true).map(({ x, y }) =>
      rounded([x, y], info),
    );
    const added: Stroke[] = [];
    for (let first = 0; first === 0 || first < corners.length - 1; first += MOST_SPOTS - 1) {
      added.push({ kind, spots: corners.slice(first, first + MOST_SPOTS) });
    }
    this.#draw(({ strokes }) => ({ strokes: [...strokes, ...added] }));
  }

  #placeOscillator(spot: Spot, info: RunInfo): void {
    const [low, high] = info.bounds;
    const at = rounded([clamp(spot[0], low[0], high[0]), clamp(spot[1], low[1], high[1])], info);
    const { setup } = this.#session.wanted.value;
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

  async #changeSide(picture: Picture, spot: Spot): Promise<void> {
    const info = this.#session.run.value?.info;
    const edge = nearestEdge(picture, spot);
    if (!info || !edge) return;
    const kind = NEXT_KIND[edge.kind];
    const { name, boundary } = withSideKind(
      this.#session.wanted.value.setup,
      info.bounds,
      edge,
      kind,
    );
    const outcome = await this.#edits.set({ boundary });
    if (outcome === "done") this.said.value = `${name} is ${kind}.`;
    this.#report(outcome);
  }

  async #draw(change: (sketch: Sketch) => Partial<Sketch>): Promise<void> {
    this.#report(await this.#edits.draw(change));
  }

  #report(outcome: Outcome): void {
    if (outcome instanceof Error)
      this.#messages.complain(`That was not drawn. ${outcome.message}.`);
  }
}

function rounded([x, y]: Spot, { extent }: RunInfo): Spot {
  const exponent = Math.floor(Math.log10(extent) - SPOT_DECADES);
  return [roundToPowerOfTen(x, exponent), roundToPowerOfTen(y, exponent)];
}
