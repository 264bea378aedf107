// Drawing on a flat field: walls, a slower medium, the kinds of the sides, and the waves that they send in.

import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import simplify from "simplify-js";
import type { App } from "../../../run/app.ts";
import { withSideKind } from "../../../scene/edits/boundary.ts";
import { incomingWave } from "../../../scene/edits/boundary-waves.ts";
import { lessonOf } from "../../../scene/lessons.ts";
import type { Sketch, Spot, Stroke } from "../../../scene/scene.ts";
import type { Boundary, Coordinates, Edge } from "../../../scene/setup.ts";
import { sketchOf } from "../../../scene/sketch.ts";
import { storedSketch } from "../../../scene/stored/write.ts";
import type { RunInfo } from "../../../solver/protocol.ts";
import type { Outcome } from "../../../ui/binding.ts";
import { roundToDigits } from "../../../ui/numbers.ts";
import { longestSideOf, roundedSpot } from "../plane-map.ts";
import { Oscillators } from "./oscillators.ts";

export type Pen = Stroke["kind"] | "oscillator" | "side" | "wave";

/** What a click on a side has begun, and what to say once that is done. */
interface SideEdit {
  edit: Promise<Outcome> | Outcome;
  report: string;
}

const NEXT_KIND: Record<Boundary, Boundary> = {
  essential: "natural",
  natural: "open",
  open: "essential",
};

const NO_EFFECT = {
  wall: "That wall covers no cell: it lies outside the domain, or on another wall.",
  slow: "That stroke slows nothing: it lies outside the domain, or on a wall.",
  erase: "There is no wall there to erase.",
};

// These go into the link, so they are kept short.
/** A stroke is straightened where it strays by less than this share of the domain. */
const WOBBLE = 0.008;
/** As shares of the domain. A wall is as thin as the mesh allows, and a hand must be able to erase it. */
const WIDTHS: Record<Stroke["kind"], number> = { wall: 0, slow: 0.12, erase: 0.05 };

export class Sketcher {
  readonly pen = signal<Pen>("wall");
  /** The `speed` of the next slow stroke. */
  readonly slowSpeed = signal(0.5);
  readonly oscillators: Oscillators;
  /** What the last click on a side has done. */
  readonly report = signal("");
  /** The stroke that is being drawn. */
  readonly #stroke = signal<Stroke | undefined>(undefined);
  readonly #app: App;
  /** Each click on a side waits for the one before, since it goes on from that one's kind. */
  #sideClicks = Promise.resolve();

  /** The strokes that are not in the running mesh yet. */
  readonly pendingStrokes: ReadonlySignal<Stroke[]> = computed(() => {
    const running = sketchOf(this.#app.session.scene.value).strokes;
    const waiting = sketchOf(this.#app.session.wanted.value).strokes.slice(running.length);
    return this.#stroke.value ? [...waiting, this.#stroke.value] : waiting;
  });

  constructor(app: App) {
    this.#app = app;
    this.oscillators = new Oscillators(app, (change) => this.#draw(change));
    app.session.run.subscribe(() => {
      this.report.value = "";
    });
  }

  /** Whether a stroke has begun, or an oscillator is held. */
  get isDown(): boolean {
    return this.#stroke.value !== undefined || this.oscillators.isHeld;
  }

  begin(pen: Pen, point: Coordinates | undefined): void {
    if (!point) return;
    const spot: Spot = [point[0], point[1]];
    if (pen === "oscillator") this.oscillators.holdNew(spot);
    else if (pen !== "side" && pen !== "wave") this.#stroke.value = { kind: pen, spots: [spot] };
    else this.#sideClicks = this.#sideClicks.then(() => this.#clickSide(pen, spot));
  }

  moveTo(point: Coordinates | undefined): void {
    if (!point) return;
    const spot: Spot = [point[0], point[1]];
    const stroke = this.#stroke.value;
    if (stroke) this.#stroke.value = { ...stroke, spots: [...stroke.spots, spot] };
    else this.oscillators.moveTo(spot);
  }

  end(): void {
    const run = this.#app.session.run.value;
    const stroke = this.#stroke.value;
    if (run && stroke) this.#addStroke(stroke, run.info);
    else if (run) this.oscillators.drop(run);
    this.cancel();
  }

  cancel(): void {
    this.#stroke.value = undefined;
    this.oscillators.letGo();
  }

  /** What the lesson itself has drawn goes only at a second press. */
  clear(): void {
    const scene = this.#app.session.wanted.value;
    const ofLesson = lessonOf(scene)?.sketch;
    const hasMore =
      JSON.stringify(storedSketch(scene.sketch)) !== JSON.stringify(storedSketch(ofLesson));
    const { strokes = [], walls, oscillators } = (hasMore && ofLesson) || {};
    this.#draw(() => ({ strokes, walls, oscillators }));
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
    const corners = straightened.map(({ x, y }) => roundedSpot([x, y], info));
    const width = roundToDigits(WIDTHS[kind] * longestSideOf(info), 2);
    const speed = kind === "slow" ? this.slowSpeed.value : undefined;
    const isAlone = session.wanted.value === session.scene.value;
    const outcome = await this.#draw((sketch) => ({
      strokes: [...sketch.strokes, { kind, spots: corners, width, speed }],
    }));
    const after = session.run.value?.info;
    if (!isAlone || outcome !== "done" || after?.cells !== info.cells) return;
    // An eraser may have taken away a slower medium, which changes no cell.
    const mayHaveErased = kind === "erase" && strokes.some((stroke) => stroke.kind === "slow");
    const hasSlowed = kind === "slow" && (after.hasUnevenSpeed || speed === 1);
    if (!mayHaveErased && !hasSlowed) messages.tell(NO_EFFECT[kind]);
  }

  async #clickSide(pen: "side" | "wave", spot: Spot): Promise<void> {
    const { session } = this.#app;
    await session.settled();
    const run = session.run.value;
    const edge = await run?.solver.call("nearestEdge", spot).catch(() => undefined);
    if (run?.info.isPeriodic && !edge) {
      this.report.value = "That side is periodic, and so no boundary. Settings can change that.";
    }
    if (!run || !edge) return;
    const { edit, report } =
      pen === "side" ? this.#changeKind(edge) : this.#toggleWave(edge, run.info);
    if (this.#complainIfRefused(await edit) === "done") this.report.value = report;
  }

  #changeKind(edge: Edge): SideEdit {
    const { session, edits } = this.#app;
    const kind = NEXT_KIND[edge.kind];
    if (edge.isDrawn) {
      return { edit: edits.draw(() => ({ walls: kind })), report: `The drawn walls are ${kind}.` };
    }
    const { name, boundary } = withSideKind(session.wanted.value.setup, edge, kind);
    const ending = edge.isDriven ? ", and sends no wave." : ".";
    return { edit: edits.setBoundary(boundary), report: `${name} is ${kind}${ending}` };
  }

  #toggleWave(edge: Edge, info: RunInfo): SideEdit {
    const { session, edits } = this.#app;
    if (edge.isDrawn) return { edit: "done", report: "A drawn wall sends no wave. Click a side." };
    const { setup } = session.wanted.value;
    const period = this.oscillators.nextPeriod(info);
    const u = edge.isDriven ? undefined : incomingWave(setup, edge, period);
    const { name, boundary } = withSideKind(setup, edge, u ? "open" : edge.kind, u);
    const report = u
      ? `${name} sends in a wave. Settings has its formula.`
      : `${name} is ${edge.kind}, and sends no wave.`;
    return { edit: edits.setBoundary(boundary), report };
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
