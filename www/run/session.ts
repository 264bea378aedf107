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

/** A scene that is to be built. */
interface Change {
  scene: Scene;
  opened: Scene;
  automatic: Automatic;
  /** The step that it returns to. Without one, it is a new step. */
  position?: number;
  gesture?: Steps["gesture"];
}

interface Pending extends Change {
  /** The worker that builds it, while one does. */
  solver?: Solver | undefined;
  end(outcome: Outcome): void;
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
  /** Each is made on top of the one before, so building the last builds them all. */
  readonly #pending = signal<Pending[]>([]);
  readonly #last = computed(() => this.#pending.value.at(-1));
  readonly #solver = computed(() => this.#pending.value.find(({ solver }) => solver)?.solver);
  readonly #refusal = signal<Error | undefined>(undefined);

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
  readonly wanted = computed(() => this.#last.value?.scene ?? this.scene.value);
  /** The stage that a set-up has reached, while there is one. */
  readonly stage = computed(() => this.#solver.value?.stage.value);
  readonly progress = computed(() => this.#solver.value?.progress.value ?? 0);
  readonly isBusy = computed(() => this.#last.value !== undefined);
  /** Why the latest edit was refused, until another scene runs. */
  readonly refusal: ReadonlySignal<Error | undefined> = this.#refusal;
  /** Undo and redo go on from a step that is still being built. */
  readonly #position = computed(() => this.#last.value?.position ?? this.#steps.value.position);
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
    return this.#goTo({ scene, opened: scene, automatic: {} });
  }

  /** Takes up the steps from before a reload. Nothing runs until a scene is opened or restarted. */
  recall(steps: Steps): void {
    this.#steps.value = steps;
  }

  /**
   * Runs a change of the `wanted` scene, which so comes on top of any that is still being built.
   * If it is refused, that one is taken up again.
   */
  async edit(scene: Scene, { automatic, gesture }: EditOptions = {}): Promise<Outcome> {
    const last = this.#last.value;
    const opened = last?.opened ?? this.#opened.value;
    const change = { scene, opened, automatic: { ...last?.automatic, ...automatic }, gesture };
    const outcome = await this.#add(change);
    if (!(outcome instanceof Error)) return outcome;

    // The controls clear their refusals at the end of each set-up.
    await this.settled();
    if (this.#opened.value !== opened) return "cancelled";
    // What is opened comes from a file or a link, whose keys the solver's own words name.
    outcome.message = inPageWords(outcome.message, kindOf(scene.setup));
    this.#refusal.value = outcome;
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
    const last = this.#last.value;
    if (last && last.position === undefined) this.cancel();
    else this.#walkTo(this.#position.value - 1);
  }

  redo(): void {
    this.#walkTo(this.#position.value + 1);
  }

  /** Changes the view, which needs no set-up. */
  look(change: Partial<View>): void {
    batch(() => {
      this.#pending.value = this.#pending.value.map((pending) => {
        return { ...pending, scene: withView(pending.scene, change) };
      });
      const steps = this.#steps.value;
      this.#steps.value = withCurrent(steps, steps.position, withView(this.scene.value, change));
    });
  }

  /** Ends the set-up under way. */
  cancel(): void {
    this.#solver.value?.stop();
    for (const { end } of this.#pending.value) end("cancelled");
    this.#pending.value = [];
  }

  async #walkTo(position: number): Promise<void> {
    const outcome = await this.#revisit(position);
    if (outcome instanceof Error)
      this.#messages.complain(`That scene did not open: ${outcome.message}`);
  }

  async #revisit(position: number): Promise<Outcome> {
    const scene = this.#steps.value.scenes[position];
    if (!scene) return "cancelled";
    return this.#goTo({ scene, opened: this.#opened.value, automatic: {}, position });
  }

  /** Builds a scene in place of all that is pending. */
  #goTo(change: Change): Promise<Outcome> {
    return batch(() => {
      this.cancel();
      return this.#add(change);
    });
  }

  #add(change: Change): Promise<Outcome> {
    return new Promise((end) => {
      const pending = this.#pending.value;
      const last = this.#last.value;
      // A drag waits for the set-up of an earlier notch, so that it shows its way.
      if (change.gesture === undefined || last?.gesture === undefined) {
        this.#buildLast([...pending, { ...change, end }]);
      } else if (last.solver) {
        this.#pending.value = [...pending, { ...change, end }];
      } else {
        last.end("cancelled");
        this.#pending.value = pending.with(-1, { ...change, end });
      }
    });
  }

  /** Makes these the pending changes. */
  async #buildLast(pending: Pending[]): Promise<void> {
    this.#solver.value?.stop();
    const last = pending.at(-1);
    const solver = last && new Solver();
    this.#pending.value = pending.map((one) => ({
      ...one,
      solver: one === last ? solver : undefined,
    }));
    if (!last || !solver) return;

    const { scene, automatic } = last;
    const began = performance.now();
    let built: Built;
    try {
      const { setup, sketch } = scene;
      const options = { sketch, rivals: rivals(scene), modes: modesNeeded(scene), automatic };
      built = await solver.call("build", setup, options);
    } catch (error) {
      solver.stop();
      // Whoever cancelled has already put something else, or nothing, in its place.
      if (!(error instanceof Cancelled)) this.#refuse(pending.length - 1, explainFailure(error));
      return;
    }
    const setupTime = performance.now() - began;
    const run = { solver, info: built.info, history: new History(), setupTime };
    this.#takeOver(pending.length - 1, run, built.chosen);
  }

  /** Drops the pending change at `index`, and goes on with the others. */
  #refuse(index: number, error: Error): void {
    const pending = this.#pending.value;
    const isOvertaken = index < pending.length - 1;
    pending[index]?.end(isOvertaken ? "cancelled" : error);
    this.#buildLast(pending.toSpliced(index, 1));
  }

  /** Runs the pending change at `index`, with what the solver has `chosen` for it. */
  #takeOver(index: number, run: Run, chosen: Built["chosen"]): void {
    const pending = this.#pending.value;
    const change = pending[index];
    if (!change) return;
    const { scene, opened, position, gesture } = change;
    this.#run.value?.solver.stop();
    batch(() => {
      const running = withViewThatFits(withSetup(scene, chosen));
      const steps = this.#steps.value;
      if (position === undefined) this.#steps.value = withNext(steps, running, gesture);
      else this.#steps.value = withCurrent(steps, position, running);
      this.#opened.value = opened;
      this.#run.value = run;
      this.#refusal.value = undefined;
      this.#messages.dismiss();
      // Its worker now belongs to the run.
      this.#pending.value = [];
      this.#buildLast(pending.slice(index + 1));
    });
    for (const { end } of pending.slice(0, index + 1)) end("done");
  }
}

function explainFailure(error: unknown): Error {
  if (error instanceof Died) {
    return new Error(`the solver stopped during set-up (${error.message}); try a smaller mesh`);
  }
  return error instanceof Error ? error : new Error(String(error));
}
