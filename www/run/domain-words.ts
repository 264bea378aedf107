// A run's mesh in words.

import type { RunInfo } from "../solver/protocol.ts";
import { count } from "../ui/text.ts";

export function cellCount({ manifold, cells }: Pick<RunInfo, "manifold" | "cells">): string {
  return manifold === "solid"
    ? count(cells, "tetrahedron", "tetrahedra")
    : count(cells, "triangle");
}

/** What its Betti numbers count. */
export function topologyOf({ manifold, isPeriodic, betti, handles, rims }: RunInfo): string {
  const [pieces, loops, cavities] = betti;
  const piece = isPeriodic ? "periodic piece" : "piece";
  const ofPieces = count(pieces, piece);
  if (manifold === "solid") {
    if (isPeriodic) return `${ofPieces} with ${count(loops, "loop")} that cannot shrink to a point`;
    return `${ofPieces} with ${count(loops, "tunnel")} and ${count(cavities, "cavity", "cavities")}`;
  }
  if (manifold === "plane" && !isPeriodic) return `${ofPieces} with ${count(loops, "hole")}`;
  const ofHandles = count(handles, "handle");
  if (rims === 0) return `${count(pieces, isPeriodic ? piece : "closed piece")} with ${ofHandles}`;
  return `${ofPieces} with ${ofHandles} and ${count(rims, "rim")}`;
}
