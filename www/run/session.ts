// The scene that runs, and the changes to it. Each new setup is built in a worker of its own while
// the last good run goes on, and takes over only if it succeeds.

import { type Signal, signal } from "@preact/signals-core";
import { withViewThatFits } from "../scene/edits.ts";
import { runners } from "../scene/race.ts";
import type { Scene, View } from "../scene/scene.ts";
import { Cancelled, Died, Solver } from "../solver/client.ts";
import type { Automatic, RunInfo } from "../solver/protocol.ts";
import { History } from "./history.ts";

export interface Run {
  solver: Solver;
  info: RunInfo;
  history: History;
  /** How long it took to build, in milliseconds. */
  setupTime: number;
}

export interface State {
  scene: Scene;
  /** Absent until the first scene is built. */
  run?: Run;
  /** The scene as it was last opened, before any edits. */
  opened: Scene;
}

export type Outcome = "done" | "cancelled" | Error;

interface Pending {
  scene: Scene;
  opened: Scene;
  choose: Automatic;
  solver: Solver;
}

export class Session {
  readonly state: Signal<State>;
  /** The stage that a set-up has reached, while there is one. */
  readonly stage = signal<string | undefined>(undefined);
  /** Something to tell the user, such as why a file did not open. */
  readonly message = signal<{ text: string; isError?: boolean } | undefined>(undefined);
  #pending: Pending | undefined;

  constructor(scene: Scene) {
    this.state = signal<State>({ scene, opened: scene });
  }

  get scene(): Scene {
    return this.state.value.scene;
  }

  /** The scene that will run if the set-up under way succeeds. */
  get wanted(): Scene {
    return this.#pending?.scene ?? this.scene;
  }

  open(scene: Scene): Promise<Outcome> {
    return this.#build(scene, scene, {});
  }

  /** Changes the setup or the race, on top of any change that is still being built. */
  edit(change: (scene: Scene) => Scene, choose: Automatic = {}): Promise<Outcome> {
    const { scene, opened } = this.#pending ?? this.state.value;
    return this.#build(change(scene), opened, { ...this.#pending?.choose, ...choose });
  }

  /** Changes the view, which needs no set-up. */
  look(change: Partial<View>): void {
    const changed = (scene: Scene) => ({ ...scene, view: { ...scene.view, ...change } });
    if (this.#pending) this.#pending.scene = changed(this.#pending.scene);
    this.state.value = { ...this.state.value, scene: changed(this.scene) };
  }

  cancel(): void {
    this.#pending?.solver.stop();
    this.#pending = undefined;
    this.stage.value = undefined;
  }

  async #build(scene: Scene, opened: Scene, choose: Automatic): Promise<Outcome> {
    this.#pending?.solver.stop();
    const [solver, began] = [new Solver(), performance.now()];
    const pending = { scene, opened, choose, solver };
    this.#pending = pending;
    this.stage.value = "starting";
    solver.stage.subscribe((stage) => {
      this.stage.value = stage;
    });
    try {
      const built = await solver.call("build", scene.setup, runners(scene).slice(1), choose);
      const setup = { ...scene.setup, ...built.chosen };
      const setupTime = performance.now() - began;
      this.state.value.run?.solver.stop();
      this.message.value = undefined;
      this.#pending = undefined;
      this.state.value = {
        scene: withViewThatFits({ ...pending.scene, setup }),
        run: { solver, info: built.info, history: new History(), setupTime },
        opened,
      };
      return "done";
    } catch (error) {
      solver.stop();
      if (error instanceof Cancelled) return "cancelled";
      this.#pending = undefined;
      if (!(error instanceof Died)) return error as Error;
      return new Error(`the solver stopped during set-up (${error.message}); try a smaller mesh`);
    } finally {
      if (!this.#pending) this.stage.value = undefined;
    }
  }
}
