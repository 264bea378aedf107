// How many steps are due. Pace follows the clock, not the frame rate.

import type { Scene } from "../scene/scene.ts";
import type { RunInfo } from "../solver/protocol.ts";

/** At speed 1, the share of the domain that a wave crosses in a second. */
const CROSSED_PER_SECOND = 0.3;
/** A longer gap between frames, as after a hidden tab, is not made up for. In seconds. */
const LONGEST_GAP = 0.25;
/** So many more steps may be owed, so that a slow rate loses none to rounding. */
const SPARE_STEPS = 2;
/** The time over which it is judged whether the machine keeps up. In seconds. */
const JUDGED_OVER = 2;
/** So many seconds of play fill a scrolling plot. */
const SECONDS_PER_PLOT = 12;

/** However huge Δt is, speed 1 takes a step a second. */
export function stepsPerSecond({ setup, view }: Scene, { extent }: RunInfo): number {
  return view.speed * Math.max(1, (CROSSED_PER_SECOND * extent) / setup.dt);
}

/** The stretch of the wave's time that a scrolling plot shows. */
export function recentSpan(scene: Scene, info: RunInfo): number {
  return SECONDS_PER_PLOT * scene.setup.dt * stepsPerSecond(scene, info);
}

export class Pace {
  /** The share of the wanted steps that were taken of late. */
  share = 1;
  /** It starts half-way, so that at one step a frame the clock's jitter does not give 0 and then 2. */
  #owed = 0.5;
  #tally = { seconds: 0, wanted: 0, dropped: 0 };

  get due(): number {
    return Math.floor(this.#owed);
  }

  /** Lets `gap` seconds pass at `rate` steps a second. */
  advance(gap: number, rate: number): void {
    const seconds = Math.min(gap, LONGEST_GAP);
    const wanted = seconds * rate;
    const owed = this.#owed + wanted;
    this.#owed = Math.min(owed, LONGEST_GAP * rate + SPARE_STEPS);

    const tally = this.#tally;
    tally.seconds += seconds;
    tally.wanted += wanted;
    tally.dropped += owed - this.#owed;
    if (tally.seconds >= JUDGED_OVER) {
      this.share = 1 - tally.dropped / tally.wanted;
      this.#tally = { seconds: 0, wanted: 0, dropped: 0 };
    }
  }

  took(steps: number): void {
    this.#owed = Math.max(0, this.#owed - steps);
  }
}
