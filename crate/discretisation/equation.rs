//! The equation for the coefficients U = (σ, μ, ω), and its two energies:
//!
//! ```text
//! M⁻ σ′ =  D⁻ᵀ M μ         + G − C⁻ σ
//! M  μ′ = −M D⁻ σ − Dᵀ M⁺ ω + F − C μ
//!    ω′ =  D μ
//! ```
//!
//! M is the mass matrix of V(k), where μ lies, and D is its matrix of d. The marks ⁻ and ⁺ stand for
//! the spaces `below` and `above` it, V(k − 1) and V(k + 1). G and F are the loads of the source and of a
//! driven boundary. C⁻ and C are the losses, by damping and through an open boundary.
//!
//! In short, U′ = rate(U) = −(𝒜_h + C) U + f, where 𝒜_h is skew in the inner product of the masses.

use super::{Discretisation, Load, PerField, State};
use crate::complex::Subcomplex;
use crate::linear::{Scratch, add_scaled, dot};

impl Discretisation {
    /// The time derivative of a state. Without a load it is −(𝒜_h + C) U.
    pub fn rate(&self, state: &State, load: Load, rate: &mut State, workspace: &mut Workspace) {
        self.sigma_omega_rate(state, load, rate, workspace);
        self.mu_rate(state, load, &mut rate.mu, workspace);
        rate.displacement.copy_from_slice(&state.mu);
    }

    /// σ′ = (M⁻)⁻¹ (D⁻ᵀ M μ + G − C⁻ σ), which is δ_h μ without loads or losses, and ω′ = D μ.
    pub fn sigma_omega_rate(
        &self,
        state: &State,
        load: Load,
        rate: &mut State,
        workspace: &mut Workspace,
    ) {
        let Subcomplex { below, middle, .. } = &self.subcomplex;
        let [sigma, mu, _] = state.split(&self.subcomplex);
        let [sigma_rate, _, omega_rate] = rate.split_mut(&self.subcomplex);
        middle.mass.apply(mu, &mut workspace.loads.mu);
        below.d_transpose.apply(&workspace.loads.mu, sigma_rate);
        add_scaled(1.0, load.sigma, sigma_rate);
        if let Some(losses) = &self.losses {
            losses.sigma.matrix.add(-1.0, sigma, sigma_rate);
        }
        self.sigma_mass.solve(sigma_rate, &mut workspace.scratch);
        middle.d.apply(mu, omega_rate);
    }

    /// μ′ = M⁻¹ (F − Dᵀ M⁺ ω − C μ) − D⁻ σ. Without losses it is f / ρ − δ_h ω − d σ.
    pub fn mu_rate(&self, state: &State, load: Load, rate: &mut [f64], workspace: &mut Workspace) {
        let Subcomplex { below, middle, above } = &self.subcomplex;
        let [sigma, mu, omega] = state.split(&self.subcomplex);
        let [_, _, omega_load] = workspace.loads.split_mut(&self.subcomplex);
        rate.fill(0.0);
        add_scaled(1.0, load.mu, rate);
        above.mass.apply(omega, omega_load);
        middle.d_transpose.add(-1.0, omega_load, rate);
        if let Some(losses) = &self.losses {
            losses.mu.matrix.add(-1.0, mu, rate);
            self.mu_space().zero_means.remove_from_load(rate);
        }
        self.mu_mass.solve(rate, &mut workspace.scratch);
        below.d.add(-1.0, sigma, rate);
    }

    /// 2 (G · σ + F · μ): the rate at which a `load` raises E².
    pub fn work_rate(&self, state: &State, load: Load) -> f64 {
        let [sigma, mu, _] = state.split(&self.subcomplex);
        2.0 * (dot(load.sigma, sigma) + dot(load.mu, mu))
    }

    /// 2 (C U, U): the rate at which losses lower E².
    pub fn loss_rate(&self, state: &State) -> f64 {
        let Some(losses) = &self.losses else { return 0.0 };
        let [sigma, mu, _] = state.split(&self.subcomplex);
        2.0 * (losses.sigma.matrix.quadratic_form(sigma) + losses.mu.matrix.quadratic_form(mu))
    }

    /// ‖σ‖², ‖μ‖² and ‖ω‖², each with the weight of its space. Their sum is E².
    pub fn squared_norms(&self, state: &State, workspace: &mut Workspace) -> PerField<f64> {
        let Subcomplex { below, middle, above } = &self.subcomplex;
        let [sigma, mu, omega] = state.split(&self.subcomplex);
        let [sigma_load, mu_load, omega_load] = workspace.loads.split_mut(&self.subcomplex);
        below.mass.apply(sigma, sigma_load);
        middle.mass.apply(mu, mu_load);
        above.mass.apply(omega, omega_load);
        PerField::from_fn(|field| dot(state.fields()[field], workspace.loads.fields()[field]))
    }

    /// E² = ‖U‖² = ‖σ‖² + ‖μ‖² + ‖ω‖²
    pub fn e_squared(&self, state: &State, workspace: &mut Workspace) -> f64 {
        self.squared_norms(state, workspace).sum()
    }

    /// H² = ‖U′‖² without the loads, which is ‖δ_h μ‖² + ‖d σ‖² + ‖δ_h ω‖² + ‖d μ‖² if there are no
    /// losses. `rate` is left holding that U′.
    pub fn h_squared(&self, state: &State, rate: &mut State, workspace: &mut Workspace) -> f64 {
        self.rate(state, Load::default(), rate, workspace);
        self.e_squared(rate, workspace)
    }

    pub fn workspace(&self) -> Workspace {
        let mut scratch = Scratch::default();
        self.sigma_mass.reserve(&mut scratch);
        self.mu_mass.reserve(&mut scratch);
        Workspace { loads: self.zeros(), scratch }
    }
}

/// The memory in which rates and norms are computed.
pub struct Workspace {
    /// A load on each space.
    loads: State,
    scratch: Scratch,
}
