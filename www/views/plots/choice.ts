// Which plots show. A lesson's evidence comes first, the energy shows unless the lesson does without
// it, and the least important plots fold away first.

import { findLesson } from "../../scene/lessons.ts";
import { kindKey, kindOf } from "../../scene/physics/kinds.ts";
import type { Scene } from "../../scene/scene.ts";
import { PLOTS, type PlotName } from "../../scene/words/labels.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import { keysOf } from "../../ui/records.ts";
import type { Room } from "../../ui/room.ts";

export interface PlotChoice {
  /** The first is drawn largest. */
  shown: PlotName[];
  /** Those that the scene has, and that a click would bring. */
  folded: PlotName[];
  /** Whether a second plot shows however small the room is. */
  needsTwo: boolean;
}

/** In units of the page's type. */
const LEAST_ROOM = { forTwo: { height: 21 }, forThree: { height: 27, width: 30 } };

/** `picked` is the plot that the user has last asked for. */
export function choosePlots(
  scene: Scene,
  info: RunInfo,
  room: Room,
  picked: PlotName | undefined,
): PlotChoice {
  const ofLesson = findLesson(scene.lesson)?.plots ?? [];
  const has: Record<PlotName, boolean> = {
    energy: true,
    drift: true,
    probe: scene.view.probe !== undefined,
    error: info.hasExact,
    // It holds with losses too, but far above E.
    bound: info.hasSource && !info.hasLosses,
    return: ofLesson.includes("return"),
    charge: ofLesson.includes("charge") && kindKey(kindOf(scene.setup)) === "solid 1",
    phase: info.swings.length > 0,
  };
  function available(names: (PlotName | undefined)[]): PlotName[] {
    const distinct = [...new Set(names)].filter((name) => name !== undefined);
    return distinct.filter((name) => has[name]);
  }

  const fitting = plotsThatFit(room);
  // A run in one mode is best seen in its phase plane, unless its bars were asked for.
  const leadsWithPhase = has.phase && scene.view.energy !== "modes";
  const energy = ofLesson.length === 0 || ofLesson.includes("energy") ? "energy" : undefined;
  let needed = available([leadsWithPhase ? "phase" : ofLesson[0], energy, picked]);
  // Too many would squeeze each other, so the lesson's plot gives way to the one that was asked for.
  if (needed.length > Math.max(fitting, energy ? 2 : 1)) needed = available([picked, energy]);
  const byRank = available([...needed, ...ofLesson, ...keysOf(PLOTS)]);
  // Under a lesson's only plot, one more has the whole width.
  const count = Math.max(needed.length, ofLesson.length === 1 ? Math.min(fitting, 2) : fitting);
  return {
    shown: byRank.slice(0, count),
    folded: byRank.slice(count),
    needsTwo: needed.length > 1,
  };
}

function plotsThatFit({ width, height, rem }: Room): number {
  const { forTwo, forThree } = LEAST_ROOM;
  if (height >= forThree.height * rem && width >= forThree.width * rem) return 3;
  return height >= forTwo.height * rem ? 2 : 1;
}
