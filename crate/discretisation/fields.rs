//! The three fields σ = (b² / ρ) δ(ρ u), μ = u_t and ω = du, and values that come one for each.

use serde::Serialize;
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FieldName {
    Sigma,
    Mu,
    Omega,
}

impl FieldName {
    pub const ALL: [Self; 3] = [Self::Sigma, Self::Mu, Self::Omega];

    /// Its key in a setup and in a report.
    pub fn key(self) -> &'static str {
        match self {
            Self::Sigma => "sigma",
            Self::Mu => "mu",
            Self::Omega => "omega",
        }
    }

    /// Its form degree where u is a k-form. There is no σ for k = 0, and no ω for the highest k.
    pub fn form_degree(self, dimension: usize, k: usize) -> Option<usize> {
        match self {
            Self::Sigma if k > 0 => Some(k - 1),
            Self::Mu => Some(k),
            Self::Omega if k < dimension => Some(k + 1),
            _ => None,
        }
    }
}

/// A value for each field. σ is absent for k = 0, and ω where k is the dimension.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Fields<T> {
    /// For σ = (b² / ρ) δ(ρ u), a (k − 1)-form.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sigma: Option<T>,
    /// For μ = u_t, a k-form.
    pub mu: T,
    /// For ω = du, a (k + 1)-form.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub omega: Option<T>,
}

/// A value for all three fields, whatever k is. One that k lacks has an empty or a zero value, so
/// that the equations need no special case.
#[derive(Clone, Copy, Debug, Default)]
pub struct PerField<T> {
    pub sigma: T,
    pub mu: T,
    pub omega: T,
}

impl<T> PerField<T> {
    pub fn from_fn(mut value: impl FnMut(FieldName) -> T) -> Self {
        Self {
            sigma: value(FieldName::Sigma),
            mu: value(FieldName::Mu),
            omega: value(FieldName::Omega),
        }
    }
}

impl PerField<f64> {
    pub fn sum(&self) -> f64 {
        self.sigma + self.mu + self.omega
    }
}

impl<T> Index<FieldName> for PerField<T> {
    type Output = T;

    fn index(&self, field: FieldName) -> &T {
        match field {
            FieldName::Sigma => &self.sigma,
            FieldName::Mu => &self.mu,
            FieldName::Omega => &self.omega,
        }
    }
}

impl<T> IndexMut<FieldName> for PerField<T> {
    fn index_mut(&mut self, field: FieldName) -> &mut T {
        match field {
            FieldName::Sigma => &mut self.sigma,
            FieldName::Mu => &mut self.mu,
            FieldName::Omega => &mut self.omega,
        }
    }
}
