//! (1 + a² Δ_h)⁻¹ on V(k), without the losses. It is the μ of an implicit step from (0, μ, 0).

use super::round_off::{RefinedSplit, courant_number, rounds_for};
use crate::discretisation::{Discretisation, Load, State};
use crate::error::Result;

/// A solve errs by up to ε times the square of the Courant number. Up to this one, that is 2e-11.
const PLAIN_COURANT: f64 = 300.0;
/// Here refinement still gains two or three digits a round.
const MOST_COURANT: f64 = 1e6;

pub struct Resolvent {
    pub a: f64,
    solver: RefinedSplit,
    rounds: usize,
    /// σ and ω, which are zero.
    zeros: [Vec<f64>; 2],
    after: State,
}

impl Resolvent {
    /// It takes a smaller `a` if round-off would swamp this one.
    pub fn new(discretisation: &Discretisation, a: f64) -> Result<Self> {
        let a = a.min(MOST_COURANT / discretisation.frequency_estimate());
        let courant = courant_number(discretisation, a);
        let rounds = if courant > PLAIN_COURANT { rounds_for(courant) } else { 0 };
        let subcomplex = &discretisation.subcomplex;
        let solver = RefinedSplit::new(subcomplex, a)?;
        let zeros = [subcomplex.below.zeros(), subcomplex.above.zeros()];
        Ok(Self { a, solver, rounds, zeros, after: discretisation.zeros() })
    }

    pub fn apply(&mut self, x: &[f64], y: &mut [f64]) {
        let [sigma, omega] = &self.zeros;
        self.solver.solve(self.rounds, self.a, [sigma, x, omega], Load::default(), &mut self.after);
        y.copy_from_slice(&self.after.mu);
    }
}
