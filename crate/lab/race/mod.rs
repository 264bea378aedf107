//! Several integrators, and perhaps the nodal elements, that run from the same data, step for step.

mod diagnostics;
mod exact_frequencies;
mod measurement;
mod modal;
mod poke;
mod shown;

#[cfg(all(test, not(target_arch = "wasm32")))]
pub use measurement::Reading;
pub use measurement::{Measurement, Wanted};
pub use modal::{ListedMode, Modal, Swing};
pub use shown::ShownField;

use crate::discretisation::Discretisation;
use crate::error::{Error, Result};
use crate::lab::energy::Mean;
use crate::lab::render::DiscreteField;
use crate::point::Point;
use crate::setup::{Setup, limits};
use crate::simulation::{Loads, Problem, Progress, SetupStage, Simulation, StepFailure};
use crate::time::Integrator;
use diagnostics::Diagnostics;
use serde::Serialize;
use std::sync::Arc;

/// A start with less than this share of what the source can add says nothing of the wave's size.
const NEARLY_AT_REST: f64 = 0.01;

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
    /// One for the setup's own problem, and then one for the nodal rival's if there is one.
    pub diagnostics: Vec<Diagnostics>,
    /// The steps taken, in either direction.
    pub steps: u64,
    /// The time of the runners that still run, or of the last to stop.
    pub time: f64,
    /// The size of E to expect, which sets the colour scale and the strength of a poke.
    pub usual_energy: f64,
    /// The time at which the mean energy began, while it is kept.
    pub mean_since: Option<f64>,
    /// The paper's bound on E so far. With a driven boundary it is only an estimate.
    bound: f64,
    is_poked: bool,
    loads: Loads,
}

pub struct Runner {
    pub simulation: Simulation,
    /// The index of its problem among the race's `diagnostics`.
    pub problem: usize,
    pub stop: Option<Stop>,
    mean: Option<Mean>,
    /// What pokes have added to H².
    h_work: f64,
    /// The largest values that E² and H² have been expected to have, which drift is relative to.
    peak_e_squared: f64,
    peak_h_squared: f64,
}

/// Why a runner no longer runs.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Stop {
    BlowUp {
        t: f64,
    },
    /// The source could not be integrated.
    Failure {
        field: Option<String>,
        reason: String,
    },
}

impl Race {
    /// The setup itself is the first runner. The energies of the lowest `modes` will be measured.
    /// `report` hears how far the set-up has come.
    pub fn new(
        setup: &Setup,
        rivals: &[Rival],
        modes: usize,
        report: &dyn Fn(Progress),
    ) -> Result<Self> {
        let (integrators, nodal) = entrants(setup, rivals)?;
        let mut problems =
            vec![Arc::new(Problem::new(setup, &integrators, nodal.as_ref(), report)?)];
        if let Some(nodal) = &nodal {
            problems.push(Arc::new(Problem::new(nodal, &[setup.integrator], Some(setup), report)?));
        }
        let mut runners = Vec::new();
        for &runner in [Rival::Integrator(setup.integrator)].iter().chain(rivals) {
            let (problem, integrator) = match runner {
                Rival::Integrator(integrator) => (0, integrator),
                Rival::Nodal => (1, setup.integrator),
            };
            runners.push(Runner {
                simulation: Simulation::of_problem(problems[problem].clone(), integrator)?,
                problem,
                stop: None,
                mean: None,
                h_work: 0.0,
                peak_e_squared: 0.0,
                peak_h_squared: 0.0,
            });
        }
        let mut diagnostics = Vec::new();
        for problem in problems {
            let modal = Modal::new(&problem, modes, report)?;
            diagnostics.push(Diagnostics::new(problem, modal));
        }

        report(SetupStage::Measuring.into());
        let Diagnostics { problem, first_e_squared, .. } = &diagnostics[0];
        let first_e = first_e_squared.sqrt();
        let mut loads = problem.loads()?;
        Ok(Self {
            usual_energy: usual_energy(first_e, &mut loads, &problem.discretisation),
            runners,
            diagnostics,
            steps: 0,
            time: 0.0,
            mean_since: None,
            bound: first_e,
            is_poked: false,
            loads,
        })
    }

    /// An estimate of the memory that `new` takes.
    pub fn megabytes(setup: &Setup, rivals: &[Rival], modes: usize) -> Result<f64> {
        let (integrators, nodal) = entrants(setup, rivals)?;
        Ok(limits::megabytes(setup, &integrators, nodal.as_ref(), modes))
    }

    /// The setup's own problem.
    pub fn problem(&self) -> &Arc<Problem> {
        &self.diagnostics[0].problem
    }

    /// The first runner that still runs, or else the first of all.
    pub fn leader(&self) -> &Simulation {
        let running = self.runners.iter().find(|runner| runner.stop.is_none());
        &running.unwrap_or(&self.runners[0]).simulation
    }

