//! Measures a race after each step, and keeps the books of its energies.

use super::ledger::Ledger;
use super::race::{Race, Span};
use super::shown::{DerivedFields, ShownField, curl_and_gradient};
use crate::discretisation::{Discretisation, State, Workspace};
use crate::error::Result;
use crate::point::Point;
use crate::simulation::{Problem, Simulation, SourceIntegrals};
use serde::Serialize;
use std::sync::Arc;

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
    /// What costs many steps: the error, the families, and the probe of a derived field.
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
    /// A reading may also lack the probe's value because that was too costly.
    pub probe_is_outside: bool,
    /// The exact solution at the probe.
    pub exact: Option<Vec<f64>>,
    /// Absent for a runner that has stopped.
    pub runs: Vec<Option<Reading>>,
}

/// One runner at one time. What was not wanted is absent.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Reading {
    #[serde(rename = "E")]
    pub e: f64,
    pub parts: EnergyByField,
    pub work: f64,
    pub lost: f64,
    pub drift_e: f64,
    pub probe: Option<Vec<f64>>,
    #[serde(rename = "H")]
    pub h: Option<f64>,
    /// Absent with a source or losses, which do not keep H.
    pub drift_h: Option<f64>,
    pub families: Option<EnergyByFamily>,
    /// The distance from the exact solution.
    pub error: Option<f64>,
    /// The distance from the first state, over the usual size of E.
    pub from_start: Option<f64>,
}

/// ½‖σ / b‖², ½‖μ‖² and ½‖c ω‖², whose sum is ½E².
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct EnergyByField {
    pub sigma: f64,
    pub mu: f64,
    pub omega: f64,
}

/// The shares of ½E² that the Hodge decomposition keeps apart.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct EnergyByFamily {
    /// That of the part of μ that is a curl, and of the field that it trades energy with.
    pub curl: f64,
    /// Likewise for the part that is a gradient.
    pub gradient: f64,
    pub harmonic: f64,
}

/// One runner's books.
#[derive(Clone)]
struct Account {
    e: Ledger,
    h: Ledger,
    /// What pokes have added to H².
    h_work: f64,
}

pub struct Meter {
    problem: Arc<Problem>,
    /// The size of E to expect, which sets the colour scale and the strength of a poke.
    pub usual_energy: f64,
    /// H at t = 0.
    pub first_h: f64,
    first_e: f64,
    first_account: Account,
    accounts: Vec<Account>,
    bound: f64,
    source: Option<SourceIntegrals>,
    workspace: Workspace,
    rate: State,
}

impl Meter {
    pub fn new(problem: &Arc<Problem>, runners: usize) -> Result<Self> {
        let discretisation = &problem.discretisation;
        let mut workspace = discretisation.workspace();
        let mut rate = discretisation.zeros();
        let e_squared = discretisation.e_squared(&problem.start, &mut workspace);
        let h_squared = discretisation.h_squared(&problem.start, &mut rate, &mut workspace);
        let first_e = e_squared.sqrt();
        let first_account =
            Account { e: Ledger::new(e_squared), h: Ledger::new(h_squared), h_work: 0.0 };
        let mut source = problem.source_integrals()?;
        Ok(Self {
            problem: problem.clone(),
            usual_energy: usual_energy(first_e, source.as_mut(), discretisation),
            first_h: h_squared.sqrt(),
            first_e,
            accounts: vec![first_account.clone(); runners],
            first_account,
            bound: first_e,
            source,
            workspace,
            rate,
        })
    }

    pub fn reset(&mut self) {
        self.accounts.fill(self.first_account.clone());
        self.bound = self.first_e;
    }

    /// Raises the bound by what the source may have added in a step.
    pub fn account_for_source(&mut self, span: Span) {
        if let Some(source) = &mut self.source {
            // A source whose norm is not finite bounds nothing.
            let integral = source.norm_integral(span.from, span.to).unwrap_or(f64::INFINITY);
            self.bound += 2.0 * integral;
        }
    }

    /// Adds `bump` to the μ of each runner, and enters that in the books as work.
    pub fn apply_poke(&mut self, race: &mut Race, bump: &[f64]) {
        self.bound += 2.0 * self.problem.discretisation.segment.middle.norm_squared(bump).sqrt();
        for (index, runner) in race.runners.iter_mut().enumerate() {
            if runner.stop.is_none() {
                let before = self.h_squared(&runner.simulation.state);
                runner.simulation.add_to_mu(bump);
                let after = self.h_squared(&runner.simulation.state);
                self.accounts[index].h_work += after - before;
            }
        }
    }

