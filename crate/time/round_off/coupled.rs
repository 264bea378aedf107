//! The solve of a step with losses, with iterative refinement.

use crate::complex::Subcomplex;
use crate::discretisation::{Discretisation, Load, State, Vectors};
use crate::error::Result;
use crate::linear::{AccurateProduct, Sparse};
use crate::time::coupled::{CoupledSolver, StepLength};
use std::sync::Arc;

pub struct RefinedCoupled {
    plain: CoupledSolver,
    /// A long step multiplies the round-off of each d by a λ, even where d gives nearly zero.
    product: AccurateProduct,
    /// σ and μ of one part of (Z − U) / a.
    slopes: [Vec<f64>; 2],
}

impl RefinedCoupled {
    pub fn new(discretisation: &Arc<Discretisation>, a: StepLength) -> Result<Self> {
        let Subcomplex { below, middle, above } = &discretisation.subcomplex;
        Ok(Self {
            plain: CoupledSolver::new(discretisation, a)?,
            product: AccurateProduct::new(below.len.max(middle.len).max(above.len)),
            slopes: [below.zeros(), middle.zeros()],
        })
    }

    /// Solves Z = U + a · rate(Z), and refines Z in so many `rounds`.
    pub fn solve(&mut self, rounds: usize, now: Vectors, loads: &[Load], z: &mut [State]) {
        self.plain.solve(now, loads, z);
        for _ in 0..rounds {
            self.refine(now, loads, z);
        }
    }

    fn refine(&mut self, [sigma, mu, omega]: Vectors, loads: &[Load], z: &mut [State]) {
        let Self { plain, product, slopes: [sigma_slope, mu_slope] } = self;
        let discretisation = plain.discretisation.clone();
        let mut product = |d: &Sparse, x: &[f64], y: &mut [f64]| product.apply(d, x, y);
        plain.find_w(omega, z, &mut product);
        let [x_sigma, x_mu, _] = z[0].split(&discretisation.subcomplex);
        let [y_sigma, y_mu, _] = z[z.len() - 1].split(&discretisation.subcomplex);
        for (part, &load) in loads.iter().enumerate() {
            write_slope(plain.a, part, sigma, [x_sigma, y_sigma], sigma_slope);
            write_slope(plain.a, part, mu, [x_mu, y_mu], mu_slope);
            let r_m = plain.find_residual(
                part,
                &z[part],
                load,
                Some([sigma_slope, mu_slope]),
                &mut product,
            );
            // The multipliers are not kept, so what they balance would stay in every residual. It may be
            // far larger than the error that is left, and the solve's round-off grows with it.
            discretisation.mu_space().zero_means.remove_from_load(r_m);
        }
        plain.correct(z);
    }
}

/// Writes one `part` of (Z − U) / a for one field, of which U has `start`, and Z has `x` and `y`.
fn write_slope(a: StepLength, part: usize, start: &[f64], [x, y]: [&[f64]; 2], slope: &mut [f64]) {
    let [of_x, of_y] = a.conjugate().matrix()[part];
    // Its reciprocal may overflow.
    let divisor = a.h * a.norm_squared();
    for ((slope, start), (x, y)) in slope.iter_mut().zip(start).zip(x.iter().zip(y)) {
        *slope = (of_x * (x - start) + of_y * y) / divisor;
    }
}
