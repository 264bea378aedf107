//! The fields that can be looked at.

use crate::discretisation::{Discretisation, FieldName};
use serde::Deserialize;

/// The displacement, one of the unknowns, one of the three parts of μ in its Hodge decomposition, or the
/// energy.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum ShownField {
    U,
    Sigma,
    Mu,
    Omega,
    Curl,
    Gradient,
    Harmonic,
    Energy,
    MeanEnergy,
}

impl ShownField {
    /// Which of the unknowns it is. The other fields are derived from them.
    pub fn unknown(self) -> Option<FieldName> {
        match self {
            Self::Sigma => Some(FieldName::Sigma),
            Self::Mu => Some(FieldName::Mu),
            Self::Omega => Some(FieldName::Omega),
            _ => None,
        }
    }
}

/// Sorts the exact and the coexact part of μ by their names in vector calculus.
pub fn curl_and_gradient<T>(discretisation: &Discretisation, exact: T, coexact: T) -> (T, T) {
    let exact_part_is_gradient =
        discretisation.complex.mesh.manifold.axes() == 3 && discretisation.k == 1;
    if exact_part_is_gradient { (coexact, exact) } else { (exact, coexact) }
}
