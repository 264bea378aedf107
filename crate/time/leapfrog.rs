//! Störmer–Verlet: half a step of σ and ω, a whole step of μ, and half a step of σ and ω.
//!
//! The losses of μ are taken at its mean over the step, and those of σ at the step's two ends. That
//! keeps the scheme symmetric, and so of order 2, and its stability limit as it is without them.

use super::{Balance, Forcing, Stepper};
use crate::complex::{Loss, Operators};
use crate::discretisation::{Discretisation, Load, State, Workspace};
use crate::error::Result;
use crate::linear::{Ldlt, Scratch, add_scaled, divide};
use std::sync::Arc;

pub struct Leapfrog {
    discretisation: Arc<Discretisation>,
    rate: State,
    workspace: Workspace,
    sigma_loss: Option<ImplicitLoss>,
    mu_loss: Option<ImplicitLoss>,
}

/// Turns the rate of a field into the one that has its loss half a step later.
struct ImplicitLoss {
    space: Arc<Operators>,
    /// M + (Δt / 2) C
    factor: Ldlt,
    load: Vec<f64>,
    scratch: Scratch,
}

impl ImplicitLoss {
    fn new(space: &Arc<Operators>, loss: &Loss, dt: f64) -> Result<Option<Self>> {
        if loss.is_zero() {
            return Ok(None);
        }
        let factor = space.factor_with_loss(dt / 2.0, loss)?;
        let mut scratch = Scratch::default();
        factor.reserve(&mut scratch);
        Ok(Some(Self { space: space.clone(), factor, load: space.zeros(), scratch }))
    }

    /// rate ← (M + (Δt / 2) C)⁻¹ M rate
    fn apply(&mut self, rate: &mut [f64]) {
        self.space.mass.apply(rate, &mut self.load);
        self.factor.solve(&mut self.load, &mut self.scratch);
        rate.copy_from_slice(&self.load);
    }
}

impl Leapfrog {
    pub fn new(discretisation: &Arc<Discretisation>, dt: f64) -> Result<Self> {
        let mut leapfrog = Self {
            discretisation: discretisation.clone(),
            rate: discretisation.zeros(),
            workspace: discretisation.workspace(),
            sigma_loss: None,
            mu_loss: None,
        };
        if let Some(losses) = &discretisation.losses {
            leapfrog.sigma_loss =
                ImplicitLoss::new(&discretisation.subcomplex.below, &losses.sigma, dt)?;
            leapfrog.mu_loss =
                ImplicitLoss::new(&discretisation.subcomplex.middle, &losses.mu, dt)?;
        }
        Ok(leapfrog)
    }

    /// Moves all but μ on by `dt`.
    fn drift(&mut self, state: &mut State, dt: f64, load: Load, ends_the_step: bool) {
        self.discretisation.sigma_omega_rate(state, load, &mut self.rate, &mut self.workspace);
        if ends_the_step && let Some(loss) = &mut self.sigma_loss {
            let [sigma_rate, _, _] = self.rate.split_mut(&self.discretisation.subcomplex);
            loss.apply(sigma_rate);
        }
        add_scaled(dt, &self.rate.sigma_omega, &mut state.sigma_omega);
        add_scaled(dt, &state.mu, &mut state.displacement);
    }

    /// Moves μ on by `dt`.
    fn kick(&mut self, state: &mut State, dt: f64, load: Load) {
        let rate = &mut self.rate.mu;
        self.discretisation.mu_rate(state, load, rate, &mut self.workspace);
        if let Some(loss) = &mut self.mu_loss {
            loss.apply(rate);
        }
        add_scaled(dt, rate, &mut state.mu);
    }
}

impl Stepper for Leapfrog {
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        t: f64,
        dt: f64,
        forcing: &mut dyn Forcing,
    ) -> Result<Balance> {
        let load = forcing.mean(t, t + dt)?;
        next.copy_from(now);
        self.drift(next, dt / 2.0, load, false);
        self.kick(next, dt, load);
        self.drift(next, dt / 2.0, load, true);
        if load.is_zero() && self.discretisation.losses.is_none() {
            return Ok(Balance::default());
        }

        // The rate's memory is free to hold the mean of the two states. The balance does not read ω.
        let mean = &mut self.rate;
        mean.copy_from(now);
        mean.add_scaled(1.0, next);
        let [sigma, mu, _] = mean.split_mut(&self.discretisation.subcomplex);
        divide(sigma, 2.0);
        divide(mu, 2.0);
        Ok(Balance::over(dt, &self.discretisation, load, mean))
    }
}
