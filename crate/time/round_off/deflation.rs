//! Harmonic deflation.
//!
//! No step changes the harmonic part of μ, but a long one multiplies its round-off by a λ. So that
//! part is set aside, the step is taken with the rest, and the result is kept orthogonal to it.

use crate::complex::{Hodge, Operators};
use crate::error::Result;
use crate::linear::{add_scaled, divide, dot};

/// A harmonic part with a smaller share of ‖μ‖² is the round-off of the decomposition.
const NEGLIGIBLE_SHARE: f64 = 1e-14;

/// The harmonic part of `mu`, which lies in `space`, if it stands out from round-off.
pub fn harmonic_part(hodge: &Hodge, space: &Operators, mu: &[f64]) -> Result<Option<Vec<f64>>> {
    let harmonic = hodge.split(mu)?.harmonic;
    if space.norm_squared(&harmonic) > NEGLIGIBLE_SHARE * space.norm_squared(mu) {
        // Its error is round-off beside μ. Steps use its direction, so a faint part must be split
        // again, to make that error round-off beside the part itself.
        Ok(Some(hodge.split(&harmonic)?.harmonic))
    } else {
        Ok(None)
    }
}

pub struct HarmonicDeflation {
    /// h: the harmonic part of μ, scaled to norm 1.
    direction: Vec<f64>,
    /// M h, whose dot product with x is (x, h).
    mass_direction: Vec<f64>,
    /// μ − (μ, h) h
    rest: Vec<f64>,
}

impl HarmonicDeflation {
    pub fn new(space: &Operators, harmonic_part: &[f64]) -> Self {
        let mut direction = harmonic_part.to_vec();
        divide(&mut direction, space.norm_squared(harmonic_part).sqrt());
        let mass_direction = space.load(&direction);
        Self { direction, mass_direction, rest: space.zeros() }
    }

    /// μ without its harmonic part.
    pub fn deflate(&mut self, mu: &[f64]) -> &[f64] {
        self.rest.copy_from_slice(mu);
        add_scaled(-dot(&self.mass_direction, mu), &self.direction, &mut self.rest);
        &self.rest
    }

    /// Turns `m`, which was solved for from the deflated μ, into the solution from `mu` itself.
    pub fn restore(&self, a: f64, load: &[f64], mu: &[f64], m: &mut [f64]) {
        // Only the increment is corrected, so the direction's own round-off does not build up.
        add_scaled(-1.0, &self.rest, m);
        // Along h, only the load F acts.
        let due = a * dot(load, &self.direction);
        add_scaled(due - dot(&self.mass_direction, m), &self.direction, m);
        add_scaled(1.0, mu, m);
    }
}
