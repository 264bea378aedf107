//! A setup, made into a run that can be stepped and measured.

mod accuracy;
mod data;
mod forcing;
mod problem;
mod report;
mod warnings;

pub(crate) use problem::Problem;
pub use report::{Energies, Errors, Fields};

use crate::error::{Error, figure};
use crate::linear::{add_scaled, dot};
use crate::setup::Setup;
use crate::time::{Integrator, State, Stepper};
use std::rc::Rc;

/// A run of the Hodge wave equation.
pub struct Simulation {
    pub(crate) problem: Rc<Problem>,
    pub(crate) integrator: Integrator,
    stepper: Box<dyn Stepper>,
    pub(crate) state: State,
    /// A step is written here first, so that one that fails changes nothing.
    next: State,
    /// The time, in steps. Counting them keeps it free of accumulated round-off.
    tick: i64,
    direction: i64,
    pub(crate) work: f64,
}

impl Simulation {
    /// Meshes, projects the initial data and factors.
    pub fn new(setup: &Setup) -> Result<Self, Error> {
        Self::of(Rc::new(Problem::new(setup, &|_| ())?), setup.integrator)
    }

    pub(crate) fn of(problem: Rc<Problem>, integrator: Integrator) -> Result<Self, Error> {
        let stepper = integrator.stepper(&problem.wave, problem.dt)?;
        let (state, next) = (problem.start.clone(), problem.wave.zeros());
        let mut simulation =
            Self { problem, integrator, stepper, state, next, tick: 0, direction: 1, work: 0.0 };
        simulation.restart_stepper();
        Ok(simulation)
    }

    fn restart_stepper(&mut self) {
        let Self { stepper, problem, state, .. } = self;
        stepper.restart(&problem.wave, state, &|| problem.harmonic_part(&state.mu));
    }

    /// Takes `count` steps. If one fails, the run stays as it was after the step before.
    pub fn step(&mut self, count: usize) -> Result<(), Error> {
        let dt = self.direction as f64 * self.problem.dt;
        for _ in 0..count {
            let t = self.time();
            let work = self.stepper.step(&self.problem.wave, &self.state, &mut self.next, t, dt)?;
            let size = dot(&self.next.mu, &self.next.mu);
            if size.is_nan() || size > 1e200 {
                return Err(Error::new(self.blow_up_message(t + dt)));
            }
            std::mem::swap(&mut self.state, &mut self.next);
            self.work += work;
            self.tick += self.direction;
        }
        Ok(())
    }

    /// Makes later steps run time the other way.
    pub fn reverse(&mut self) {
        self.direction = -self.direction;
    }

    pub fn time(&self) -> f64 {
        self.tick as f64 * self.problem.dt
    }

    /// The size of each space. A mean that is constrained still counts.
    pub fn unknowns(&self) -> Fields<usize> {
        Fields::new(self.problem.forms(), |_, forms| forms.unknowns())
    }

    /// Where the run may differ from what its data was meant to say.
    pub fn warnings(&self) -> &[String] {
        &self.problem.warnings
    }

    /// Both energies, measured from the state.
    pub fn energies(&self) -> Energies {
        let squares = self.problem.wave.squared_norms(&self.state);
        Energies {
            e: squares.iter().sum::<f64>().sqrt(),
            h: self.problem.h_squared(&self.state).sqrt(),
            work: self.work,
            norms: Fields::new(self.problem.forms(), |i, _| squares[i].sqrt()),
        }
    }

    /// The distances from the setup's `exact` solution.
    pub fn errors(&self) -> Result<Errors, Error> {
        accuracy::errors(&self.problem, &self.state, self.time())
    }

    /// The components of each field at a point, or `None` outside the domain.
    pub fn probe(&self, x: f64, y: f64) -> Option<Fields<Vec<f64>>> {
        self.problem.complex.mesh.locate([x, y])?;
        let values = self.state.fields();
        Some(Fields::new(self.problem.forms(), |i, forms| {
            forms.value(values[i], [x, y]).unwrap_or_default()
        }))
    }

    /// The largest Δt at which the integrator is stable, if there is a largest.
    pub(crate) fn stability_limit(&self) -> Option<f64> {
        let limit =
            |bound| if bound > 0.0 { bound / self.problem.highest_frequency() } else { 0.0 };
        self.integrator.stability_bound().map(limit)
    }

    pub(crate) fn blow_up_message(&self, t: f64) -> String {
        let reason = match self.stability_limit() {
            Some(0.0) => "it is unstable at every Δt (its stability limit is 0)".into(),
            Some(limit) => format!("its stability limit here is Δt = {}", figure(limit)),
            None => "the data or the source is too large".into(),
        };
        format!("{} blew up at t = {}: {reason}", self.integrator.name(), figure(t))
    }

    /// Adds `change` to μ, and counts what that adds to E² as work.
    pub(crate) fn kick(&mut self, change: &[f64]) {
        let load = self.problem.wave.spaces[1].load(change);
        self.work += 2.0 * dot(&load, &self.state.mu) + dot(&load, change);
        add_scaled(1.0, change, &mut self.state.mu);
        self.restart_stepper();
    }

    pub(crate) fn reset(&mut self) {
        self.state.copy_from(&self.problem.start);
        (self.tick, self.direction, self.work) = (0, 1, 0.0);
        self.restart_stepper();
    }
}
