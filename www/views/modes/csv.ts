// The lowest modes as CSV. `docs/formats.md` describes the columns.

import type { ListedMode } from "../../solver/protocol.ts";
import { type Column, toCsv } from "../../ui/csv.ts";

const COLUMNS: Column<[index: number, mode: ListedMode]>[] = [
  { name: "mode", of: ([index]) => index + 1 },
  { name: "frequency", of: ([, mode]) => mode.frequency },
  { name: "family", of: ([, mode]) => mode.family },
  { name: "exact", of: ([, mode]) => mode.exact },
];

export function modesCsv(modes: ListedMode[]): string {
  return toCsv(COLUMNS, [...modes.entries()]);
}
