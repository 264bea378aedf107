//! A matrix on a uniform grid, in which all rows of a plane are shifts of one row.

use super::grid::{BLOCK, Grid, Site};
use super::{Entry, Operator};
use std::collections::BTreeMap;

/// An entry that repeats in every square: its row, its column and its value.
pub type Term = (Site, Site, f64);

pub struct Stencil {
    rows: Grid,
    /// For each plane, its first row as columns and values.
    first_rows: Vec<Vec<(usize, f64)>>,
    /// Entries added where rows differ from the pattern, as at a free boundary.
    exceptions: Vec<Entry>,
    /// Rows that are zero.
    fixed: Vec<usize>,
}

impl Stencil {
    /// Terms that are shifts of each other add up.
    pub fn new(
        [rows, columns]: [Grid; 2],
        terms: impl Iterator<Item = Term>,
        exceptions: Vec<Entry>,
        fixed: Vec<usize>,
    ) -> Self {
        let mut sums = vec![BTreeMap::new(); rows.planes];
        for (row, column, value) in terms {
            let first = columns.index(column) - rows.shift(row.place.map(|half| half / 2));
            *sums[row.plane].entry(first).or_insert(0.0) += value;
        }
        let nonzero = |row: BTreeMap<_, f64>| row.into_iter().filter(|t| t.1 != 0.0).collect();
        Self { rows, first_rows: sums.into_iter().map(nonzero).collect(), exceptions, fixed }
    }

    /// Hands each block of A x to `store`, with the block of y that it belongs to.
    #[inline(always)]
    fn sweep(&self, x: &[f64], y: &mut [f64], store: impl Fn(&mut f64, f64)) {
        let (margin, plane_len) = (self.rows.margin(), self.rows.plane_len());
        for shift in (0..plane_len).step_by(BLOCK) {
            for (plane, row) in self.first_rows.iter().enumerate() {
                let mut sums = [0.0; BLOCK];
                for &(column, value) in row {
                    let x = &x[column + shift..][..BLOCK];
                    (0..BLOCK).for_each(|i| sums[i] += value * x[i]);
                }
                let y = &mut y[margin + plane * plane_len + shift..][..BLOCK];
                (0..BLOCK).for_each(|i| store(&mut y[i], sums[i]));
            }
        }
    }

    fn finish(&self, scale: f64, x: &[f64], y: &mut [f64]) {
        for &(row, column, value) in &self.exceptions {
            y[row] += scale * value * x[column];
        }
        self.fixed.iter().for_each(|&row| y[row] = 0.0);
    }
}

impl Operator for Stencil {
    fn add(&self, scale: f64, x: &[f64], y: &mut [f64]) {
        self.sweep(x, y, |y, sum| *y += scale * sum);
        self.finish(scale, x, y);
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        self.sweep(x, y, |y, sum| *y = sum);
        self.finish(1.0, x, y);
    }
}
