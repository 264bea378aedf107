//! A sparse matrix, stored as [stencils](super::stencils), and its products.
//!
//! On a grid nearly all rows belong to long stencils, whose products use SIMD. Where no two cells are
//! alike, each row is alone, and this is the usual compressed-row form. nalgebra-sparse has only that
//! form, whose products would take longer than all the rest of a step on a grid.

use nalgebra_sparse::{CooMatrix, CsrMatrix};
use std::ops::Range;

/// The default has no entries, and so suits any size.
#[derive(Default)]
pub struct Sparse {
    pub(super) rows: usize,
    /// The stencils of several rows, and those of one.
    pub(super) stencils: Vec<Stencil>,
    pub(super) lone_rows: Vec<Stencil>,
    /// The entries of each stencil's first row.
    pub(super) columns: Vec<usize>,
    pub(super) values: Vec<f64>,
}

#[derive(Clone)]
pub(super) struct Stencil {
    pub rows: Range<usize>,
    /// Its part of the `columns` and `values`.
    pub entries: Range<usize>,
}

impl Sparse {
    pub fn is_zero(&self) -> bool {
        self.values.is_empty()
    }

    /// How many numbers it stores.
    #[cfg(test)]
    pub fn stored(&self) -> usize {
        self.values.len()
    }

    /// y = A x
    pub fn apply(&self, x: &[f64], y: &mut [f64]) {
        self.multiply(x, &mut Overwrite(y));
        y[self.rows..].fill(0.0);
    }

    /// y += scale · A x
    pub fn add(&self, scale: f64, x: &[f64], y: &mut [f64]) {
        self.multiply(x, &mut Add { scale, y });
    }

    /// xᵀ A x
    pub fn quadratic_form(&self, x: &[f64]) -> f64 {
        let mut dot = Dot { x, sum: 0.0 };
        self.multiply(x, &mut dot);
        dot.sum
    }

    #[inline(always)]
    fn multiply(&self, x: &[f64], sink: &mut impl Sink) {
        for stencil in &self.stencils {
            let mut row = stencil.rows.start;
            row = self.multiply_blocks::<16>(stencil, row, x, sink);
            row = self.multiply_blocks::<8>(stencil, row, x, sink);
            row = self.multiply_blocks::<4>(stencil, row, x, sink);
            row = self.multiply_blocks::<2>(stencil, row, x, sink);
            self.multiply_blocks::<1>(stencil, row, x, sink);
        }
        for stencil in &self.lone_rows {
            sink.take(stencil.rows.start, self.sums::<1>(stencil, 0, x));
        }
    }

    /// Takes as many whole blocks as a stencil has from `row` on, and gives the row after them.
    #[inline(always)]
    fn multiply_blocks<const ROWS: usize>(
        &self,
        stencil: &Stencil,
        mut row: usize,
        x: &[f64],
        sink: &mut impl Sink,
    ) -> usize {
        while stencil.rows.end - row >= ROWS {
            sink.take(row, self.sums::<ROWS>(stencil, row - stencil.rows.start, x));
            row += ROWS;
        }
        row
    }

    /// A x in some rows of a stencil, from the one that is `shift` after its first.
    #[inline(always)]
    fn sums<const ROWS: usize>(&self, stencil: &Stencil, shift: usize, x: &[f64]) -> [f64; ROWS] {
        let columns = &self.columns[stencil.entries.clone()];
        let values = &self.values[stencil.entries.clone()];
        let mut sums = [0.0; ROWS];
        for (&column, value) in columns.iter().zip(values) {
            let x = &x[column + shift..][..ROWS];
            for row in 0..ROWS {
                sums[row] += value * x[row];
            }
        }
        sums
    }

    /// Some of its `rows`, whose entries must all lie in the first so many `columns`.
    pub fn to_csr(&self, rows: Range<usize>, columns: usize) -> CsrMatrix<f64> {
        let mut entries = CooMatrix::new(rows.len(), columns);
        for stencil in self.stencils.iter().chain(&self.lone_rows) {
            let shifts = stencil.rows.clone().enumerate();
            for (shift, row) in shifts.filter(|(_, row)| rows.contains(row)) {
                for entry in stencil.entries.clone() {
                    entries.push(row - rows.start, self.columns[entry] + shift, self.values[entry]);
                }
            }
        }
        CsrMatrix::from(&entries)
    }
}

/// Where a product goes, in blocks of a fixed length that the compiler keeps in SIMD registers. A closure
/// cannot be generic in that length.
trait Sink {
    fn take<const ROWS: usize>(&mut self, first_row: usize, sums: [f64; ROWS]);
}

struct Overwrite<'a>(&'a mut [f64]);

struct Add<'a> {
    scale: f64,
    y: &'a mut [f64],
}

struct Dot<'a> {
    x: &'a [f64],
    sum: f64,
}

impl Sink for Overwrite<'_> {
    #[inline(always)]
    fn take<const ROWS: usize>(&mut self, first_row: usize, sums: [f64; ROWS]) {
        let y = &mut self.0[first_row..first_row + ROWS];
        for (y, sum) in y.iter_mut().zip(&sums) {
            *y = *sum;
        }
    }
}

impl Sink for Add<'_> {
    #[inline(always)]
    fn take<const ROWS: usize>(&mut self, first_row: usize, sums: [f64; ROWS]) {
        let y = &mut self.y[first_row..first_row + ROWS];
        for row in 0..ROWS {
            y[row] += self.scale * sums[row];
        }
    }
}

impl Sink for Dot<'_> {
    #[inline(always)]
    fn take<const ROWS: usize>(&mut self, first_row: usize, sums: [f64; ROWS]) {
        let x = &self.x[first_row..first_row + ROWS];
        self.sum += x.iter().zip(&sums).map(|(x, sum)| x * sum).sum::<f64>();
    }
}
