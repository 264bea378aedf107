// The frames of one run. At each tick it asks the worker for the steps that are due, with one
// request in flight, and enters the answer in the run's history.

import { batch, type ReadonlySignal, signal } from "@preact/signals-core";
import { cardOf } from "../scene/lessons.ts";
import { isRace } from "../scene/race.ts";
import type { Scene } from "../scene/scene.ts";
import { inSpace } from "../scene/setup.ts";
import { Cancelled } from "../solver/client.ts";
import type { Action, DrawRequest, Frame, FrameRequest, Measurement } from "../solver/protocol.ts";
import { messageOf } from "../ui/text.ts";
import { Pace, recentSpan, stepsPerSecond } from "./pace.ts";
import { peakOf } from "./profile.ts";
import type { Run } from "./session.ts";
import { Watchdog } from "./watchdog.ts";

/** What a playback needs of its player. */
export interface PlaybackOwner {
  readonly scene: ReadonlySignal<Scene>;
  readonly playing: ReadonlySignal<boolean>;
  readonly drawRequests: ReadonlySignal<DrawRequest[]>;
  isViewBehind(): boolean;
  /** It needs ticks again. */
  wake(): void;
  /** The run is back at t = 0, or all its runners have stopped. */
  ended(): void;
  died(cause: string): void;
}

export class Playback {
  readonly frame = signal<Frame | undefined>(undefined);
  /** The history's latest measurement. It changes with each frame. */
  readonly latest = signal<Measurement | undefined>(undefined);
  readonly reversed = signal(false);
  /** The share of the chosen speed that the machine reaches. */
  readonly share = signal(1);

  readonly #run: Run;
  readonly #owner: PlaybackOwner;
  readonly #watchdog: Watchdog;
  #pace = new Pace();
  #actions: Action[] = [];
  #singleSteps = 0;
  /** Whether a frame is needed even if no step is due. */
  #isStale = true;
  #isDead = false;
  /** The field and the place that the history's probe values are of. */
  #probed = "";
  /** The same for its profile. */
  #profiled = "";

  constructor(run: Run, owner: PlaybackOwner) {
    this.#run = run;
    this.#owner = owner;
    this.#watchdog = new Watchdog(run.setupTime);
  }

  refresh(): void {
    this.#isStale = true;
    this.#owner.wake();
  }

  /** Forgets the steps that are owed. */
  restartPace(): void {
    this.#pace = new Pace();
    this.share.value = this.#pace.share;
  }

  step(): void {
    this.#singleSteps += 1;
    this.#owner.wake();
  }

  act(action: Action): void {
    this.#actions.push(action);
    this.#owner.wake();
    if (action === "reverse") this.reversed.value = !this.reversed.value;
    if (action === "reset") {
      this.reversed.value = false;
      this.#singleSteps = 0;
    }
  }

  /** Says whether it needs another tick. */
  tick(milliseconds: number): boolean {
    if (this.#isDead) return false;
    if (this.#owner.playing.value && this.frame.value) {
      const rate = stepsPerSecond(this.#owner.scene.value, this.#run.info);
      this.#pace.advance(milliseconds / 1000, rate);
      this.share.value = this.#pace.share;
    }
    this.#watchdog.advance(milliseconds);
    if (this.#watchdog.hasGivenUp) this.#die("it no longer answers");
    else if (!this.#watchdog.isWaiting) this.#askIfDue();
    return this.#owner.playing.value || this.#watchdog.isWaiting || this.#needsFrame;
  }

  get #needsFrame(): boolean {
    return this.#isStale || this.#pace.due > 0 || this.#singleSteps > 0 || this.#actions.length > 0;
  }

  #askIfDue(): void {
    if (!this.#needsFrame || this.#owner.isViewBehind()) return;
    this.#ask().catch((error) => {
      // A run is cancelled when another takes its place.
      if (!(error instanceof Cancelled)) this.#die(messageOf(error));
    });
  }

  async #ask(): Promise<void> {
    const pace = this.#pace;
    const request = this.#takeRequest();
    this.#watchdog.asked();
    const frame = await this.#run.solver.call("frame", request);
    const wasLate = this.#watchdog.isLate;
    this.#watchdog.answered(frame.taken > 0);
    pace.took(frame.taken);

    this.#record(request, frame);
    const { latest } = this.#run.history;
    const isBackAtStart = frame.taken > 0 && latest?.t === 0;
    if (isBackAtStart || allHaveStopped(frame)) this.#owner.ended();
    // An animation frame has passed unused, so the worker goes on while this one is drawn.
    if (wasLate) this.#askIfDue();
    batch(() => {
      this.frame.value = frame;
      this.latest.value = latest;
    });
  }

  /** Makes a request of all that is waiting, which then waits no longer. */
  #takeRequest(): FrameRequest {
    const actions = this.#actions;
    const isSingleStep = this.#singleSteps > 0;
    let steps = this.#pace.due;
    if (isSingleStep) steps = 1;
    // What an action has done is shown before the wave moves on.
    else if (actions.length > 0) steps = 0;

    this.#actions = [];
    this.#isStale = false;
    if (isSingleStep) this.#singleSteps -= 1;

    const scene = this.#owner.scene.value;
    const { line } = scene.view;
    return {
      actions,
      steps,
      thorough: isSingleStep,
      shown: scene.view.field,
      families: scene.view.energy === "families" && !isRace(scene),
      fromStart: cardOf(scene)?.plots?.includes("return") === true,
      probe: scene.view.probe && inSpace(scene.view.probe),
      line: line && [inSpace(line[0]), inSpace(line[1])],
      drawings: this.#owner.drawRequests.value,
    };
  }

  #record(request: FrameRequest, frame: Frame): void {
    const { history, info } = this.#run;
    if (request.actions.includes("reset")) history.clear();
    const probed = JSON.stringify([request.shown, request.probe]);
    if (probed !== this.#probed) history.forgetProbe();
    this.#probed = probed;
    const profiled = JSON.stringify([request.shown, request.line]);
    const before = profiled === this.#profiled ? history.profilePeak : 0;
    history.profilePeak = Math.max(before, peakOf(frame.profiles[0], request.shown));
    this.#profiled = profiled;
    const span = recentSpan(this.#owner.scene.value, info);
    for (const measurement of frame.measurements) history.add(measurement, span);
  }

  #die(cause: string): void {
    this.#isDead = true;
    this.#run.solver.stop();
    this.#owner.died(cause);
  }
}

export function allHaveStopped({ stops }: Frame): boolean {
  return stops.every((stop) => stop !== undefined);
}
