// The worker. It holds one race, or does one job, and is then thrown away with all its memory.

import {
  type Errors,
  type GmshFile,
  initSync,
  Lab,
  readGmsh,
  Simulation,
} from "../../pkg/hodge_wave.js";
import { type Integrator, type Setup, shapeOf } from "../scene/setup.ts";
import { standardDt, standardWave } from "../scene/waves.ts";
import { Frames } from "./frames.ts";
import type { Choose, Fault, Frame, FrameRequest, InscribedDisc, RunInfo } from "./protocol.ts";

/** The stage of a set-up, or the share of a run that is done. */
export type Progress = string | number;

export type Reply =
  | { progress: Progress }
  | { result: unknown }
  | { fault: Pick<Fault, "message" | "field" | "span">; isFatal: boolean };

export type Calls = typeof calls;

let race: { lab: Lab; frames: Frames } | undefined;
/** The buffers that the next reply hands over and does not copy. */
let transfer: Transferable[] = [];

function reply(message: Reply): void {
  self.postMessage(message, { transfer });
  transfer = [];
}

function built() {
  if (!race) throw new Error("no scene is set up");
  return race;
}

function survey({ k, mesh, dt }: Setup): InscribedDisc {
  // A shape is surveyed at one n, so that its wave is the same at all.
  return Lab.survey({
    k,
    dt,
    degree: 1,
    mesh: shapeOf({ k, mesh, dt }) ? { ...mesh, n: 24 } : mesh,
  });
}

const calls = {
  load(module: WebAssembly.Module): void {
    initSync({ module });
  },

  build(given: Setup, rivals: Integrator[], choose: Choose) {
    const chosen: Partial<Setup> = {};
    if (choose.wave) chosen.initial = standardWave(given, () => survey(given));
    if (choose.dt) chosen.dt = standardDt(survey(given).extent);
    const lab = new Lab({ ...given, ...chosen }, rivals, (progress: string) => reply({ progress }));
    reply({ progress: "measuring" });
    const info: RunInfo = { ...lab.facts(), outline: lab.outline() };
    race = { lab, frames: new Frames(lab, info) };
    return { chosen, info };
  },

  frame(request: FrameRequest): Frame {
    const frame = built().frames.next(request);
    transfer = frame.drawings.map(
      (one) => (one.kind === "flat" ? one.pixels : one.vertices).buffer,
    );
    return frame;
  },

  vtu(): Blob {
    return new Blob([built().lab.vtu(0) as Uint8Array<ArrayBuffer>]);
  },

  readMesh(bytes: Uint8Array): GmshFile {
    return readGmsh(bytes);
  },

  errorsAfter(setup: Setup, steps: number): { errors: Errors; warnings: string[] } {
    const simulation = new Simulation(setup);
    try {
      const chunk = Math.min(1000, Math.ceil(steps / 50));
      for (let done = 0; done < steps; done += chunk) {
        reply({ progress: done / steps });
        simulation.step(Math.min(chunk, steps - done));
      }
      return { errors: simulation.errors(), warnings: simulation.warnings };
    } finally {
      simulation.free();
    }
  },
};

self.onmessage = ({ data }: MessageEvent<{ name: keyof Calls; args: unknown[] }>) => {
  try {
    reply({ result: Reflect.apply(calls[data.name], undefined, data.args) });
  } catch (error) {
    const { message, field, span } = error as Fault;
    // The solver refuses with a plain Error. Any other kind may have left its memory in disorder.
    reply({ fault: { message, field, span }, isFatal: (error as Error).name !== "Error" });
  }
};
