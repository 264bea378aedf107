//! The matrices and coefficients that users get: over the unknowns alone.
//!
//! The solver's own vectors end in zeros, for the fixed unknowns. Those are left out.

use super::{Discretisation, FieldName, Fields, State};
use crate::complex::{FiniteElementSpace, assembly};
use nalgebra_sparse::CsrMatrix;
use serde::Serialize;
use std::slice::from_ref;
use std::sync::Arc;

/// The matrices of the method. Their rows and columns are in the order of the coefficients.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Matrices<Matrix = CsrMatrix<f64>> {
    /// The mass matrices M⁻, M and M⁺: the inner products of each space's basis functions.
    pub mass: Fields<Matrix>,
    pub d: Derivatives<Matrix>,
}

/// The matrices of d, from the coefficients of a field to those of its derivative.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Derivatives<Matrix = CsrMatrix<f64>> {
    /// D⁻, from the space of σ to that of μ. It is absent for k = 0, and in the nodal family.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sigma: Option<Matrix>,
    /// D, from the space of μ to that of ω. It is absent where k is the dimension.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mu: Option<Matrix>,
    /// In the nodal family alone: from μ to σ_t = b² δμ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delta: Option<Matrix>,
}

impl Discretisation {
    pub fn matrices(&self) -> Matrices {
        let mass = self.for_each_field(|_, space| {
            let unknowns = space.dofs.unknowns();
            assembly::mass(from_ref(space)).to_csr(unknowns, unknowns)
        });
        let derivative = |from: &FiniteElementSpace, to: &Arc<FiniteElementSpace>| {
            let [d, _] = assembly::derivative(from, from_ref(to));
            d.to_csr(to.dofs.unknowns(), from.dofs.unknowns())
        };
        let middle = self.mu_space();
        let mu = self.space(FieldName::Omega).map(|above| derivative(middle, above));
        let mut d = Derivatives { sigma: None, mu, delta: None };
        match self.space(FieldName::Sigma) {
            Some(below) if self.complex.is_nodal() => d.delta = Some(derivative(middle, below)),
            Some(below) => d.sigma = Some(derivative(below, middle)),
            None => {}
        }
        Matrices { mass, d }
    }

    pub fn coefficients(&self, state: &State) -> Fields<Vec<f64>> {
        self.for_each_field(|field, space| state.fields()[field][..space.dofs.unknowns()].to_vec())
    }
}
