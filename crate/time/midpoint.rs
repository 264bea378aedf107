//! The linear system of an implicit step: (s, m, w) = (σ, μ, ω) + a · rate(s, m, w).
//!
//! As D D⁻ = 0, it splits into two positive definite solves. `docs/method.md` derives them.
//!
//! ```text
//! (M⁻ + a² D⁻ᵀ M D⁻) s = M⁻ σ + a D⁻ᵀ (M μ + a F)
//! (M  + a² Dᵀ M⁺ D)  m = M μ + a F − a M D⁻ s − a Dᵀ M⁺ ω
//!                    w = ω + a D m
//! ```
//!
//! Their condition number is about the square of the Courant number a λ, for the highest frequency λ.
//! So they are solved for the increments s − σ and e = m − μ + a D⁻ s. Round-off in the matrices then
//! only changes the energy that is kept in its last digits, and does not build up. A long step also
//! gets iterative refinement, on the residual of all fields.

use super::deflation::HarmonicDeflation;
use crate::complex::Segment;
use crate::discretisation::{Discretisation, PerField, State};
use crate::error::{Error, Result, figure};
use crate::linear::{Factor, Scratch, add_scaled, subtract};
use std::sync::Arc;

/// Up to this Courant number, the increments alone keep the energies to round-off.
pub const GENTLE: f64 = 0.5;
/// So they do up to this one, if the waves that are present have an a λ of at most `RESOLVED`.
const MODERATE: f64 = 20.0;
const RESOLVED: f64 = 0.15;
/// Beyond this Courant number, the solves keep too few digits for refinement to converge.
const LARGEST_COURANT: f64 = 1e7;

/// a λ, with an estimate of the highest frequency λ that needs no solve.
pub fn courant_number(discretisation: &Discretisation, a: f64) -> f64 {
    a.abs() * discretisation.complex.frequency_estimate
}

/// How often a long step is refined: at least once.
fn refinements_for(courant: f64) -> usize {
    // A solve leaves this share of the error before it: about ε times the condition number.
    let gain = 10.0 * f64::EPSILON * courant * courant;
    // After n solves the error in m is gainⁿ, and in w = ω + a D m it is courant · gainⁿ. That must
    // be well below ε, say 1e-17, so n ≥ ln(1e-17 / courant) / ln(gain).
    let allowed_error = 1e-17 / courant;
    let solves = (allowed_error.ln() / gain.ln()).ceil() as usize;
    solves.max(2) - 1
}

pub struct Midpoint {
    discretisation: Arc<Discretisation>,
    /// Without its sign.
    a: f64,
    solver: Solver,
    refinements: usize,
    deflation: Option<HarmonicDeflation>,
}

impl Midpoint {
    /// For a = ± `share` · `dt`.
    pub fn new(discretisation: &Arc<Discretisation>, share: f64, dt: f64) -> Result<Self> {
        let a = (share * dt).abs();
        let courant = courant_number(discretisation, a);
        if courant > LARGEST_COURANT {
            // A little less, so that it is still allowed when it is rounded to six digits.
            let largest_dt = (1.0 - 1e-5) * dt * LARGEST_COURANT / courant;
            let cause = format!(
                "{} is too large for this mesh: beyond {}, round-off swamps the step",
                figure(dt),
                figure(largest_dt)
            );
            return Err(Error::new(cause).in_field("dt"));
        }
        let solver = Solver::new(&discretisation.segment, a)?;
        let discretisation = discretisation.clone();
        Ok(Self { discretisation, a, solver, refinements: 0, deflation: None })
    }

    /// Chooses how carefully to step from `state`. Steps leave each frequency its energy, so the
    /// choice holds until the state is changed from outside.
    pub fn restart(&mut self, state: &State, harmonic_part: Option<&[f64]>) {
        self.refinements = 0;
        self.deflation = None;
        let courant = courant_number(&self.discretisation, self.a);
        if courant <= GENTLE {
            return;
        }
        let is_resolved =
            courant <= MODERATE && self.a * self.discretisation.mean_frequency(state) <= RESOLVED;
        if !is_resolved {
            self.refinements = refinements_for(courant);
        }
        if let Some(harmonic_part) = harmonic_part {
            let space = &self.discretisation.segment.middle;
            self.deflation = Some(HarmonicDeflation::new(space, harmonic_part));
        }
    }

    /// Refines every step until the next restart, whichever waves are present.
    pub fn begin_refining(&mut self) {
        self.refinements = refinements_for(courant_number(&self.discretisation, self.a));
    }

    /// Writes s, m and w to `mid`. `load` is F.
    pub fn solve(&mut self, a: f64, now: &State, load: Option<&[f64]>, mid: &mut State) {
        let mut fields = now.fields();
        if let Some(deflation) = &mut self.deflation {
            fields.mu = deflation.deflate(&now.mu);
        }
        self.solver.solve(a, fields, load, mid);
        for _ in 0..self.refinements {
            self.solver.refine(a, fields, load, mid);
        }
        if let Some(deflation) = &self.deflation {
            deflation.restore(a, load, &now.mu, &mut mid.mu);
        }
    }
}

/// The two factors, and the memory in which their right-hand sides are built.
struct Solver {
    segment: Segment,
    /// M⁻ + a² D⁻ᵀ M D⁻
    sigma_factor: Box<dyn Factor>,
    /// M + a² Dᵀ M⁺ D
    mu_factor: Box<dyn Factor>,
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
    fn new(segment: &Segment, a: f64) -> Result<Self> {
        let Segment { below, middle, above } = segment;
        let sigma_factor = below.factor(a * a)?;
        let mu_factor = middle.factor(a * a)?;
        let mut scratch = Scratch::default();
        sigma_factor.reserve(&mut scratch);
        mu_factor.reserve(&mut scratch);
        Ok(Self {
            segment: segment.clone(),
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
        let Self { segment, sigma_factor, mu_factor, scratch, v, r, w_load, .. } = self;
        let Segment { below, middle, above } = segment;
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
        let Self { segment, sigma_factor, mu_factor, scratch, sigma_gap, delta_s, v, r, w_load } =
            self;
        let Segment { below, middle, above } = segment;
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
