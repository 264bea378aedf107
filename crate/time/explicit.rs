//! The explicit integrators. Each rate still takes two mass solves, as no mass is lumped.

use super::{State, Stepper, Wave};
use crate::error::Result;
use crate::linear::{add_scaled, dot};

/// For each stage, how far into the step it lies and its weight. A stage follows the rate of the
/// one before.
pub type Tableau = &'static [(f64, f64)];

pub const EULER: Tableau = &[(0.0, 1.0)];
pub const RK4: Tableau = &[(0.0, 1.0 / 6.0), (0.5, 1.0 / 3.0), (0.5, 1.0 / 3.0), (1.0, 1.0 / 6.0)];

pub struct RungeKutta {
    tableau: Tableau,
    stage: State,
    rate: State,
    force: Vec<f64>,
}

impl RungeKutta {
    pub fn new(wave: &Wave, tableau: Tableau) -> Self {
        Self { tableau, stage: wave.zeros(), rate: wave.zeros(), force: wave.room_for_load() }
    }
}

impl Stepper for RungeKutta {
    fn step(&mut self, wave: &Wave, now: &State, next: &mut State, t: f64, dt: f64) -> Result<f64> {
        let Self { tableau, stage, rate, force } = self;
        let mut work = 0.0;
        next.copy_from(now);
        for &(share, weight) in *tableau {
            stage.copy_from(now);
            if share > 0.0 {
                stage.add_scaled(share * dt, rate);
            }
            wave.mean_load(t + share * dt, t + share * dt, force)?;
            wave.rate(stage, force, rate);
            next.add_scaled(weight * dt, rate);
            work += 2.0 * weight * dt * dot(force, &stage.mu[..force.len()]);
        }
        Ok(work)
    }
}

/// Half a step of σ and ω, a whole step of μ, and half a step of σ and ω.
pub struct Leapfrog {
    rate: State,
    force: Vec<f64>,
}

impl Leapfrog {
    pub fn new(wave: &Wave) -> Self {
        Self { rate: wave.zeros(), force: wave.room_for_load() }
    }

    /// Moves all but μ on by `dt`, and returns the work of that time.
    fn drift(&mut self, wave: &Wave, state: &mut State, dt: f64) -> f64 {
        wave.outer_rates(&state.mu, &mut self.rate.sigma, &mut self.rate.omega);
        add_scaled(dt, &self.rate.sigma, &mut state.sigma);
        add_scaled(dt, &self.rate.omega, &mut state.omega);
        add_scaled(dt, &state.mu, &mut state.travel);
        2.0 * dt * dot(&self.force, &state.mu[..self.force.len()])
    }
}

impl Stepper for Leapfrog {
    fn step(&mut self, wave: &Wave, now: &State, next: &mut State, t: f64, dt: f64) -> Result<f64> {
        wave.mean_load(t, t + dt, &mut self.force)?;
        next.copy_from(now);
        let work = self.drift(wave, next, dt / 2.0);
        wave.mu_rate(&next.sigma, &next.omega, &self.force, &mut self.rate.mu);
        add_scaled(dt, &self.rate.mu, &mut next.mu);
        Ok(work + self.drift(wave, next, dt / 2.0))
    }
}
