// A run's mesh in words.

import type { RunInfo } from "../solver/protocol.ts";
import { count } from "../ui/text.ts";

export function cellCount({ dimension, cells }: Pick<RunInfo, "dimension" | "cells">): string {
  return dimension === 2 ? count(cells, "triangle") : count(cells, "tetrahedron", "tetrahedra");
}

/** What its Betti numbers count. */
export function topologyOf({ dimension, betti: [pieces, loops, cavities] }: RunInfo): string {
  if (dimension === 2) return `${count(pieces, "piece")} with ${count(loops, "hole")}`;
  const hollows = `${count(loops, "tunnel")} and ${count(cavities, "cavity", "cavities")}`;
  return `${count(pieces, "piece")} with ${hollows}`;
}
