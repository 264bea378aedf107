// The changes to a scene that have yet to run. Each is made on top of the one before, so one set-up
// usually serves them all. If that is refused they are tried in turn, and only the one at fault is dropped.

import { batch, computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { withSetup, withView } from "../scene/edits/edits.ts";
import { manifoldOf } from "../scene/physics/kinds.ts";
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

/** What a change makes of a scene. */
export interface Plan {
  scene: Scene;
  /** The parts of it that the solver is to choose. */
  automatic?: Automatic;
  /** What to tell the user once it runs. */
  notes?: string[] | undefined;
}

export interface Change {
  /** It must have no side effects: it is called again if an earlier change is refused. */
  make(scene: Scene): Plan;
  /** The scene that it opens, if it is no edit. */
  opens?: Scene;
  /** The step that it returns to. Without one, it is a new step. */
  position?: number;
  /** The drag that it is a notch of. */
  gesture?: string | undefined;
}

/** How a change has ended, with the plan that was tried. */
export interface Ending extends Plan {
  outcome: Outcome;
}

interface Pending extends Change {
  /** How the view has been changed since. */
  view?: Partial<View>;
  /** Whether a set-up that ended with this change was refused. */
  isSuspect?: boolean;
  end(ending: Ending): void;
}

/** A pending change, made on top of those before it. */
interface Planned extends Plan {
  /** Whether the changes before it must have run first. */
  waits: boolean;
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

  readonly #plans = computed(() => plansOf(this.#pending.value, this.#running.value));

  readonly changes: ReadonlySignal<Change[]> = this.#pending;
  readonly solver = computed(() => this.#setUp.value?.solver);
  /** The scene with all changes. */
  readonly wanted = computed(() => this.#plans.value.at(-1)?.scene ?? this.#running.value);

  constructor(running: ReadonlySignal<Scene>, takeOver: TakeOver) {
    this.#running = running;
    this.#takeOver = takeOver;
  }

  add(change: Change): Promise<Ending> {
    return new Promise((end) => {
      const pending = [...this.#pending.value];
      const last = pending.at(-1);
      const isLastUnderWay = this.#setUp.value?.count === pending.length;
      const isNextNotch = change.gesture !== undefined && change.gesture === last?.gesture;
      if (isNextNotch && !isLastUnderWay) {
        this.#plans.value.at(-1)?.end("cancelled");
        pending.pop();
      }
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
    for (const { end } of this.#plans.value) end("cancelled");
    this.#goOnWith([]);
  }

  /** What the first `count` changes make of the running scene. */
  #planOf(count: number): Plan {
    return this.#plans.value[count - 1] ?? { scene: this.#running.value };
  }

  /** Sets up all that need not wait, unless that is under way. */
  #goOnWith(pending: Pending[]): void {
    batch(() => {
      this.#pending.value = pending;
      const firstWaiting = this.#plans.value.findIndex(({ waits }, index) => index > 0 && waits);
      const count = firstWaiting < 0 ? pending.length : firstWaiting;
      if (count === this.#setUp.value?.count) return;
      this.#setUp.value?.solver.stop();
      this.#setUp.value = count > 0 ? { solver: Solver.take(), count } : undefined;
      if (this.#setUp.value) this.#build(this.#setUp.value.solver, count);
    });
  }

  async #build(solver: Solver, count: number): Promise<void> {
    const { scene, automatic = {} } = this.#planOf(count);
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
    const done = this.#plans.value.slice(0, count);
    batch(() => {
      // The plan now has any change of view that was made meanwhile.
      const running = withSetup(this.#planOf(count).scene, built.chosen);
      this.#takeOver(pending.slice(0, count), running, run);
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
        this.#goOnWith(
          pending.map((one, i) => (i === count - 1 ? { ...one, isSuspect: true } : one)),
        );
        return;
      }
      const isDraggedOn = first?.gesture !== undefined && later[0]?.gesture !== undefined;
      this.#plans.value[0]?.end(isDraggedOn ? "cancelled" : error);
      this.#goOnWith(later);
    });
  }
}

function plansOf(changes: Pending[], running: Scene): Planned[] {
  const plans: Planned[] = [];
  for (const { make, view, isSuspect = false, end } of changes) {
    const before: Plan = plans.at(-1) ?? { scene: running };
    const plan = make(before.scene);
    // A set-up on one manifold would not check the pending changes of another.
    const leavesManifold =
      manifoldOf(plan.scene.setup.mesh) !== manifoldOf(before.scene.setup.mesh);
    plans.push({
      scene: view ? withView(plan.scene, view) : plan.scene,
      automatic: { ...before.automatic, ...plan.automatic },
      waits: isSuspect || leavesManifold,
      end: (outcome) => end({ ...plan, outcome }),
    });
  }
  return plans;
}

function explainFailure(error: unknown): Error {
  if (error instanceof Died) {
    return new Error(`the solver stopped during set-up (${error.message}); try a smaller mesh`);
  }
  return error instanceof Error ? error : new Error(String(error));
}
