//! The largest eigenvalues θ of T = (1 − τ + a² Δ_h)⁻¹, by block Lanczos iteration with thick restarts.
//!
//! The basis holds the modes that were found before, and then the Lanczos vectors Q. T has been
//! applied to all of Q but its newest block, which is called the _frontier_:
//!
//! ```text
//! T Q(applied) = Q H        H = Qᵀ M T Q(applied)
//! ```
//!
//! An eigenvector y of the square part of H gives the Ritz vector Q(applied) y. Its residual lies in
//! the frontier, and is the rest of H times y.
//!
//! The shift τ magnifies the relative gaps between the θ, and their residuals, by 1 + τ θ. Both are
//! judged as they would be without it.

use super::basis::Basis;
use super::out_of_reach;
use super::shift::{Cluster, ShiftInvert};
use crate::error::{Error, Result};
use faer::{Mat, Side};
use std::ops::Range;

/// A Ritz pair has converged when its residual is this share of θ.
const TOLERANCE: f64 = 1e-11;
/// Two θ that differ by less than this share may be one, repeated.
const GAP: f64 = 1e-6;
/// A restart keeps so many blocks beyond the wanted pairs.
const SPARE_BLOCKS: usize = 2;
/// So many blocks are added between two restarts.
const NEW_BLOCKS: usize = 8;
/// A search that takes more steps has failed.
const MOST_BLOCKS: usize = 3000;
/// A restart cuts through a cluster if the first θ that it drops is within this share of the first
/// that has not converged.
const NARROW: f64 = 0.02;
/// A shift stays at least this share away from a cluster, which leaves the solves some digits.
const NEAREST_SHIFT: f64 = 1e-8;
/// The round-off of the first θ spoils any θ that the shift magnifies so many times less. The search
/// ends before such a one, and the next search finds it.
const MOST_CONTRAST: f64 = 1e3;

/// One search, in the complement of the columns that the basis has at its start.
pub struct Lanczos<'a> {
    basis: &'a mut Basis,
    operator: &'a mut ShiftInvert,
    block: usize,
    /// The first column of Q in the basis. The two numbers below count from there.
    first: usize,
    applied: usize,
    /// T times the frontier is orthogonal to the columns before this one, but for round-off.
    first_coupled: usize,
    /// Only its lower triangle is kept.
    h: Mat<f64>,
}

#[derive(Clone, Copy)]
pub struct Found {
    /// How many eigenvectors the search has left in the basis.
    pub count: usize,
    /// A block finds no more copies of an eigenvalue than it has columns. If it has found as many
    /// of the last, there may be more.
    pub may_repeat: bool,
    /// The cluster at which the search has given up, if it has.
    pub cluster: Option<Cluster>,
}

/// The Ritz pairs, from the largest θ down.
struct Ritz {
    theta: Vec<f64>,
    y: Mat<f64>,
    /// As shares of θ.
    residuals: Vec<f64>,
    shift: f64,
}

impl Ritz {
    fn magnification(&self, index: usize) -> f64 {
        1.0 + self.shift * self.theta[index]
    }

    /// A θ and its residual, as they would be without the shift.
    fn unshifted(&self, index: usize) -> (f64, f64) {
        let magnification = self.magnification(index);
        (self.theta[index] / magnification, self.residuals[index] / magnification)
    }

    /// The cluster, if there is one, that reaches from the pair `first` beyond those that are `kept`.
    fn cluster(&self, first: usize, kept: usize) -> Option<Cluster> {
        let theta = self.theta[first];
        let width = 1.0 - self.theta[kept] / theta;
        let share = width.max(self.residuals[first]).max(NEAREST_SHIFT * self.magnification(first));
        (share < NARROW)
            .then(|| Cluster { edge: self.shift + 1.0 / theta, distance: share / theta })
    }
}

/// The most columns that a search for so many pairs adds to the basis.
pub fn most_columns(wanted: usize, block: usize) -> usize {
    wanted + (SPARE_BLOCKS + NEW_BLOCKS + 1) * block
}

