//! The two substitutions with a supernodal Cholesky factor. faer's own are made for many right-hand
//! sides, and take about three times as long with one.

use super::{add_scaled, dot};
use faer::sparse::linalg::cholesky::supernodal::SymbolicSupernodalCholesky;
use std::ops::Range;

/// Neighbouring columns of L that have the same rows below them, and so make a dense panel.
struct Supernode<'a> {
    columns: Range<usize>,
    rows_below: &'a [usize],
    /// Column by column, with the square on the diagonal at its top.
    panel: &'a [f64],
}

/// x ← (L Lᵀ)⁻¹ x. `room` is at least as long as `x`.
pub fn solve(
    layout: &SymbolicSupernodalCholesky<usize>,
    values: &[f64],
    x: &mut [f64],
    room: &mut [f64],
) {
    let starts = layout.col_ptr_for_val();
    let supernode = |index: usize| Supernode {
        columns: layout.supernode_begin()[index]..layout.supernode_end()[index],
        rows_below: layout.supernode(index).pattern(),
        panel: &values[starts[index]..starts[index + 1]],
    };
    for index in 0..layout.n_supernodes() {
        supernode(index).forward(x, room);
    }
    for index in (0..layout.n_supernodes()).rev() {
        supernode(index).backward(x, room);
    }
}

impl Supernode<'_> {
    /// Copies the entries of `x` that the panel has rows for to the start of `room`.
    fn gather<'a>(&self, x: &[f64], room: &'a mut [f64]) -> &'a mut [f64] {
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
            front[j] /= column[j];
            add_scaled(-front[j], &column[j + 1..], &mut front[j + 1..]);
        }
        let (solved, below) = front.split_at(self.columns.len());
        x[self.columns.clone()].copy_from_slice(solved);
        for (&entry, &row) in below.iter().zip(self.rows_below) {
            x[row] = entry;
        }
    }

    /// Its share of x ← L⁻ᵀ x.
    fn backward(&self, x: &mut [f64], room: &mut [f64]) {
        let front = self.gather(x, room);
        for (j, column) in self.panel.chunks_exact(front.len()).enumerate().rev() {
            front[j] = (front[j] - dot(&column[j + 1..], &front[j + 1..])) / column[j];
        }
        x[self.columns.clone()].copy_from_slice(&front[..self.columns.len()]);
    }
}
