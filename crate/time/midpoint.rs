//! An implicit step without losses: (s, m, w) = (σ, μ, ω) + a · rate(s, m, w).
//!
//! As D D⁻ = 0, it splits into two positive definite solves. `docs/method.md` derives them.
//!
//! ```text
//! (M⁻ + a² D⁻ᵀ M D⁻) s = M⁻ σ + a D⁻ᵀ (M μ + a F)
//! (M  + a² Dᵀ M⁺ D)  m = M μ + a F − a M D⁻ s − a Dᵀ M⁺ ω
//!                    w = ω + a D m
//! ```
//!
//! They are solved for the increments s − σ and e = m − μ + a D⁻ s. Round-off in the matrices then
//! only changes the energy that is kept in its last digits, and does not build up.

use super::deflation::HarmonicDeflation;
use super::refinement::Refinement;
use crate::complex::Subcomplex;
use crate::discretisation::{Discretisation, PerField, State};
use crate::error::Result;
use crate::linear::{Ldlt, Scratch, add_scaled, subtract};

pub struct Midpoint {
    solver: Solver,
    deflation: Option<HarmonicDeflation>,
}

impl Midpoint {
    /// For ± `a`.
    pub fn new(discretisation: &Discretisation, a: f64) -> Result<Self> {
        Ok(Self { solver: Solver::new(&discretisation.subcomplex, a)?, deflation: None })
    }

    /// Sets this part of μ aside in the steps to come, or none.
    pub fn deflate(&mut self, harmonic_part: Option<&[f64]>) {
        let space = &self.solver.subcomplex.middle;
        self.deflation = harmonic_part.map(|part| HarmonicDeflation::new(space, part));
    }

    /// Writes s, m and w to `mid`. `load` is F.
    pub fn solve(
        &mut self,
        a: f64,
        refinement: &Refinement,
        now: &State,
        load: Option<&[f64]>,
        mid: &mut State,
    ) {
        let mut fields = now.vectors();
        if let Some(deflation) = &mut self.deflation {
            fields.mu = deflation.deflate(&now.mu);
        }
        self.solver.solve(a, fields, load, mid);
        for _ in 0..refinement.rounds {
            self.solver.refine(a, fields, load, mid);
        }
        if let Some(deflation) = &self.deflation {
            deflation.restore(a, load, &now.mu, &mut mid.mu);
        }
    }
}

/// The two factors, and the memory in which their right-hand sides are built.
struct Solver {
    subcomplex: Subcomplex,
    /// M⁻ + a² D⁻ᵀ M D⁻
    sigma_factor: Ldlt,
    /// M + a² Dᵀ M⁺ D
    mu_factor: Ldlt,
    scratch: Scratch,
    /// On V(k − 1): σ − s, and the correction of s.
    sigma_gap: Vec<f64>,
    delta_s: Vec<f64>,
    /// On V(k): a partial sum, and a right-hand side.
    v: Vec<f64>,
    r: Vec<f64>,
    /// On V(k + 1): M⁺ w.
    w_load: Vec<f64>,
}

impl Solver {
    fn new(subcomplex: &Subcomplex, a: f64) -> Result<Self> {
        let Subcomplex { below, middle, above } = subcomplex;
        let sigma_factor = below.factor(a * a)?;
        let mu_factor = middle.factor(a * a)?;
        let mut scratch = Scratch::default();
        sigma_factor.reserve(&mut scratch);
        mu_factor.reserve(&mut scratch);
        Ok(Self {
            subcomplex: subcomplex.clone(),
            sigma_factor,
            mu_factor,
            scratch,
            sigma_gap: below.zeros(),
            delta_s: below.zeros(),
            v: middle.zeros(),
            r: middle.zeros(),
            w_load: above.zeros(),
        })
    }

    fn solve(&mut self, a: f64, now: PerField<&[f64]>, load: Option<&[f64]>, mid: &mut State) {
        let Self { subcomplex, sigma_factor, mu_factor, scratch, v, r, w_load, .. } = self;
        let Subcomplex { below, middle, above } = subcomplex;
        let PerField { sigma, mu, omega } = now;
        let State { sigma: s, mu: m, omega: w, .. } = mid;

        // (M⁻ + a² D⁻ᵀ M D⁻) (s − σ) = a D⁻ᵀ (M (μ − a D⁻ σ) + a F)
        v.copy_from_slice(mu);
        below.d.add(-a, sigma, v);
        middle.mass.apply(v, r);
        if let Some(load) = load {
            add_scaled(a, load, r);
        }
        below.d_transpose.apply(r, s);
        sigma_factor.solve(s, scratch);
        for (s, sigma) in s.iter_mut().zip(sigma) {
            *s = sigma + a * *s;
        }

        // (M + a² Dᵀ M⁺ D) e = −a (Dᵀ M⁺ (ω + a D μ) − F), with e held in m
        w.copy_from_slice(omega);
        middle.d.add(a, mu, w);
        above.mass.apply(w, w_load);
        middle.d_transpose.apply(w_load, m);
        if let Some(load) = load {
            add_scaled(-1.0, load, m);
        }
        mu_factor.solve(m, scratch);
        for e in m.iter_mut() {
            *e *= -a;
        }

        // w = ω + a D μ + a D e, and m = e − a D⁻ s + μ
        middle.d.add(a, m, w);
        below.d.add(-a, s, m);
        add_scaled(1.0, mu, m);
    }

    /// Adds corrections δs, δm and δw to `mid`. m is eliminated last, so that no large terms cancel.
    fn refine(&mut self, a: f64, now: PerField<&[f64]>, load: Option<&[f64]>, mid: &mut State) {
        let Self { subcomplex, sigma_factor, mu_factor, scratch, sigma_gap, delta_s, v, r, w_load } =
            self;
        let Subcomplex { below, middle, above } = subcomplex;
        let PerField { sigma, mu, omega } = now;
        let State { sigma: s, mu: m, omega: w, .. } = mid;

        // The residual r = M (μ − m − a D⁻ s) + a F − a Dᵀ M⁺ w, where w = ω + a D m
        w.copy_from_slice(omega);
        middle.d.add(a, m, w);
        above.mass.apply(w, w_load);
        subtract(mu, m, v);
        below.d.add(-a, s, v);
        middle.mass.apply(v, r);
        if let Some(load) = load {
            add_scaled(a, load, r);
        }
        middle.d_transpose.add(-a, w_load, r);

        // (M⁻ + a² D⁻ᵀ M D⁻) δs = M⁻ (σ − s) + a D⁻ᵀ (M m + r)
        middle.mass.apply(m, v);
        add_scaled(1.0, r, v);
        subtract(sigma, s, sigma_gap);
        below.mass.apply(sigma_gap, delta_s);
        below.d_transpose.add(a, v, delta_s);
        sigma_factor.solve(delta_s, scratch);
        add_scaled(1.0, delta_s, s);

        // (M + a² Dᵀ M⁺ D) e = r, δw = a D e and δm = e − a D⁻ δs, with e and δm held in r
        mu_factor.solve(r, scratch);
        middle.d.add(a, r, w);
        below.d.add(-a, delta_s, r);
        add_scaled(1.0, r, m);
    }
}
