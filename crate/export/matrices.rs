//! The matrices and coefficients that users get: over the unknowns alone.
//!
//! The solver's own vectors end in zeros, for the fixed unknowns. Those are left out.

use crate::complex::{Loss, Subcomplex};
use crate::discretisation::{Discretisation, FieldName, Fields, State};
use crate::forms::LocalEntity;
use crate::mesh::local_entities;
use nalgebra_sparse::CsrMatrix;
use serde::Serialize;

/// The matrices of the method. Their rows and columns are in the order of the coefficients.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Matrices<Matrix = CsrMatrix<f64>> {
    /// The mass matrices M⁻, M and M⁺: the inner products of each space's basis functions.
    pub mass: Fields<Matrix>,
    /// The derivative matrices D⁻ and D.
    pub d: Derivatives<Matrix>,
    /// The loss matrices C⁻ and C, if there is damping or an open boundary. ω has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loss: Option<Fields<Matrix>>,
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

pub fn matrices(discretisation: &Discretisation) -> Matrices {
    let unknowns = |field| discretisation.space(field).map_or(0, |space| space.dofs.unknowns());
    let [sigma, mu, omega] = FieldName::ALL.map(unknowns);
    let mass = discretisation.for_each_field(|field, space| {
        let operators = discretisation.operators(space.element.j);
        operators.mass.to_csr(0..unknowns(field), unknowns(field))
    });
    // A σ that is not below μ has the first rows of D.
    let Subcomplex { below, middle, .. } = &discretisation.subcomplex;
    let delta_rows = if below.len == 0 { sigma } else { 0 };
    let d = Derivatives {
        sigma: (below.len > 0).then(|| below.d.to_csr(0..mu, sigma)),
        mu: mass.omega.is_some().then(|| middle.d.to_csr(delta_rows..delta_rows + omega, mu)),
        delta: (delta_rows > 0).then(|| middle.d.to_csr(0..delta_rows, mu)),
    };
    let loss = discretisation.losses.as_ref().map(|losses| {
        let square = |loss: &Loss, size: usize| {
            if loss.is_zero() {
                CsrMatrix::zeros(size, size)
            } else {
                loss.matrix.to_csr(0..size, size)
            }
        };
        let of_sigma = mass.sigma.is_some().then(|| square(&losses.sigma, sigma));
        Fields { sigma: of_sigma, mu: square(&losses.mu, mu), omega: None }
    });
    Matrices { mass, d, loss }
}

pub fn coefficients(discretisation: &Discretisation, state: &State) -> Fields<Vec<f64>> {
    discretisation
        .for_each_field(|field, space| state.fields()[field][..space.dofs.unknowns()].to_vec())
}

/// For each unknown, the vertices of its entity. Each has the index that users know.
pub fn dofs(discretisation: &Discretisation) -> Fields<Vec<Vec<usize>>> {
    let mesh = &discretisation.complex.mesh;
    let entities: Vec<_> =
        (0..=mesh.dimension()).map(|m| local_entities(mesh.dimension(), m)).collect();
    discretisation.for_each_field(|_, space| {
        let mut owners = vec![Vec::new(); space.dofs.len];
        for (cell, vertices) in mesh.topology.cells.iter().enumerate() {
            for (function, &dof) in space.element.basis.iter().zip(space.dofs.of_cell(cell)) {
                let LocalEntity { m, index } = function.entity;
                owners[dof] = entities[m][index]
                    .iter()
                    .map(|&corner| mesh.given_points[vertices[corner]])
                    .collect();
            }
        }
        owners.truncate(space.dofs.unknowns());
        owners
    })
}
