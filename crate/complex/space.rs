//! One space of the complex as functions on the mesh.

use super::dofs::DofMap;
use super::{Boundary, DIMENSION};
use crate::forms::{Element, Family, Polynomial, pushforward};
use crate::mesh::{ConnectedComponents, Mesh, Point};
use faer::Mat;
use std::sync::Arc;

pub struct FiniteElementSpace {
    pub mesh: Arc<Mesh>,
    pub element: Element,
    pub dofs: DofMap,
    pub boundary: Boundary,
    /// For V2 under essential conditions, the parts of the domain on each of which the mean is zero.
    pub zero_mean_on: Option<ConnectedComponents>,
}

impl FiniteElementSpace {
    /// V(j) of the family, at the degree `r`.
    pub fn new(mesh: &Arc<Mesh>, j: usize, family: Family, r: usize, boundary: Boundary) -> Self {
        let element = Element::new(j, family, r);
        let dofs = DofMap::new(mesh, &element, &family.dofs_per_entity(j, r), boundary);
        let has_zero_mean = j == DIMENSION && boundary == Boundary::Essential;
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
        let triangle = self.mesh.triangle(cell);
        let mass = self.element.mass(&triangle);
        match next {
            Some(next) if gamma != 0.0 => {
                let d = &self.element.d;
                let stiffness = d.transpose() * next.element.mass(&triangle) * d;
                mass + gamma * stiffness
            }
            _ => mass,
        }
    }

    /// The components of the field with coefficients `x` on a cell, as polynomials in the reference
    /// coordinates. A scalar's second component is zero.
    pub fn on_cell(&self, x: &[f64], cell: usize) -> [Polynomial; 2] {
        let degree = self.element.degree;
        let mut on_reference = [Polynomial::default(); 2];
        for (function, &index) in self.element.basis.iter().zip(self.dofs.of_cell(cell)) {
            for (sum, component) in on_reference.iter_mut().zip(&function.components) {
                sum.add_scaled(x[index], component, degree);
            }
        }
        let map = pushforward(self.element.j, &self.mesh.triangle(cell));
        let mut on_cell = [Polynomial::default(); 2];
        for row in 0..2 {
            for column in 0..2 {
                on_cell[row].add_scaled(map[row][column], &on_reference[column], degree);
            }
        }
        on_cell
    }

    /// The components of the field `x` at a point of a cell, given by its reference coordinates.
    pub fn value_in_cell(&self, x: &[f64], cell: usize, reference: Point) -> Vec<f64> {
        let components = &self.on_cell(x, cell)[..self.element.components()];
        components.iter().map(|component| component.at(reference)).collect()
    }

    /// The components of the field `x` at a point, if the point is in the domain.
    pub fn value(&self, x: &[f64], point: Point) -> Option<Vec<f64>> {
        let (cell, reference) = self.mesh.locate(point)?;
        Some(self.value_in_cell(x, cell, reference))
    }
}
