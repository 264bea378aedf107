// What passes between the page and the solver's worker. The types of the WebAssembly module are
// generated from the crate.

import type {
  Errors,
  Phrases,
  Refusal,
  RunInfo,
  SetupStage,
  Warning,
} from "../../pkg/hodge_wave.js";
import type { Sketch } from "../scene/scene.ts";
import type { Contestant, Setup } from "../scene/setup.ts";
import type { Remark } from "../scene/wording.ts";

export type {
  Action,
  Drawing,
  DrawRequest,
  Errors,
  Frame,
  FrameRequest,
  ListedMode,
  Mark,
  MathNode,
  Measurement,
  MeshFile,
  Picture,
  Profile,
  Reading,
  RunInfo,
  Slice,
  Solid,
  Stop,
  Viewport,
  Warning,
} from "../../pkg/hodge_wave.js";

/** Why the solver does not accept something. */
export interface Complaint extends Remark, Pick<Refusal, "span"> {
  /** The field and the reason as one sentence, in the solver's own words. */
  message: string;
}

/** An Error that the module has thrown, as plain data: a message to the page would drop its keys. */
export function complaintOf(error: unknown): Complaint {
  const { message, field, span, reason, phrases } = error as Complaint & { phrases?: Phrases };
  return { message, field, span, reason: phrases ?? reason };
}

export type Stage = "starting" | SetupStage;

/** How many stages of a set-up come before each. */
export const STAGES: Record<Stage, number> = {
  starting: 0,
  meshing: 1,
  assembling: 2,
  projecting: 3,
  factoring: 4,
  modes: 5,
  measuring: 6,
};

/** What the solver should choose to suit the domain, in place of what the setup says. */
export interface Automatic {
  wave?: boolean;
  dt?: boolean;
}

/** What a run has beside its setup. */
export interface BuildOptions {
  sketch?: Sketch | undefined;
  rivals?: Contestant[];
  /** So many of the lowest are found, and their energies measured. */
  modes?: number;
  automatic?: Automatic;
}

export interface Built {
  /** What was `Automatic`. */
  chosen: Partial<Setup>;
  info: RunInfo;
}

/** One run of a convergence study. */
export interface StudyRun {
  setup: Setup;
  sketch?: Sketch | undefined;
  /** So many times the solver halves the setup's h. */
  level: number;
  steps: number;
  /**
   * If given, the errors are not those from the exact solution. They are from a reference run on the
   * same mesh, which reaches the same time in so many steps of Crank–Nicolson 4.
   */
  referenceSteps?: number;
}

export interface StudyResult {
  /** At the end of the run. */
  errors: Errors;
  warnings: Warning[];
  largestE: number;
  unknowns: number;
}
