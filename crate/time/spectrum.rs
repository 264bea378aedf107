//! The highest frequency of the discrete wave, which sets the explicit integrators' limits.
//!
//! Its square is the largest eigenvalue of d δ_h + δ_h d on V(k), found by Lanczos iteration.

use super::{State, Wave};
use crate::linear::{add_scaled, dot};

impl Wave {
    /// ‖𝒜_h² U‖ / ‖𝒜_h U‖: the root mean square of the frequencies that make up H. It is 0 at rest.
    pub(super) fn frequency_of(&self, state: &State) -> f64 {
        let mut rate = self.zeros();
        let first = self.h_squared(state, &mut rate);
        if first > 0.0 { (self.h_squared(&rate, &mut self.zeros()) / first).sqrt() } else { 0.0 }
    }

    /// It approaches from below: to seven digits, or to three on meshes of over 100,000 unknowns.
    pub fn highest_frequency(&self) -> f64 {
        let space = &self.spaces[1];
        let noise: Vec<f64> =
            (0..space.len).map(|i| (i as f64 * i as f64 * 0.7548776662).sin()).collect();
        // The mass matrix puts zeros where the unknowns are fixed.
        let (mut v, mut before, mut rate) = (space.load(&noise), space.zeros(), self.zeros());
        let (mut diagonal, mut couplings) = (Vec::new(), Vec::new());
        let mut estimate = 0.0;
        for round in 1..=(30_000_000 / space.len).clamp(60, 600) {
            let norm = space.norm_squared(&v).sqrt();
            if norm == 0.0 || diagonal.first().is_some_and(|first| norm <= 1e-10 * first) {
                break;
            }
            v.iter_mut().for_each(|value| *value /= norm);
            couplings.push(if round == 1 { 0.0 } else { norm });

            self.outer_rates(&v, &mut rate.sigma, &mut rate.omega);
            self.mu_rate(&rate.sigma, &rate.omega, &[], &mut rate.mu);
            let alpha = -dot(&rate.mu, &space.load(&v));
            diagonal.push(alpha);
            before.iter_mut().zip(&rate.mu).for_each(|(next, rate)| *next = -rate - norm * *next);
            add_scaled(-alpha, &v, &mut before);
            std::mem::swap(&mut v, &mut before);

            if round % 30 == 0 {
                let earlier = std::mem::replace(&mut estimate, largest(&diagonal, &couplings));
                if estimate - earlier <= 1e-9 * estimate {
                    break;
                }
            }
        }
        largest(&diagonal, &couplings).sqrt()
    }
}

/// The largest eigenvalue of a semi-definite tridiagonal matrix T, by bisection on whether λ − T is
/// definite. `couplings[i]` joins rows i − 1 and i.
fn largest(diagonal: &[f64], couplings: &[f64]) -> f64 {
    let is_above = |lambda: f64| {
        let next = |pivot: f64, (d, c): (&f64, &f64)| {
            Some(lambda - d - c * c / pivot).filter(|&p| p > 0.0)
        };
        diagonal.iter().zip(couplings).try_fold(1.0, next).is_some()
    };
    let (mut low, mut high) = (0.0, diagonal.iter().sum::<f64>().max(0.0));
    for _ in 0..70 {
        let middle = (low + high) / 2.0;
        *if is_above(middle) { &mut high } else { &mut low } = middle;
    }
    high
}
