//! Frequencies of the discrete wave: their squares are the eigenvalues of the Hodge Laplacian
//! Δ_h = d δ_h + δ_h d on V(k). With losses, its rates of decay too.

use super::{Discretisation, State};
use crate::complex::{Loss, Operators, Subcomplex};
use crate::linear::{Ldlt, Scratch, add_scaled, divide, dot, noise};

/// Lanczos iteration takes about this many rounds times unknowns, within the two limits below.
const EFFORT: usize = 30_000_000;
const FEWEST_ROUNDS: usize = 60;
const MOST_ROUNDS: usize = 600;
/// It ends sooner if so many rounds raise the eigenvalue by no more than this share.
const ROUNDS_PER_CHECK: usize = 30;
const CONVERGED: f64 = 1e-9;

/// Bounds on the eigenvalues z of −(𝒜_h + C), which set the explicit integrators' limits.
///
/// In an eigenvector whose z is not real, μ has half the energy. So Re z is minus the mean of two
/// rates of decay, that of μ and that of the rest, and |z|² is at most λ² plus their product.
#[derive(Clone, Copy)]
pub struct Spectrum {
    /// The largest |z| off the real axis. Without losses it is the highest frequency λ.
    pub radius: f64,
    /// The least and the largest −Re z off the real axis.
    pub least_decay: f64,
    pub most_decay: f64,
    /// The largest −z on the real axis.
    pub most_real_decay: f64,
}

impl Discretisation {
    pub fn spectrum(&self) -> Spectrum {
        let lambda = self.highest_frequency();
        let Some(losses) = &self.losses else {
            return Spectrum {
                radius: lambda,
                least_decay: 0.0,
                most_decay: 0.0,
                most_real_decay: 0.0,
            };
        };
        let of_sigma = fastest_decay(&self.subcomplex.below, &losses.sigma, &self.sigma_mass);
        let of_mu = fastest_decay(&self.subcomplex.middle, &losses.mu, &self.mu_mass);
        Spectrum {
            radius: (lambda * lambda + of_sigma * of_mu).sqrt(),
            least_decay: self.ranges.damping[0] / 2.0,
            most_decay: of_sigma.midpoint(of_mu),
            most_real_decay: of_sigma.max(of_mu),
        }
    }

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

    /// The highest frequency without losses.
    pub fn highest_frequency(&self) -> f64 {
        let Subcomplex { below, middle, above } = &self.subcomplex;
        let mut scratch = Scratch::default();
        let mut delta_v = below.zeros();
        let mut d_v = above.zeros();
        let mut laplacian = |v: &[f64], result: &mut [f64]| {
            below.d_transpose.apply(&middle.load(v), &mut delta_v);
            self.sigma_mass.solve(&mut delta_v, &mut scratch);
            middle.d.apply(v, &mut d_v);
            middle.d_transpose.apply(&above.load(&d_v), result);
            self.mu_mass.solve(result, &mut scratch);
            below.d.add(1.0, &delta_v, result);
        };
        largest_eigenvalue(middle, &mut laplacian).sqrt()
    }
}

/// The largest eigenvalue of M⁻¹ C.
fn fastest_decay(space: &Operators, loss: &Loss, mass: &Ldlt) -> f64 {
    if loss.is_zero() {
        return 0.0;
    }
    let mut scratch = Scratch::default();
    largest_eigenvalue(space, &mut |v, result| {
        loss.matrix.apply(v, result);
        mass.solve(result, &mut scratch);
    })
}

/// That of an operator A which is self-adjoint and semi-definite on the `space`. Lanczos iteration
/// approaches it from below: to seven digits, or to three on meshes of over 100,000 unknowns.
///
/// It builds an orthonormal basis in which A is tridiagonal: βᵢ₊₁ vᵢ₊₁ = A vᵢ − αᵢ vᵢ − βᵢ vᵢ₋₁.
fn largest_eigenvalue(space: &Operators, apply: &mut dyn FnMut(&[f64], &mut [f64])) -> f64 {
    // The mass matrix puts zeros where the unknowns are fixed.
    let start: Vec<f64> = (0..space.len).map(|entry| noise(0, entry)).collect();
    let mut v = space.load(&start);
    // Under an uneven weight the mass solves hold the mean at zero, and A is self-adjoint only there.
    if let Some(functions) = space.space.as_ref().filter(|one| one.has_uneven_weight()) {
        functions.zero_means.remove_from_field(&mut v);
    }
    let mut previous = space.zeros();
    let mut next = space.zeros();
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

        apply(&v, &mut next);
        let alpha = dot(&next, &space.load(&v));
        tridiagonal.diagonal.push(alpha);
        tridiagonal.couplings.push(if round == 1 { 0.0 } else { beta });

        add_scaled(-beta, &previous, &mut next);
        add_scaled(-alpha, &v, &mut next);
        previous.copy_from_slice(&v);
        v.copy_from_slice(&next);

        if round % ROUNDS_PER_CHECK == 0 {
            let estimate = tridiagonal.largest_eigenvalue();
            if estimate - last_checked <= CONVERGED * estimate {
                break;
            }
            last_checked = estimate;
        }
    }
    tridiagonal.largest_eigenvalue()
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
