//! A setup, made into a run that can be stepped and measured.
//!
//! A `Problem` is all that follows from the setup, and never changes. A `Simulation` shares one, and
//! owns what does change: the state, the clock, and the memory that its steps work in.
//!
//! A problem is made in this order: `domain` makes the mesh and its boundary, `data` reads the formulas,
//! `initial` projects the start, `source` prepares the loads, and `checks` says what is amiss.

mod accuracy;
mod checks;
mod data;
mod domain;
mod initial;
mod problem;
mod readout;
mod restart;
mod source;

pub use accuracy::Errors;
#[cfg(target_arch = "wasm32")]
pub(crate) use domain::Meshed;
pub(crate) use domain::rules::Ruling;
pub(crate) use problem::{Problem, Progress, SetupStage};
pub(crate) use source::Loads;

use crate::discretisation::{Discretisation, Fields, State};
use crate::error::{Error, Result, figure};
use crate::linear::{add_scaled, dot};
use crate::message::Warning;
use crate::modes::Mode;
use crate::setup::{Choice, Setup};
use crate::time::{Balance, Integrator, Stepper};
use serde::Serialize;
use std::sync::{Arc, OnceLock};

/// A sum of squared coefficients beyond this is a blow-up. It leaves room to measure the last state.
const LARGEST_SQUARE: f64 = 1e200;

/// A run of the Hodge wave equation. Make one from a [`Setup`], [`step`](Self::step) it, and read its
/// [`energies`](Self::energies) or its fields.
pub struct Simulation {
    pub(crate) problem: Arc<Problem>,
    pub(crate) integrator: Integrator,
    stepper: Box<dyn Stepper>,
    loads: Loads,
    pub(crate) state: State,
    /// A step is written here first, so that one that fails changes nothing.
    next: State,
    /// The state that `set_coefficients` gave, if it was called.
    restart: Option<State>,
    /// u at the start or at that restart. It takes factorisations, so it is found on first use.
    first_u: OnceLock<Result<Vec<f64>>>,
    /// The time is `origin` + `tick` Δt. Counting steps keeps it free of accumulated round-off.
    origin: f64,
    tick: i64,
    /// 1, or −1 while time runs backwards.
    direction: i64,
    pub(crate) balance: Balance,
    pub(crate) warnings: Vec<Warning>,
    /// The same warnings as text.
    sentences: Vec<String>,
    has_warned_of_source: bool,
}

/// The two energies and their parts.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Energies {
    /// E² = ∫ ρ (|σ / b|² + |μ|² + |c ω|²), for the medium's density ρ and its speeds b and c.
    #[serde(rename = "E")]
    pub e: f64,
    /// The same norm of the fields' rates without the source and the boundary's loads.
    #[serde(rename = "H")]
    pub h: f64,
    /// What the source and a driven boundary have added to E² so far. For a source it is 2 Σ Δt (f, μ).
    pub work: f64,
    /// What damping and open boundaries have taken so far. With Crank–Nicolson,
    /// E² − E²(0) = work − lost.
    // Some released programs leave it out of a literal, and others read it as a number.
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "any"))]
    pub lost: f64,
    /// The norm of each field, as it enters E.
    pub norms: Fields<f64>,
}

/// Why a step was not taken.
pub(crate) enum StepFailure {
    /// The state at this time would have been too large to measure.
    BlowUp {
        t: f64,
    },
    Source(Error),
}

impl Simulation {
    /// Builds the mesh and the matrices, projects the initial data, and factors. A faulty formula or
    /// mesh is refused here.
    pub fn new(setup: &Setup) -> Result<Self> {
        let problem = Problem::new(setup, &[setup.integrator], None, &|_progress| ())?;
        Self::of_problem(Arc::new(problem), setup.integrator)
    }

    pub(crate) fn of_problem(problem: Arc<Problem>, integrator: Integrator) -> Result<Self> {
        let loads = problem.loads()?;
        let stepper =
            integrator.stepper(&problem.discretisation, problem.dt, problem.has_loads())?;
        let mut simulation = Self {
            integrator,
            stepper,
            loads,
            state: problem.start.clone(),
            next: problem.discretisation.zeros(),
            restart: None,
            first_u: OnceLock::new(),
            origin: 0.0,
            tick: 0,
            direction: 1,
            balance: Balance::default(),
            warnings: problem.warnings.clone(),
            sentences: problem.warnings.iter().map(Warning::to_string).collect(),
            has_warned_of_source: false,
            problem,
        };
        simulation.warn_of_source();
        simulation.restart_stepper();
        Ok(simulation)
    }

    pub(crate) fn discretisation(&self) -> &Discretisation {
        &self.problem.discretisation
    }

    /// Takes `count` steps. If one fails, the run stays as it was after the step before.
    pub fn step(&mut self, count: usize) -> Result<()> {
        if self.direction < 0 {
            self.check_is_reversible()?;
        }
        for _ in 0..count {
            match self.try_step() {
                Ok(()) => {}
                Err(StepFailure::BlowUp { t }) => return Err(self.blow_up_error(t)),
                Err(StepFailure::Source(error)) => return Err(error),
            }
        }
        Ok(())
    }

