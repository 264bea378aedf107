// Animation frames for as long as there is work, and none while there is not.

export class Ticker {
  readonly #tick: (milliseconds: number) => boolean;
  /** When it last ticked or woke. Absent while it sleeps. */
  #before: number | undefined;

  /** `tick` is given the milliseconds that have passed, and says whether it needs another. */
  constructor(tick: (milliseconds: number) => boolean) {
    this.#tick = tick;
  }

  wake(): void {
    if (this.#before !== undefined) return;
    this.#before = performance.now();
    requestAnimationFrame((now) => this.#onFrame(now));
  }

  #onFrame(now: number): void {
    const milliseconds = Math.max(0, now - (this.#before ?? now));
    this.#before = now;
    // It is asked for first, so that a tick that throws does not end the rest.
    const next = requestAnimationFrame((later) => this.#onFrame(later));
    if (this.#tick(milliseconds)) return;
    cancelAnimationFrame(next);
    this.#before = undefined;
  }
}
