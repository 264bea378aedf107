//! Measures a race after each step, and keeps the books of its energies.

use super::gauge::{Account, Gauge, Reading};
use super::poke;
use super::race::{Race, Span};
use super::shown::ShownField;
use crate::discretisation::Discretisation;
use crate::error::Result;
use crate::point::Point;
use crate::simulation::SourceIntegrals;
use serde::Serialize;

/// A runner whose E passes the paper's bound so many times over has blown up.
const BLOW_UP_FACTOR: f64 = 1e3;
/// A start with less than this share of what the source can add says nothing of the wave's size.
const ALL_BUT_AT_REST: f64 = 0.01;

/// What to measure beside E and the work.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub probe: Option<Point>,
    /// The field that the probe reads.
    pub shown: ShownField,
    /// H, which costs about as much as a step.
    pub h: bool,
    /// What costs many steps: the error, the families, the modes, and the probe of a derived field.
    pub costly: bool,
    pub families: bool,
    /// The distance from the first state, which is otherwise measured only on coming back to t = 0.
    pub from_start: bool,
}

/// All runners at one time.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Measurement {
    /// The time that has passed, in either direction.
    pub elapsed: f64,
    pub t: f64,
    /// The paper's bound on E: E(0) + 2 ∫ ‖f‖, where a poke counts as an impulse of f.
    pub bound: f64,
    /// Whether the runners have been poked since they started.
    pub is_poked: bool,
    /// A reading may also lack the probe's value because that was too costly.
    pub probe_is_outside: bool,
    /// The exact solution at the probe.
    pub exact: Option<Vec<f64>>,
    /// Absent for a runner that has stopped.
    pub runs: Vec<Option<Reading>>,
}

pub struct Meter {
    /// One for each of the race's problems.
    pub gauges: Vec<Gauge>,
    /// The size of E to expect, which sets the colour scale and the strength of a poke.
    pub usual_energy: f64,
    /// H at t = 0.
    pub first_h: f64,
    first_e: f64,
    /// One for each runner.
    accounts: Vec<Account>,
    bound: f64,
    is_poked: bool,
    source: Option<SourceIntegrals>,
}

impl Meter {
    pub fn new(gauges: Vec<Gauge>, race: &Race) -> Result<Self> {
        let Gauge { problem, first_e_squared, first_h_squared, .. } = &gauges[0];
        let first_e = first_e_squared.sqrt();
        let first_h = first_h_squared.sqrt();
        let mut source = problem.source_integrals()?;
        let usual_energy = usual_energy(first_e, source.as_mut(), &problem.discretisation);
        let accounts = Vec::new();
        let mut meter = Self {
            gauges,
            usual_energy,
            first_h,
            first_e,
            accounts,
            bound: 0.0,
            is_poked: false,
            source,
        };
        meter.reset(race);
        Ok(meter)
    }

    pub fn reset(&mut self, race: &Race) {
        let gauges = race.runners.iter().map(|runner| &self.gauges[runner.problem]);
        self.accounts = gauges.map(Gauge::new_account).collect();
        self.bound = self.first_e;
        self.is_poked = false;
    }

    /// Raises the bound by what the source may have added in a step.
    pub fn account_for_source(&mut self, span: Span) {
        if let Some(source) = &mut self.source {
            // A source whose norm is not finite bounds nothing.
            let integral = source.norm_integral(span.from, span.to).unwrap_or(f64::INFINITY);
            self.bound += 2.0 * integral;
        }
    }

    /// Adds a bump around a point to the μ of each runner, and enters that in the books as work.
    pub fn poke(&mut self, race: &mut Race, point: Point, sign: f64) -> Result<()> {
        let mut bumps = Vec::new();
        for Gauge { problem, .. } in &self.gauges {
            match poke::bump(&problem.discretisation, point, sign, self.usual_energy)? {
                Some(bump) => bumps.push(bump),
                None => return Ok(()),
            }
        }
        self.is_poked = true;
        let space = &self.gauges[0].problem.discretisation.subcomplex.middle;
        self.bound += 2.0 * space.norm_squared(&bumps[0]).sqrt();
        for (runner, account) in race.runners.iter_mut().zip(&mut self.accounts) {
            if runner.stop.is_none() {
                let gauge = &mut self.gauges[runner.problem];
                let before = gauge.h_squared(&runner.simulation.state);
                runner.simulation.add_to_mu(&bumps[runner.problem]);
                account.h_work += gauge.h_squared(&runner.simulation.state) - before;
            }
        }
        Ok(())
    }

    pub fn has_blown_up(&self, reading: &Reading) -> bool {
        reading.e > BLOW_UP_FACTOR * self.bound.max(self.usual_energy)
    }

    pub fn measure(&mut self, race: &Race, wanted: Wanted) -> Result<Measurement> {
        let mut runs = Vec::new();
        for (runner, account) in race.runners.iter().zip(&mut self.accounts) {
            if runner.stop.is_some() {
                runs.push(None);
                continue;
            }
            let simulation = &runner.simulation;
            let gauge = &mut self.gauges[runner.problem];
            let mut reading = gauge.read(simulation, account, wanted)?;
            let is_back = race.steps > 0 && simulation.time() == 0.0;
            if is_back || wanted.from_start {
                let distance = gauge.distance_from_start(&simulation.state);
                reading.from_start = Some(distance / self.usual_energy);
            }
            runs.push(Some(reading));
        }

        let t = race.time;
        let problem = &self.gauges[0].problem;
        let mesh = &problem.discretisation.complex.mesh;
        let probe_is_outside = wanted.probe.is_some_and(|point| mesh.locate(point).is_none());
        let mut exact = None;
        if let Some(point) = wanted.probe
            && !probe_is_outside
            && let Some(field) = wanted.shown.unknown()
            && problem.has_exact()
        {
            // Where the exact solution is not finite, its curve has a gap.
            exact = problem.exact_value(field, point, t).ok();
        }
        let elapsed = race.steps as f64 * problem.dt;
        let Self { bound, is_poked, .. } = *self;
        Ok(Measurement { elapsed, t, bound, is_poked, probe_is_outside, exact, runs })
    }
}

/// E at the start. From rest, or all but, it is what the source can add while a wave crosses the
/// domain. With neither, it is the norm of a field of size ½.
fn usual_energy(
    first_e: f64,
    source: Option<&mut SourceIntegrals>,
    discretisation: &Discretisation,
) -> f64 {
    let complex = &discretisation.complex;
    let crossing_time = discretisation.crossing_time();
    // A source that fails in that time is reported when the run gets there.
    let driven =
        source.and_then(|source| source.norm_integral(0.0, crossing_time).ok()).unwrap_or(0.0);
    if first_e > ALL_BUT_AT_REST * driven {
        first_e
    } else if driven > 0.0 {
        driven
    } else {
        complex.extent.powi(complex.dimension() as i32).sqrt() / 2.0
    }
}
