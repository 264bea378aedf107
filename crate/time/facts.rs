//! What a convergence study must know of each integrator.

use super::Integrator;

impl Integrator {
    /// The error in time falls as Δt to this power.
    pub(crate) fn order(self) -> usize {
        match self {
            Self::BackwardEuler | Self::ForwardEuler => 1,
            Self::CrankNicolson | Self::Leapfrog => 2,
            Self::CrankNicolson4 | Self::Rk4 => 4,
        }
    }

    /// An explicit integrator has a stability limit.
    pub(crate) fn is_explicit(self) -> bool {
        match self {
            Self::CrankNicolson | Self::CrankNicolson4 | Self::BackwardEuler => false,
            Self::ForwardEuler | Self::Leapfrog | Self::Rk4 => true,
        }
    }

    /// About how many Crank–Nicolson steps one step costs.
    pub(crate) fn cost(self) -> usize {
        match self {
            Self::CrankNicolson | Self::BackwardEuler | Self::ForwardEuler | Self::Leapfrog => 1,
            Self::CrankNicolson4 => 3,
            Self::Rk4 => 4,
        }
    }
}
