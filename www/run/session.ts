// The scene that runs, and the changes to it. Each new setup is built in a worker of its own while
// the last good run goes on, and takes over only if it succeeds.

import { batch, computed, type ReadonlySignal, type Signal, signal } from "@preact/signals-core";
import { withSetup, withView, withViewThatFits } from "../scene/edits.ts";
import { rivals } from "../scene/race.ts";
import type { Scene, View } from "../scene/scene.ts";
import { Cancelled, Died, Solver } from "../solver/client.ts";
import type { Automatic, Built, RunInfo } from "../solver/protocol.ts";
import type { Outcome } from "../ui/binding.ts";
import { History } from "./history.ts";
import type { Messages } from "./messages.ts";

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
  solver: Solver;
}

export class Session {
  readonly #messages: Messages;
  readonly #scene: Signal<Scene>;
  readonly #opened: Signal<Scene>;
  readonly #run = signal<Run | undefined>(undefined);
  readonly #pending = signal<Pending | undefined>(undefined);

  /** The scene that runs. */
  readonly scene: ReadonlySignal<Scene>;
  /** The scene as it was last opened, before any edits. */
  readonly opened: ReadonlySignal<Scene>;
  /** Absent until the first scene is built. */
  readonly run: ReadonlySignal<Run | undefined> = this.#run;
  /** It stays the same when only the view changes. */
  readonly setup = computed(() => this.#scene.value.setup);
  readonly view = computed(() => this.#scene.value.view);
  /** The scene that will run if the set-up under way succeeds. */
  readonly wanted = computed(() => this.#pending.value?.scene ?? this.#scene.value);
  /** The stage that a set-up has reached, while there is one. */
  readonly stage = computed(() => this.#pending.value?.solver.stage.value);
  readonly isBusy = computed(() => this.#pending.value !== undefined);

  /** `first` is shown by the controls until a scene has been opened. */
  constructor(first: Scene, messages: Messages) {
    this.#messages = messages;
    this.#scene = signal(first);
    this.#opened = signal(first);
    this.scene = this.#scene;
    this.opened = this.#opened;
  }

  open(scene: Scene): Promise<Outcome> {
    return this.#build({ scene, opened: scene, automatic: {} });
  }

  /** Changes the setup or the race, on top of any change that is still being built. */
  edit(change: (scene: Scene) => Scene, automatic: Automatic = {}): Promise<Outcome> {
    const pending = this.#pending.value;
    return this.#build({
      scene: change(this.wanted.value),
      opened: pending?.opened ?? this.#opened.value,
      automatic: { ...pending?.automatic, ...automatic },
    });
  }

  /** Builds the scene again in a new worker. */
  restart(): Promise<Outcome> {
    return this.edit((scene) => scene);
  }

  /** Changes the view, which needs no set-up. */
  look(change: Partial<View>): void {
    const pending = this.#pending.value;
    batch(() => {
      if (pending) this.#pending.value = { ...pending, scene: withView(pending.scene, change) };
      this.#scene.value = withView(this.#scene.value, change);
    });
  }

  /** Ends the set-up under way. */
  cancel(): void {
    this.#pending.value?.solver.stop();
    this.#pending.value = undefined;
  }

  async #build({ scene, opened, automatic }: Omit<Pending, "solver">): Promise<Outcome> {
    this.#pending.value?.solver.stop();
    const solver = new Solver();
    const began = performance.now();
    this.#pending.value = { scene, opened, automatic, solver };

    let built: Built;
    try {
      built = await solver.call("build", scene.setup, rivals(scene), automatic);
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
      this.#scene.value = withViewThatFits(withSetup(this.wanted.value, built.chosen));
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
