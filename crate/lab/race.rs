//! Several integrators, and perhaps the nodal elements, that run from the same data, step for step.

use crate::error::Result;
use crate::simulation::{Problem, Simulation, StepFailure};
use crate::time::Integrator;
use serde::Serialize;
use std::sync::Arc;

/// What runs beside the setup's own integrator and elements.
#[derive(Clone, Copy, PartialEq)]
pub enum Rival {
    /// On the same elements.
    Integrator(Integrator),
    /// The nodal family, with the same integrator.
    Nodal,
}

pub struct Race {
    pub runners: Vec<Runner>,
    /// The steps taken, in either direction.
    pub steps: u64,
    /// The time of those that still run, or of the last to stop.
    pub time: f64,
}

pub struct Runner {
    pub simulation: Simulation,
    /// The place of its problem among those of the race.
    pub problem: usize,
    pub stop: Option<Stop>,
}

/// Why a runner no longer runs.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Stop {
    BlowUp {
        t: f64,
    },
    /// The source could not be integrated. The message is for the user.
    Failure {
        message: String,
    },
}

/// The times before and after a step.
pub struct Span {
    pub from: f64,
    pub to: f64,
}

impl Race {
    /// The `problems` are the setup's own, and then the nodal rival's if there is one.
    pub fn new(problems: &[Arc<Problem>], own: Integrator, rivals: &[Rival]) -> Result<Self> {
        let mut runners = Vec::new();
        for &runner in [Rival::Integrator(own)].iter().chain(rivals) {
            let (problem, integrator) = match runner {
                Rival::Integrator(integrator) => (0, integrator),
                Rival::Nodal => (1, own),
            };
            let simulation = Simulation::of_problem(problems[problem].clone(), integrator)?;
            runners.push(Runner { simulation, problem, stop: None });
        }
        Ok(Self { runners, steps: 0, time: 0.0 })
    }

    /// Steps each runner once. One that fails stops, and the others go on. If none is left, no time
    /// passes.
    pub fn step(&mut self) -> Option<Span> {
        let mut span = None;
        for runner in &mut self.runners {
            if runner.stop.is_some() {
                continue;
            }
            let from = runner.simulation.time();
            match runner.simulation.try_step() {
                Ok(()) => span = Some(Span { from, to: runner.simulation.time() }),
                Err(StepFailure::BlowUp { t }) => runner.stop = Some(Stop::BlowUp { t }),
                Err(StepFailure::Source(error)) => {
                    runner.stop = Some(Stop::Failure { message: error.to_string() });
                }
            }
        }
        if let Some(span) = &span {
            self.steps += 1;
            self.time = span.to;
        }
        span
    }

    /// The first runner that still runs, or else the first of all.
    pub fn leader(&self) -> &Simulation {
        let running = self.runners.iter().find(|runner| runner.stop.is_none());
        &running.unwrap_or(&self.runners[0]).simulation
    }

    pub fn reverse(&mut self) {
        for runner in &mut self.runners {
            runner.simulation.reverse();
        }
    }

    pub fn reset(&mut self) {
        for runner in &mut self.runners {
            runner.simulation.reset();
            runner.stop = None;
        }
        self.steps = 0;
        self.time = 0.0;
    }
}