    pub(crate) fn try_step(&mut self) -> std::result::Result<(), StepFailure> {
        let t = self.time();
        let dt = self.direction as f64 * self.problem.dt;
        let outcome = self.stepper.step(&self.state, &mut self.next, t, dt, &mut self.loads);
        let balance = outcome.map_err(StepFailure::Source)?;
        let square = dot(&self.next.mu, &self.next.mu);
        if square.is_nan() || square > LARGEST_SQUARE {
            return Err(StepFailure::BlowUp { t: t + dt });
        }
        std::mem::swap(&mut self.state, &mut self.next);
        self.balance += balance;
        self.tick += self.direction;
        self.warn_of_source();
        Ok(())
    }

    fn warn(&mut self, warning: Warning) {
        if !self.warnings.contains(&warning) {
            self.sentences.push(warning.to_string());
            self.warnings.push(warning);
        }
    }

    fn warn_of_source(&mut self) {
        if !self.has_warned_of_source
            && let Some(warning) = self.loads.warning()
        {
            self.warn(warning);
            self.has_warned_of_source = true;
        }
    }

    /// Makes later steps run time the other way. A run with losses refuses such steps.
    pub fn reverse(&mut self) {
        self.direction = -self.direction;
    }

    pub(crate) fn check_is_reversible(&self) -> Result<()> {
        if self.discretisation().losses.is_none() {
            return Ok(());
        }
        Err(Error::new(
            "a run with losses cannot be reversed: what damping or an open boundary has taken is \
             gone, and round-off would grow in its place",
        ))
    }

    /// The present time t. It starts at 0, and falls while the run is reversed.
    pub fn time(&self) -> f64 {
        self.origin + self.tick as f64 * self.problem.dt
    }

    /// The size of each space. A mean that is constrained still counts.
    pub fn unknowns(&self) -> Fields<usize> {
        self.discretisation().for_each_field(|_, space| space.dofs.unknowns())
    }

    /// Where the run may differ from what its data was meant to say. A step may add one.
    pub fn warnings(&self) -> &[String] {
        &self.sentences
    }

    /// Both energies, measured from the state.
    pub fn energies(&self) -> Energies {
        let discretisation = self.discretisation();
        let mut workspace = discretisation.workspace();
        let mut rate = discretisation.zeros();
        let squares = discretisation.squared_norms(&self.state, &mut workspace);
        Energies {
            e: squares.sum().sqrt(),
            h: discretisation.h_squared(&self.state, &mut rate, &mut workspace).sqrt(),
            work: self.balance.work(),
            lost: self.balance.lost(),
            norms: discretisation.for_each_field(|field, _| squares[field].sqrt()),
        }
    }

    /// The distances from the setup's `exact` solution. It fails if the setup has none.
    pub fn errors(&self) -> Result<Errors> {
        self.problem.errors(&self.state, self.time())
    }

    /// 2 in the plane and on a surface, and 3 in a solid.
    pub fn dimension(&self) -> usize {
        self.discretisation().complex.dimension()
    }

    /// The `count` lowest modes, up to 100, in ascending order. They have the medium's density and speeds, and
    /// none of its losses. The state of the run plays no part.
    pub fn modes(&self, count: usize) -> Result<Vec<Mode>> {
        Ok(self.problem.modes(count, "count", &|_progress| ())?.list[..count].to_vec())
    }

    /// The largest Δt at which the integrator is sure to be stable, if there is a largest.
    pub(crate) fn stability_limit(&self) -> Option<f64> {
        self.integrator.stability_limit(self.discretisation())
    }

    fn blow_up_error(&self, t: f64) -> Error {
        let has_losses = self.discretisation().losses.is_some();
        let broken_limit = self.stability_limit().filter(|&limit| self.problem.dt >= limit);
        let reason = match broken_limit {
            Some(0.0) if has_losses => {
                "it is sure to be stable only with damping everywhere (its stability limit is 0)"
                    .into()
            }
            Some(0.0) => "it is unstable at every Δt (its stability limit is 0)".into(),
            Some(limit) if has_losses => {
                format!("its stability limit here is Δt = {} or more", figure(limit))
            }
            Some(limit) => format!("its stability limit here is Δt = {}", figure(limit)),
            None => "the data or the source is too large".into(),
        };
        Error::new(format!("{} blew up at t = {}: {reason}", self.integrator.name(), figure(t)))
    }

    /// Adds `change` to μ, and counts what that adds to E² as work.
    pub(crate) fn add_to_mu(&mut self, change: &[f64]) {
        // ‖μ + change‖² − ‖μ‖² = 2 (change, μ) + ‖change‖²
        let load = self.discretisation().subcomplex.middle.load(change);
        let work = 2.0 * dot(&load, &self.state.mu) + dot(&load, change);
        self.balance += Balance::new(work, 0.0);
        add_scaled(1.0, change, &mut self.state.mu);
        self.restart_stepper();
    }

    fn restart_stepper(&mut self) {
        match self.problem.part_to_deflate(&self.state.mu) {
            Ok(harmonic_part) => self.stepper.restart(&self.state, harmonic_part.as_deref()),
            // Steps are right without deflation, though not to the last digit.
            Err(_) => {
                self.stepper.restart(&self.state, None);
                self.warn(checks::no_deflation());
            }
        }
    }
}
