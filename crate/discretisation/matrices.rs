//! The matrices and coefficients that users get: over the unknowns alone.
//!
//! The solver's own vectors also hold zeros, for fixed unknowns and for padding. Those are left out,
//! and the rest keep their order.

use super::{Discretisation, FieldName, Fields, State};
use crate::complex::{FiniteElementSpace, assembly};
use nalgebra_sparse::CsrMatrix;
use serde::Serialize;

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
    /// They are assembled anew, since on the uniform square the solver keeps only stencils.
    pub fn matrices(&self) -> Matrices {
        let mass =
            self.for_each_field(|_, space| over_unknowns(assembly::mass(space), space, space));
        let derivative = |from: &FiniteElementSpace, to: &FiniteElementSpace| {
            over_unknowns(assembly::derivative(from, to), to, from)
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
        self.for_each_field(|field, space| {
            let padded = self.fields(state)[field];
            space.dofs.free().map(|index| padded[index]).collect()
        })
    }
}

/// Takes out the rows and columns that are not unknowns. They have no entries.
fn over_unknowns(
    padded: CsrMatrix<f64>,
    row_space: &FiniteElementSpace,
    column_space: &FiniteElementSpace,
) -> CsrMatrix<f64> {
    let (padded_offsets, mut columns, values) = padded.disassemble();

    let mut offsets = vec![0];
    for row in row_space.dofs.free() {
        offsets.push(padded_offsets[row + 1]);
    }

    let mut unknown_at = vec![0; column_space.dofs.len];
    for (unknown, index) in column_space.dofs.free().enumerate() {
        unknown_at[index] = unknown;
    }
    for column in &mut columns {
        *column = unknown_at[*column];
    }

    let row_count = row_space.dofs.unknowns();
    let column_count = column_space.dofs.unknowns();
    CsrMatrix::try_from_csr_data(row_count, column_count, offsets, columns, values)
        .expect("the columns of each row are still in ascending order")
}
