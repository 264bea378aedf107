// How the fields of a race share their room. Lengths are in CSS pixels.

import type { Size } from "../../../ui/canvas.ts";

export interface Arrangement extends Size {
  /** So many fields are drawn, each of this size, in so many columns. */
  count: number;
  columns: number;
}

/** Rather than draw fields smaller than this, only two are drawn. */
const SMALLEST_SIDE = 150;
export const GAP = 8;

interface Fields {
  runners: number;
  /** The ratio of a field's width to its height. */
  aspect: number;
  /** The height of the name above each. */
  caption: number;
}

export function arrange(room: Size, fields: Fields): Arrangement {
  if (fields.runners === 1) return { width: room.width, height: room.height, count: 1, columns: 1 };
  const all = largest(room, fields);
  const isLegible = Math.max(all.width, all.height) >= SMALLEST_SIDE;
  return isLegible ? all : largest(room, { ...fields, runners: 2 });
}

function largest(room: Size, { runners, aspect, caption }: Fields): Arrangement {
  let best = { count: runners, columns: runners, width: 0, height: 0 };
  for (let columns = 1; columns <= runners; columns++) {
    const rows = Math.ceil(runners / columns);
    const roomAcross = (room.width - GAP * (columns - 1)) / columns;
    const roomDown = room.height / rows - caption;
    const width = Math.floor(Math.min(roomAcross, aspect * roomDown));
    if (width > best.width) best = { ...best, columns, width, height: Math.floor(width / aspect) };
  }
  return best;
}
