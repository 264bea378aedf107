// The scene that runs, and the changes to it. Each new setup is built in a worker of its own while
// the last good run goes on, and takes over only if it succeeds.

import { batch, computed, type ReadonlySignal, type Signal, signal } from "@preact/signals-core";
import { withView, withViewThatFits } from "../scene/edits/edits.ts";
import { kindOf } from "../scene/physics/kinds.ts";
import type { Scene, View } from "../scene/scene.ts";
import { inPageWords } from "../scene/wording.ts";
import { Refused } from "../solver/client.ts";
import type { Outcome } from "../ui/binding.ts";
import { nextChange } from "../ui/signals.ts";
import { sceneKey } from "./drafts.ts";
import type { Messages } from "./messages.ts";
import { type Change, type Ending, Queue, type Run } from "./queue.ts";
import { NO_STEPS, type Steps, withCurrent, withNext } from "./steps.ts";

export type { Run };

/** A wait of more milliseconds is explained. */
const PATIENCE = 500;

export class Session {
  readonly #messages: Messages;
  readonly #first: Scene;
  readonly #steps = signal(NO_STEPS);
  readonly #opened: Signal<Scene>;
  readonly #run = signal<Run | undefined>(undefined);
  readonly #refusal = signal<Error | undefined>(undefined);

  /** The scene that runs. */
  readonly scene = computed(() => {
    const { scenes, position } = this.#steps.value;
    return scenes[position] ?? this.#first;
  });
  readonly #queue = new Queue(this.scene, (...built) => this.#takeOver(...built));
  readonly #last = computed(() => this.#queue.changes.value.at(-1));

  readonly steps: ReadonlySignal<Steps> = this.#steps;
  /** The scene as it was last opened, before any edits. */
  readonly opened: ReadonlySignal<Scene>;
  /** Absent until the first scene is built. */
  readonly run: ReadonlySignal<Run | undefined> = this.#run;
  /** It stays the same when only the view changes. */
  readonly setup = computed(() => this.scene.value.setup);
  readonly view = computed(() => this.scene.value.view);
  /** The scene that will run if no pending change is refused. */
  readonly wanted = this.#queue.wanted;
  /** The stage that a set-up has reached, while there is one. */
  readonly stage = computed(() => this.#queue.solver.value?.stage.value);
  readonly progress = computed(() => this.#queue.solver.value?.progress.value ?? 0);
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

  /** Edits of another scene run first, so that it is kept with them. */
  async open(scene: Scene): Promise<Outcome> {
    const isEdit = ({ opens, position }: Change) => opens === undefined && position === undefined;
    const isOther = sceneKey(scene) !== sceneKey(this.wanted.value);
    if (isOther && this.#queue.changes.value.some(isEdit)) {
      await this.settled("The scene opens when your last change is set up or cancelled.");
    }
    return this.#goTo(scene, { opens: scene });
  }

  /** Takes up the steps from before a reload. Nothing runs until a scene is opened or restarted. */
  recall(steps: Steps): void {
    this.#steps.value = steps;
  }

  /** Runs a change of the `wanted` scene. */
  async edit(change: Pick<Change, "make" | "gesture">): Promise<Ending> {
    const ending = await this.#queue.add(change);
    const { outcome, scene } = ending;
    if (!(outcome instanceof Error)) return ending;

    // The controls clear their refusals at the end of each set-up, so this one waits for the last.
    // If that has opened a scene, the controls are no longer those that it is meant for.
    const opened = this.#opened.value;
    await this.settled();
    if (this.#opened.value !== opened) return { ...ending, outcome: "cancelled" };
    // What is opened comes from a file or a link, whose keys the solver's own words name.
    if (outcome instanceof Refused) {
      outcome.message = inPageWords(outcome.complaint, kindOf(scene.setup));
    }
    this.#refusal.value = outcome;
    return ending;
  }

  /** Waits until no set-up is under way. If that takes long, it tells the user `why` it waits. */
  async settled(why?: string): Promise<void> {
    const timer = why && setTimeout(() => this.#messages.tell(why), PATIENCE);
    while (this.isBusy.value) await nextChange(this.isBusy);
    clearTimeout(timer);
    if (why) this.#messages.takeBack(why);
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
      this.#queue.look(change);
      const steps = this.#steps.value;
      this.#steps.value = withCurrent(steps, steps.position, withView(this.scene.value, change));
    });
  }

  /** Takes a step to a scene that runs as this one does, and so needs no set-up. */
  amend(scene: Scene, gesture?: string): void {
    this.#steps.value = withNext(this.#steps.value, scene, gesture);
  }

  /** Ends the set-up under way, and drops all that is pending. */
  cancel(): void {
    this.#queue.cancel();
  }

  async #walkTo(position: number): Promise<void> {
    const outcome = await this.#revisit(position);
    if (outcome instanceof Error)
      this.#messages.complain(`That scene did not open: ${outcome.message}`);
  }

  async #revisit(position: number): Promise<Outcome> {
    const scene = this.#steps.value.scenes[position];
    return scene ? this.#goTo(scene, { position }) : "cancelled";
  }

  /** Builds a scene in place of all that is pending. */
  async #goTo(scene: Scene, how: Pick<Change, "opens" | "position">): Promise<Outcome> {
    const { outcome } = await batch(() => {
      this.cancel();
      return this.#queue.add({ ...how, make: () => ({ scene }) });
    });
    return outcome;
  }

  #takeOver(changes: Change[], scene: Scene, run: Run): void {
    const { position, gesture } = changes.at(-1) ?? {};
    const running = withViewThatFits(scene);
    const steps = this.#steps.value;
    if (position === undefined) this.#steps.value = withNext(steps, running, gesture);
    else this.#steps.value = withCurrent(steps, position, running);
    this.#opened.value = changes[0]?.opens ?? this.#opened.value;
    this.#run.value?.solver.stop();
    this.#run.value = run;
    this.#refusal.value = undefined;
    this.#messages.dismiss();
  }
}
