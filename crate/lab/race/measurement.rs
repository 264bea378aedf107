//! What the page plots of a race after each step: the energies, their drift, and the probe.

use super::diagnostics::Diagnostics;
use super::modal::EnergyByMode;
use super::shown::{ShownField, curl_and_gradient};
use super::{Race, Runner, Stop};
use crate::error::Result;
use crate::point::Point;
use crate::simulation::Simulation;
use serde::Serialize;

/// A runner has blown up once its E is this many times the paper's bound.
const BLOW_UP_FACTOR: f64 = 1e3;
/// An H under this share of E times the highest frequency is the round-off of a field at rest.
const AT_REST: f64 = 1e-9;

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
    /// The paper's bound on E: E(0) + 2 ∫ ‖f / √ρ‖, where a poke counts as an impulse of f. It is
    /// absent with a driven boundary, which it does not cover.
    pub bound: Option<f64>,
    /// Whether the runners have been poked since they started.
    pub is_poked: bool,
    /// A reading may also lack the probe's value because that was too costly.
    pub probe_is_outside: bool,
    /// The exact solution at the probe.
    pub exact: Option<Vec<f64>>,
    /// Absent for a runner that has stopped.
    pub runs: Vec<Option<Reading>>,
}

/// One runner's part of a measurement. What was not wanted is absent.
#[derive(Default, Serialize)]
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
    /// Absent with loads or losses, which do not keep H, and where H is all round-off.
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

/// ½‖σ / b‖², ½‖μ‖² and ½‖c ω‖² with the weight ρ, whose sum is ½E².
#[derive(Default, Serialize)]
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
    /// The energy of the part of μ that is a curl, and of the field that it trades energy with.
    pub curl: f64,
    /// Likewise for the part that is a gradient.
    pub gradient: f64,
    pub harmonic: f64,
}

impl Race {
    /// Measures each runner, and stops those that have blown up.
    pub fn measure(&mut self, wanted: Wanted) -> Result<Measurement> {
        let mut runs = Vec::new();
        for runner in &mut self.runners {
            if runner.stop.is_some() {
                runs.push(None);
                continue;
            }
            let diagnostics = &mut self.diagnostics[runner.problem];
            let mut reading = energies(runner, diagnostics, wanted.h);
            let simulation = &runner.simulation;
            read_fields(&mut reading, runner, diagnostics, wanted)?;
            let is_back = self.steps > 0 && simulation.time() == 0.0;
            if is_back || wanted.from_start {
                let distance = diagnostics.distance_from_start(&simulation.state);
                reading.from_start = Some(distance / self.usual_energy);
            }
            if reading.e > BLOW_UP_FACTOR * self.bound.max(self.usual_energy) {
                runner.stop = Some(Stop::BlowUp { t: simulation.time() });
            }
            runs.push(Some(reading));
        }

        let Self { time: t, bound, is_poked, .. } = *self;
        let problem = self.problem();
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
        let elapsed = self.steps as f64 * problem.dt;
        let bound = (!problem.is_driven()).then_some(bound);
        Ok(Measurement { elapsed, t, bound, is_poked, probe_is_outside, exact, runs })
    }
}

/// A reading of E, and of H if it is wanted. It keeps the runner's peaks up to date.
fn energies(runner: &mut Runner, diagnostics: &mut Diagnostics, with_h: bool) -> Reading {
    let simulation = &runner.simulation;
    let Diagnostics { first_e_squared, first_h_squared, .. } = *diagnostics;
    let squares = diagnostics.squared_norms(&simulation.state);
    let expected = first_e_squared + simulation.balance.net();
    runner.peak_e_squared = runner.peak_e_squared.max(first_e_squared).max(expected);
    let mut reading = Reading {
        e: squares.sum().sqrt(),
        parts: EnergyByField {
            sigma: squares.sigma / 2.0,
            mu: squares.mu / 2.0,
            omega: squares.omega / 2.0,
        },
        work: simulation.balance.work(),
        lost: simulation.balance.lost(),
        drift_e: drift(squares.sum(), expected, runner.peak_e_squared),
        ..Reading::default()
    };
    if with_h {
        let h_squared = diagnostics.h_squared(&simulation.state);
        reading.h = Some(h_squared.sqrt());
        let discretisation = simulation.discretisation();
        let keeps_h = !simulation.problem.has_loads() && discretisation.losses.is_none();
        let expected = first_h_squared + runner.h_work;
        let least_h = AT_REST * first_e_squared.sqrt() * discretisation.frequency_estimate();
        if keeps_h && expected.sqrt() >= least_h {
            runner.peak_h_squared = runner.peak_h_squared.max(first_h_squared).max(expected);
            reading.drift_h = Some(drift(h_squared, expected, runner.peak_h_squared));
        }
    }
    reading
}

/// |E/E₀ − 1| in a run without work or losses. In general, the gap between E² and its `expected`
/// value is relative to the `peak` of that value, since it may start at zero or return there.
fn drift(squared: f64, expected: f64, peak: f64) -> f64 {
    if squared == expected {
        return 0.0;
    }
    let scale = if peak > 0.0 { peak } else { squared };
    // E²/E₀² = 1 + x, and √(1 + x) − 1 = x / (1 + √(1 + x)) has no cancellation.
    let x = (squared - expected) / scale;
    let ratio = (1.0 + x).max(0.0).sqrt();
    x.abs() / (1.0 + ratio)
}

/// Adds the families, the modes, the error and the probe, as far as they are `wanted`.
fn read_fields(
    reading: &mut Reading,
    runner: &Runner,
    diagnostics: &mut Diagnostics,
    wanted: Wanted,
) -> Result<()> {
    let simulation = &runner.simulation;
    let Simulation { problem, state, .. } = simulation;
    let discretisation = simulation.discretisation();
    if wanted.costly && wanted.families && discretisation.is_complex() {
        let parts = diagnostics.hodge()?.split(&state.mu)?;
        let space = &discretisation.subcomplex.middle;
        let exact = reading.parts.sigma + space.norm_squared(&parts.exact) / 2.0;
        let coexact = reading.parts.omega + space.norm_squared(&parts.coexact) / 2.0;
        let harmonic = space.norm_squared(&parts.harmonic) / 2.0;
        let (curl, gradient) = curl_and_gradient(discretisation, exact, coexact);
        reading.families = Some(EnergyByFamily { curl, gradient, harmonic });
    }
    if let Some(modal) = &diagnostics.modal {
        reading.phase = modal.phase(state);
        if wanted.costly {
            reading.modes = modal.energies(state, reading.e * reading.e / 2.0);
        }
    }
    if wanted.costly && problem.has_exact() {
        // Where the exact solution is not finite, the error's curve has a gap.
        reading.error = problem.distance_from_exact(state, simulation.time()).ok();
    }
    if let Some(point) = wanted.probe
        && (wanted.costly || wanted.shown.unknown().is_some())
    {
        let mut field = diagnostics.field(wanted.shown, runner)?;
        reading.probe = field.components_at(point);
        // Of the energy, the probe reads only the density.
        if let (Some(components), false) = (&mut reading.probe, field.is_vector()) {
            components.truncate(1);
        }
    }
    Ok(())
}
