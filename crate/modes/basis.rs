//! Fields of V(k) that are orthonormal in its inner product, as the columns of a matrix Q.

use crate::complex::{FiniteElementSpace, Operators};
use crate::discretisation::Discretisation;
use crate::linear::{divide, noise};
use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatRef, Par};
use std::ops::Range;
use std::sync::Arc;

/// A rotation takes so many rows at a time, and so needs no second copy of the basis.
const ROWS_PER_PANEL: usize = 1024;
/// A field that has shrunk to this share of itself has lost two digits of its orthogonality.
const SHRUNK: f64 = 0.01;

pub struct Basis {
    space: Arc<Operators>,
    functions: Arc<FiniteElementSpace>,
    /// The dimension of V(k), and so the most columns that there can be.
    pub dimension: usize,
    pub columns: Mat<f64>,
    /// How many random fields have been drawn.
    draws: usize,
}

impl Basis {
    /// With no columns yet, and room for so many.
    pub fn new(discretisation: &Discretisation, capacity: usize) -> Self {
        let space = discretisation.subcomplex.middle.clone();
        let dimension = discretisation.mu_space().dimension();
        let mut columns = Mat::with_capacity(space.len, capacity.min(dimension));
        columns.resize_with(space.len, 0, |_, _| 0.0);
        Self { space, functions: discretisation.mu_space().clone(), dimension, columns, draws: 0 }
    }

    pub fn len(&self) -> usize {
        self.columns.ncols()
    }

    pub fn is_complete(&self) -> bool {
        self.len() == self.dimension
    }

    pub fn truncate(&mut self, len: usize) {
        self.columns.truncate(self.space.len, len);
    }

    /// A block of so many fields, all zero.
    pub fn zeros(&self, count: usize) -> Mat<f64> {
        Mat::zeros(self.space.len, count)
    }

    /// Qᵀ `loads`, for some of the columns.
    pub fn products(&self, range: Range<usize>, loads: MatRef<f64>) -> Mat<f64> {
        self.columns.get(.., range).transpose() * loads
    }

    /// Takes from each field of the `block` its parts along some of the columns, and gives those.
    pub fn remove_parts(&self, range: Range<usize>, block: &mut Mat<f64>) -> Mat<f64> {
        let mut loads = self.zeros(block.ncols());
        for index in 0..block.ncols() {
            self.functions.zero_means.remove_from_field(block.col_as_slice_mut(index));
            self.space.mass.apply(block.col_as_slice(index), loads.col_as_slice_mut(index));
        }
        let parts = self.products(range.clone(), loads.as_ref());
        matmul(block, Accum::Add, self.columns.get(.., range), &parts, -1.0, Par::Seq);
        parts
    }

    /// Adds a column for what is new in `field`, or a random one if nothing is. Gives the field's
    /// parts along the columns from `first` on, the new one included.
    ///
    /// Its parts along the columns before `first` must have been removed. `removed` is their norm.
    pub fn push(&mut self, mut field: Mat<f64>, first: usize, removed: f64) -> Vec<f64> {
        let mut parts = self.remove_parts(first..self.len(), &mut field);
        let mut norm = self.norm(&field);
        if norm <= SHRUNK * removed.hypot(parts.norm_l2()) {
            parts += self.remove_parts(0..self.len(), &mut field).get(first.., ..);
            // Twice is enough: what shrinks a second time is all round-off (Kahan and Parlett).
            let left = self.norm(&field);
            norm = if left > norm / 2.0 { left } else { 0.0 };
        }
        let mut parts = parts.col_as_slice(0).to_vec();
        if !self.is_complete() {
            if norm > 0.0 {
                self.append(field, norm)
            } else {
                self.push_random()
            }
            parts.push(norm);
        }
        parts
    }

    /// The basis must not be complete.
    pub fn push_random(&mut self) {
        let len = self.space.len;
        let is_free = &self.functions.dofs.is_free;
        let entry = |row: usize, _| if is_free[row] { noise(self.draws, row) } else { 0.0 };
        let mut field = Mat::from_fn(len, 1, entry);
        self.draws += 1;
        for _pass in 0..2 {
            self.remove_parts(0..self.len(), &mut field);
        }
        let norm = self.norm(&field);
        self.append(field, norm);
    }

    fn norm(&self, field: &Mat<f64>) -> f64 {
        self.space.norm_squared(field.col_as_slice(0)).sqrt()
    }

    fn append(&mut self, mut field: Mat<f64>, norm: f64) {
        let field = field.col_as_slice_mut(0);
        divide(field, norm);
        self.columns.resize_with(self.space.len, self.len() + 1, |row, _| field[row]);
    }

    /// Writes Q Y to the columns from `first` on. Q is as many of those as Y has rows.
    pub fn rotate(&mut self, first: usize, y: MatRef<f64>) {
        for top in (0..self.space.len).step_by(ROWS_PER_PANEL) {
            let rows = top..self.space.len.min(top + ROWS_PER_PANEL);
            let panel = self.columns.get(rows.clone(), first..first + y.nrows()) * y;
            self.columns.get_mut(rows, first..first + y.ncols()).copy_from(panel);
        }
    }
}
