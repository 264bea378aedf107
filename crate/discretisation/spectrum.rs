//! Frequencies of the discrete wave: their squares are the eigenvalues of the Hodge Laplacian
//! Δ_h = d δ_h + δ_h d on V(k).

use super::{Discretisation, State};
use crate::linear::{add_scaled, divide, dot};

/// Lanczos iteration takes about this many rounds times unknowns, within the two limits below.
const EFFORT: usize = 30_000_000;
const FEWEST_ROUNDS: usize = 60;
const MOST_ROUNDS: usize = 600;
/// It ends sooner if so many rounds raise the eigenvalue by no more than this share.
const ROUNDS_PER_CHECK: usize = 30;
const CONVERGED: f64 = 1e-9;

impl Discretisation {
    /// ‖𝒜_h² U‖ / ‖𝒜_h U‖: the root mean square of the frequencies that make up H. It is 0 at rest.
    pub fn mean_frequency(&self, state: &State) -> f64 {
        let mut workspace = self.workspace();
        let mut rate = self.zeros();
        let first = self.h_squared(state, &mut rate, &mut workspace);
        if first > 0.0 {
            let second = self.h_squared(&rate, &mut self.zeros(), &mut workspace);
            (second / first).sqrt()
        } else {
            0.0
        }
    }

    /// The highest frequency, which sets the explicit integrators' limits. Lanczos iteration
    /// approaches it from below: to seven digits, or to three on meshes of over 100,000 unknowns.
    ///
    /// It builds an orthonormal basis in which Δ_h is tridiagonal:
    /// βᵢ₊₁ vᵢ₊₁ = Δ_h vᵢ − αᵢ vᵢ − βᵢ vᵢ₋₁.
    pub fn highest_frequency(&self) -> f64 {
        let space = &self.segment.middle;
        let mut workspace = self.workspace();
        let mut rate = self.zeros();
        // The mass matrix puts zeros where the unknowns are fixed.
        let mut v = space.load(&noise(space.len));
        let mut previous = space.zeros();
        let mut tridiagonal = Tridiagonal::default();
        let mut last_checked = 0.0;

        let rounds = (EFFORT / space.len).clamp(FEWEST_ROUNDS, MOST_ROUNDS);
        for round in 1..=rounds {
            let beta = space.norm_squared(&v).sqrt();
            // Once the basis spans all that the start can reach, only round-off is left in v.
            let negligible = if round == 1 { 0.0 } else { 1e-10 * tridiagonal.diagonal[0] };
            if beta == 0.0 || beta <= negligible {
                break;
            }
            divide(&mut v, beta);

            // The second time derivative of μ = v is −Δ_h v.
            self.sigma_rate(&v, &mut rate.sigma, &mut workspace);
            self.omega_rate(&v, &mut rate.omega);
            self.mu_rate(&rate.sigma, &rate.omega, None, &mut rate.mu, &mut workspace);
            let minus_laplacian = &rate.mu;
            let alpha = -dot(minus_laplacian, &space.load(&v));
            tridiagonal.diagonal.push(alpha);
            tridiagonal.couplings.push(if round == 1 { 0.0 } else { beta });

            let mut next = previous;
            for (value, minus_laplacian) in next.iter_mut().zip(minus_laplacian) {
                *value = -minus_laplacian - beta * *value;
            }
            add_scaled(-alpha, &v, &mut next);
            previous = v;
            v = next;

            if round % ROUNDS_PER_CHECK == 0 {
                let estimate = tridiagonal.largest_eigenvalue();
                if estimate - last_checked <= CONVERGED * estimate {
                    break;
                }
                last_checked = estimate;
            }
        }
        tridiagonal.largest_eigenvalue().sqrt()
    }
}

/// Numbers with no pattern that a mesh shares, and the same in every run.
fn noise(len: usize) -> Vec<f64> {
    (0..len).map(|i| (i as f64 * i as f64 * 0.7548776662).sin()).collect()
}

/// A symmetric, positive semi-definite matrix T.
#[derive(Default)]
struct Tridiagonal {
    diagonal: Vec<f64>,
    /// `couplings[i]` joins rows i − 1 and i.
    couplings: Vec<f64>,
}

impl Tridiagonal {
    /// By bisection between 0 and the trace. 70 halvings exhaust the digits of an `f64`.
    fn largest_eigenvalue(&self) -> f64 {
        let mut low = 0.0;
        let mut high = self.diagonal.iter().sum::<f64>().max(0.0);
        for _ in 0..70 {
            let middle = (low + high) / 2.0;
            if self.is_above_spectrum(middle) {
                high = middle;
            } else {
                low = middle;
            }
        }
        high
    }

    /// Whether `shift` − T is positive definite, which it is if all its pivots are positive.
    fn is_above_spectrum(&self, shift: f64) -> bool {
        let mut pivot = 1.0;
        for (diagonal, coupling) in self.diagonal.iter().zip(&self.couplings) {
            pivot = shift - diagonal - coupling * coupling / pivot;
            if pivot <= 0.0 || pivot.is_nan() {
                return false;
            }
        }
        true
    }
}
