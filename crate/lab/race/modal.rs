//! A state in the basis of its lowest modes. Each mode is an oscillator of its own:
//!
//! ```text
//! p = (μ, φ)        q = (dσ + δ_h ω, φ) / λ        p′ = −λ q        q′ = λ p
//! ```
//!
//! So q is λ (u, φ), and the mode holds ½ (p² + q²) of the energy ½E².

use super::exact_frequencies::exact_frequencies;
use crate::complex::Subcomplex;
use crate::discretisation::State;
use crate::error::Result;
use crate::linear::dot;
use crate::modes::{ModeFamily, Modes};
use crate::simulation::{Problem, Progress, Simulation};
use serde::Serialize;
use std::f64::consts::TAU;
use std::sync::Arc;

/// Under this sin² of the angle, round-off leaves the angle too few digits.
const LEAST_SINE_SQUARED: f64 = 1e-10;

/// A mode, with the frequency that the true equation has for it, if that is known.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ListedMode {
    pub frequency: f64,
    pub family: ModeFamily,
    pub exact: Option<f64>,
}

/// The shares of ½E² that the lowest modes hold.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct EnergyByMode {
    pub lowest: Vec<f64>,
    /// The energy of the higher modes, and of any part of σ or ω that stands still.
    pub rest: f64,
}

/// The mode that a runner starts in.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Swing {
    pub frequency: f64,
    /// The angle by which a step turns it, as measured. Absent with a source or losses, and if it does not turn.
    pub angle: Option<f64>,
}

pub struct Modal {
    problem: Arc<Problem>,
    pub modes: Arc<Modes>,
    /// How many of the modes have their energies measured.
    count: usize,
}

impl Modal {
    /// With `count` modes, or all if there are fewer. Absent if the run needs none.
    pub fn new(
        problem: &Arc<Problem>,
        count: usize,
        report: &dyn Fn(Progress),
    ) -> Result<Option<Self>> {
        let count = count.min(problem.discretisation.mu_space().dimension());
        let needed = count.max(problem.initial_mode.unwrap_or(0));
        if needed == 0 {
            return Ok(None);
        }
        let modes = problem.modes(needed, "modes", report)?;
        Ok(Some(Self { problem: problem.clone(), modes, count }))
    }

    /// The mode that the run starts in, counted from 0.
    fn initial(&self) -> Option<usize> {
        Some(self.problem.initial_mode? - 1)
    }

    pub fn list(&self) -> Vec<ListedMode> {
        let modes = &self.modes.list[..self.count];
        let mut list = Vec::new();
        for (mode, exact) in modes.iter().zip(exact_frequencies(&self.problem, modes)) {
            list.push(ListedMode { frequency: mode.frequency, family: mode.family, exact });
        }
        list
    }

    /// The energies of the listed modes, if there are any, in a state whose ½E² is `total`.
    pub fn energies(&self, state: &State, total: f64) -> Option<EnergyByMode> {
        if self.count == 0 {
            return None;
        }
        let loads = self.loads(state);
        let points = (0..self.count).map(|index| self.point(index, &loads));
        let lowest: Vec<f64> = points.map(|[p, q]| (p * p + q * q) / 2.0).collect();
        Some(EnergyByMode { rest: total - lowest.iter().sum::<f64>(), lowest })
    }

    /// p and q of the mode that the run started in, if it started in one.
    pub fn phase(&self, state: &State) -> Option<[f64; 2]> {
        Some(self.point(self.initial()?, &self.loads(state)))
    }

    /// Takes two steps from the start to measure the angle, and then resets the run.
    pub fn swing(&self, simulation: &mut Simulation) -> Option<Swing> {
        let frequency = self.modes.list[self.initial()?].frequency;
        let mut swing = Swing { frequency, angle: None };
        if self.problem.has_loads() || self.problem.discretisation.losses.is_some() {
            return Some(swing);
        }
        // A runner that blows up so soon has no angle, and says why when it is played.
        let mut after_step = || {
            simulation.step(1).ok()?;
            self.phase(&simulation.state)
        };
        // Every integrator gives p = ρⁿ cos nθ after n steps, so p₁² − p₂ is (ρ sin θ)². On an ellipse
        // q₁ is not ρ sin θ, but it has that sign.
        if let (Some([p1, q1]), Some([p2, _])) = (after_step(), after_step()) {
            let height_squared = p1 * p1 - p2;
            if height_squared > LEAST_SINE_SQUARED * p1 * p1 {
                swing.angle = Some(height_squared.sqrt().copysign(q1).atan2(p1).rem_euclid(TAU));
            }
        }
        simulation.reset();
        Some(swing)
    }

    /// The inner products of μ and of the force dσ + δ_h ω with the basis.
    fn loads(&self, state: &State) -> [Vec<f64>; 2] {
        let Subcomplex { below, middle, above } = &self.problem.discretisation.subcomplex;
        let [sigma, mu, omega] = state.split(&self.problem.discretisation.subcomplex);
        let mut d_sigma = middle.zeros();
        below.d.apply(sigma, &mut d_sigma);
        let mut force = middle.load(&d_sigma);
        middle.d_transpose.add(1.0, &above.load(omega), &mut force);
        [middle.load(mu), force]
    }

    fn point(&self, index: usize, [mu, force]: &[Vec<f64>; 2]) -> [f64; 2] {
        let shape = self.modes.shapes.col_as_slice(index);
        let lambda = self.modes.list[index].frequency;
        let q = if lambda > 0.0 { dot(shape, force) / lambda } else { 0.0 };
        [dot(shape, mu), q]
    }
}
