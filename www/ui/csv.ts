// Tables as CSV. Each number has the digits that read back to the same bits.

export interface Column<Line> {
  name: string;
  /** Nothing is quoted, so it must never give text that a user typed. */
  of(line: Line): string | number | undefined;
}

export function toCsv<Line>(columns: Column<Line>[], lines: Line[]): string {
  const head = columns.map((column) => column.name);
  const body = lines.map((line) => columns.map((column) => column.of(line)));
  return [head, ...body].map((cells) => `${cells.join(",")}\r\n`).join("");
}
