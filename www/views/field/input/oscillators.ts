// Placing, moving, tuning and removing a sketch's oscillators.

import { computed, signal } from "@preact/signals-core";
import type { App } from "../../../run/app.ts";
import type { Run } from "../../../run/session.ts";
import { methodOf } from "../../../scene/defaults.ts";
import type { Oscillator, Sketch, Spot } from "../../../scene/scene.ts";
import { inSpace, type Setup } from "../../../scene/setup.ts";
import { oscillatorsOf } from "../../../scene/sketch.ts";
import type { RunInfo } from "../../../solver/protocol.ts";
import type { Outcome } from "../../../ui/binding.ts";
import { roundToDigits } from "../../../ui/numbers.ts";
import { roundedSpot } from "../plane-map.ts";

const OUTSIDE = "An oscillator must stand in the domain, and not in a wall or a hole.";

/** The first oscillator's wavelength spans at least so much of each. */
const WAVELENGTH = { domain: 0.12, unknowns: 8, steps: 16 };
/** The keyboard's cursor takes hold of an oscillator within this share of the domain. */
const REACH = 0.03;

/** An oscillator away from its place. A new one has no index. */
interface Moved {
  index: number | undefined;
  at: Spot;
}

type Draw = (change: (sketch: Sketch) => Partial<Sketch>) => Promise<Outcome>;

export class Oscillators {
  readonly #app: App;
  readonly #draw: Draw;
  readonly #held = signal<Moved | undefined>(undefined);
  /** One that was let go, while its place is being checked. */
  readonly #dropped = signal<Moved | undefined>(undefined);
  readonly #lastTouched = signal(0);
  readonly #placed = computed(() => oscillatorsOf(this.#app.session.wanted.value));

  /** Where each is to be shown. */
  readonly spots = computed(() => {
    const spots = this.#placed.value.map(({ at }) => at);
    const moved = this.#held.value ?? this.#dropped.value;
    if (moved) spots[moved.index ?? spots.length] = moved.at;
    return spots;
  });
  /** The one whose period and phase are on show, or −1 if there is none. */
  readonly chosenIndex = computed(() => {
    return Math.min(this.#lastTouched.value, this.#placed.value.length - 1);
  });
  readonly chosen = computed(() => this.#placed.value[this.chosenIndex.value]);

  /** `draw` makes a change, and tells the user if that is refused. */
  constructor(app: App, draw: Draw) {
    this.#app = app;
    this.#draw = draw;
  }

  get isHeld(): boolean {
    return this.#held.value !== undefined;
  }

  holdNew(at: Spot): void {
    this.#held.value = { index: undefined, at };
  }

  hold(index: number): void {
    const at = this.#placed.value[index]?.at;
    this.#held.value = at && { index, at };
    this.#lastTouched.value = index;
  }

  /** The index of one that stands about there, or −1. */
  indexNear([x = 0, y = 0]: number[]): number {
    const reach = REACH * (this.#app.session.run.value?.info.extent ?? 0);
    return this.#placed.value.findIndex(({ at }) => Math.hypot(at[0] - x, at[1] - y) < reach);
  }

  moveTo(at: Spot): void {
    if (this.#held.value) this.#held.value = { ...this.#held.value, at };
  }

  letGo(): void {
    this.#held.value = undefined;
  }

  /** Puts the one that is held where it is now. One that was only clicked stays as it is. */
  async drop({ info, solver }: Run): Promise<void> {
    const held = this.#held.value;
    if (!held || this.#placed.value.some(({ at }) => at === held.at)) return;
    const { index } = held;
    const at = roundedSpot(held.at, info);
    this.#dropped.value = { index, at };
    // If the run has ended meanwhile, the next one warns of an oscillator outside.
    const isInside = await solver.call("contains", inSpace(at)).catch(() => true);
    this.#dropped.value = undefined;
    if (!isInside) return this.#app.messages.tell(OUTSIDE);

    const period = this.nextPeriod(info);
    this.#lastTouched.value = index ?? this.#placed.value.length;
    this.#draw(({ oscillators = [] }) => ({
      oscillators:
        index === undefined
          ? [...oscillators, { at, period }]
          : changed(oscillators, index, { at }),
    }));
  }

  /** For a new source of waves. Waves of one period interfere in a pattern that stands still. */
  nextPeriod(info: RunInfo): number {
    return this.chosen.value?.period ?? periodFor(this.#app.session.wanted.value.setup, info);
  }

  /** Changes the chosen one. The caller shows a refusal. */
  tune(change: Partial<Oscillator>): Promise<Outcome> {
    const index = this.chosenIndex.value;
    return this.#app.edits.draw(({ oscillators = [] }) => {
      return { oscillators: changed(oscillators, index, change) };
    });
  }

  removeChosen(): void {
    const index = this.chosenIndex.value;
    if (index >= 0) {
      this.#draw(({ oscillators }) => ({ oscillators: oscillators?.toSpliced(index, 1) }));
    }
  }
}

function changed(all: Oscillator[], index: number, change: Partial<Oscillator>): Oscillator[] {
  return all.map((one, i) => (i === index ? { ...one, ...change } : one));
}

/** The shortest that the mesh and Δt carry well. */
function periodFor(setup: Setup, { extent, cells }: RunInfo): number {
  // Two triangles make a square of this side.
  const h = extent * Math.sqrt(2 / cells);
  const least = Math.max(
    WAVELENGTH.domain * extent,
    (WAVELENGTH.unknowns * h) / methodOf(setup).degree,
    WAVELENGTH.steps * setup.dt,
  );
  return roundToDigits(least, 2);
}
