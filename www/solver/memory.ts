// The memory that a call will take, as the crate estimates it before anything is built.

import { Lab } from "../../pkg/hodge_wave.js";
import type { Setup } from "../scene/setup.ts";
import type { BuildOptions, StudyRun } from "./protocol.ts";

/** On a phone. No browser tells how much a tab may take, so this is a cautious guess. */
export const MEGABYTES_WITHOUT_ASKING = 300;

function ofBuild(
  setup: Setup,
  { sketch, rivals = [], modes = 0, automatic }: BuildOptions,
): number {
  // A wave that is about to be replaced need not suit the domain.
  const initial = automatic?.wave ? undefined : setup.initial;
  return Lab.megabytes({ ...setup, initial }, rivals, modes, sketch);
}

function ofStudyRun({ setup, sketch, level, referenceSteps }: StudyRun): number {
  // A reference run is held beside the run itself.
  const runs = referenceSteps ? 2 : 1;
  return runs * Lab.megabytes(setup, [], 0, sketch, level);
}

/** For each call that sets a run up, a function of the same arguments. */
const MEGABYTES = { build: ofBuild, stabilityLimit: ofStudyRun, errorsAfter: ofStudyRun };

export type SetupCall = keyof typeof MEGABYTES;

export function setsUp(name: string): name is SetupCall {
  return name in MEGABYTES;
}

export function megabytes(name: SetupCall, args: unknown[]): number {
  return Reflect.apply(MEGABYTES[name], undefined, args);
}
