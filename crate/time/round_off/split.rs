//! The two solves of a step without losses, with iterative refinement and deflation.

use super::deflation::HarmonicDeflation;
use crate::complex::Subcomplex;
use crate::discretisation::{Load, State, Vectors};
use crate::error::Result;
use crate::linear::{add_scaled, subtract};
use crate::time::crank_nicolson::{ImplicitSolver, SplitSolver};

pub struct RefinedSplit {
    plain: SplitSolver,
    deflation: Option<HarmonicDeflation>,
    /// On V(k − 1): σ − s, and the correction of s.
    sigma_buffers: [Vec<f64>; 2],
}

impl RefinedSplit {
    /// For ± `a`.
    pub fn new(subcomplex: &Subcomplex, a: f64) -> Result<Self> {
        let sigma_buffers = [subcomplex.below.zeros(), subcomplex.below.zeros()];
        Ok(Self { plain: SplitSolver::new(subcomplex, a)?, deflation: None, sigma_buffers })
    }

    /// Sets this part of μ aside in the steps to come, or none.
    pub fn deflate(&mut self, harmonic_part: Option<&[f64]>) {
        let space = &self.plain.subcomplex.middle;
        self.deflation = harmonic_part.map(|part| HarmonicDeflation::new(space, part));
    }

    /// Solves Z = U + a · rate(Z), and refines Z in so many `rounds`.
    pub fn solve(&mut self, rounds: usize, a: f64, now: Vectors, load: Load, z: &mut State) {
        let [sigma, mu, omega] = now;
        let mut start = now;
        if let Some(deflation) = &mut self.deflation {
            start = [sigma, deflation.deflate(mu), omega];
        }
        self.plain.solve(a, start, load, z);
        for _ in 0..rounds {
            refine(&mut self.plain, &mut self.sigma_buffers, a, start, load, z);
        }
        if let Some(deflation) = &self.deflation {
            deflation.restore(a, load.mu, mu, &mut z.mu);
        }
    }
}

/// Adds the corrections δs, δm and δw to Z. m is eliminated last, so that no large terms cancel.
fn refine(
    solver: &mut SplitSolver,
    [sigma_gap, delta_s]: &mut [Vec<f64>; 2],
    a: f64,
    [sigma, mu, omega]: Vectors,
    load: Load,
    z: &mut State,
) {
    let SplitSolver { subcomplex, sigma_factor, mu_factor, scratch, v, r, w_load } = solver;
    let [s, m, w] = z.split_mut(subcomplex);
    let Subcomplex { below, middle, above } = subcomplex;

    // The residual r = M (μ − m − a D⁻ s) + a F − a Dᵀ M⁺ w, where w = ω + a D m
    w.copy_from_slice(omega);
    middle.d.add(a, m, w);
    above.mass.apply(w, w_load);
    subtract(mu, m, v);
    below.d.add(-a, s, v);
    middle.mass.apply(v, r);
    add_scaled(a, load.mu, r);
    middle.d_transpose.add(-a, w_load, r);

    // (M⁻ + a² D⁻ᵀ M D⁻) δs = M⁻ (σ − s) + a G + a D⁻ᵀ (M m + r)
    middle.mass.apply(m, v);
    add_scaled(1.0, r, v);
    subtract(sigma, s, sigma_gap);
    below.mass.apply(sigma_gap, delta_s);
    add_scaled(a, load.sigma, delta_s);
    below.d_transpose.add(a, v, delta_s);
    sigma_factor.solve(delta_s, scratch);
    add_scaled(1.0, delta_s, s);

    // (M + a² Dᵀ M⁺ D) e = r, δw = a D e and δm = e − a D⁻ δs, with e and δm held in r
    mu_factor.solve(r, scratch);
    middle.d.add(a, r, w);
    below.d.add(-a, delta_s, r);
    add_scaled(1.0, r, m);
}
