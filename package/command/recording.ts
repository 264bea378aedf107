// The files of a run: `energy.csv`, and `fields.pvd` with its frames. They are whole after each frame.

import { appendFileSync, closeSync, openSync, writeSync } from "node:fs";
import type { Measurement } from "../../pkg/hodge_wave.js";
import type { Integrator } from "../../www/scene/setup.ts";
import { historyCsv } from "../../www/views/share/history-csv.ts";
import type { Output } from "./files.ts";

export const RECORDED_FILES = /^(energy\.csv|fields\.pvd|fields_\d{5,}\.vtu)$/;

const COLLECTION_START = `<?xml version="1.0"?>
<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">
<Collection>
`;
const COLLECTION_END = "</Collection>\n</VTKFile>\n";

export class Recording {
  rows = 0;
  frames = 0;
  readonly #output: Output;
  readonly #integrator: Integrator;
  /** Where in `fields.pvd` the next frame is to be listed. */
  #endOfList = COLLECTION_START.length;

  constructor(output: Output, integrator: Integrator) {
    this.#output = output;
    this.#integrator = integrator;
  }

  addRow(measurement: Measurement): void {
    const table = historyCsv([measurement], [this.#integrator]);
    const row = table.slice(table.indexOf("\n") + 1);
    if (this.rows === 0) this.#output.write("energy.csv", [table]);
    else this.#output.change("energy.csv", (path) => appendFileSync(path, row));
    this.rows += 1;
  }

  addFrame(t: number, vtu: Uint8Array): void {
    const name = `fields_${String(this.frames).padStart(5, "0")}.vtu`;
    const entry = `<DataSet timestep="${t}" part="0" file="${name}"/>\n`;
    this.#output.write(name, [vtu]);
    if (this.frames === 0) {
      this.#output.write("fields.pvd", [COLLECTION_START, entry, COLLECTION_END]);
    } else {
      this.#output.change("fields.pvd", (path) =>
        writeAt(path, this.#endOfList, entry + COLLECTION_END),
      );
    }
    this.#endOfList += entry.length;
    this.frames += 1;
  }
}

/** In one call, so that no interruption comes between the entry and the closing tags. */
function writeAt(path: string, position: number, text: string): void {
  const file = openSync(path, "r+");
  try {
    writeSync(file, text, position);
  } finally {
    closeSync(file);
  }
}
