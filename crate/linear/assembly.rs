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
    let mut succession =
        Succession { columns, kinds, predecessors: vec![None; kinds.of_cell.len()] };
    let mut builder = SparseBuilder::default();
    let mut row = Row { entries: Vec::new(), place_of_column: vec![0; columns.len] };
    for index in 0..rows.len {
        if !rows.is_free[index] {
            builder.push(&[]);
        } else if index > 0
            && rows.is_free[index - 1]
            && succession.holds(support.of(index - 1), support.of(index))
        {
            builder.push_shifted();
        } else {
            row.entries.clear();
            for &Place { cell, local } in support.of(index) {
                let local_row = local_rows.get(kinds.of_cell[cell] * rows.per_cell + local);
                row.add(local_row, columns, cell, overlap);
            }
            row.entries.retain(|&(_, value)| value != 0.0);
            builder.push(&row.entries);
        }
    }
    builder.finish(&|index| support.of(index)[0].cell)
}

/// A cell _follows_ another of its kind if each of its DOFs comes just after the other's.
struct Succession<'a> {
    columns: &'a DofMap,
    kinds: &'a Kinds,
    /// For each cell, the one that it has been found to follow.
    predecessors: Vec<Option<usize>>,
}

impl Succession<'_> {
    /// Whether the cells of a row follow those of the row before. The row is then that one, shifted.
    #[inline(never)]
    fn holds(&mut self, before: &[Place], places: &[Place]) -> bool {
        let mut pairs = before.iter().zip(places);
        before.len() == places.len()
            && pairs.all(|(a, b)| a.local == b.local && self.follows(a.cell, b.cell))
    }

    #[inline(always)]
    fn follows(&mut self, first: usize, second: usize) -> bool {
        if self.predecessors[second] == Some(first) {
            return true;
        }
        let Self { columns, kinds, predecessors } = self;
        let mut pairs = columns.of_cell(first).iter().zip(columns.of_cell(second));
        let follows = kinds.of_cell[first] == kinds.of_cell[second]
            && pairs.all(|(&a, &b)| b == a + 1 && columns.is_free[a] == columns.is_free[b]);
        if follows {
            predecessors[second] = Some(first);
        }
        follows
    }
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
                Some((known, sum)) if *known == column => match overlap {
                    Overlap::Adds => *sum += value,
                    Overlap::Agrees => {}
                },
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

/// One basis function of one cell.
#[derive(Clone, Copy)]
struct Place {
    cell: usize,
    local: usize,
}

/// For each DOF, the cells that have it.
struct Support {
    starts: Vec<usize>,
    places: Vec<Place>,
}

impl Support {
    fn new(dofs: &DofMap) -> Self {
        // Each start begins as its list's end, and moves down as the list fills from behind.
        let mut starts = dofs.cell_counts();
        for index in 1..dofs.len {
            starts[index] += starts[index - 1];
        }
        starts.push(dofs.indices.len());
        let mut places = vec![Place { cell: 0, local: 0 }; dofs.indices.len()];
        for (cell, indices) in dofs.indices.chunks_exact(dofs.per_cell).enumerate().rev() {
            for (local, &index) in indices.iter().enumerate() {
                starts[index] -= 1;
                places[starts[index]] = Place { cell, local };
            }
        }
        Self { starts, places }
    }

    #[inline(always)]
    fn of(&self, index: usize) -> &[Place] {
        &self.places[self.starts[index]..self.starts[index + 1]]
    }
}
