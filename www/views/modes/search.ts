// Finds a scene's modes and draws them, in a worker of its own.

import { batch, signal } from "@preact/signals-core";
import { kindOf } from "../../scene/physics/kinds.ts";
import { emptiedForModes } from "../../scene/physics/modes.ts";
import type { Scene } from "../../scene/scene.ts";
import { inPageWords } from "../../scene/wording.ts";
import { Cancelled, Refused, Solver } from "../../solver/client.ts";
import type { ListedMode, RunInfo } from "../../solver/protocol.ts";
import { messageOf } from "../../ui/text.ts";

export type PictureOfMode = (
  scene: Scene,
  run: { solver: Solver; info: RunInfo },
  index: number,
) => Promise<HTMLCanvasElement>;

export type SearchState = "searching" | "drawing" | "done" | "cancelled" | "failed";

/** It starts as it is made. */
export class ModeSearch {
  readonly state = signal<SearchState>("searching");
  /** Of the search, and then of the drawing, from 0 to 1. */
  readonly progress = signal(0);
  readonly modes = signal<ListedMode[]>([]);
  /** Those that are drawn so far. */
  readonly pictures = signal<HTMLCanvasElement[]>([]);
  /** Why it has failed. */
  readonly complaint = signal("");
  readonly #solver = new Solver();

  constructor(scene: Scene, count: number, pictureOf: PictureOfMode) {
    this.#solver.share.subscribe((share) => {
      this.progress.value = share;
    });
    this.#run(scene, count, pictureOf)
      .catch((error) => {
        const isCancelled = error instanceof Cancelled;
        const remark = error instanceof Refused ? error.complaint : { reason: messageOf(error) };
        if (!isCancelled) this.complaint.value = inPageWords(remark, kindOf(scene.setup));
        this.state.value = isCancelled ? "cancelled" : "failed";
      })
      .finally(() => this.cancel());
  }

  cancel(): void {
    this.#solver.stop();
  }

  async #run(scene: Scene, count: number, pictureOf: PictureOfMode): Promise<void> {
    const solver = this.#solver;
    const { setup, sketch } = emptiedForModes(scene);
    const { info } = await solver.call("build", setup, { sketch, modes: count });
    const modes = info.modes[0] ?? [];
    batch(() => {
      this.modes.value = modes;
      this.state.value = "drawing";
    });
    for (const index of modes.keys()) {
      const picture = await pictureOf(scene, { solver, info }, index);
      this.pictures.value = [...this.pictures.value, picture];
      this.progress.value = (index + 1) / modes.length;
    }
    this.state.value = "done";
  }
}
