// The solver's messages in the words of the convergence dialog, which has controls of its own.

import type { Kind } from "../../scene/physics/kinds.ts";
import { inPageWords } from "../../scene/wording.ts";

type Phrases = [page: RegExp, dialog: string][];

/** The dialog chooses the mesh and the step of any study. */
const OF_METHOD: Phrases = [
  [/^Cells across(?=:)/, "First n"],
  [/^Δt(?=:)/, "First Δt"],
  [/use fewer cells[^.]*/, "use a lower First n, fewer Runs or a lower Degree"],
  [/Use a finer mesh/, "Raise First n"],
  [/use a finer mesh/, "raise First n"],
  [/Use a smaller (dt|Δt)/, "Lower First Δt"],
  [/\blower (dt|Δt)\b/, "lower First Δt"],
];

/** The unit square and cube have no definitions, and no choice of projection. */
const OF_UNIT_BOX: Phrases = [
  [/Choose 3D at the top, or define z under Definitions/, "Choose The unit cube under Run on"],
  [/define it under Definitions, say as/, "write it out, say as"],
  [/define it under Definitions, or use/, "write its value, or use"],
  [/, and any other name a definition under Definitions/, ""],
  [/Use the projection L2, or smooth/, "Smooth"],
  [/, or give σ, μ and ω with the projection L2/, ""],
];

/** A Gmsh mesh has no n. */
const WITHOUT_N: Phrases = [
  [/a lower First n, /, ""],
  [/Raise First n/, "Take more Runs"],
  [/raise First n/, "take more Runs"],
];

const IN_SETTINGS = "To change the scene, close this dialog and open Settings.";
/** These are about controls of the dialog. Any other message on a scene is about the scene. */
const OF_DIALOG = /^First (n|Δt)|fewer Runs/;

/** What a study runs on. */
export interface Subject {
  kind: Kind;
  isScene: boolean;
  hasN: boolean;
}

export function inStudyWords(message: string, { kind, isScene, hasN }: Subject): string {
  const phrases = [...OF_METHOD, ...(isScene ? [] : OF_UNIT_BOX), ...(hasN ? [] : WITHOUT_N)];
  let text = inPageWords(message, kind);
  for (const [page, dialog] of phrases) text = text.replace(page, dialog);
  if (!isScene || OF_DIALOG.test(text)) return text;
  return `${text.replace(/\.$/, "")}. ${IN_SETTINGS}`;
}
