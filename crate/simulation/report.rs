//! What a simulation reports.

use crate::complex::Forms;
use serde::Serialize;
use std::rc::Rc;

/// A value for each field. σ is absent for k = 0, and ω for k = 2.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Fields<T> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sigma: Option<T>,
    pub mu: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub omega: Option<T>,
}

impl<T> Fields<T> {
    /// Calls `value` with the place (0 to 2) and the space of each field that exists.
    pub(crate) fn new(forms: [Option<&Rc<Forms>>; 3], value: impl Fn(usize, &Forms) -> T) -> Self {
        let [sigma, mu, omega] = [0, 1, 2].map(|i| forms[i].map(|forms| value(i, forms)));
        Self { sigma, mu: mu.expect("μ exists for every k"), omega }
    }
}

/// The two energies and their parts.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Energies {
    /// E² = ‖σ‖² + ‖μ‖² + ‖ω‖²
    #[serde(rename = "E")]
    pub e: f64,
    /// H² = ‖dσ‖² + ‖dμ‖² + ‖δ_h μ‖² + ‖δ_h ω‖²
    #[serde(rename = "H")]
    pub h: f64,
    /// 2 Σ Δt (f, μ) so far. With Crank–Nicolson it equals E² − E²(0).
    pub work: f64,
    /// The L2 norm of each field.
    pub norms: Fields<f64>,
}

/// L2 distances from the exact solution. Those that do not exist for this k are absent.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Errors {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sigma: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub d_sigma: Option<f64>,
    pub mu: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub d_mu: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub omega: Option<f64>,
    /// ‖𝒜u − 𝒜_h U_h‖
    pub energy_norm: f64,
}