    /// Steps each runner once. One that fails stops, and the others go on. If none is left, no time
    /// passes.
    pub fn step(&mut self) {
        for runner in self.runners.iter_mut().filter(|runner| runner.stop.is_none()) {
            if let Some(mean) = &mut runner.mean {
                mean.add(&mut self.diagnostics[runner.problem].products, &runner.simulation.state);
            }
            runner.stop = match runner.simulation.try_step() {
                Ok(()) => None,
                Err(StepFailure::BlowUp { t }) => Some(Stop::BlowUp { t }),
                Err(StepFailure::Source(error)) => {
                    Some(Stop::Failure { field: error.field, reason: error.cause })
                }
            };
        }
        if self.runners.iter().all(|runner| runner.stop.is_some()) {
            return;
        }
        let time = self.leader().time();
        // A source whose norm is not finite bounds nothing.
        self.bound += 2.0 * self.loads.norm_integral(self.time, time).unwrap_or(f64::INFINITY);
        self.steps += 1;
        self.time = time;
    }

    pub fn reverse(&mut self) -> Result<()> {
        self.leader().check_is_reversible()?;
        for runner in &mut self.runners {
            runner.simulation.reverse();
        }
        // It would count the same time twice.
        self.end_mean();
        Ok(())
    }

    pub fn reset(&mut self) {
        for runner in &mut self.runners {
            runner.simulation.reset();
            runner.stop = None;
            runner.h_work = 0.0;
            runner.peak_e_squared = 0.0;
            runner.peak_h_squared = 0.0;
        }
        self.steps = 0;
        self.time = 0.0;
        self.bound = self.diagnostics[0].first_e_squared.sqrt();
        self.is_poked = false;
        self.end_mean();
    }

    /// Averages each runner's energy over the steps from now on, unless that is under way.
    pub fn keep_mean(&mut self) -> Result<()> {
        if self.mean_since.is_none() {
            for runner in &mut self.runners {
                runner.mean = Some(Mean::new(&self.diagnostics[runner.problem].products)?);
            }
            self.mean_since = Some(self.time);
        }
        Ok(())
    }

    pub fn end_mean(&mut self) {
        for runner in &mut self.runners {
            runner.mean = None;
        }
        self.mean_since = None;
    }

    /// A field of a runner, which is given by its place.
    pub fn field(&mut self, shown: ShownField, runner: usize) -> Result<DiscreteField<'_>> {
        let Some(runner) = self.runners.get(runner) else {
            return Err(Error::new(format!("the race has no runner {runner}")));
        };
        self.diagnostics[runner.problem].field(shown, runner)
    }

    /// Adds a bump around a point to each runner's μ, upward for a positive `sign`, and counts it as
    /// work. Outside the domain it does nothing.
    pub fn poke(&mut self, point: Point, sign: f64) -> Result<()> {
        let mut bumps = Vec::new();
        for Diagnostics { problem, .. } in &self.diagnostics {
            match poke::bump(&problem.discretisation, point, sign, self.usual_energy)? {
                Some(bump) => bumps.push(bump),
                None => return Ok(()),
            }
        }
        self.is_poked = true;
        let space = &self.problem().discretisation.subcomplex.middle;
        self.bound += 2.0 * space.norm_squared(&bumps[0]).sqrt();
        for runner in self.runners.iter_mut().filter(|runner| runner.stop.is_none()) {
            let diagnostics = &mut self.diagnostics[runner.problem];
            let before = diagnostics.h_squared(&runner.simulation.state);
            runner.simulation.add_to_mu(&bumps[runner.problem]);
            runner.h_work += diagnostics.h_squared(&runner.simulation.state) - before;
        }
        Ok(())
    }

    /// Puts the first runner in a mode, counted from 0, at the size that the colours are made for.
    pub fn show_mode(&mut self, index: usize) -> Result<()> {
        let Diagnostics { problem, modal, .. } = &self.diagnostics[0];
        let Some(modal) = modal.as_ref().filter(|modal| index < modal.modes.list.len()) else {
            return Err(Error::new(format!("mode {} has not been found", index + 1)));
        };
        let mut state = problem.discretisation.zeros();
        state.add_scaled(self.usual_energy, &modal.modes.state(&problem.discretisation, index));
        self.runners[0].simulation.state = state;
        Ok(())
    }
}

/// The integrators that run on the setup, and the nodal rival's setup, if all are within the limits.
fn entrants(setup: &Setup, rivals: &[Rival]) -> Result<(Vec<Integrator>, Option<Setup>)> {
    let mut integrators = vec![setup.integrator];
    let mut nodal = None;
    for &rival in rivals {
        match rival {
            Rival::Integrator(integrator) => integrators.push(integrator),
            Rival::Nodal => nodal = Some(setup.with_nodal_family()?),
        }
    }
    limits::check(setup, &integrators, nodal.as_ref())?;
    Ok((integrators, nodal))
}

/// E at the start. For a start at rest or nearly so, it is what the loads can add while a wave
/// crosses the domain. With no loads either, it is the norm of a field of size ½.
fn usual_energy(first_e: f64, loads: &mut Loads, discretisation: &Discretisation) -> f64 {
    let complex = &discretisation.complex;
    let crossing_time = discretisation.crossing_time();
    // A source that fails in that time is reported when the run gets there.
    let driven = loads.norm_integral(0.0, crossing_time).unwrap_or(0.0);
    if first_e > NEARLY_AT_REST * driven {
        first_e
    } else if driven > 0.0 {
        driven
    } else {
        let [lightest, _] = discretisation.ranges.density;
        (lightest * complex.extent.powi(complex.dimension() as i32)).sqrt() / 2.0
    }
}
