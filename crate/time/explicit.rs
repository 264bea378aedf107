//! The explicit Runge–Kutta schemes. Each rate still takes two mass solves, as no mass is lumped.

use super::{Balance, Forcing, Stepper};
use crate::discretisation::{Discretisation, State, Workspace};
use crate::error::Result;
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
        forcing: &mut dyn Forcing,
    ) -> Result<Balance> {
        // Each stage then takes the step's mean, so that the whole impulse is delivered.
        let is_abrupt = forcing.is_abrupt(t, t + dt)?;
        let mut balance = Balance::default();
        next.copy_from(now);
        for stage in self.stages {
            let mut state = now;
            if stage.share > 0.0 {
                self.state.copy_from(now);
                self.state.add_scaled(stage.share * dt, &self.rate);
                state = &self.state;
            }
            let time = t + stage.share * dt;
            let load =
                if is_abrupt { forcing.mean(t, t + dt)? } else { forcing.mean(time, time)? };
            self.discretisation.rate(state, load, &mut self.rate, &mut self.workspace);
            next.add_scaled(stage.weight * dt, &self.rate);
            balance += Balance::over(stage.weight * dt, &self.discretisation, load, state);
        }
        Ok(balance)
    }
}
