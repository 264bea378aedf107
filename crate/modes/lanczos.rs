//! The largest eigenvalues θ of T = (1 + a² Δ_h)⁻¹, by block Lanczos iteration with thick restarts.
//!
//! The basis holds the modes that were found before, and then the Lanczos vectors Q. T has been
//! applied to all of Q but its newest block, the frontier:
//!
//! ```text
//! T Q(applied) = Q H        H = Qᵀ M T Q(applied)
//! ```
//!
//! An eigenvector y of the square part of H gives the Ritz vector Q(applied) y. Its residual lies in
//! the frontier, and is the rest of H times y.

use super::basis::Basis;
use super::out_of_reach;
use crate::error::Result;
use crate::time::Resolvent;
use faer::{Mat, Side};

/// A Ritz pair has converged when its residual is this share of θ.
const TOLERANCE: f64 = 1e-11;
/// Two θ that differ by less than this share may be one, repeated.
const GAP: f64 = 1e-6;
/// A restart keeps so many blocks beyond the wanted pairs, and so many more fit before the next.
const SPARE_BLOCKS: usize = 2;
const NEW_BLOCKS: usize = 8;
const MOST_BLOCKS: usize = 3000;

/// One search, in the complement of the columns that the basis has at its start.
pub struct Lanczos<'a> {
    basis: &'a mut Basis,
    resolvent: &'a mut Resolvent,
    block: usize,
    /// The first column of Q in the basis. The two numbers below count from there.
    first: usize,
    applied: usize,
    /// T times the frontier is orthogonal to the columns before this one, but for round-off.
    first_coupled: usize,
    /// Only its lower triangle is kept.
    h: Mat<f64>,
}

/// How many eigenvectors a search has left in the basis.
#[derive(Clone, Copy)]
pub struct Found {
    pub count: usize,
    /// A block finds no more copies of an eigenvalue than it has columns. If it has found as many
    /// of the last, there may be more.
    pub may_repeat: bool,
}

/// The Ritz pairs, from the largest θ down.
struct Ritz {
    theta: Vec<f64>,
    y: Mat<f64>,
    /// As shares of θ.
    residuals: Vec<f64>,
}

/// The most columns that a search for so many pairs adds to the basis.
pub fn most_columns(wanted: usize, block: usize) -> usize {
    wanted + (SPARE_BLOCKS + NEW_BLOCKS + 1) * block
}

impl<'a> Lanczos<'a> {
    pub fn new(basis: &'a mut Basis, resolvent: &'a mut Resolvent, block: usize) -> Self {
        let first = basis.len();
        for _ in 0..block.min(basis.dimension - first) {
            basis.push_random();
        }
        Self { basis, resolvent, block, first, applied: 0, first_coupled: 0, h: Mat::new() }
    }

    /// It finds a few more than are `wanted` if the last is repeated, and fewer if it may have missed
    /// one. `report` hears how many it has, where one that is on its way counts in part.
    pub fn run(mut self, wanted: usize, report: &mut dyn FnMut(f64)) -> Result<Found> {
        let kept = wanted + SPARE_BLOCKS * self.block;
        for _ in 0..MOST_BLOCKS {
            self.advance();
            let ritz = self.ritz()?;
            report(ritz.residuals.iter().take(wanted).map(|&residual| progress(residual)).sum());
            if let Some(found) = self.accept(&ritz, wanted) {
                self.basis.rotate(self.first, ritz.y.get(.., ..found.count));
                self.basis.truncate(self.first + found.count);
                return Ok(found);
            }
            if self.len() + self.block > most_columns(wanted, self.block) {
                self.restart(&ritz, kept);
            }
        }
        Err(out_of_reach())
    }

    /// The columns of Q.
    fn len(&self) -> usize {
        self.basis.len() - self.first
    }

