// The scene that runs, and the changes to it. Each new setup is built in a worker of its own while
// the last good run goes on, and takes over only if it succeeds.

import { batch, computed, type ReadonlySignal, type Signal, signal } from "@preact/signals-core";
import { withSetup, withView, withViewThatFits } from "../scene/edits.ts";
import { kindOf } from "../scene/kinds.ts";
import { modesNeeded } from "../scene/modes.ts";
import { rivals } from "../scene/race.ts";
import type { Scene, View } from "../scene/scene.ts";
import { inPageWords } from "../scene/wording.ts";
import { Cancelled, Died, Solver } from "../solver/client.ts";
import type { Automatic, Built, RunInfo } from "../solver/protocol.ts";
import type { Outcome } from "../ui/binding.ts";
import { nextChange } from "../ui/signals.ts";
import { History } from "./history.ts";
import type { Messages } from "./messages.ts";
import { NO_STEPS, type Steps, withCurrent, withNext } from "./steps.ts";

export interface Run {
  solver: Solver;
  info: RunInfo;
  history: History;
  /** How long it took to build, in milliseconds. */
  setupTime: number;
}

/** A scene that is being built. */
interface Pending {
  scene: Scene;
  opened: Scene;
  automatic: Automatic;
  /** The step that it returns to. Without one, it is a new step. */
  position?: number;
  gesture?: string | undefined;
  solver: Solver;
}

interface EditOptions {
  automatic?: Automatic;
  gesture?: Steps["gesture"];
}

export class Session {
  readonly #messages: Messages;
  readonly #first: Scene;
  readonly #steps = signal(NO_STEPS);
  readonly #opened: Signal<Scene>;
  readonly #run = signal<Run | undefined>(undefined);
  readonly #pending = signal<Pending | undefined>(undefined);

  /** The scene that runs. */
  readonly scene = computed(() => {
    const { scenes, position } = this.#steps.value;
    return scenes[position] ?? this.#first;
  });
  readonly steps: ReadonlySignal<Steps> = this.#steps;
  /** The scene as it was last opened, before any edits. */
  readonly opened: ReadonlySignal<Scene>;
  /** Absent until the first scene is built. */
  readonly run: ReadonlySignal<Run | undefined> = this.#run;
  /** It stays the same when only the view changes. */
  readonly setup = computed(() => this.scene.value.setup);
  readonly view = computed(() => this.scene.value.view);
  /** The scene that will run if the set-up under way succeeds. */
  readonly wanted = computed(() => this.#pending.value?.scene ?? this.scene.value);
  /** The stage that a set-up has reached, while there is one. */
  readonly stage = computed(() => this.#pending.value?.solver.stage.value);
  readonly progress = computed(() => this.#pending.value?.solver.progress.value ?? 0);
  readonly isBusy = computed(() => this.#pending.value !== undefined);
  /** Undo and redo go on from a step that is still being built. */
  readonly #position = computed(() => this.#pending.value?.position ?? this.#steps.value.position);
  readonly canUndo = computed(() => this.#position.value > 0);
  readonly canRedo = computed(() => this.#position.value < this.#steps.value.scenes.length - 1);

  /** `first` is shown by the controls until a scene has been opened. */
  constructor(first: Scene, messages: Messages) {
    this.#messages = messages;
    this.#first = first;
    this.#opened = signal(first);
    this.opened = this.#opened;
  }

  open(scene: Scene): Promise<Outcome> {
    return this.#build({ scene, opened: scene, automatic: {} });
  }

  /** Takes up the steps from before a reload. Nothing runs until a scene is opened or restarted. */
  recall(steps: Steps): void {
    this.#steps.value = steps;
  }

  /** Runs a change of the `wanted` scene, which so comes on top of any that is still being built. */
  async edit(scene: Scene, { automatic, gesture }: EditOptions = {}): Promise<Outcome> {
    const pending = this.#pending.value;
    const outcome = await this.#build({
      scene,
      opened: pending?.opened ?? this.#opened.value,
      automatic: { ...pending?.automatic, ...automatic },
      gesture,
    });
    // What is opened comes from a file or a link, whose keys the solver's own words name.
    if (outcome instanceof Error) {
      outcome.message = inPageWords(outcome.message, kindOf(scene.setup));
    }
    return outcome;
  }

  /** Waits until no set-up is under way. */
  async settled(): Promise<void> {
    while (this.isBusy.value) await nextChange(this.isBusy);
  }

  /** Builds the scene again in a new worker. */
  restart(): Promise<Outcome> {
    return this.#revisit(this.#steps.value.position);
  }

  /** An edit that is still being built is undone by ending it. */
  undo(): void {
    const pending = this.#pending.value;
    if (pending && pending.position === undefined) this.cancel();
    else this.#walkTo(this.#position.value - 1);
  }

  redo(): void {
    this.#walkTo(this.#position.value + 1);
  }

  /** Changes the view, which needs no set-up. */
  look(change: Partial<View>): void {
    const pending = this.#pending.value;
    batch(() => {
      if (pending) this.#pending.value = { ...pending, scene: withView(pending.scene, change) };
      const steps = this.#steps.value;
      this.#steps.value = withCurrent(steps, steps.position, withView(this.scene.value, change));
    });
  }

  /** Ends the set-up under way. */
  cancel(): void {
    this.#pending.value?.solver.stop();
    this.#pending.value = undefined;
  }

  async #walkTo(position: number): Promise<void> {
    const outcome = await this.#revisit(position);
    if (outcome instanceof Error)
      this.#messages.complain(`That scene did not open: ${outcome.message}`);
  }

  async #revisit(position: number): Promise<Outcome> {
    const scene = this.#steps.value.scenes[position];
    if (!scene) return "cancelled";
    return this.#build({ scene, opened: this.#opened.value, automatic: {}, position });
  }

  async #build(change: Omit<Pending, "solver">): Promise<Outcome> {
    const { scene, opened, automatic, position, gesture } = change;
    this.#pending.value?.solver.stop();
    const solver = new Solver();
    const began = performance.now();
    this.#pending.value = { ...change, solver };

    let built: Built;
    try {
      const { setup, sketch } = scene;
      const options = { sketch, rivals: rivals(scene), modes: modesNeeded(scene), automatic };
      built = await solver.call("build", setup, options);
    } catch (error) {
      solver.stop();
      // Whoever cancelled has already put something else, or nothing, in its place.
      if (error instanceof Cancelled) return "cancelled";
      this.#pending.value = undefined;
      return explainFailure(error);
    }

    const setupTime = performance.now() - began;
    this.#run.value?.solver.stop();
    batch(() => {
      // `wanted` has any change of view that was made meanwhile.
      const running = withViewThatFits(withSetup(this.wanted.value, built.chosen));
      const steps = this.#steps.value;
      if (position === undefined) this.#steps.value = withNext(steps, running, gesture);
      else this.#steps.value = withCurrent(steps, position, running);
      this.#opened.value = opened;
      this.#run.value = { solver, info: built.info, history: new History(), setupTime };
      this.#pending.value = undefined;
      this.#messages.dismiss();
    });
    return "done";
  }
}

function explainFailure(error: unknown): Error {
  if (error instanceof Died) {
    return new Error(`the solver stopped during set-up (${error.message}); try a smaller mesh`);
  }
  return error instanceof Error ? error : new Error(String(error));
}
