// How many steps are due. Pace follows the clock, not the frame rate.

/** At speed 1, the share of the domain that a wave crosses in a second. */
const CROSSING = 0.3;
/** A longer gap between frames, as after a hidden tab, is not made up for. In seconds. */
const LONGEST_GAP = 0.25;
/** The time over which it is judged whether the machine keeps up. In seconds. */
const JUDGED_OVER = 2;

/** However huge Δt is, there are a few steps a second to see. */
export function stepsPerSecond(speed: number, dt: number, extent: number): number {
  return speed * Math.max(1, (CROSSING * extent) / dt);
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

  /** Lets time pass at `rate` steps a second. */
  advance(gap: number, rate: number): void {
    const [seconds, tally] = [Math.min(gap, LONGEST_GAP), this.#tally];
    const owed = this.#owed + seconds * rate;
    this.#owed = Math.min(owed, LONGEST_GAP * rate + 2);
    tally.seconds += seconds;
    tally.wanted += seconds * rate;
    tally.dropped += owed - this.#owed;
    if (tally.seconds < JUDGED_OVER) return;
    this.share = 1 - tally.dropped / tally.wanted;
    this.#tally = { seconds: 0, wanted: 0, dropped: 0 };
  }

  took(steps: number): void {
    this.#owed = Math.max(0, this.#owed - steps);
  }
}
