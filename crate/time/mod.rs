//! Steps in time for U′ = −𝒜_h U + f.
//!
//! This module knows mass and derivative operators, and nothing of cells or of the dimension.

mod deflation;
mod explicit;
mod implicit;
mod midpoint;

use crate::discretisation::{Discretisation, State};
use crate::error::Result;
use crate::linear::dot;
use explicit::{Leapfrog, RungeKutta};
use implicit::{Composition, Implicit};
use serde::Serialize;
use std::f64::consts::SQRT_2;
use std::sync::Arc;

/// The load F = (f, ·) on V(k).
pub trait Load {
    /// The mean of F between two times, or F itself if they are equal. `None` stands for f = 0.
    fn mean(&mut self, from: f64, to: f64) -> Result<Option<&[f64]>>;

    /// Whether F switches between two times, or changes so fast that single values misrepresent it.
    fn is_abrupt(&mut self, from: f64, to: f64) -> Result<bool>;
}

/// An integrator made for one discretisation and one Δt, with the memory that its steps need.
pub trait Stepper: Send + Sync {
    /// Writes to `next` the state that follows `now` from time `t` to `t + dt`, and returns the work
    /// done on E². `dt` is what the stepper was made for, with either sign.
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        t: f64,
        dt: f64,
        source: &mut dyn Load,
    ) -> Result<f64>;

    /// Says that the state has changed from outside, and what the harmonic part of its μ is.
    fn restart(&mut self, _state: &State, _harmonic_part: Option<&[f64]>) {}

    /// Asks for iterative refinement in each solve, until the next restart.
    fn begin_refining(&mut self) {}
}

/// What the `load` adds to E² in the time `dt`, since (E²)′ = 2 (f, μ).
fn work(dt: f64, load: Option<&[f64]>, mu: &[f64]) -> f64 {
    match load {
        Some(load) => 2.0 * dt * dot(load, mu),
        None => 0.0,
    }
}

/// The scheme in time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Integrator {
    /// The paper's scheme, of order 2. It keeps both energies at any Δt.
    #[default]
    CrankNicolson,
    /// Five Crank–Nicolson steps in one, of order 4. It keeps both energies too.
    #[serde(rename = "crank-nicolson-4")]
    CrankNicolson4,
    /// Of order 1. It damps every wave.
    BackwardEuler,
    /// Of order 1. It amplifies every wave.
    ForwardEuler,
    /// Explicit, of order 2. Its energy wobbles and does not drift.
    Leapfrog,
    /// The classical Runge–Kutta scheme, of order 4. It damps a little.
    Rk4,
}

impl Integrator {
    pub(crate) fn stepper(
        self,
        discretisation: &Arc<Discretisation>,
        dt: f64,
    ) -> Result<Box<dyn Stepper>> {
        Ok(match self {
            Self::CrankNicolson => Box::new(Implicit::crank_nicolson(discretisation, dt)?),
            Self::CrankNicolson4 => Box::new(Composition::new(discretisation, dt)?),
            Self::BackwardEuler => Box::new(Implicit::backward_euler(discretisation, dt)?),
            Self::ForwardEuler => Box::new(RungeKutta::new(discretisation, explicit::EULER)),
            Self::Leapfrog => Box::new(Leapfrog::new(discretisation)),
            Self::Rk4 => Box::new(RungeKutta::new(discretisation, explicit::RK4)),
        })
    }

    /// Whether E² changes by the work alone.
    pub(crate) fn conserves_energy(self) -> bool {
        matches!(self, Self::CrankNicolson | Self::CrankNicolson4)
    }

    /// Whether its steps are so long that they set the harmonic part of μ aside.
    pub(crate) fn deflates(self, discretisation: &Discretisation, dt: f64) -> bool {
        // How far ahead its longest solve reaches, as a share of Δt.
        let share = match self {
            Self::CrankNicolson => implicit::CRANK_NICOLSON,
            Self::CrankNicolson4 => implicit::CRANK_NICOLSON * Composition::shares().middle,
            Self::BackwardEuler => implicit::BACKWARD_EULER,
            Self::ForwardEuler | Self::Leapfrog | Self::Rk4 => return false,
        };
        midpoint::courant_number(discretisation, share * dt) > midpoint::GENTLE
    }

    /// The largest λ Δt at which a wave of frequency λ stays bounded, if there is a largest.
    pub(crate) fn stability_bound(self) -> Option<f64> {
        match self {
            Self::CrankNicolson | Self::CrankNicolson4 | Self::BackwardEuler => None,
            Self::ForwardEuler => Some(0.0),
            Self::Leapfrog => Some(2.0),
            Self::Rk4 => Some(2.0 * SQRT_2),
        }
    }

    /// The largest stable Δt, if there is a largest. `highest_frequency` is called only if it matters.
    pub(crate) fn stability_limit(self, highest_frequency: impl FnOnce() -> f64) -> Option<f64> {
        match self.stability_bound()? {
            0.0 => Some(0.0),
            bound => Some(bound / highest_frequency()),
        }
    }
}
