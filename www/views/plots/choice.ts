// Which plots show. A lesson shows those that it names, with its evidence first, and those that the
// user has asked for. Where room is short, the least important fold away first.

import { ASKED_FOR, possiblePlots } from "../../run/plots.ts";
import { cardOf, lessonOf } from "../../scene/lessons.ts";
import type { Scene } from "../../scene/scene.ts";
import type { PlotName } from "../../scene/words/labels.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import type { Room } from "../../ui/room.ts";

export interface PlotChoice {
  /** The first is drawn largest. */
  shown: PlotName[];
  /** Those that the scene has, and that a click would bring. */
  folded: PlotName[];
  /** Whether a second plot shows however small the room is. */
  needsTwo: boolean;
  /** Whether the lesson names only one plot, and so leaves the field more room. */
  isLone: boolean;
}

/** These mean something only in a lesson that explains them. */
const ONLY_IF_NAMED: PlotName[] = ["return", "charge", "dispersion", "pitch"];

/** In units of the page's type. */
const LEAST_ROOM = { forTwo: { height: 23 }, forThree: { height: 27, width: 30 } };

/** `picked` is the plot that the user has last asked for. */
export function choosePlots(
  scene: Scene,
  info: RunInfo,
  room: Room,
  picked: PlotName | undefined,
): PlotChoice {
  const named = cardOf(scene)?.plots ?? [];
  const possible = possiblePlots(scene, info).filter((name) => {
    return named.includes(name) || !ONLY_IF_NAMED.includes(name);
  });
  function available(names: (PlotName | undefined)[]): PlotName[] {
    const distinct = [...new Set(names)].filter((name) => name !== undefined);
    return distinct.filter((name) => possible.includes(name));
  }
  const ofLesson = available(named);
  // The mode that a lesson itself starts in is not one that the user has asked to see.
  const hasOwnMode = lessonOf(scene)?.setup.initial?.mode === scene.setup.initial?.mode;
  const askedFor = ASKED_FOR.filter((name) => name !== "phase" || !hasOwnMode);
  const wanted = ofLesson.length > 0 ? available([...ofLesson, ...askedFor]) : possible;

  const fitting = plotsThatFit(room);
  // A run in one mode is best seen in its phase plane, unless its bars were asked for.
  const leadsWithPhase = wanted.includes("phase") && scene.view.energy !== "modes";
  const energy = wanted.includes("energy") ? "energy" : undefined;
  const evidence = leadsWithPhase ? "phase" : ofLesson[0];
  // Whoever draws a line wants to see its profile, which on a phone is sure only of the first place.
  let needed = available(
    picked === "profile" ? [picked, evidence, energy] : [evidence, energy, picked],
  );
  // Too many would squeeze each other, so the lesson's plot gives way to the one that was asked for.
  if (needed.length > Math.max(fitting, energy ? 2 : 1)) needed = available([picked, energy]);
  const shown = available([...needed, ...wanted]).slice(0, Math.max(needed.length, fitting));
  return {
    shown,
    folded: possible.filter((name) => !shown.includes(name)),
    needsTwo: needed.length > 1,
    isLone: named.length === 1,
  };
}

function plotsThatFit({ width, height, rem }: Room): number {
  const { forTwo, forThree } = LEAST_ROOM;
  if (height >= forThree.height * rem && width >= forThree.width * rem) return 3;
  return height >= forTwo.height * rem ? 2 : 1;
}
