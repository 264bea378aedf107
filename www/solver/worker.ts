// The worker. It holds one race, or does one job, and is then thrown away with all its memory.

import { initSync, Lab, type Progress, readMesh } from "../../pkg/hodge_wave.js";
import { manifoldOf } from "../scene/physics/kinds.ts";
import { standardDt, standardWave } from "../scene/physics/waves.ts";
import type { Sketch, Spot } from "../scene/scene.ts";
import {
  type Coordinates,
  type Edge,
  type InscribedBall,
  type Setup,
  shapeOf,
} from "../scene/setup.ts";
import { hasStroke } from "../scene/sketch.ts";
import { messageOf } from "../ui/text.ts";
import { megabytes } from "./memory.ts";
import {
  type BuildOptions,
  type Built,
  type Complaint,
  complaintOf,
  type Frame,
  type FrameRequest,
  type MeshFile,
  type Stage,
  type StudyResult,
  type StudyRun,
} from "./protocol.ts";
import { errorsAfter, stabilityLimit } from "./study.ts";

export type Calls = typeof calls;

export interface Call {
  name: keyof Calls;
  args: unknown[];
}

/** Any number of "stage" and "share" replies come before the one that ends a call. */
export type Reply =
  | { kind: "stage"; stage: Stage }
  | { kind: "share"; share: number }
  | { kind: "result"; result: unknown }
  | { kind: "refusal"; complaint: Complaint }
  | { kind: "crash"; message: string };

/** A flat shape is measured at this one n, so that its standard wave is the same at every n. */
const MEASURING_N = 24;

let lab: Lab | undefined;

function builtLab(): Lab {
  if (!lab) throw new Error("no scene is set up");
  return lab;
}

function reply(message: Reply, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

function reportProgress({ stage, share }: Progress): void {
  reply({ kind: "stage", stage });
  if (share !== undefined) reply({ kind: "share", share });
}

function hasWalls(setup: Setup, sketch: Sketch | undefined): boolean {
  return setup.mesh.cut !== undefined || hasStroke({ setup, sketch }, "wall");
}

function inscribedBall(setup: Setup, sketch: Sketch | undefined): InscribedBall {
  const shape = shapeOf(setup);
  const isWholeFlatShape = shape && !hasWalls(setup, sketch) && manifoldOf(shape) === "plane";
  const mesh = isWholeFlatShape ? { ...shape, n: MEASURING_N } : setup.mesh;
  // Only the mesh is used, and the smallest spaces keep it within the limits.
  return Lab.inscribedBall({ k: 0, dt: setup.dt, degree: 1, mesh, define: setup.define }, sketch);
}

const calls = {
  load(module: WebAssembly.Module): void {
    initSync({ module });
  },

  build(setup: Setup, { sketch, rivals = [], modes = 0, automatic = {} }: BuildOptions): Built {
    const chosen: Partial<Setup> = {};
    // A new mesh needs the ball for both its wave and its Δt, and a search meshes it afresh.
    let ball: InscribedBall | undefined;
    function findBall(): InscribedBall {
      ball ??= inscribedBall(setup, sketch);
      return ball;
    }
    if (automatic.wave) chosen.initial = standardWave(setup, hasWalls(setup, sketch), findBall);
    if (automatic.dt) chosen.dt = standardDt(manifoldOf(setup.mesh), findBall().extent);
    lab = new Lab({ ...setup, ...chosen }, rivals, modes, reportProgress, sketch);
    return { chosen, info: lab.info() };
  },

  megabytes,

  frame(request: FrameRequest): Frame {
    return builtLab().frame(request);
  },

  contains(point: Coordinates): boolean {
    return builtLab().contains(...point);
  },

  nearestEdge(spot: Spot): Edge | undefined {
    return builtLab().nearestEdge(...spot);
  },

  /** The fields of the setup's own integrator. */
  vtu(): Blob {
    const bytes = builtLab().toVtu() as Uint8Array<ArrayBuffer>;
    return new Blob([bytes]);
  },

  readMesh(bytes: Uint8Array): MeshFile {
    return readMesh(bytes);
  },

  /** The lowest frequency. */
  pitch(setup: Setup): number {
    const simulation = Lab.simulation(setup);
    try {
      return simulation.modes(1)[0]?.frequency ?? Number.NaN;
    } finally {
      simulation.free();
    }
  },

  stabilityLimit,

  errorsAfter(run: StudyRun): StudyResult {
    return errorsAfter(run, (share) => reply({ kind: "share", share }));
  },
};

/** The large buffers of a frame, which are handed over and not copied. */
function buffersOf({ drawings }: Frame): Transferable[] {
  return drawings.flatMap((drawing) => {
    if (drawing.kind === "flat") return [drawing.pixels.buffer, drawing.nearness.buffer];
    if (drawing.kind === "membrane") return [drawing.vertices.buffer];
    return [drawing.vertices.buffer, drawing.triangles.buffer, drawing.levels.buffer];
  });
}

self.onmessage = ({ data: { name, args } }: MessageEvent<Call>) => {
  try {
    const result = Reflect.apply(calls[name], undefined, args);
    reply({ kind: "result", result }, name === "frame" ? buffersOf(result) : []);
  } catch (error) {
    // The solver gives a reason when it refuses. Any other error may have left its memory in disorder.
    const isRefusal = error instanceof Error && "reason" in error;
    if (isRefusal) reply({ kind: "refusal", complaint: complaintOf(error) });
    else reply({ kind: "crash", message: messageOf(error) });
  }
};
