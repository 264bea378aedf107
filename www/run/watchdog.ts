// Times a request to a worker. One that the browser ends sends no word, so a long silence counts as
// its death. Times are in milliseconds.

/** The patience is this, and multiples of how long the set-up and the slowest frame took. */
const PATIENCE = { least: 3000, setups: 10, frames: 30 };
/** Until a frame with steps has been timed, one is taken to cost as much as so many set-ups. */
const SETUPS_PER_FIRST_FRAME = 3;
/** In a longer gap between animation frames the page was hidden or stalled, and maybe the worker. */
const LONGEST_GAP = 100;

export class Watchdog {
  readonly #setupTime: number;
  /** Absent while no request is in flight. */
  #waited: number | undefined;
  #slowestFrame: number | undefined;

  constructor(setupTime: number) {
    this.#setupTime = setupTime;
  }

  get isWaiting(): boolean {
    return this.#waited !== undefined;
  }

  /** Whether an animation frame has passed since the request. */
  get isLate(): boolean {
    return this.#waited !== undefined && this.#waited > 0;
  }

  get hasGivenUp(): boolean {
    const frameTime = this.#slowestFrame ?? SETUPS_PER_FIRST_FRAME * this.#setupTime;
    const patience =
      PATIENCE.least + PATIENCE.setups * this.#setupTime + PATIENCE.frames * frameTime;
    return this.#waited !== undefined && this.#waited > patience;
  }

  asked(): void {
    this.#waited = 0;
  }

  advance(gap: number): void {
    if (this.#waited !== undefined) this.#waited += Math.min(gap, LONGEST_GAP);
  }

  /** A frame without steps says nothing of how long one with steps takes. */
  answered(tookSteps: boolean): void {
    if (tookSteps && this.#waited !== undefined) {
      this.#slowestFrame = Math.max(this.#waited, this.#slowestFrame ?? this.#waited);
    }
    this.#waited = undefined;
  }
}
