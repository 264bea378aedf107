//! The largest Δt at which an explicit integrator stays bounded.
//!
//! Without losses each limit is sharp. With them it follows from bounds on the spectrum, so it is
//! safe, and a somewhat longer step may be stable too.

use super::Integrator;
use crate::discretisation::{Discretisation, Spectrum};
use std::f64::consts::SQRT_2;

// RK4 is stable where |1 + z + z²/2 + z³/6 + z⁴/24| ≤ 1, for z = Δt times an eigenvalue.
/// How far that region reaches along the negative real axis.
const RK4_REAL_REACH: f64 = 2.785;
/// It holds the left half of the disc of this radius.
const RK4_HALF_DISC: f64 = 2.615;
/// Up to this far to the left of the imaginary axis, it holds the disc of radius 2√2.
const RK4_STRIP: f64 = 0.7;

impl Integrator {
    /// The largest stable Δt, if there is a largest.
    pub(crate) fn stability_limit(self, discretisation: &Discretisation) -> Option<f64> {
        match self {
            Self::CrankNicolson | Self::CrankNicolson4 | Self::BackwardEuler => None,
            // Its losses are implicit, and ask for no shorter step.
            Self::Leapfrog => Some(2.0 / discretisation.highest_frequency()),
            Self::ForwardEuler => Some(forward_euler_limit(discretisation)),
            Self::Rk4 => Some(rk4_limit(discretisation.spectrum())),
        }
    }
}

/// |1 + z| ≤ 1 means |z|² ≤ −2 Re z, so it takes damping all over the domain.
fn forward_euler_limit(discretisation: &Discretisation) -> f64 {
    if discretisation.ranges.damping[0] <= 0.0 {
        return 0.0;
    }
    let Spectrum { radius, least_decay, most_real_decay, .. } = discretisation.spectrum();
    f64::min(2.0 * least_decay / (radius * radius), 2.0 / most_real_decay)
}

fn rk4_limit(Spectrum { radius, most_decay, most_real_decay, .. }: Spectrum) -> f64 {
    let within_strip = f64::min(2.0 * SQRT_2 / radius, RK4_STRIP / most_decay);
    let off_real_axis = within_strip.max(RK4_HALF_DISC / radius);
    off_real_axis.min(RK4_REAL_REACH / most_real_decay)
}
