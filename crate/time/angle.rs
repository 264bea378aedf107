//! How far a step turns a mode of frequency λ. Exact time would turn it by z = λΔt.

use super::Integrator;
use super::composition::{middle_share, outer_share};

impl Integrator {
    /// Without losses. Absent beyond the stability limit.
    pub(crate) fn angle(self, z: f64) -> Option<f64> {
        let of_crank_nicolson = |z: f64| 2.0 * (z / 2.0).atan();
        match self {
            Self::CrankNicolson => Some(of_crank_nicolson(z)),
            Self::CrankNicolson4 => Some(
                4.0 * of_crank_nicolson(outer_share() * z) + of_crank_nicolson(middle_share() * z),
            ),
            Self::BackwardEuler | Self::ForwardEuler => Some(z.atan()),
            Self::Leapfrog => (z <= 2.0).then(|| 2.0 * (z / 2.0).asin()),
            Self::Rk4 => (z * z <= 8.0).then(|| {
                let (sine, cosine) = (z - z.powi(3) / 6.0, 1.0 - z * z / 2.0 + z.powi(4) / 24.0);
                sine.atan2(cosine).rem_euclid(std::f64::consts::TAU)
            }),
        }
    }
}
