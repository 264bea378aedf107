//! Compression: rows that repeat are stored once, as a _stencil_.
//!
//! A row _repeats_ the one before if it has the same values, each one column further on:
//!
//! ```text
//!   row 7   · a b · · c · ·
//!   row 8   · · a b · · c ·      one stencil, for the rows 7 to 9
//!   row 9   · · · a b · · c
//! ```
//!
//! Before the assembly, `find` tells most such rows from the DOF maps alone, so that they need neither
//! time nor memory. After it, `compress` finds the rest by their values.

use super::sparse::Stencil;
use super::{DofMap, Sparse};
use crate::kinds::Kinds;
use crate::mesh::Buckets;
use crate::order::sorted_by;

pub struct Stencils<'a> {
    /// Whether each row must be assembled. The others are fixed, or known to repeat.
    pub is_needed_row: Vec<bool>,
    /// Whether each cell has such a row.
    pub is_needed_cell: Vec<bool>,
    rows: &'a DofMap,
    /// The cells that have each row's DOF, in ascending order.
    supports: Buckets<LocalDof>,
}

/// A DOF as one cell numbers it.
#[derive(Clone, Copy, Default)]
struct LocalDof {
    cell: usize,
    local: usize,
}

impl<'a> Stencils<'a> {
    pub fn find([rows, columns]: [&'a DofMap; 2], kinds: &Kinds) -> Self {
        let mut supports = Buckets::with_room(rows.cell_counts());
        for (cell, dofs) in rows.indices.chunks_exact(rows.per_cell).enumerate() {
            for (local, &row) in dofs.iter().enumerate() {
                supports.push(row, LocalDof { cell, local });
            }
        }

        let mut shifts = Shifts { columns, kinds, known: vec![None; kinds.of_cell.len()] };
        let mut is_needed_row = vec![false; rows.len];
        let mut is_needed_cell = vec![false; kinds.of_cell.len()];
        let mut before = None;
        for (row, &is_free) in rows.is_free.iter().enumerate() {
            let support = supports.of(row);
            let repeats = before.is_some_and(|before| shifts.is_shifted_support(before, support));
            if is_free && !repeats {
                is_needed_row[row] = true;
                for dof in support {
                    is_needed_cell[dof.cell] = true;
                }
            }
            before = is_free.then_some(support);
        }
        Self { is_needed_row, is_needed_cell, rows, supports }
    }

    /// For each row, how many cells the assembly scatters to it.
    pub fn needed_cell_counts(&self) -> impl Iterator<Item = usize> {
        let count = |row| if self.is_needed_row[row] { self.supports.of(row).len() } else { 0 };
        (0..self.rows.len).map(count)
    }

    /// The matrix in which `write_row` gives the columns and values of each needed row.
    pub fn compress(&self, write_row: &mut impl FnMut(usize, &mut Vec<(usize, f64)>)) -> Sparse {
        let mut matrix = Sparse { rows: self.rows.len, ..Sparse::default() };
        let mut entries = Vec::new();
        for row in 0..self.rows.len {
            if !self.rows.is_free[row] {
                append_row(&mut matrix, row, &[]);
            } else if self.is_needed_row[row] {
                write_row(row, &mut entries);
                append_row(&mut matrix, row, &entries);
            } else {
                matrix.stencils.last_mut().expect("the first row repeats none").rows.end += 1;
            }
        }

        let Sparse { stencils, lone_rows, columns, values, .. } = &mut matrix;
        *lone_rows = stencils.extract_if(.., |stencil| stencil.rows.len() == 1).collect();
        // In the order of the cells, neighbours find in the cache what they both read.
        *stencils =
            sorted_by(stencils, |stencil| self.supports.of(stencil.rows.start)[0].cell as f64);
        lone_rows.shrink_to_fit();
        columns.shrink_to_fit();
        values.shrink_to_fit();
        matrix
    }
}

/// The row joins the last stencil if it repeats it, and begins a new one if not.
#[inline(never)]
fn append_row(matrix: &mut Sparse, row: usize, entries: &[(usize, f64)]) {
    let Sparse { stencils, columns, values, .. } = matrix;
    if let Some(last) = stencils.last_mut() {
        let shift = last.rows.len();
        let shifted = last.entries.clone().map(|entry| (columns[entry] + shift, values[entry]));
        if shifted.eq(entries.iter().copied()) {
            last.rows.end += 1;
            return;
        }
    }
    let first = values.len();
    columns.extend(entries.iter().map(|&(column, _)| column));
    values.extend(entries.iter().map(|&(_, value)| value));
    stencils.push(Stencil { rows: row..row + 1, entries: first..values.len() });
}

/// A cell is a _shift_ of another if both are of one kind, and each of its columns is one further on.
struct Shifts<'a> {
    columns: &'a DofMap,
    kinds: &'a Kinds,
    /// For each cell, the one that it was last found to be a shift of. All its rows ask the same.
    known: Vec<Option<usize>>,
}

impl Shifts<'_> {
    /// Whether the cells of a row are shifts of those of the row `before`. The row then repeats it.
    #[inline(never)]
    fn is_shifted_support(&mut self, before: &[LocalDof], support: &[LocalDof]) -> bool {
        if before.len() != support.len() {
            return false;
        }
        for (a, b) in before.iter().zip(support) {
            if a.local != b.local {
                return false;
            }
            if self.known[b.cell] != Some(a.cell) {
                if !self.is_shifted_cell(a.cell, b.cell) {
                    return false;
                }
                self.known[b.cell] = Some(a.cell);
            }
        }
        true
    }

    #[inline(always)]
    fn is_shifted_cell(&self, before: usize, cell: usize) -> bool {
        let Self { columns, kinds, .. } = self;
        let mut pairs = columns.of_cell(before).iter().zip(columns.of_cell(cell));
        kinds.of_cell[before] == kinds.of_cell[cell]
            && pairs.all(|(&a, &b)| b == a + 1 && columns.is_free[a] == columns.is_free[b])
    }
}
