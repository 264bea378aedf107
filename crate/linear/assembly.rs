//! Assembly: a matrix as the sum of its cells' matrices,
//!
//! ```text
//! A = Σ_K P_Kᵀ A_K P_K
//! ```
//!
//! where P_K picks the DOFs of the cell K from a vector. The rows and columns of fixed DOFs stay empty.
//!
//! Each entry sums its terms in the order of the cells. So if every A_K is symmetric, A is symmetric to
//! the last bit. On a grid most rows repeat the row before, and `stencils` lets the loop skip those.

use super::stencils::Stencils;
use super::{CellMatrix, DofMap, Sparse};
use crate::kinds::Kinds;
use crate::mesh::Buckets;
use faer::Mat;

/// What it means that several cells give an entry.
#[derive(Clone, Copy, PartialEq)]
pub enum Overlap {
    /// Each gives its share, as to an integral.
    Adds,
    /// Each gives the whole, as for a derivative, and it is taken once.
    Agrees,
}

/// Cells with equal matrices are of one of the `kinds`, and A_K is computed once for each kind.
pub fn assemble(
    [rows, columns]: [&DofMap; 2],
    kinds: &Kinds,
    cell_matrix: CellMatrix,
    overlap: Overlap,
) -> Sparse {
    let stencils = Stencils::find([rows, columns], kinds);
    let mut a = Terms::new(&stencils, columns, overlap);
    for (cell, a_k) in kinds.per_cell(cell_matrix).enumerate() {
        if stencils.is_needed_cell[cell] {
            a.scatter(&a_k, rows.of_cell(cell), columns.of_cell(cell));
        }
    }
    stencils.compress(&mut |row, entries| a.sum_row(row, entries))
}

/// A matrix whose entries are not summed yet.
struct Terms<'a> {
    /// The column and the value of each term of each row.
    of_row: Buckets<(usize, f64)>,
    is_needed_row: &'a [bool],
    is_free_column: &'a [bool],
    overlap: Overlap,
    /// Where a column is in the row that is being summed. If it is not, this is left from another row.
    place_of_column: Vec<usize>,
}

impl<'a> Terms<'a> {
    fn new(stencils: &'a Stencils, columns: &'a DofMap, overlap: Overlap) -> Self {
        let room = stencils.needed_cell_counts().map(|cells| cells * columns.per_cell);
        Self {
            of_row: Buckets::with_room(room.collect()),
            is_needed_row: &stencils.is_needed_row,
            is_free_column: &columns.is_free,
            overlap,
            place_of_column: vec![0; columns.len],
        }
    }

    /// A += P_Kᵀ A_K P_K, for a cell with these DOFs.
    #[inline(never)]
    fn scatter(&mut self, a_k: &Mat<f64>, rows: &[usize], columns: &[usize]) {
        for (i, &row) in rows.iter().enumerate() {
            if !self.is_needed_row[row] {
                continue;
            }
            for (j, &column) in columns.iter().enumerate() {
                let a_ij = a_k[(i, j)];
                if a_ij != 0.0 && self.is_free_column[column] {
                    self.of_row.push(row, (column, a_ij));
                }
            }
        }
    }

    /// Writes the column and the value of each of a row's `entries` that is not zero.
    #[inline(never)]
    fn sum_row(&mut self, row: usize, entries: &mut Vec<(usize, f64)>) {
        entries.clear();
        for &(column, term) in self.of_row.of(row) {
            match entries.get_mut(self.place_of_column[column]) {
                Some((known, sum)) if *known == column => match self.overlap {
                    Overlap::Adds => *sum += term,
                    Overlap::Agrees => {}
                },
                _ => {
                    self.place_of_column[column] = entries.len();
                    entries.push((column, term));
                }
            }
        }
        entries.retain(|&(_, sum)| sum != 0.0);
    }
}
