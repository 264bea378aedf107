// The library's matrices and coefficients as the dense ones of ml-matrix, which suit small meshes.

import { Matrix } from "ml-matrix";

/** @import { Fields, SparseMatrix } from "hodge-wave" */

/**
 * @param {SparseMatrix | undefined} sparse
 * @returns {Matrix}
 */
export function dense(sparse) {
  if (!sparse) {
    throw new Error("this k lacks one of the three fields, so take its blocks out of the system");
  }
  const { rows, columns, indptr, indices, data } = sparse;
  const matrix = Matrix.zeros(rows, columns);
  for (let row = 0; row < rows; row++) {
    const rowColumns = indices.subarray(indptr[row], indptr[row + 1]);
    const rowValues = data.subarray(indptr[row], indptr[row + 1]);
    for (const [entry, column] of rowColumns.entries()) {
      matrix.set(row, column, rowValues[entry] ?? 0);
    }
  }
  return matrix;
}

/**
 * U = (σ, μ, ω) as one column.
 * @param {Fields<Float64Array>} fields
 * @returns {Matrix}
 */
export function column({ sigma, mu, omega }) {
  return Matrix.columnVector([...(sigma ?? []), ...mu, ...(omega ?? [])]);
}

/**
 * A square matrix from its rows of blocks. Each row needs one block that is not 0, to give its size.
 * @param {(Matrix | 0)[][]} blocks
 * @returns {Matrix}
 */
export function fromBlocks(blocks) {
  const starts = [];
  let size = 0;
  for (const row of blocks) {
    starts.push(size);
    size += row.find((block) => block !== 0)?.rows ?? 0;
  }

  const matrix = Matrix.zeros(size, size);
  for (const [i, top] of starts.entries()) {
    for (const [j, left] of starts.entries()) {
      const block = blocks[i]?.[j];
      if (block) {
        matrix.setSubMatrix(block, top, left);
      }
    }
  }
  return matrix;
}
