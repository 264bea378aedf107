//! General sparse matrices, by nalgebra-sparse.

use super::Operator;
use nalgebra_sparse::{CooMatrix, CsrMatrix};

/// Adds up the entries that stand at one place.
pub fn compress(entries: CooMatrix<f64>) -> CsrMatrix<f64> {
    let matrix = CsrMatrix::from(&entries);
    drop(entries);
    // The conversion leaves its lists up to twice as much memory as they fill. A copy has none spare.
    matrix.clone()
}

/// Where each block of a stack lies, beside being under the one before.
#[derive(PartialEq)]
pub enum Stacking {
    /// In the same columns.
    Column,
    /// In the next columns. The blocks must be square.
    Diagonal,
}

pub fn stack(mut blocks: Vec<CsrMatrix<f64>>, stacking: Stacking) -> CsrMatrix<f64> {
    if blocks.len() == 1 {
        return blocks.remove(0);
    }
    let diagonal = stacking == Stacking::Diagonal;
    let rows = blocks.iter().map(CsrMatrix::nrows).sum();
    let mut entries = CooMatrix::new(rows, if diagonal { rows } else { blocks[0].ncols() });
    let mut first_row = 0;
    for block in blocks {
        let first_column = if diagonal { first_row } else { 0 };
        for (row, column, &value) in block.triplet_iter() {
            entries.push(first_row + row, first_column + column, value);
        }
        first_row += block.nrows();
    }
    compress(entries)
}

/// One entry of A x.
#[inline(always)]
pub fn row_times(matrix: &CsrMatrix<f64>, row: usize, x: &[f64]) -> f64 {
    let (offsets, columns, values) = matrix.csr_data();
    let entries = offsets[row]..offsets[row + 1];
    let mut sum = 0.0;
    for (&column, value) in columns[entries.clone()].iter().zip(&values[entries]) {
        sum += value * x[column];
    }
    sum
}

impl Operator for CsrMatrix<f64> {
    // nalgebra-sparse's `spmm_csr_dense` is made for many columns, and slows a whole step with one.
    fn add(&self, scale: f64, x: &[f64], y: &mut [f64]) {
        for (row, y) in y.iter_mut().enumerate() {
            *y += scale * row_times(self, row, x);
        }
    }
}
