// The loop. Each animation frame asks the worker for the steps that are due, with one request in
// flight, and hands the answer to the views.

import { signal } from "@preact/signals-core";
import { runners } from "../scene/race.ts";
import type { Scene } from "../scene/scene.ts";
import { Cancelled } from "../solver/client.ts";
import type { Action, DrawRequest, Frame } from "../solver/protocol.ts";
import { messageOf } from "../ui/text.ts";
import { Pace, stepsPerSecond } from "./pace.ts";
import type { Run, Session } from "./session.ts";

/** So many seconds of play fill a plot. */
const WINDOW = 12;
/** A worker that dies again within so many milliseconds is not started a third time. */
const RELAPSE = 5000;

/** The stretch of elapsed time that a scrolling plot shows. */
export function windowOf({ setup, view }: Scene, { info }: Run): number {
  return WINDOW * setup.dt * stepsPerSecond(view.speed, setup.dt, info.extent);
}

export class Player {
  readonly playing = signal(!matchMedia("(prefers-reduced-motion: reduce)").matches);
  readonly reversed = signal(false);
  /** The share of the chosen speed that the machine reaches. */
  readonly share = signal(1);
  readonly frame = signal<Frame | undefined>(undefined);
  /** What to draw. The field's view sets it. */
  drawRequests: () => DrawRequest[] = () => [];

  readonly #session: Session;
  #run: Run | undefined;
  #pace = new Pace();
  #actions: Action[] = [];
  #singleSteps = 0;
  #isStale = true;
  /** How long the request in flight has been waited for, in milliseconds of a visible page. */
  #waited: number | undefined;
  /** The longest that a frame with steps has taken, in milliseconds. */
  #slowest: number | undefined;
  #probed = "";
  #lastDeath = Number.NEGATIVE_INFINITY;
  /** It paused by itself, so a fresh start should play again. */
  #halted = false;

  constructor(session: Session) {
    this.#session = session;
    session.state.subscribe(({ run }) => {
      if (run !== this.#run) this.#begin(run);
      this.redraw();
    });
    this.playing.subscribe(() => {
      this.#halted = false;
      this.#resetPace();
      this.redraw();
    });
    let before = performance.now();
    const tick = (now: number) => {
      requestAnimationFrame(tick);
      this.#tick(Math.max(0, now - before));
      before = now;
    };
    requestAnimationFrame(tick);
  }

  redraw(): void {
    this.#isStale = true;
  }

  toggle(): void {
    if (this.frame.value?.stopped.every(Boolean)) this.act({ do: "reset" });
    else this.playing.value = !this.playing.value;
  }

  step(): void {
    this.playing.value = false;
    this.#singleSteps++;
  }

  act(action: Action): void {
    this.#actions.push(action);
    if (action.do === "poke") return;
    this.reversed.value = action.do === "reverse" && !this.reversed.value;
    if (action.do === "reset") this.#singleSteps = 0;
    if (this.#halted) this.playing.value = true;
  }

  #begin(run: Run | undefined): void {
    [this.#run, this.#actions, this.#singleSteps, this.#waited] = [run, [], 0, undefined];
    this.#slowest = undefined;
    this.#resetPace();
    this.reversed.value = false;
    this.frame.value = undefined;
    if (this.#halted) this.playing.value = true;
  }

  #resetPace(): void {
    this.#pace = new Pace();
    this.share.value = 1;
  }

  #tick(milliseconds: number): void {
    const [run, { setup, view }] = [this.#run, this.#session.scene];
    if (!run) return;
    if (this.playing.value && this.frame.value) {
      const rate = stepsPerSecond(view.speed, setup.dt, run.info.extent);
      this.#pace.advance(milliseconds / 1000, rate);
      this.share.value = this.#pace.share;
    }
    if (this.#waited === undefined) this.#askIfDue(run);
    else {
      this.#waited += Math.min(milliseconds, 100);
      if (this.#waited > this.#patience(run)) this.#revive(run, "it no longer answers");
    }
  }

  #askIfDue(run: Run): void {
    if (!this.#isStale && this.#pace.due + this.#singleSteps + this.#actions.length === 0) return;
    this.#request(run).catch((error) => {
      if (!(error instanceof Cancelled)) this.#revive(run, messageOf(error));
    });
  }

  /** A worker that the browser ends sends no word, so one that is silent this long counts as dead. */
  #patience({ setupTime }: Run): number {
    return 3000 + 10 * setupTime + 30 * (this.#slowest ?? 3 * setupTime);
  }

  async #request(run: Run): Promise<void> {
    const scene = this.#session.scene;
    const { field: shown, probe, energy } = scene.view;
    const [actions, single, pace] = [this.#actions, Math.min(1, this.#singleSteps), this.#pace];
    [this.#actions, this.#isStale, this.#waited] = [[], false, 0];
    this.#singleSteps -= single;
    const frame = await run.solver.call("frame", {
      actions,
      steps: single || (actions.length > 0 ? 0 : pace.due),
      thorough: single > 0,
      shown,
      families: energy === "families" && runners(scene).length === 1,
      probe,
      drawRequests: this.drawRequests(),
    });
    if (run !== this.#run) return;
    if (frame.taken > 0) this.#slowest = Math.max(this.#slowest ?? 0, this.#waited ?? 0);
    const isLate = !!this.#waited;
    this.#waited = undefined;
    pace.took(frame.taken);

    if (actions.some((action) => action.do === "reset")) run.history.clear();
    if (this.#probed !== `${shown} ${probe}`) run.history.forgetProbe();
    this.#probed = `${shown} ${probe}`;
    for (const row of frame.measurements) run.history.add(row, windowOf(scene, run));
    const isHome = frame.taken > 0 && run.history.last?.t === 0;
    if (this.playing.value && (isHome || frame.stopped.every(Boolean))) {
      this.playing.value = false;
      this.#halted = true;
    }
    // An animation frame has passed unused, so the worker goes on while this one is drawn.
    if (isLate) this.#askIfDue(run);
    this.frame.value = frame;
  }

  async #revive(run: Run, cause: string): Promise<void> {
    if (run !== this.#run) return;
    run.solver.stop();
    // Nothing more is asked of this run.
    this.#waited = Number.NEGATIVE_INFINITY;
    const isRelapse = performance.now() - this.#lastDeath < RELAPSE + 2 * run.setupTime;
    this.#lastDeath = performance.now();
    const outcome = isRelapse ? undefined : await this.#session.edit((scene) => scene);
    if (outcome === "cancelled") return;
    const next =
      outcome === "done" ? "It was restarted from t = 0." : "Change the scene or choose a lesson.";
    this.#session.message.value = { text: `The solver stopped: ${cause}. ${next}`, isError: true };
  }
}
