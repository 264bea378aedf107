// The changes to a scene that have yet to run. Each is made on top of the one before, so one set-up
// usually serves them all. If that is refused they are tried in turn, and only the one at fault is dropped.

import { batch, computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { withSetup, withView } from "../scene/edits/edits.ts";
import { modesNeeded } from "../scene/physics/modes.ts";
import { rivals } from "../scene/race.ts";
import type { Scene, View } from "../scene/scene.ts";
import { Cancelled, Died, Solver } from "../solver/client.ts";
import type { Automatic, Built, RunInfo } from "../solver/protocol.ts";
import type { Outcome } from "../ui/binding.ts";
import { History } from "./history.ts";

export interface Run {
  solver: Solver;
  info: RunInfo;
  history: History;
  /** How long it took to build, in milliseconds. */
  setupTime: number;
}

/** A scene, and the parts of it that the solver is to choose. */
export interface Plan {
  scene: Scene;
  automatic?: Automatic;
}

export interface Change {
  /** It may be called again, on a scene without an earlier change that was refused. */
  make(scene: Scene): Plan;
  /** The scene that it opens, if it is no edit. */
  opens?: Scene;
  /** The step that it returns to. Without one, it is a new step. */
  position?: number;
  /** The drag that it is a notch of. */
  gesture?: string | undefined;
  /** Whether the changes before it must have run first. */
  waits?: boolean | undefined;
}

interface Pending extends Change {
  /** How the view has been changed since. */
  view?: Partial<View>;
  end(outcome: Outcome): void;
}

/** Called with the `changes` that have been built, and with the scene that they make. */
type TakeOver = (changes: Change[], scene: Scene, run: Run) => void;

export class Queue {
  readonly #running: ReadonlySignal<Scene>;
  readonly #takeOver: TakeOver;
  readonly #pending = signal<Pending[]>([]);
  /** The set-up under way, which is that of the first `count` changes. */
  readonly #setUp = signal<{ solver: Solver; count: number } | undefined>(undefined);

  readonly changes: ReadonlySignal<Change[]> = this.#pending;
  readonly solver = computed(() => this.#setUp.value?.solver);
  /** The scene with all changes. */
  readonly wanted = computed(() => this.#planOf(this.#pending.value.length).scene);

  constructor(running: ReadonlySignal<Scene>, takeOver: TakeOver) {
    this.#running = running;
    this.#takeOver = takeOver;
  }

  add(change: Change): Promise<Outcome> {
    return new Promise((end) => {
      const pending = [...this.#pending.value];
      const last = pending.at(-1);
      const isLastUnderWay = this.#setUp.value?.count === pending.length;
      const isNextNotch = change.gesture !== undefined && change.gesture === last?.gesture;
      if (isNextNotch && !isLastUnderWay) pending.pop()?.end("cancelled");
      pending.push({ ...change, end });

      // A notch lets the set-up of an earlier one end, so that a drag shows its way.
      const isDragging = change.gesture !== undefined && last?.gesture !== undefined;
      if (isDragging) this.#pending.value = pending;
      else this.#goOnWith(pending);
    });
  }

  /** The view changes after all that is pending. */
  look(view: Partial<View>): void {
    this.#pending.value = this.#pending.value.map((one) => {
      return { ...one, view: { ...one.view, ...view } };
    });
  }

  cancel(): void {
    for (const { end } of this.#pending.value) end("cancelled");
    this.#goOnWith([]);
  }

  /** What the first `count` changes make of the running scene. */
  #planOf(count: number): Required<Plan> {
    let scene = this.#running.value;
    let automatic: Automatic = {};
    for (const { make, view } of this.#pending.value.slice(0, count)) {
      const plan = make(scene);
      scene = view ? withView(plan.scene, view) : plan.scene;
      automatic = { ...automatic, ...plan.automatic };
    }
    return { scene, automatic };
  }

  /** Sets up all that need not wait, unless that is under way. */
  #goOnWith(pending: Pending[]): void {
    const firstWaiting = pending.findIndex(({ waits }, index) => index > 0 && waits);
    const count = firstWaiting < 0 ? pending.length : firstWaiting;
    batch(() => {
      this.#pending.value = pending;
      if (count === this.#setUp.value?.count) return;
      this.#setUp.value?.solver.stop();
      this.#setUp.value = count > 0 ? { solver: new Solver(), count } : undefined;
      if (this.#setUp.value) this.#build(this.#setUp.value.solver, count);
    });
  }

  async #build(solver: Solver, count: number): Promise<void> {
    const { scene, automatic } = this.#planOf(count);
    const began = performance.now();
    let built: Built;
    try {
      const { setup, sketch } = scene;
      const options = { sketch, rivals: rivals(scene), modes: modesNeeded(scene), automatic };
      built = await solver.call("build", setup, options);
    } catch (error) {
      solver.stop();
      // Whoever cancelled has already put something else, or nothing, in its place.
      if (!(error instanceof Cancelled)) this.#refuse(count, explainFailure(error));
      return;
    }

    const setupTime = performance.now() - began;
    const run = { solver, info: built.info, history: new History(), setupTime };
    const pending = this.#pending.value;
    const done = pending.slice(0, count);
    batch(() => {
      // The plan now has any change of view that was made meanwhile.
      this.#takeOver(done, withSetup(this.#planOf(count).scene, built.chosen), run);
      this.#setUp.value = undefined;
      this.#goOnWith(pending.slice(count));
    });
    for (const { end } of done) end("done");
  }

  /** The set-up of the first `count` changes has failed. */
  #refuse(count: number, error: Error): void {
    const pending = this.#pending.value;
    const [first, ...later] = pending;
    batch(() => {
      this.#setUp.value = undefined;
      if (count > 1) {
        // Any of them may be at fault, so the last waits for the others.
        this.#goOnWith(pending.map((one, i) => (i === count - 1 ? { ...one, waits: true } : one)));
        return;
      }
      const isDraggedOn = first?.gesture !== undefined && later[0]?.gesture !== undefined;
      first?.end(isDraggedOn ? "cancelled" : error);
      this.#goOnWith(later);
    });
  }
}

function explainFailure(error: unknown): Error {
  if (error instanceof Died) {
    return new Error(`the solver stopped during set-up (${error.message}); try a smaller mesh`);
  }
  return error instanceof Error ? error : new Error(String(error));
}
