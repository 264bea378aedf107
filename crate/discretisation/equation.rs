//! The right-hand side of U′ = −(𝒜_h + C) U + f, and the two energies that 𝒜_h keeps.

use super::{Discretisation, FieldName, PerField, State};
use crate::complex::Subcomplex;
use crate::linear::{Scratch, dot};

/// The memory in which rates and norms are computed.
pub struct Workspace {
    /// A load on each space.
    loads: PerField<Vec<f64>>,
    scratch: Scratch,
}

impl Discretisation {
    pub fn workspace(&self) -> Workspace {
        let loads = PerField::from_fn(|field| self.operators(field).zeros());
        let mut scratch = Scratch::default();
        self.sigma_mass.reserve(&mut scratch);
        self.mu_mass.reserve(&mut scratch);
        Workspace { loads, scratch }
    }

    /// σ′ = (M⁻)⁻¹ (D⁻ᵀ M μ − C⁻ σ), which is δ_h μ without losses.
    pub fn sigma_rate(&self, state: &State, rate: &mut [f64], workspace: &mut Workspace) {
        let Subcomplex { below, middle, .. } = &self.subcomplex;
        middle.mass.apply(&state.mu, &mut workspace.loads.mu);
        below.d_transpose.apply(&workspace.loads.mu, rate);
        if let Some(losses) = &self.losses {
            losses.sigma.matrix.add(-1.0, &state.sigma, rate);
        }
        self.sigma_mass.solve(rate, &mut workspace.scratch);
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
        match load {
            Some(load) => rate.copy_from_slice(load),
            None => rate.fill(0.0),
        }
        above.mass.apply(&state.omega, &mut workspace.loads.omega);
        middle.d_transpose.add(-1.0, &workspace.loads.omega, rate);
        if let Some(losses) = &self.losses {
            losses.mu.matrix.add(-1.0, &state.mu, rate);
            self.mu_space().zero_means.remove_from_load(rate);
        }
        self.mu_mass.solve(rate, &mut workspace.scratch);
        below.d.add(-1.0, &state.sigma, rate);
    }

    /// ω′ = d μ = D μ
    pub fn omega_rate(&self, mu: &[f64], rate: &mut [f64]) {
        self.subcomplex.middle.d.apply(mu, rate);
    }

    /// The time derivative of a state. Without a load it is −(𝒜_h + C) U.
    pub fn rate(
        &self,
        state: &State,
        load: Option<&[f64]>,
        rate: &mut State,
        workspace: &mut Workspace,
    ) {
        self.sigma_rate(state, &mut rate.sigma, workspace);
        self.mu_rate(state, load, &mut rate.mu, workspace);
        self.omega_rate(&state.mu, &mut rate.omega);
        rate.displacement.copy_from_slice(&state.mu);
    }

    /// 2 (C U, U): the rate at which losses lower E².
    pub fn loss_rate(&self, state: &State) -> f64 {
        match &self.losses {
            Some(losses) => 2.0 * (losses.sigma.power(&state.sigma) + losses.mu.power(&state.mu)),
            None => 0.0,
        }
    }

    /// ‖σ‖², ‖μ‖² and ‖ω‖², each with the weight of its space. Their sum is E².
    pub fn squared_norms(&self, state: &State, workspace: &mut Workspace) -> PerField<f64> {
        let loads = &mut workspace.loads;
        for field in FieldName::ALL {
            self.operators(field).mass.apply(state.vectors()[field], &mut loads[field]);
        }
        let loads = self.unstack(PerField::from_fn(|field| loads[field].as_slice()));
        let fields = self.fields(state);
        PerField::from_fn(|field| dot(fields[field], loads[field]))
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
