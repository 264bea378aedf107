//! When an iteration w += e ends, and whether its result can be trusted.
//!
//! It goes by the largest coefficient. A norm would hardly see a thin cell, or a slow region beside a
//! very fast one.

use crate::linear::{add_scaled, largest};

const MAX_ROUNDS: usize = 2000;
/// The iteration ends when its error is this share of the field.
const CONVERGED: f64 = 1e-14;
/// Below this share, a correction that is no smaller than the one before has met round-off.
const MAY_STALL: f64 = 1e-8;
/// Corrections that have grown to so many times their least will not shrink again.
const DIVERGED: f64 = 4.0;
/// A result whose error may be a larger share of it is spoiled.
const TRUSTED: f64 = 1e-7;

/// The coefficients of a field.
pub struct Projected {
    pub w: Vec<f64>,
    /// Whether round-off may have left it fewer than seven digits.
    pub is_spoiled: bool,
}

pub struct Corrections {
    /// The length of w.
    pub len: usize,
    /// The size of a coefficient of the data. It stands in for that of w, which may be all round-off.
    pub data_size: f64,
    /// The error before a correction is at most so many times the correction.
    pub error_per_correction: f64,
}

impl Corrections {
    /// Starts from w = 0. `correct` takes w, and writes e.
    pub fn sum(&self, correct: &mut dyn FnMut(&[f64], &mut [f64])) -> Projected {
        let mut w = vec![0.0; self.len];
        let mut e = vec![0.0; self.len];
        let mut last = f64::INFINITY;
        let mut least = f64::INFINITY;
        let mut error = 0.0;
        for round in 0..MAX_ROUNDS {
            correct(&w, &mut e);
            add_scaled(1.0, &e, &mut w);

            let step = largest(&e);
            let share = step / largest(&w).max(self.data_size);
            error = self.error_per_correction * share;
            let has_stalled = step >= last && (share <= MAY_STALL || step > DIVERGED * least);
            // Data that is zero gives NaN. So does data that overflows, which the caller can name.
            if error <= CONVERGED || has_stalled || error.is_nan() {
                break;
            }
            // The first round finds the field itself, and not an error.
            if round > 0 {
                last = step;
                least = least.min(step);
            }
        }
        Projected { w, is_spoiled: error > TRUSTED }
    }
}
