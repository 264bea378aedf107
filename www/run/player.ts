// Play, pause, step, reverse and reset, for whichever run the session has. It drives that run from
// the browser's animation frames, and restarts it if its worker dies.

import { computed, signal } from "@preact/signals-core";
import { cardOf } from "../scene/lessons.ts";
import type { Coordinates } from "../scene/setup.ts";
import type { DrawRequest } from "../solver/protocol.ts";
import { computedByValue } from "../ui/signals.ts";
import type { Messages } from "./messages.ts";
import { allHaveStopped, Playback } from "./playback.ts";
import type { Run, Session } from "./session.ts";
import { Ticker } from "./ticker.ts";

/** A worker that dies within so many milliseconds of the last, besides set-up, is not replaced. */
const RELAPSE = 5000;

const NO_WAY_BACK =
  "A run with losses cannot be reversed: damping or an open boundary has removed energy for good.";

const POKE_MISSED = "That poke was outside the domain, and did nothing.";

/**
 * A player that has "ended" paused by itself, or for a lesson that waits at t = 0. It plays again after
 * a fresh start.
 */
type Mode = "playing" | "paused" | "ended";

export class Player {
  readonly #session: Session;
  readonly #messages: Messages;
  readonly #mode = signal<Mode>(prefersStillness() ? "paused" : "playing");
  #isViewBehind = () => false;
  #lastDeath = Number.NEGATIVE_INFINITY;

  /** It is derived from the run, so no view ever sees a new run with an old frame. */
  readonly #playback = computed(() => {
    const run = this.#session.run.value;
    return run ? this.#playbackOf(run) : undefined;
  });

  readonly #ticker = new Ticker(
    (milliseconds) => this.#playback.value?.tick(milliseconds) === true,
  );

  /** What each frame should draw. The field's view sets it. */
  readonly drawRequests = signal<DrawRequest[]>([]);
  readonly playing = computed(() => this.#mode.value === "playing");
  readonly frame = computed(() => this.#playback.value?.frame.value);
  /** The latest measurement of the run. It changes with each frame. */
  readonly latest = computed(() => this.#playback.value?.latest.value);
  /** The t on show. A run starts at 0. */
  readonly time = computed(() => this.latest.value?.t ?? 0);
  readonly reversed = computed(() => this.#playback.value?.reversed.value === true);
  /** The share of the chosen speed that the machine reaches. */
  readonly share = computed(() => this.#playback.value?.share.value);

  constructor(session: Session, messages: Messages) {
    this.#session = session;
    this.#messages = messages;

    session.run.subscribe(() => {
      this.#startAfresh();
      this.#ticker.wake();
    });
    this.playing.subscribe(() => {
      this.#playback.value?.restartPace();
      this.#refresh();
    });
    // The camera is left out: the page turns the vertices that it has, and a surface's requests change.
    const viewOfWorker = computedByValue(() => {
      return { ...session.view.value, camera: undefined, zoom: undefined };
    });
    viewOfWorker.subscribe(() => this.#refresh());
    this.drawRequests.subscribe(() => this.#refresh());
  }

  /** No frame is asked for while `isBehind` holds, since it could not be shown. */
  waitFor(isBehind: () => boolean): void {
    this.#isViewBehind = isBehind;
  }

  play(): void {
    this.#mode.value = "playing";
  }

  pause(): void {
    if (this.playing.value) this.#mode.value = "paused";
  }

  toggle(): void {
    const frame = this.frame.value;
    if (frame && allHaveStopped(frame)) this.reset();
    else if (this.playing.value) this.pause();
    else this.play();
  }

  step(): void {
    this.pause();
    this.#playback.value?.step();
  }

  reverse(): void {
    if (this.#session.run.value?.info.hasLosses) {
      this.#messages.tell(NO_WAY_BACK);
      return;
    }
    this.#playback.value?.act("reverse");
    this.#playIfEnded();
  }

  reset(): void {
    this.#playback.value?.act("reset");
    this.#startAfresh();
  }

  restartMean(): void {
    this.#playback.value?.act("restart-mean");
  }

  async poke(at: Coordinates, sign: 1 | -1): Promise<void> {
    this.#playback.value?.act({ poke: { at, sign } });
    // A run that has ended meanwhile has nothing to say.
    const isInside = await this.#session.run.value?.solver.call("contains", at).catch(() => true);
    if (isInside === false) this.#messages.tell(POKE_MISSED);
    else this.#messages.takeBack(POKE_MISSED);
  }

  #refresh(): void {
    this.#playback.value?.refresh();
  }

  #startAfresh(): void {
    if (!cardOf(this.#session.scene.value)?.paused) this.#playIfEnded();
    else if (this.playing.value) this.#mode.value = "ended";
  }

  #playIfEnded(): void {
    if (this.#mode.value === "ended") this.play();
  }

  #playbackOf(run: Run): Playback {
    return new Playback(run, {
      scene: this.#session.scene,
      playing: this.playing,
      drawRequests: this.drawRequests,
      isViewBehind: () => this.#isViewBehind(),
      wake: () => this.#ticker.wake(),
      ended: () => {
        if (this.playing.value) this.#mode.value = "ended";
      },
      died: (cause) => this.#revive(run, cause),
    });
  }

  async #revive(run: Run, cause: string): Promise<void> {
    const now = performance.now();
    const isRelapse = now - this.#lastDeath < RELAPSE + 2 * run.setupTime;
    this.#lastDeath = now;
    let next = "Change the scene or choose a lesson.";
    if (!isRelapse) {
      const outcome = await this.#session.restart();
      if (outcome === "cancelled") return;
      if (outcome === "done") next = "The run was restarted from t = 0.";
    }
    this.#messages.complain(`The solver stopped: ${cause}. ${next}`);
  }
}

function prefersStillness(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
