//! How many rounds of iterative refinement the solve of Z = U + a · rate(Z) needs.
//!
//! Its matrices have a condition number of about the square of the Courant number a λ, for the highest
//! frequency λ. A long step therefore gets iterative refinement, on the residual of all fields.

use crate::discretisation::{Discretisation, State};
use crate::error::{Error, Result, figure};

/// Up to this Courant number, solving for increments is enough to keep the energies to round-off.
const SHORT: f64 = 0.5;
/// So it is up to this one, if the waves that are present have an a λ of at most `RESOLVED`.
const MODERATE: f64 = 20.0;
const RESOLVED: f64 = 0.15;
/// Beyond this Courant number, the solves keep too few digits for refinement to converge.
const LARGEST_COURANT: f64 = 1e7;

/// a λ, with an estimate of the highest frequency λ that needs no solve.
pub fn courant_number(discretisation: &Discretisation, a: f64) -> f64 {
    a.abs() * discretisation.frequency_estimate()
}

/// Whether a solve at this Courant number may need remedies.
pub fn is_long(courant: f64) -> bool {
    courant > SHORT
}

pub struct Refinement {
    /// Without its sign.
    a: f64,
    pub courant: f64,
    /// How often each solve is refined.
    pub rounds: usize,
}

impl Refinement {
    /// For a = ± `share` · `dt`. It refuses a step that no refinement could mend.
    pub fn new(discretisation: &Discretisation, share: f64, dt: f64) -> Result<Self> {
        let a = (share * dt).abs();
        let courant = courant_number(discretisation, a);
        if courant > LARGEST_COURANT {
            // A little less, so that it is still allowed when it is rounded to six digits.
            let largest_dt = (1.0 - 1e-5) * dt * LARGEST_COURANT / courant;
            let cause = format!(
                "{} is too large for this mesh: beyond {}, round-off swamps the step",
                figure(dt),
                figure(largest_dt)
            );
            return Err(Error::new(cause).in_field("dt"));
        }
        Ok(Self { a, courant, rounds: 0 })
    }

    /// Chooses the rounds for steps from `state`. Steps leave each frequency its energy, so the
    /// choice holds until the state is changed from outside.
    pub fn restart(&mut self, discretisation: &Discretisation, state: &State) {
        self.rounds = 0;
        if !is_long(self.courant) {
            return;
        }
        let is_resolved =
            self.courant <= MODERATE && self.a * discretisation.mean_frequency(state) <= RESOLVED;
        if !is_resolved {
            self.begin();
        }
    }

    /// Refines every step at least once until the next restart, whichever waves are present.
    pub fn begin(&mut self) {
        self.rounds = rounds_for(self.courant);
    }
}

/// The rounds of refinement that leave only round-off, at a `courant` number. There is at least one.
pub fn rounds_for(courant: f64) -> usize {
    // A solve multiplies the error by this: about ε times the condition number.
    let contraction = 10.0 * f64::EPSILON * courant * courant;
    // After n solves the error in m is contractionⁿ, and in w = ω + a D m it is `courant` times that. This
    // must be well below ε, say 1e-17.
    let allowed_error = 1e-17 / courant;
    let solves = (allowed_error.ln() / contraction.ln()).ceil() as usize;
    solves.max(2) - 1
}
