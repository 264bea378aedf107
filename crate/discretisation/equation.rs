//! The right-hand side of U′ = −(𝒜_h + C) U + f, and the two energies that 𝒜_h keeps.

use super::{Discretisation, PerField, State};
use crate::complex::Subcomplex;
use crate::linear::{Scratch, dot};

/// The memory in which rates and norms are computed.
pub struct Workspace {
    /// A load on each space.
    loads: State,
    scratch: Scratch,
}

impl Discretisation {
    pub fn workspace(&self) -> Workspace {
        let mut scratch = Scratch::default();
        self.sigma_mass.reserve(&mut scratch);
        self.mu_mass.reserve(&mut scratch);
        Workspace { loads: self.zeros(), scratch }
    }

    /// σ′ = (M⁻)⁻¹ (D⁻ᵀ M μ − C⁻ σ), which is δ_h μ without losses, and ω′ = D μ.
    pub fn sigma_omega_rate(&self, state: &State, rate: &mut State, workspace: &mut Workspace) {
        let Subcomplex { below, middle, .. } = &self.subcomplex;
        let PerField { sigma, mu, .. } = state.split(&self.subcomplex);
        let rate = rate.split_mut(&self.subcomplex);
        middle.mass.apply(mu, &mut workspace.loads.mu);
        below.d_transpose.apply(&workspace.loads.mu, rate.sigma);
        if let Some(losses) = &self.losses {
            losses.sigma.matrix.add(-1.0, sigma, rate.sigma);
        }
        self.sigma_mass.solve(rate.sigma, &mut workspace.scratch);
        middle.d.apply(mu, rate.omega);
    }

    /// μ′ = M⁻¹ (F − Dᵀ M⁺ ω − C μ) − D⁻ σ, where F is the `load`. Without losses it is
    /// f − δ_h ω − d σ.
    pub fn mu_rate(
        &self,
        state: &State,
        load: Option<&[f64]>,
        rate: &mut [f64],
        workspace: &mut Workspace,
    ) {
        let Subcomplex { below, middle, above } = &self.subcomplex;
        let PerField { sigma, mu, omega } = state.split(&self.subcomplex);
        let omega_load = workspace.loads.split_mut(&self.subcomplex).omega;
        match load {
            Some(load) => rate.copy_from_slice(load),
            None => rate.fill(0.0),
        }
        above.mass.apply(omega, omega_load);
        middle.d_transpose.add(-1.0, omega_load, rate);
        if let Some(losses) = &self.losses {
            losses.mu.matrix.add(-1.0, mu, rate);
            self.mu_space().zero_means.remove_from_load(rate);
        }
        self.mu_mass.solve(rate, &mut workspace.scratch);
        below.d.add(-1.0, sigma, rate);
    }

    /// The time derivative of a state. Without a load it is −(𝒜_h + C) U.
    pub fn rate(
        &self,
        state: &State,
        load: Option<&[f64]>,
        rate: &mut State,
        workspace: &mut Workspace,
    ) {
        self.sigma_omega_rate(state, rate, workspace);
        self.mu_rate(state, load, &mut rate.mu, workspace);
        rate.displacement.copy_from_slice(&state.mu);
    }

    /// 2 (C U, U): the rate at which losses lower E².
    pub fn loss_rate(&self, state: &State) -> f64 {
        let Some(losses) = &self.losses else { return 0.0 };
        let PerField { sigma, mu, .. } = state.split(&self.subcomplex);
        2.0 * (losses.sigma.matrix.quadratic_form(sigma) + losses.mu.matrix.quadratic_form(mu))
    }

    /// ‖σ‖², ‖μ‖² and ‖ω‖², each with the weight of its space. Their sum is E².
    pub fn squared_norms(&self, state: &State, workspace: &mut Workspace) -> PerField<f64> {
        let Subcomplex { below, middle, above } = &self.subcomplex;
        let PerField { sigma, mu, omega } = state.split(&self.subcomplex);
        let loads = workspace.loads.split_mut(&self.subcomplex);
        below.mass.apply(sigma, loads.sigma);
        middle.mass.apply(mu, loads.mu);
        above.mass.apply(omega, loads.omega);
        PerField::from_fn(|field| dot(state.fields()[field], workspace.loads.fields()[field]))
    }

    /// E² = ‖U‖² = ‖σ‖² + ‖μ‖² + ‖ω‖²
    pub fn e_squared(&self, state: &State, workspace: &mut Workspace) -> f64 {
        self.squared_norms(state, workspace).sum()
    }

    /// H² = ‖U′‖² without the source, which is ‖δ_h μ‖² + ‖d σ‖² + ‖δ_h ω‖² + ‖d μ‖² if there are no
    /// losses. `rate` is left holding that U′.
    pub fn h_squared(&self, state: &State, rate: &mut State, workspace: &mut Workspace) -> f64 {
        self.rate(state, None, rate, workspace);
        self.e_squared(rate, workspace)
    }
}
