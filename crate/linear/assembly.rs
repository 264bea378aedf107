//! Assembly, row by row, from the matrices of the cells around each unknown.
//!
//! The cells come in ascending order, so a symmetric matrix is symmetric to the last bit. The rows and
//! columns of fixed unknowns are empty.

use super::sparse::SparseBuilder;
use super::{CellMatrix, DofMap, Sparse};
use crate::kinds::Kinds;

/// What it means that several cells give an entry.
#[derive(Clone, Copy, PartialEq)]
pub enum Overlap {
    /// Each gives its share, as to an integral.
    Adds,
    /// Each gives the same, as for a derivative.
    Agrees,
}

pub fn assemble(
    [rows, columns]: [&DofMap; 2],
    kinds: &Kinds,
    cell_matrix: CellMatrix,
    overlap: Overlap,
) -> Sparse {
    let local_rows = LocalRows::new(kinds, cell_matrix);
    let support = Support::new(rows);
    let mut builder = SparseBuilder::default();
    let mut row = Row { entries: Vec::new(), place_of_column: vec![0; columns.len] };
    for index in 0..rows.len {
        row.entries.clear();
        if rows.is_free[index] {
            for &[cell, local] in support.of(index) {
                let local_row = local_rows.get(kinds.of_cell[cell] * rows.per_cell + local);
                row.add(local_row, columns, cell, overlap);
            }
            row.entries.retain(|&(_, value)| value != 0.0);
        }
        builder.push(&row.entries);
    }
    builder.finish(&|index| support.of(index)[0][0])
}

/// The row that is being assembled.
struct Row {
    /// Columns and values.
    entries: Vec<(usize, f64)>,
    /// Where a column is among the entries. For one that is not, it is left over from another row.
    place_of_column: Vec<usize>,
}

impl Row {
    #[inline(never)]
    fn add(&mut self, local_row: &[(usize, f64)], columns: &DofMap, cell: usize, overlap: Overlap) {
        let indices = columns.of_cell(cell);
        for &(local, value) in local_row {
            let column = indices[local];
            match self.entries.get_mut(self.place_of_column[column]) {
                Some((known, sum)) if *known == column => {
                    if overlap == Overlap::Adds {
                        *sum += value;
                    }
                }
                _ if columns.is_free[column] => {
                    self.place_of_column[column] = self.entries.len();
                    self.entries.push((column, value));
                }
                _ => {}
            }
        }
    }
}

/// The rows of the first kind's matrix, then those of the second's, and so on, without their zeros.
struct LocalRows {
    starts: Vec<usize>,
    entries: Vec<(usize, f64)>,
}

impl LocalRows {
    fn new(kinds: &Kinds, cell_matrix: CellMatrix) -> Self {
        let mut rows = Self { starts: vec![0], entries: Vec::new() };
        for &cell in &kinds.models {
            for row in cell_matrix(cell).row_iter() {
                rows.entries
                    .extend(row.iter().copied().enumerate().filter(|&(_, value)| value != 0.0));
                rows.starts.push(rows.entries.len());
            }
        }
        rows
    }

    fn get(&self, row: usize) -> &[(usize, f64)] {
        &self.entries[self.starts[row]..self.starts[row + 1]]
    }
}

/// For each entry of a vector, the cells that have it, each with its place in that cell.
struct Support {
    starts: Vec<usize>,
    places: Vec<[usize; 2]>,
}

impl Support {
    fn new(dofs: &DofMap) -> Self {
        // Each start begins as its list's end, and moves down as the list fills from behind.
        let mut starts = dofs.cell_counts();
        for index in 1..dofs.len {
            starts[index] += starts[index - 1];
        }
        starts.push(dofs.indices.len());
        let mut places = vec![[0; 2]; dofs.indices.len()];
        for (cell, indices) in dofs.indices.chunks_exact(dofs.per_cell).enumerate().rev() {
            for (local, &index) in indices.iter().enumerate() {
                starts[index] -= 1;
                places[starts[index]] = [cell, local];
            }
        }
        Self { starts, places }
    }

    fn of(&self, index: usize) -> &[[usize; 2]] {
        &self.places[self.starts[index]..self.starts[index + 1]]
    }
}
