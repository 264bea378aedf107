//! Time stepping for the semi-discrete Hodge wave equation
//!
//! ```text
//! M⁻ σ′ =  D⁻ᵀ M μ
//! M  μ′ = −M D⁻ σ − Dᵀ M⁺ ω + F
//!    ω′ =  D μ
//! ```
//!
//! This module knows mass and derivative operators, and nothing of triangles or of the dimension.

mod explicit;
mod implicit;
mod midpoint;
mod spectrum;
mod state;
mod wave;

pub use state::State;
pub use wave::Wave;

use crate::error::Result;
use std::f64::consts::SQRT_2;

/// The load F = (f, ·) on V(k).
pub trait Source {
    /// Writes the mean of F between two times, or F itself if they are equal.
    fn mean(&self, from: f64, to: f64, load: &mut [f64]) -> Result<()>;
}

pub trait Stepper {
    /// Writes to `next` the state that follows `now` from time `t` to `t + dt`, and returns the work
    /// done on E². `dt` is what the stepper was made for, with either sign.
    fn step(&mut self, wave: &Wave, now: &State, next: &mut State, t: f64, dt: f64) -> Result<f64>;

    /// Says that the state has changed from outside, and gives the harmonic part of its μ on demand.
    fn restart(&mut self, _wave: &Wave, _state: &State, _harmonic: &dyn Fn() -> Option<Vec<f64>>) {}
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Integrator {
    CrankNicolson,
    CrankNicolson4,
    BackwardEuler,
    ForwardEuler,
    Leapfrog,
    Rk4,
}

impl Integrator {
    /// The names in a setup, with the default first.
    pub const NAMES: [(&str, Self); 6] = [
        ("crank-nicolson", Self::CrankNicolson),
        ("crank-nicolson-4", Self::CrankNicolson4),
        ("backward-euler", Self::BackwardEuler),
        ("forward-euler", Self::ForwardEuler),
        ("leapfrog", Self::Leapfrog),
        ("rk4", Self::Rk4),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(_, integrator)| *integrator == self).map_or("", |entry| entry.0)
    }

    pub fn stepper(self, wave: &Wave, dt: f64) -> Result<Box<dyn Stepper>> {
        Ok(match self {
            Self::CrankNicolson => Box::new(implicit::Implicit::crank_nicolson(wave, dt)?),
            Self::CrankNicolson4 => Box::new(implicit::Composition::new(wave, dt)?),
            Self::BackwardEuler => Box::new(implicit::Implicit::backward_euler(wave, dt)?),
            Self::ForwardEuler => Box::new(explicit::RungeKutta::new(wave, explicit::EULER)),
            Self::Leapfrog => Box::new(explicit::Leapfrog::new(wave)),
            Self::Rk4 => Box::new(explicit::RungeKutta::new(wave, explicit::RK4)),
        })
    }

    /// The largest ω Δt at which a wave of frequency ω stays bounded, if there is a largest.
    pub fn stability_bound(self) -> Option<f64> {
        match self {
            Self::CrankNicolson | Self::CrankNicolson4 | Self::BackwardEuler => None,
            Self::ForwardEuler => Some(0.0),
            Self::Leapfrog => Some(2.0),
            Self::Rk4 => Some(2.0 * SQRT_2),
        }
    }
}
