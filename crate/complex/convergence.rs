//! When an iteration w += e ends, and whether its result can be trusted.
//!
//! It goes by the largest coefficient. A norm would hardly see a thin cell, or a slow region beside a
//! very fast one.

use crate::linear::largest;

const MAX_ROUNDS: usize = 2000;
/// The iteration ends when its error is this share of the field.
const CONVERGED: f64 = 1e-14;
/// Below this share, a correction that is no smaller than the one before has met round-off.
const MAY_STALL: f64 = 1e-8;
/// Corrections that have grown to so many times their least will not shrink again.
const DIVERGED: f64 = 4.0;
/// A result whose error may be a larger share of it is spoiled.
const TRUSTED: f64 = 1e-7;

pub struct Convergence {
    /// The size of a coefficient of the data. It stands in for that of w, which may be all round-off.
    data_size: f64,
    /// The error before a correction is at most so many times the correction.
    error_per_correction: f64,
    rounds: usize,
    /// The size of the last correction, and of the least.
    last: f64,
    least: f64,
    /// A bound on the error, as a share of w.
    error: f64,
    pub has_ended: bool,
}

impl Convergence {
    pub fn new(data_size: f64, error_per_correction: f64) -> Self {
        let [last, least] = [f64::INFINITY; 2];
        Self {
            data_size,
            error_per_correction,
            rounds: 0,
            last,
            least,
            error: 0.0,
            has_ended: false,
        }
    }

    /// Takes note of a correction `e`, which has led to `w`.
    pub fn record(&mut self, w: &[f64], e: &[f64]) {
        self.rounds += 1;
        let size = largest(e);
        let share = size / largest(w).max(self.data_size);
        self.error = self.error_per_correction * share;
        let has_stalled = size >= self.last && (share <= MAY_STALL || size > DIVERGED * self.least);
        // Data that is zero gives NaN. So does data that overflows, which the caller can name.
        let has_converged = self.error <= CONVERGED || self.error.is_nan();
        self.has_ended = has_converged || has_stalled || self.rounds == MAX_ROUNDS;
        // The first round finds the field itself, and not an error.
        if self.rounds > 1 {
            self.last = size;
            self.least = self.least.min(size);
        }
    }

    /// Whether round-off may have left the result fewer than seven digits.
    pub fn is_spoiled(&self) -> bool {
        self.error > TRUSTED
    }
}
