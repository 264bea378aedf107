//! A matrix on a uniform grid, in which all rows of a plane are shifts of one row.

use super::Operator;
use super::grid::{BLOCK, Grid, Site};
use std::collections::BTreeMap;

/// An entry that repeats in every square.
#[derive(Clone, Copy)]
pub struct Term {
    pub row: Site,
    pub column: Site,
    pub value: f64,
}

/// An entry at one place.
pub struct Entry {
    pub row: usize,
    pub column: usize,
    pub value: f64,
}

pub struct Stencil {
    rows: Grid,
    /// For each plane, its first row as columns and values.
    first_rows: Vec<Vec<(usize, f64)>>,
    /// Entries added where rows differ from the pattern, as at a natural boundary.
    exceptions: Vec<Entry>,
    zero_rows: Vec<usize>,
}

impl Stencil {
    /// Terms that are shifts of each other add up.
    pub fn new(rows: Grid, columns: Grid, terms: &[Term], zero_rows: Vec<usize>) -> Self {
        let mut sums = vec![BTreeMap::new(); rows.planes];
        for term in terms {
            let column_in_first_row = columns.index(term.column) - rows.shift(term.row.square());
            *sums[term.row.plane].entry(column_in_first_row).or_insert(0.0) += term.value;
        }
        let mut first_rows = Vec::new();
        for row in sums {
            first_rows.push(row.into_iter().filter(|&(_, value)| value != 0.0).collect());
        }
        Self { rows, first_rows, exceptions: Vec::new(), zero_rows }
    }

    pub fn with_exceptions(self, exceptions: Vec<Entry>) -> Self {
        Self { exceptions, ..self }
    }

    /// Hands each entry of the pattern's product with x to `store`, with the entry of y that it is for.
    #[inline(always)]
    fn sweep(&self, x: &[f64], y: &mut [f64], store: impl Fn(&mut f64, f64)) {
        let margin = self.rows.margin();
        let plane_len = self.rows.plane_len();
        for shift in (0..plane_len).step_by(BLOCK) {
            for (plane, row) in self.first_rows.iter().enumerate() {
                let mut sums = [0.0; BLOCK];
                for &(column, value) in row {
                    let x_block = &x[column + shift..][..BLOCK];
                    for i in 0..BLOCK {
                        sums[i] += value * x_block[i];
                    }
                }
                let y_block = &mut y[margin + plane * plane_len + shift..][..BLOCK];
                for i in 0..BLOCK {
                    store(&mut y_block[i], sums[i]);
                }
            }
        }
    }

    /// Mends the rows that do not follow the pattern.
    fn mend(&self, scale: f64, x: &[f64], y: &mut [f64]) {
        for entry in &self.exceptions {
            y[entry.row] += scale * entry.value * x[entry.column];
        }
        for &row in &self.zero_rows {
            y[row] = 0.0;
        }
    }
}

impl Operator for Stencil {
    fn add(&self, scale: f64, x: &[f64], y: &mut [f64]) {
        self.sweep(x, y, |y, sum| *y += scale * sum);
        self.mend(scale, x, y);
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        self.sweep(x, y, |y, sum| *y = sum);
        self.mend(1.0, x, y);
    }
}
