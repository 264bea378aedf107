//! One space of the complex as functions on the mesh.

use super::Boundary;
use super::dofs::DofMap;
use crate::forms::{Element, Family, Polynomial};
use crate::mesh::{ConnectedComponents, Mesh};
use crate::point::{Point, Vector};
use faer::Mat;
use std::sync::Arc;

pub struct FiniteElementSpace {
    pub mesh: Arc<Mesh>,
    pub element: Element,
    pub dofs: DofMap,
    pub boundary: Boundary,
    /// For the last space under essential conditions, the parts on each of which the mean is zero.
    pub zero_mean_on: Option<ConnectedComponents>,
}

impl FiniteElementSpace {
    /// V(j) of the family, at the degree `r`.
    pub fn new(mesh: &Arc<Mesh>, j: usize, family: Family, r: usize, boundary: Boundary) -> Self {
        let element = Element::new(mesh.dimension, j, family, r);
        let dofs = DofMap::new(mesh, &element, boundary);
        let has_zero_mean = j == mesh.dimension && boundary == Boundary::Essential;
        let zero_mean_on = if has_zero_mean { Some(mesh.connected_components()) } else { None };
        Self { mesh: mesh.clone(), element, dofs, boundary, zero_mean_on }
    }

    /// Whether the mesh is the uniform square, which has a solver of its own.
    pub fn is_uniform(&self) -> bool {
        self.dofs.layout.is_some()
    }

    pub fn is_vector(&self) -> bool {
        self.element.components() > 1
    }

    /// A cell's share of M + γ Dᵀ M⁺ D, where `next` is the space that M⁺ belongs to.
    pub(super) fn cell_matrix(&self, cell: usize, gamma: f64, next: Option<&Self>) -> Mat<f64> {
        let simplex = self.mesh.simplex(cell);
        let mass = self.element.mass(&simplex);
        match next {
            Some(next) if gamma != 0.0 => {
                let d = &self.element.d;
                let stiffness = d.transpose() * next.element.mass(&simplex) * d;
                mass + gamma * stiffness
            }
            _ => mass,
        }
    }

    /// The field with the coefficients `x` on a cell.
    pub fn on_cell(&self, x: &[f64], cell: usize) -> Polynomial {
        let entries = self.dofs.of_cell(cell);
        self.element.combine(&self.mesh.simplex(cell), |function| x[entries[function]])
    }

    /// The field `x` at a point, if the point is in the domain.
    pub fn value(&self, x: &[f64], point: Point) -> Option<Vector> {
        let (cell, reference) = self.mesh.locate(point)?;
        Some(self.on_cell(x, cell).at(reference))
    }

    /// The components that a `value` of this space has.
    pub fn components_of(&self, value: Vector) -> Vec<f64> {
        value.as_slice()[..self.element.components()].to_vec()
    }
}
