//! A sparse matrix that stores a _run_ of rows as one: each is the row before, shifted by a column.
//!
//! On a grid nearly all rows lie in long runs, whose products are stencils and use SIMD. Where no two
//! cells are alike, each row is alone, and this is the usual compressed-row form. nalgebra-sparse has
//! only that form, whose products would take longer than all the rest of a step on a grid.

use nalgebra_sparse::{CooMatrix, CsrMatrix};
use std::ops::Range;

/// The default has no entries, and so suits any size.
#[derive(Default)]
pub struct Sparse {
    rows: usize,
    runs: Vec<Run>,
    lone_rows: Vec<Run>,
    /// The entries of each run's first row.
    columns: Vec<usize>,
    values: Vec<f64>,
}

#[derive(Clone)]
struct Run {
    rows: Range<usize>,
    entries: Range<usize>,
}

/// Takes a matrix row by row.
#[derive(Default)]
pub struct SparseBuilder {
    matrix: Sparse,
}

impl SparseBuilder {
    /// Adds the next row, as its columns and values.
    #[inline(never)]
    pub fn push(&mut self, row: &[(usize, f64)]) {
        let Sparse { rows, runs, columns, values, .. } = &mut self.matrix;
        *rows += 1;
        if let Some(run) = runs.last_mut() {
            let shift = run.rows.len();
            let shifted = run.entries.clone().map(|entry| (columns[entry] + shift, values[entry]));
            if shifted.eq(row.iter().copied()) {
                run.rows.end += 1;
                return;
            }
        }
        runs.push(Run {
            rows: *rows - 1..*rows,
            entries: columns.len()..columns.len() + row.len(),
        });
        columns.extend(row.iter().map(|&(column, _)| column));
        values.extend(row.iter().map(|&(_, value)| value));
    }

    /// Adds the last row again, shifted by a column.
    pub fn push_shifted(&mut self) {
        self.matrix.rows += 1;
        self.matrix.runs.last_mut().expect("a row has been added").rows.end += 1;
    }

    /// Runs are taken in the order of their first rows' `place` in the mesh, so that those which read
    /// the same entries find them in the cache.
    pub fn finish(self, place: &dyn Fn(usize) -> usize) -> Sparse {
        let mut matrix = self.matrix;
        let is_lone = |run: &mut Run| run.rows.len() == 1;
        matrix.lone_rows = matrix.runs.extract_if(.., is_lone).collect();
        matrix.runs.sort_by_key(|run| place(run.rows.start));
        matrix.runs.shrink_to_fit();
        matrix.lone_rows.shrink_to_fit();
        matrix.columns.shrink_to_fit();
        matrix.values.shrink_to_fit();
        matrix
    }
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
        for run in &self.runs {
            let mut row = run.rows.start;
            row = self.multiply_blocks::<16>(run, row, x, sink);
            row = self.multiply_blocks::<8>(run, row, x, sink);
            row = self.multiply_blocks::<4>(run, row, x, sink);
            row = self.multiply_blocks::<2>(run, row, x, sink);
            self.multiply_blocks::<1>(run, row, x, sink);
        }
        for run in &self.lone_rows {
            sink.take(run.rows.start, self.sums::<1>(run, 0, x));
        }
    }

    /// Takes as many whole blocks as a run has from `row` on, and gives the row after them.
    #[inline(always)]
    fn multiply_blocks<const ROWS: usize>(
        &self,
        run: &Run,
        mut row: usize,
        x: &[f64],
        sink: &mut impl Sink,
    ) -> usize {
        while run.rows.end - row >= ROWS {
            sink.take(row, self.sums::<ROWS>(run, row - run.rows.start, x));
            row += ROWS;
        }
        row
    }

    /// A x in some rows of a run, from the one that is `shift` after its first.
    #[inline(always)]
    fn sums<const ROWS: usize>(&self, run: &Run, shift: usize, x: &[f64]) -> [f64; ROWS] {
        let columns = &self.columns[run.entries.clone()];
        let values = &self.values[run.entries.clone()];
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
        for run in self.runs.iter().chain(&self.lone_rows) {
            for (shift, row) in run.rows.clone().enumerate().filter(|(_, row)| rows.contains(row)) {
                for entry in run.entries.clone() {
                    entries.push(row - rows.start, self.columns[entry] + shift, self.values[entry]);
                }
            }
        }
        CsrMatrix::from(&entries)
    }
}

/// Where a product goes, in blocks of a fixed length that the compiler keeps in SIMD registers.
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
