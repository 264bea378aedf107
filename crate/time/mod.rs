//! Steps in time for U′ = −(𝒜_h + C) U + f.
//!
//! This module knows mass and derivative operators, and nothing of cells or of the dimension.

mod coupled;
mod deflation;
mod explicit;
mod gauss;
mod implicit;
mod leapfrog;
mod midpoint;
mod refinement;
mod resolvent;
mod stability;

pub use resolvent::Resolvent;

use crate::discretisation::{Discretisation, State};
use crate::error::{Error, Result, figure};
use crate::linear::dot;
use crate::linear::not_definite;
use explicit::RungeKutta;
use gauss::Gauss;
use implicit::{Composition, Implicit};
use leapfrog::Leapfrog;
use serde::Serialize;
use std::sync::Arc;

/// The load F = (f, ·) on V(k).
pub trait Load {
    /// The mean of F between two times, or F itself if they are equal. `None` stands for f = 0.
    fn mean(&mut self, from: f64, to: f64) -> Result<Option<&[f64]>>;

    /// Whether F switches between two times, or changes so fast that single values misrepresent it.
    fn is_abrupt(&mut self, from: f64, to: f64) -> Result<bool>;
}

/// What the source has added to E², and what the losses have taken from it.
#[derive(Clone, Copy, Default)]
pub struct Exchange {
    pub work: f64,
    pub lost: f64,
}

impl Exchange {
    /// Adds that of the time `dt` in one `state`, since (E²)′ = 2 (f, μ) − 2 (C U, U).
    fn add(
        &mut self,
        dt: f64,
        discretisation: &Discretisation,
        load: Option<&[f64]>,
        state: &State,
    ) {
        if let Some(load) = load {
            self.work += 2.0 * dt * dot(load, &state.mu);
        }
        self.lost += dt * discretisation.loss_rate(state);
    }
}

/// An integrator made for one discretisation and one Δt, with the memory that its steps need.
pub trait Stepper: Send + Sync {
    /// Writes to `next` the state that follows `now` from time `t` to `t + dt`, and returns what was
    /// done to E². `dt` is what the stepper was made for, and without losses may have either sign.
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        t: f64,
        dt: f64,
        source: &mut dyn Load,
    ) -> Result<Exchange>;

    /// Says that the state has changed from outside, and what the harmonic part of its μ is.
    fn restart(&mut self, _state: &State, _harmonic_part: Option<&[f64]>) {}

    /// Asks for iterative refinement in each solve, until the next restart.
    fn begin_refining(&mut self) {}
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
    /// Five Crank–Nicolson steps in one, of order 4. It keeps both energies too. With losses it takes
    /// two steps of complex length instead, which is Gauss's scheme.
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
        self.new_stepper(discretisation, dt).map_err(|error| {
            // The mass matrices have their factors, and a short step's matrices are near to those.
            let is_long = refinement::courant_number(discretisation, dt) > refinement::GENTLE;
            if is_long && error == not_definite() { too_long(dt) } else { error }
        })
    }

    fn new_stepper(
        self,
        discretisation: &Arc<Discretisation>,
        dt: f64,
    ) -> Result<Box<dyn Stepper>> {
        Ok(match self {
            Self::CrankNicolson => Box::new(Implicit::crank_nicolson(discretisation, dt)?),
            Self::CrankNicolson4 if discretisation.losses.is_some() => {
                Box::new(Gauss::new(discretisation, dt)?)
            }
            Self::CrankNicolson4 => Box::new(Composition::new(discretisation, dt)?),
            Self::BackwardEuler => Box::new(Implicit::backward_euler(discretisation, dt)?),
            Self::ForwardEuler => Box::new(RungeKutta::new(discretisation, explicit::EULER)),
            Self::Leapfrog => Box::new(Leapfrog::new(discretisation, dt)?),
            Self::Rk4 => Box::new(RungeKutta::new(discretisation, explicit::RK4)),
        })
    }

    /// Whether E² changes by the work and the losses alone.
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
        let is_long = refinement::courant_number(discretisation, share * dt) > refinement::GENTLE;
        is_long && discretisation.losses.is_none()
    }
}

fn too_long(dt: f64) -> Error {
    let cause = format!(
        "{} is too large for this mesh and medium: the step's matrix is singular to round-off; lower dt",
        figure(dt)
    );
    Error::new(cause).in_field("dt")
}
