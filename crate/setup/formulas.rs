//! The formulas of u, σ, μ and ω, as initial data or as an exact solution.

use crate::formula::Formula;
use serde::Serialize;

pub const FIELD_KEYS: [&str; 4] = ["u", "sigma", "mu", "omega"];

/// One formula in the coordinates and t for each component. A missing field is zero.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[must_use]
pub struct Formulas {
    /// σ and ω = du follow from it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly string[]"))]
    pub(crate) u: Option<Vec<Formula>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly string[]"))]
    pub(crate) sigma: Option<Vec<Formula>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly string[]"))]
    pub(crate) mu: Option<Vec<Formula>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly string[]"))]
    pub(crate) omega: Option<Vec<Formula>>,
}

impl Formulas {
    /// No formulas yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The displacement u, from which σ and ω = du follow.
    pub fn u(self, components: impl IntoIterator<Item: Into<Formula>>) -> Self {
        Self { u: Some(list_of(components)), ..self }
    }

    /// The field σ = (b² / ρ) δ(ρ u), which does not exist for k = 0.
    pub fn sigma(self, components: impl IntoIterator<Item: Into<Formula>>) -> Self {
        Self { sigma: Some(list_of(components)), ..self }
    }

    /// The velocity μ = u_t.
    pub fn mu(self, components: impl IntoIterator<Item: Into<Formula>>) -> Self {
        Self { mu: Some(list_of(components)), ..self }
    }

    /// The field ω = du, which does not exist where k is the dimension.
    pub fn omega(self, components: impl IntoIterator<Item: Into<Formula>>) -> Self {
        Self { omega: Some(list_of(components)), ..self }
    }

    /// The formulas under one of the `FIELD_KEYS`.
    pub(super) fn get(&self, key: &str) -> &Option<Vec<Formula>> {
        match key {
            "u" => &self.u,
            "sigma" => &self.sigma,
            "mu" => &self.mu,
            _ => &self.omega,
        }
    }
}

pub fn list_of(components: impl IntoIterator<Item: Into<Formula>>) -> Vec<Formula> {
    components.into_iter().map(Into::into).collect()
}
