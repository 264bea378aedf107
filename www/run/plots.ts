// The plots that a run can have.

import { fullShapeOf } from "../scene/defaults.ts";
import { isDrum } from "../scene/physics/drum.ts";
import { kindKey, kindOf } from "../scene/physics/kinds.ts";
import type { Scene } from "../scene/scene.ts";
import { PLOTS, type PlotName } from "../scene/words/labels.ts";
import type { RunInfo } from "../solver/protocol.ts";
import { keysOf } from "../ui/records.ts";

/** A scene has these because somebody put something into it. */
export const ASKED_FOR: PlotName[] = ["probe", "profile", "error", "phase"];

export function possiblePlots(scene: Scene, info: RunInfo): PlotName[] {
  const { setup, view } = scene;
  const has: Record<PlotName, boolean> = {
    energy: true,
    drift: true,
    probe: view.probe !== undefined,
    profile: view.line !== undefined,
    error: info.hasExact,
    // It holds with losses too, but far above E.
    bound: info.hasSource && !info.isDriven && !info.hasLosses,
    return: true,
    charge: kindKey(kindOf(setup)) === "solid 1",
    phase: info.swings.length > 0,
    dispersion: setup.k === 0 && fullShapeOf(setup)?.shape === "square" && !setup.medium,
    pitch: isDrum(scene),
  };
  return keysOf(PLOTS).filter((name) => has[name]);
}
