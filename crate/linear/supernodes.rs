//! The two substitutions with a supernodal Cholesky factor. faer's own are made for many right-hand
//! sides, and take about three times as long with one.

use super::{add_scaled, dot};
use faer::sparse::linalg::cholesky::supernodal::SymbolicSupernodalCholesky;
use std::ops::Range;

/// Neighbouring columns of L that have the same rows below them, and so make a dense panel.
struct Supernode<'a> {
    columns: Range<usize>,
    rows_below: &'a [usize],
    /// Column by column, with the square on the diagonal at its top. That has D on its own diagonal.
    panel: &'a [f64],
}

type Layout = SymbolicSupernodalCholesky<usize>;

/// x ← (L D Lᵀ)⁻¹ x. `room` is at least as long as `x`.
pub fn solve(layout: &Layout, values: &[f64], x: &mut [f64], room: &mut [f64]) {
    for index in 0..layout.n_supernodes() {
        Supernode::new(layout, values, index).forward(x, room);
    }
    for index in (0..layout.n_supernodes()).rev() {
        Supernode::new(layout, values, index).backward(x, room);
    }
}

/// The diagonal of D.
pub fn pivots(layout: &Layout, values: &[f64]) -> Vec<f64> {
    let mut pivots = Vec::with_capacity(layout.nrows());
    for index in 0..layout.n_supernodes() {
        let Supernode { columns, rows_below, panel } = Supernode::new(layout, values, index);
        for (j, column) in panel.chunks_exact(columns.len() + rows_below.len()).enumerate() {
            pivots.push(column[j]);
        }
    }
    pivots
}

impl<'a> Supernode<'a> {
    #[inline]
    fn new(layout: &'a Layout, values: &'a [f64], index: usize) -> Self {
        let starts = layout.col_ptr_for_val();
        Self {
            columns: layout.supernode_begin()[index]..layout.supernode_end()[index],
            rows_below: layout.supernode(index).pattern(),
            panel: &values[starts[index]..starts[index + 1]],
        }
    }

    /// Copies the entries of `x` that the panel has rows for to the start of `room`.
    fn gather<'b>(&self, x: &[f64], room: &'b mut [f64]) -> &'b mut [f64] {
        let width = self.columns.len();
        let front = &mut room[..width + self.rows_below.len()];
        front[..width].copy_from_slice(&x[self.columns.clone()]);
        for (entry, &row) in front[width..].iter_mut().zip(self.rows_below) {
            *entry = x[row];
        }
        front
    }

    /// Its share of x ← L⁻¹ x.
    fn forward(&self, x: &mut [f64], room: &mut [f64]) {
        let front = self.gather(x, room);
        for (j, column) in self.panel.chunks_exact(front.len()).enumerate() {
            add_scaled(-front[j], &column[j + 1..], &mut front[j + 1..]);
        }
        let (solved, below) = front.split_at(self.columns.len());
        x[self.columns.clone()].copy_from_slice(solved);
        for (&entry, &row) in below.iter().zip(self.rows_below) {
            x[row] = entry;
        }
    }

    /// Its share of x ← L⁻ᵀ D⁻¹ x.
    fn backward(&self, x: &mut [f64], room: &mut [f64]) {
        let front = self.gather(x, room);
        for (j, column) in self.panel.chunks_exact(front.len()).enumerate().rev() {
            front[j] = front[j] / column[j] - dot(&column[j + 1..], &front[j + 1..]);
        }
        x[self.columns.clone()].copy_from_slice(&front[..self.columns.len()]);
    }
}
