//! The explicit integrators. Each rate still takes two mass solves, as no mass is lumped.

use super::{Load, Stepper, work};
use crate::discretisation::{Discretisation, State, Workspace};
use crate::error::Result;
use crate::linear::add_scaled;
use std::sync::Arc;

/// A stage of a Runge–Kutta scheme. It is reached along the rate of the stage before.
pub struct Stage {
    /// How far into the step it lies.
    share: f64,
    weight: f64,
}

pub const EULER: &[Stage] = &[Stage { share: 0.0, weight: 1.0 }];
pub const RK4: &[Stage] = &[
    Stage { share: 0.0, weight: 1.0 / 6.0 },
    Stage { share: 0.5, weight: 1.0 / 3.0 },
    Stage { share: 0.5, weight: 1.0 / 3.0 },
    Stage { share: 1.0, weight: 1.0 / 6.0 },
];

pub struct RungeKutta {
    discretisation: Arc<Discretisation>,
    stages: &'static [Stage],
    /// The state at the present stage, and its rate.
    state: State,
    rate: State,
    workspace: Workspace,
}

impl RungeKutta {
    pub fn new(discretisation: &Arc<Discretisation>, stages: &'static [Stage]) -> Self {
        Self {
            discretisation: discretisation.clone(),
            stages,
            state: discretisation.zeros(),
            rate: discretisation.zeros(),
            workspace: discretisation.workspace(),
        }
    }
}

impl Stepper for RungeKutta {
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        t: f64,
        dt: f64,
        source: &mut dyn Load,
    ) -> Result<f64> {
        // Each stage then takes the step's mean, so that the whole impulse is delivered.
        let is_abrupt = source.is_abrupt(t, t + dt)?;
        let mut total_work = 0.0;
        next.copy_from(now);
        for stage in self.stages {
            self.state.copy_from(now);
            if stage.share > 0.0 {
                self.state.add_scaled(stage.share * dt, &self.rate);
            }
            let time = t + stage.share * dt;
            let load = if is_abrupt { source.mean(t, t + dt)? } else { source.mean(time, time)? };
            self.discretisation.rate(&self.state, load, &mut self.rate, &mut self.workspace);
            next.add_scaled(stage.weight * dt, &self.rate);
            total_work += work(stage.weight * dt, load, &self.state.mu);
        }
        Ok(total_work)
    }
}

/// Störmer–Verlet: half a step of σ and ω, a whole step of μ, and half a step of σ and ω.
pub struct Leapfrog {
    discretisation: Arc<Discretisation>,
    rate: State,
    workspace: Workspace,
}

impl Leapfrog {
    pub fn new(discretisation: &Arc<Discretisation>) -> Self {
        Self {
            discretisation: discretisation.clone(),
            rate: discretisation.zeros(),
            workspace: discretisation.workspace(),
        }
    }

    /// Moves all but μ on by `dt`.
    fn drift(&mut self, state: &mut State, dt: f64) {
        self.discretisation.sigma_rate(&state.mu, &mut self.rate.sigma, &mut self.workspace);
        self.discretisation.omega_rate(&state.mu, &mut self.rate.omega);
        add_scaled(dt, &self.rate.sigma, &mut state.sigma);
        add_scaled(dt, &self.rate.omega, &mut state.omega);
        add_scaled(dt, &state.mu, &mut state.displacement);
    }

    /// Moves μ on by `dt`.
    fn kick(&mut self, state: &mut State, dt: f64, load: Option<&[f64]>) {
        let rate = &mut self.rate.mu;
        self.discretisation.mu_rate(&state.sigma, &state.omega, load, rate, &mut self.workspace);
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
        source: &mut dyn Load,
    ) -> Result<f64> {
        let load = source.mean(t, t + dt)?;
        next.copy_from(now);
        self.drift(next, dt / 2.0);
        self.kick(next, dt, load);
        self.drift(next, dt / 2.0);
        Ok(work(dt / 2.0, load, &now.mu) + work(dt / 2.0, load, &next.mu))
    }
}
