// `hodge-wave matrices`: the mass, derivative and loss matrices of a scene, as Matrix Market files.

import { Lab, type SparseMatrix } from "../../pkg/hodge_wave.js";
import { inFile, OUTPUT_OPTIONS, Output } from "./files.ts";
import type { Given, Subcommand } from "./options.ts";
import { loadScene } from "./scene.ts";
import { showProgress, tell, warn } from "./terminal.ts";

const MATRIX_FILES = /^(mass|d|loss)_(sigma|mu|omega|delta)\.mtx$/;
/** A file is written in parts of so many rows, since the whole may be too long for one string. */
const ROWS_PER_PART = 10_000;

export const matrices: Subcommand = {
  synopsis: "[options]",
  description:
    "Writes a scene's matrices as Matrix Market files: mass_mu.mtx, d_mu.mtx, with losses loss_mu.mtx,\nand the like for sigma and omega.",
  options: OUTPUT_OPTIONS,
  act,
};

function act(given: Given): void {
  const { setup, sketch } = loadScene(given);
  const output = new Output(given, MATRIX_FILES);
  showProgress("Assembling");
  // The matrices depend on no data, and an explicit integrator needs no factor.
  const data = { initial: undefined, source: undefined, exact: undefined };
  const bare = { ...setup, ...data, integrator: "forward-euler" } as const;
  const simulation = inFile(given.sceneFile, () =>
    Lab.simulation(bare, { ...sketch, oscillators: undefined }),
  );
  Lab.warningsOf(simulation).forEach(warn);

  const files = Object.entries(simulation.matrices()).flatMap(([kind, ofFields]) => {
    return Object.entries<SparseMatrix>(ofFields).map(([field, matrix]) => ({
      name: `${kind}_${field}.mtx`,
      matrix,
    }));
  });
  output.begin();
  for (const [index, { name, matrix }] of files.entries()) {
    showProgress(`Writing ${name}`, index / files.length);
    output.write(name, matrixMarket(matrix));
  }
  tell(`${output.folder} holds ${files.map(({ name }) => name).join(", ")}`);
}

/** Each entry is a line of its row, its column and its value. The format counts from 1. */
function* matrixMarket({ rows, columns, indptr, indices, data }: SparseMatrix): Generator<string> {
  yield `%%MatrixMarket matrix coordinate real general\n${rows} ${columns} ${data.length}\n`;
  let lines = "";
  for (let row = 0; row < rows; row++) {
    const [start = 0, end = 0] = indptr.subarray(row);
    for (const [offset, column] of indices.subarray(start, end).entries()) {
      lines += `${row + 1} ${column + 1} ${data[start + offset]}\n`;
    }
    if ((row + 1) % ROWS_PER_PART === 0 || row + 1 === rows) {
      yield lines;
      lines = "";
    }
  }
}
