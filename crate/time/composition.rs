//! Suzuki's composition of order 4: five Crank–Nicolson steps of p, p, 1 − 4p, p, p times Δt.
//!
//! Their errors of third order cancel if 4p³ + (1 − 4p)³ = 0, so p = 1 / (4 − ∛4). None leaves the
//! interval of the whole step. The middle one runs backwards, so this is only for waves without losses.

use super::implicit::{Implicit, Scheme};
use super::{Balance, Forcing, Stepper};
use crate::discretisation::{Discretisation, State};
use crate::error::Result;
use std::sync::Arc;

pub struct Composition {
    outer: Implicit,
    middle: Implicit,
    between: State,
}

/// p
pub fn outer_share() -> f64 {
    1.0 / (4.0 - 4f64.cbrt())
}

/// 1 − 4p, which is the longer of the two.
pub fn middle_share() -> f64 {
    1.0 - 4.0 * outer_share()
}

impl Composition {
    pub fn new(discretisation: &Arc<Discretisation>, dt: f64) -> Result<Self> {
        // The longer substep comes first, so that a refusal gives the true limit on Δt.
        let middle = Implicit::new(discretisation, Scheme::CrankNicolson, middle_share(), dt)?;
        let outer = Implicit::new(discretisation, Scheme::CrankNicolson, outer_share(), dt)?;
        Ok(Self { outer, middle, between: discretisation.zeros() })
    }
}

impl Stepper for Composition {
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        mut t: f64,
        dt: f64,
        forcing: &mut dyn Forcing,
    ) -> Result<Balance> {
        let mut balance = Balance::default();
        for substep in 1..=5 {
            let (stepper, length) = match substep {
                3 => (&mut self.middle, middle_share() * dt),
                _ => (&mut self.outer, outer_share() * dt),
            };
            // Each substep writes to `next`, so the result of the one before moves out of its way.
            std::mem::swap(next, &mut self.between);
            let from = if substep == 1 { now } else { &self.between };
            balance += stepper.step(from, next, t, length, forcing)?;
            t += length;
        }
        Ok(balance)
    }

    fn restart(&mut self, state: &State, harmonic_part: Option<&[f64]>) {
        self.outer.restart(state, harmonic_part);
        self.middle.restart(state, harmonic_part);
    }

    fn begin_refining(&mut self) {
        self.outer.begin_refining();
        self.middle.begin_refining();
    }
}