    pub fn has_blown_up(&self, reading: &Reading) -> bool {
        reading.e > BLOW_UP_FACTOR * self.bound.max(self.usual_energy)
    }

    pub fn measure(
        &mut self,
        race: &Race,
        derived: &mut DerivedFields,
        wanted: Wanted,
    ) -> Result<Measurement> {
        let mut runs = Vec::new();
        for (index, runner) in race.runners.iter().enumerate() {
            if runner.stop.is_some() {
                runs.push(None);
                continue;
            }
            let simulation = &runner.simulation;
            let mut reading = self.read_energies(index, simulation, wanted.h);
            let is_back = race.steps > 0 && simulation.time() == 0.0;
            if is_back || wanted.from_start {
                reading.from_start = Some(self.distance_from_start(&simulation.state));
            }
            self.read_extras(&mut reading, simulation, derived, wanted)?;
            runs.push(Some(reading));
        }

        let t = race.time;
        let mesh = &self.problem.discretisation.complex.mesh;
        let probe_is_outside = wanted.probe.is_some_and(|point| mesh.locate(point).is_none());
        let mut exact = None;
        if let Some(point) = wanted.probe
            && !probe_is_outside
            && let Some(field) = wanted.shown.unknown()
            && self.problem.has_exact()
        {
            // Where the exact solution is not finite, its curve has a gap.
            exact = self.problem.exact_value(field, point, t).ok();
        }
        let elapsed = race.steps as f64 * self.problem.dt;
        Ok(Measurement { elapsed, t, bound: self.bound, probe_is_outside, exact, runs })
    }

    fn read_energies(&mut self, index: usize, simulation: &Simulation, with_h: bool) -> Reading {
        let state = &simulation.state;
        let squares = self.problem.discretisation.squared_norms(state, &mut self.workspace);
        let mut reading = Reading {
            e: squares.sum().sqrt(),
            parts: EnergyByField {
                sigma: squares.sigma / 2.0,
                mu: squares.mu / 2.0,
                omega: squares.omega / 2.0,
            },
            work: simulation.books.work(),
            lost: simulation.books.lost(),
            drift_e: self.accounts[index].e.drift(squares.sum(), simulation.books.net()),
            probe: None,
            h: None,
            drift_h: None,
            families: None,
            error: None,
            from_start: None,
        };
        if with_h {
            let h_squared = self.h_squared(state);
            reading.h = Some(h_squared.sqrt());
            if !self.problem.has_source() && self.problem.discretisation.losses.is_none() {
                let account = &mut self.accounts[index];
                reading.drift_h = Some(account.h.drift(h_squared, account.h_work));
            }
        }
        reading
    }

    /// The families, the error and the probe.
    fn read_extras(
        &self,
        reading: &mut Reading,
        simulation: &Simulation,
        derived: &mut DerivedFields,
        wanted: Wanted,
    ) -> Result<()> {
        let state = &simulation.state;
        if wanted.costly && wanted.families && !simulation.discretisation().complex.is_nodal() {
            let parts = derived.hodge()?.split(&state.mu)?;
            let space = &self.problem.discretisation.segment.middle;
            let exact = reading.parts.sigma + space.norm_squared(&parts.exact) / 2.0;
            let coexact = reading.parts.omega + space.norm_squared(&parts.coexact) / 2.0;
            let harmonic = space.norm_squared(&parts.harmonic) / 2.0;
            let (curl, gradient) = curl_and_gradient(&self.problem.discretisation, exact, coexact);
            reading.families = Some(EnergyByFamily { curl, gradient, harmonic });
        }
        if wanted.costly && self.problem.has_exact() {
            // Where the exact solution is not finite, the error's curve has a gap.
            reading.error = self.problem.distance_from_exact(state, simulation.time()).ok();
        }
        let is_cheap = wanted.shown.unknown().is_some();
        if let Some(point) = wanted.probe
            && (is_cheap || wanted.costly)
        {
            let field = derived.field(wanted.shown, simulation)?;
            let value = field.space.value(&field.coefficients, point);
            reading.probe = value.map(|value| field.space.components_of(value));
        }
        Ok(())
    }

    fn h_squared(&mut self, state: &State) -> f64 {
        self.problem.discretisation.h_squared(state, &mut self.rate, &mut self.workspace)
    }

    fn distance_from_start(&mut self, state: &State) -> f64 {
        let mut gap = state.clone();
        gap.add_scaled(-1.0, &self.problem.start);
        let squared = self.problem.discretisation.e_squared(&gap, &mut self.workspace);
        squared.sqrt() / self.usual_energy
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
