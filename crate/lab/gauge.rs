//! Reads one runner. All runners on the same elements share a gauge.

use super::Wanted;
use super::ledger::Ledger;
use super::modal::{EnergyByMode, Modal};
use super::shown::{DerivedFields, curl_and_gradient};
use crate::discretisation::{State, Workspace};
use crate::error::Result;
use crate::simulation::{Problem, Simulation};
use serde::Serialize;
use std::sync::Arc;

/// An H under this share of E times the highest frequency is the round-off of a field at rest.
const AT_REST: f64 = 1e-9;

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
    /// Absent with a source or losses, which do not keep H, and where H is all round-off.
    pub drift_h: Option<f64>,
    pub families: Option<EnergyByFamily>,
    pub modes: Option<EnergyByMode>,
    /// The mode that the run started in, as a point of its phase plane: its μ, and λ times its u.
    pub phase: Option<[f64; 2]>,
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
pub struct Account {
    e: Ledger,
    h: Ledger,
    /// What pokes have added to H².
    pub h_work: f64,
}

pub struct Gauge {
    pub problem: Arc<Problem>,
    pub derived: DerivedFields,
    pub modal: Option<Modal>,
    /// At t = 0.
    pub first_e_squared: f64,
    pub first_h_squared: f64,
    workspace: Workspace,
    rate: State,
}

impl Gauge {
    pub fn new(problem: &Arc<Problem>, modal: Option<Modal>) -> Self {
        let discretisation = &problem.discretisation;
        let mut workspace = discretisation.workspace();
        let mut rate = discretisation.zeros();
        Self {
            problem: problem.clone(),
            derived: DerivedFields::new(problem),
            modal,
            first_e_squared: discretisation.e_squared(&problem.start, &mut workspace),
            first_h_squared: discretisation.h_squared(&problem.start, &mut rate, &mut workspace),
            workspace,
            rate,
        }
    }

    pub fn new_account(&self) -> Account {
        Account {
            e: Ledger::new(self.first_e_squared),
            h: Ledger::new(self.first_h_squared),
            h_work: 0.0,
        }
    }

    /// All that is `wanted`, but for the distance from the start.
    pub fn read(
        &mut self,
        simulation: &Simulation,
        account: &mut Account,
        wanted: Wanted,
    ) -> Result<Reading> {
        let mut reading = self.read_energies(simulation, account, wanted.h);
        if wanted.costly {
            self.read_costly(&mut reading, simulation, wanted)?;
        }
        reading.phase = self.modal.as_ref().and_then(|modal| modal.phase(&simulation.state));
        let is_cheap = wanted.shown.unknown().is_some();
        if let Some(point) = wanted.probe
            && (is_cheap || wanted.costly)
        {
            let field = self.derived.field(wanted.shown, simulation)?;
            let value = field.space.value(&field.coefficients, point);
            reading.probe = value.map(|value| field.space.components_of(value));
        }
        Ok(reading)
    }

    fn read_energies(
        &mut self,
        simulation: &Simulation,
        account: &mut Account,
        with_h: bool,
    ) -> Reading {
        let state = &simulation.state;
        let squares = self.problem.discretisation.squared_norms(state, &mut self.workspace);
        let mut reading = Reading {
            e: squares.sum().sqrt(),
            parts: EnergyByField {
                sigma: squares.sigma / 2.0,
                mu: squares.mu / 2.0,
                omega: squares.omega / 2.0,
            },
            work: simulation.balance.work(),
            lost: simulation.balance.lost(),
            drift_e: account.e.drift(squares.sum(), simulation.balance.net()),
            probe: None,
            h: None,
            drift_h: None,
            families: None,
            modes: None,
            phase: None,
            error: None,
            from_start: None,
        };
        if with_h {
            let h_squared = self.h_squared(state);
            reading.h = Some(h_squared.sqrt());
            let discretisation = &self.problem.discretisation;
            let keeps_h = !self.problem.has_source() && discretisation.losses.is_none();
            let h_due = (self.first_h_squared + account.h_work).sqrt();
            let least_h =
                AT_REST * self.first_e_squared.sqrt() * discretisation.frequency_estimate();
            if keeps_h && h_due >= least_h {
                reading.drift_h = Some(account.h.drift(h_squared, account.h_work));
            }
        }
        reading
    }

    /// The families, the modes and the error.
    fn read_costly(
        &mut self,
        reading: &mut Reading,
        simulation: &Simulation,
        wanted: Wanted,
    ) -> Result<()> {
        let state = &simulation.state;
        let discretisation = simulation.discretisation();
        if wanted.families && discretisation.is_complex() {
            let parts = self.derived.hodge()?.split(&state.mu)?;
            let space = &discretisation.subcomplex.middle;
            let exact = reading.parts.sigma + space.norm_squared(&parts.exact) / 2.0;
            let coexact = reading.parts.omega + space.norm_squared(&parts.coexact) / 2.0;
            let harmonic = space.norm_squared(&parts.harmonic) / 2.0;
            let (curl, gradient) = curl_and_gradient(discretisation, exact, coexact);
            reading.families = Some(EnergyByFamily { curl, gradient, harmonic });
        }
        let total = reading.e * reading.e / 2.0;
        reading.modes = self.modal.as_ref().and_then(|modal| modal.energies(state, total));
        if self.problem.has_exact() {
            // Where the exact solution is not finite, the error's curve has a gap.
            reading.error = self.problem.distance_from_exact(state, simulation.time()).ok();
        }
        Ok(())
    }

    pub fn h_squared(&mut self, state: &State) -> f64 {
        self.problem.discretisation.h_squared(state, &mut self.rate, &mut self.workspace)
    }

    pub fn distance_from_start(&mut self, state: &State) -> f64 {
        let mut gap = state.clone();
        gap.add_scaled(-1.0, &self.problem.start);
        self.problem.discretisation.e_squared(&gap, &mut self.workspace).sqrt()
    }
}
