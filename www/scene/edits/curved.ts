// Straight or curved cells. The format's default is straight, so that stored scenes keep their numbers.
// A round shape that the user chooses is curved.

import { setupDefaults } from "../defaults.ts";
import { facts } from "../facts.ts";
import type { Mesh, Shape, ShapeMesh } from "../setup.ts";

function isRound(shape: Shape = setupDefaults().shape): boolean {
  return facts().shapes[shape].isRound;
}

/** Whether it may have either kind of cell: a round shape, or a list of cells with their curves. */
export function canBeCurved(mesh: Mesh): boolean {
  return "n" in mesh ? isRound(mesh.shape) : (mesh.curves?.length ?? 0) > 0;
}

export function isCurved(mesh: Mesh): boolean {
  return canBeCurved(mesh) && (mesh.curved ?? !("n" in mesh));
}

/** A shape that has just been chosen. Straight cells stay only if the user has asked for them. */
export function withUsualCells(mesh: ShapeMesh): ShapeMesh {
  if (mesh.curved === false) return mesh;
  const { curved: _, ...plain } = mesh;
  return isRound(mesh.shape) ? { ...plain, curved: true } : plain;
}
