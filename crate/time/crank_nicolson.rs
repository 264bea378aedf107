//! The Crank–Nicolson step from U to U⁺, by way of their midpoint Z:
//!
//! ```text
//! Z = U + (Δt / 2) · rate(Z)        U⁺ = 2 Z − U
//! ```
//!
//! Here rate(U) = −(𝒜_h + C) U + f, as in `discretisation/equation.rs`. So ‖U⁺‖² − ‖U‖² is
//! 2 Δt (rate(Z), Z). As 𝒜_h is skew, only the loads and the losses add to that.
//!
//! Write Z = (s, m, w) and a = Δt / 2. As D D⁻ = 0, the equation for Z without losses splits into two
//! positive definite solves, which `docs/method.md` derives:
//!
//! ```text
//! (M⁻ + a² D⁻ᵀ M D⁻) s = M⁻ σ + a G + a D⁻ᵀ (M μ + a F)
//! (M  + a² Dᵀ M⁺ D)  m = M μ + a F − a M D⁻ s − a Dᵀ M⁺ ω
//!                    w = ω + a D m
//! ```
//!
//! They are solved for the increments s − σ and e = m − μ + a D⁻ s. Round-off in the matrices then
//! perturbs the conserved energy slightly, but causes no drift.

use super::Balance;
use crate::complex::Subcomplex;
use crate::discretisation::{Discretisation, Load, State, Vectors};
use crate::error::Result;
use crate::linear::{Ldlt, Scratch, add_scaled, multiply};

/// Solves Z = U + a · rate(Z) for the `a` that it was made for, and without losses for −a too.
pub trait ImplicitSolver {
    fn solve(&mut self, a: f64, now: Vectors, load: Load, z: &mut State);
}

/// Writes U⁺ to `next`. `load` is the mean of the loads over the step.
pub fn step(
    solver: &mut dyn ImplicitSolver,
    discretisation: &Discretisation,
    dt: f64,
    load: Load,
    now: &State,
    next: &mut State,
) -> Balance {
    // `next` holds Z until it is extrapolated.
    solver.solve(dt / 2.0, now.split(&discretisation.subcomplex), load, next);
    let balance = Balance::over(dt, discretisation, load, next);
    // u⁺ = u + Δt m
    next.set_displacement(now, dt);
    extrapolate(&now.sigma_omega, &mut next.sigma_omega);
    extrapolate(&now.mu, &mut next.mu);
    balance
}

/// z ← 2 z − start
fn extrapolate(start: &[f64], z: &mut [f64]) {
    for (z, start) in z.iter_mut().zip(start) {
        *z += *z - start;
    }
}

/// The two factors, and the memory in which their right-hand sides are built.
pub struct SplitSolver {
    pub(super) subcomplex: Subcomplex,
    /// M⁻ + a² D⁻ᵀ M D⁻
    pub(super) sigma_factor: Ldlt,
    /// M + a² Dᵀ M⁺ D
    pub(super) mu_factor: Ldlt,
    pub(super) scratch: Scratch,
    /// On V(k): a partial sum, and a right-hand side.
    pub(super) v: Vec<f64>,
    pub(super) r: Vec<f64>,
    /// On V(k + 1): M⁺ w.
    pub(super) w_load: Vec<f64>,
}

impl SplitSolver {
    pub fn new(subcomplex: &Subcomplex, a: f64) -> Result<Self> {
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
            v: middle.zeros(),
            r: middle.zeros(),
            w_load: above.zeros(),
        })
    }
}

impl ImplicitSolver for SplitSolver {
    fn solve(&mut self, a: f64, now: Vectors, load: Load, z: &mut State) {
        let Self { subcomplex, sigma_factor, mu_factor, scratch, v, r, w_load } = self;
        let [sigma, mu, omega] = now;
        let [s, m, w] = z.split_mut(subcomplex);
        let Subcomplex { below, middle, above } = subcomplex;

        // (M⁻ + a² D⁻ᵀ M D⁻) (s − σ) = a D⁻ᵀ (M (μ − a D⁻ σ) + a F) + a G
        v.copy_from_slice(mu);
        below.d.add(-a, sigma, v);
        middle.mass.apply(v, r);
        add_scaled(a, load.mu, r);
        below.d_transpose.apply(r, s);
        add_scaled(1.0, load.sigma, s);
        // Multiplying by a after the solve would bias the rounding of the next sum, if a is a short
        // decimal such as 0.005. That doubles the drift of a long run.
        multiply(s, a);
        sigma_factor.solve(s, scratch);
        add_scaled(1.0, sigma, s);

        // (M + a² Dᵀ M⁺ D) e = −a (Dᵀ M⁺ (ω + a D μ) − F), with e held in m
        w.copy_from_slice(omega);
        middle.d.add(a, mu, w);
        above.mass.apply(w, w_load);
        middle.d_transpose.apply(w_load, m);
        add_scaled(-1.0, load.mu, m);
        multiply(m, -a);
        mu_factor.solve(m, scratch);

        // w = ω + a D μ + a D e, and m = e − a D⁻ s + μ
        middle.d.add(a, m, w);
        below.d.add(-a, s, m);
        add_scaled(1.0, mu, m);
    }
}
