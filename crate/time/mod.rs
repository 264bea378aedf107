//! Steps in time for U′ = −(𝒜_h + C) U + f.
//!
//! `crank_nicolson` is the paper's step. The integrators work with matrices and their factors, and know
//! nothing of cells or of the dimension.

mod angle;
mod balance;
mod composition;
mod coupled;
pub mod crank_nicolson;
mod explicit;
#[cfg(target_arch = "wasm32")]
mod facts;
mod gauss;
mod implicit;
mod leapfrog;
mod resolvent;
mod round_off;
mod stability;

pub use balance::Balance;
pub use resolvent::Resolvent;
pub use round_off::harmonic_part;

use crate::discretisation::{Discretisation, Load, State};
use crate::error::{Error, Result, figure};
use crate::linear::not_definite;
use crate::message::{Term, phrases};
use composition::Composition;
use explicit::RungeKutta;
use gauss::Gauss;
use implicit::{Implicit, Scheme};
use leapfrog::Leapfrog;
use round_off::{BalanceCheck, courant_number, is_long};
use serde::Serialize;
use std::sync::Arc;
use strum::VariantArray;

/// The loads of the source and the boundary, as they change in time.
pub trait Forcing {
    /// Their mean between two times, or their value if those are equal.
    fn mean(&mut self, from: f64, to: f64) -> Result<Load<'_>>;

    /// Whether they switch between two times, or change so fast that single values misrepresent them.
    fn is_abrupt(&mut self, from: f64, to: f64) -> Result<bool>;
}

/// An integrator made for one discretisation and one Δt, with the memory that its steps need.
pub trait Stepper: Send + Sync {
    /// Writes to `next` the state that follows `now` from time `t` to `t + dt`, and returns the work and
    /// the losses. `dt` is what the stepper was made for, and without losses may have either sign.
    fn step(
        &mut self,
        now: &State,
        next: &mut State,
        t: f64,
        dt: f64,
        forcing: &mut dyn Forcing,
    ) -> Result<Balance>;

    /// Says that the state has changed from outside, and what the harmonic part of its μ is.
    fn restart(&mut self, _state: &State, _harmonic_part: Option<&[f64]>) {}

    /// Asks for iterative refinement in each solve, until the next restart.
    fn begin_refining(&mut self) {}
}

/// The scheme in time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, VariantArray)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Integrator {
    /// The paper's scheme, of order 2. It keeps both energies at any Δt.
    #[default]
    CrankNicolson,
    /// Five Crank–Nicolson steps in one, of order 4. It keeps both energies too. With losses it is
    /// the Gauss–Legendre scheme with two stages instead.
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
    /// Call `restart` before its first step.
    pub(crate) fn stepper(
        self,
        discretisation: &Arc<Discretisation>,
        dt: f64,
        has_loads: bool,
    ) -> Result<Box<dyn Stepper>> {
        let stepper = self.new_stepper(discretisation, dt).map_err(|error| {
            // The mass matrices have their factors, and a short step's matrices are near to those.
            if is_long(courant_number(discretisation, dt)) && error == not_definite() {
                too_long(dt)
            } else {
                error
            }
        })?;
        if self.conserves_energy() && (has_loads || discretisation.losses.is_some()) {
            return Ok(Box::new(BalanceCheck::new(stepper, discretisation)));
        }
        Ok(stepper)
    }

    fn new_stepper(
        self,
        discretisation: &Arc<Discretisation>,
        dt: f64,
    ) -> Result<Box<dyn Stepper>> {
        let implicit = |scheme| Implicit::new(discretisation, scheme, 1.0, dt);
        Ok(match self {
            Self::CrankNicolson => Box::new(implicit(Scheme::CrankNicolson)?),
            Self::CrankNicolson4 if discretisation.losses.is_some() => {
                Box::new(Gauss::new(discretisation, dt)?)
            }
            Self::CrankNicolson4 => Box::new(Composition::new(discretisation, dt)?),
            Self::BackwardEuler => Box::new(implicit(Scheme::BackwardEuler)?),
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
            Self::CrankNicolson => Scheme::CrankNicolson.theta(),
            Self::CrankNicolson4 => Scheme::CrankNicolson.theta() * composition::middle_share(),
            Self::BackwardEuler => Scheme::BackwardEuler.theta(),
            Self::ForwardEuler | Self::Leapfrog | Self::Rk4 => return false,
        };
        is_long(courant_number(discretisation, share * dt)) && discretisation.losses.is_none()
    }
}

fn too_long(dt: f64) -> Error {
    let cause = format!(
        "{} is too large for this mesh and medium: the step's matrix is singular to round-off",
        figure(dt)
    );
    Error::new(phrases![cause, "; lower ", Term::Dt]).in_field("dt")
}