impl<'a> Lanczos<'a> {
    pub fn new(basis: &'a mut Basis, operator: &'a mut ShiftInvert, block: usize) -> Self {
        let first = basis.len();
        for _ in 0..block.min(basis.dimension - first) {
            basis.push_random();
        }
        Self { basis, operator, block, first, applied: 0, first_coupled: 0, h: Mat::new() }
    }

    /// Finds about the `wanted` number of eigenvectors. It finds a few more if the last eigenvalue is
    /// repeated. It finds fewer if it may have missed a copy, or if it meets a cluster and `may_give_up`.
    ///
    /// `report` is told how many have converged. One that has half of its digits counts as a half.
    pub fn run(
        mut self,
        wanted: usize,
        may_give_up: bool,
        report: &mut dyn FnMut(f64),
    ) -> Result<Found> {
        let kept = wanted + SPARE_BLOCKS * self.block;
        for _ in 0..MOST_BLOCKS {
            self.advance();
            let ritz = self.ritz()?;
            let pairs = 0..wanted.min(self.applied);
            report(pairs.map(|index| progress(ritz.unshifted(index).1)).sum());
            let (found, is_enough) = self.converged(&ritz, wanted);
            if is_enough {
                self.keep(&ritz, found.count);
                return Ok(found);
            }
            if self.len() + self.block > most_columns(wanted, self.block) {
                if may_give_up && let Some(cluster) = ritz.cluster(found.count, kept) {
                    self.keep(&ritz, found.count);
                    return Ok(Found { cluster: Some(cluster), ..found });
                }
                self.restart(&ritz, kept);
            }
        }
        let cause = "the search for the lowest modes does not converge, because very many of their \
                     frequencies are nearly equal; use a domain with fewer parts that are nearly alike";
        Err(Error::new(cause).in_field("mesh"))
    }

    /// Leaves so many Ritz vectors in the basis, in the place of Q.
    fn keep(&mut self, ritz: &Ritz, count: usize) {
        self.basis.rotate(self.first, ritz.y.get(.., ..count));
        self.basis.truncate(self.first + count);
        if ritz.shift == 0.0 {
            return;
        }
        // A magnified residual may be mostly of distant modes. T takes those out (Ericsson and Ruhe).
        let images = self.images(0..count);
        self.basis.truncate(self.first);
        for image in 0..count {
            self.basis.push(images.get(.., image..image + 1).to_owned(), 0, 0.0);
        }
    }

    /// T times some columns of Q.
    fn images(&mut self, columns: Range<usize>) -> Mat<f64> {
        let mut images = self.basis.zeros(columns.len());
        for (image, column) in columns.enumerate() {
            let field = self.basis.columns.col_as_slice(self.first + column);
            self.operator.apply(field, images.col_as_slice_mut(image));
        }
        images
    }

    /// The columns of Q.
    fn len(&self) -> usize {
        self.basis.len() - self.first
    }

    /// One Lanczos step: T times the frontier, made orthonormal to the basis, is the next frontier.
    fn advance(&mut self) {
        let frontier = self.applied..self.len();
        let end = self.basis.len();
        let mut images = self.images(frontier.clone());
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
        Ok(Ritz { theta, y, residuals, shift: self.operator.shift() })
    }

    /// The leading pairs that have converged, up to a gap between two eigenvalues or to a block of copies.
    /// The flag says whether the search ends with them.
    fn converged(&self, ritz: &Ritz, wanted: usize) -> (Found, bool) {
        let mut found = Found { count: 0, may_repeat: false, cluster: None };
        for count in 1..=self.applied {
            let (theta, residual) = ritz.unshifted(count - 1);
            if residual > TOLERANCE {
                break;
            }
            let copies = count - found.count;
            if copies == self.block {
                return (Found { count, may_repeat: true, ..found }, true);
            }
            if self.first + count == self.basis.dimension {
                return (Found { count, ..found }, true);
            }
            if count == self.applied {
                break;
            }
            // An eigenvalue lies within its residual of the next θ.
            let (next, next_residual) = ritz.unshifted(count);
            if next * (1.0 + next_residual) < (1.0 - GAP) * theta {
                found.count = count;
                let is_next_spoiled =
                    ritz.magnification(0) > MOST_CONTRAST * ritz.magnification(count);
                if count >= wanted || is_next_spoiled {
                    return (found, true);
                }
            }
        }
        (found, false)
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