    /// Applies T to the frontier, and makes what is new in that the next one.
    fn advance(&mut self) {
        let frontier = self.applied..self.len();
        let end = self.basis.len();
        let mut images = self.basis.zeros(frontier.len());
        for (image, column) in frontier.clone().enumerate() {
            let field = self.basis.columns.col_as_slice(self.first + column);
            self.resolvent.apply(field, images.col_as_slice_mut(image));
        }
        let recurrence = self.basis.remove_parts(self.first + self.first_coupled..end, &mut images);
        let round_off = self.basis.remove_parts(0..end, &mut images);

        self.h.resize_with(frontier.end + frontier.len(), frontier.end, |_, _| 0.0);
        for (image, column) in frontier.clone().enumerate() {
            for row in frontier.clone() {
                self.h[(row, column)] = recurrence[(row - self.first_coupled, image)]
                    + round_off[(self.first + row, image)];
            }
            let field = images.get(.., image..image + 1).to_owned();
            let new_parts = self.basis.push(field, end, round_off.col(image).norm_l2());
            for (row, part) in (frontier.end..).zip(new_parts) {
                self.h[(row, column)] = part;
            }
        }
        self.first_coupled = frontier.start;
        self.applied = frontier.end;
        self.h.truncate(self.len(), self.applied);
    }

    fn ritz(&self) -> Result<Ritz> {
        let (square, rest) = self.h.split_at_row(self.applied);
        let eigen = square.self_adjoint_eigen(Side::Lower).map_err(|_| out_of_reach())?;
        let theta: Vec<f64> = eigen.S().column_vector().iter().rev().copied().collect();
        let y = eigen.U().reverse_cols().to_owned();
        let in_frontier = rest * &y;
        let residuals = in_frontier.col_iter().zip(&theta);
        let residuals =
            residuals.map(|(residual, theta)| residual.norm_l2() / theta.abs()).collect();
        Ok(Ritz { theta, y, residuals })
    }

    /// The pairs to end with, if they have converged. They end between two eigenvalues that differ.
    fn accept(&self, ritz: &Ritz, wanted: usize) -> Option<Found> {
        let Ritz { theta, residuals, .. } = ritz;
        let mut copies = 0;
        for count in 1..=theta.len() {
            let last = count - 1;
            if residuals[last] > TOLERANCE {
                return None;
            }
            copies += 1;
            if copies == self.block {
                return Some(Found { count, may_repeat: true });
            }
            if self.first + count == self.basis.dimension {
                return Some(Found { count, may_repeat: false });
            }
            // An eigenvalue lies within its residual of the next θ.
            let next_at_most = theta.get(count)? * (1.0 + residuals[count]);
            if next_at_most < (1.0 - GAP) * theta[last] {
                if count >= wanted {
                    return Some(Found { count, may_repeat: false });
                }
                copies = 0;
            }
        }
        None
    }

    /// Keeps so many Ritz vectors, and the frontier.
    fn restart(&mut self, ritz: &Ritz, kept: usize) {
        let frontier = self.len() - self.applied;
        let y = ritz.y.get(.., ..kept);
        let mut rotation = Mat::zeros(self.len(), kept + frontier);
        rotation.get_mut(..self.applied, ..kept).copy_from(y);
        rotation.get_mut(self.applied.., kept..).diagonal_mut().fill(1.0);
        self.basis.rotate(self.first, rotation.as_ref());
        self.basis.truncate(self.first + kept + frontier);

        let mut h = Mat::zeros(kept + frontier, kept);
        for index in 0..kept {
            h[(index, index)] = ritz.theta[index];
        }
        h.get_mut(kept.., ..).copy_from(self.h.get(self.applied.., ..) * y);
        self.h = h;
        self.applied = kept;
        self.first_coupled = 0;
    }
}

/// The share of the wanted digits that a pair has.
fn progress(residual: f64) -> f64 {
    (residual.ln() / TOLERANCE.ln()).clamp(0.0, 1.0)
}
