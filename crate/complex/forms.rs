//! One space of the complex as functions on the mesh.

use super::Boundary;
use super::numbering::Numbering;
use crate::forms::{Element, Family, Polynomial, pushforward};
use crate::mesh::{ConnectedComponents, Mesh, Point};
use faer::Mat;
use std::rc::Rc;

pub struct Forms {
    pub mesh: Rc<Mesh>,
    pub element: Element,
    pub numbering: Numbering,
    pub boundary: Boundary,
    /// The pieces on each of which the mean is zero: for V2 under essential conditions.
    pub zero_mean_on: Option<ConnectedComponents>,
}

impl Forms {
    pub fn new(mesh: &Rc<Mesh>, j: usize, family: Family, r: usize, boundary: Boundary) -> Self {
        let essential = boundary == Boundary::Essential;
        let element = Element::new(j, family, r);
        let dofs = family.dofs_per_entity(j, r);
        let numbering =
            Numbering::new(mesh, &element, [dofs.vertex, dofs.edge, dofs.cell], essential);
        let zero_mean_on = (essential && j == 2).then(|| mesh.connected_components());
        Self { mesh: mesh.clone(), element, numbering, boundary, zero_mean_on }
    }

    pub fn unknowns(&self) -> usize {
        self.numbering.free.iter().filter(|&&free| free).count()
    }

    /// A cell's share of M + γ Dᵀ M⁺ D, where `next` is the space that M⁺ belongs to.
    pub(super) fn cell_matrix(&self, cell: usize, gamma: f64, next: Option<&Self>) -> Mat<f64> {
        let (triangle, d) = (self.mesh.triangle(cell), &self.element.d);
        let mass = self.element.mass(&triangle);
        match next.filter(|_| gamma != 0.0) {
            Some(next) => mass + gamma * (d.transpose() * next.element.mass(&triangle) * d),
            None => mass,
        }
    }

    /// The components of the field `x` on a cell, as polynomials in the reference coordinates.
    /// A scalar's second component is zero.
    pub fn on_cell(&self, x: &[f64], cell: usize) -> [Polynomial; 2] {
        let degree = self.element.degree;
        let mut reference = [Polynomial::default(); 2];
        for (function, &index) in self.element.basis.iter().zip(self.numbering.of_cell(cell)) {
            for (sum, part) in reference.iter_mut().zip(&function.components) {
                sum.add_scaled(x[index], part, degree);
            }
        }
        pushforward(self.element.j, &self.mesh.triangle(cell)).map(|row| {
            let mut sum = Polynomial::default();
            (0..2).for_each(|c| sum.add_scaled(row[c], &reference[c], degree));
            sum
        })
    }

    /// The value of the field `x` at a point, if the point is in the domain.
    pub fn value(&self, x: &[f64], point: Point) -> Option<Vec<f64>> {
        let (cell, reference) = self.mesh.locate(point)?;
        let parts = &self.on_cell(x, cell)[..self.element.components()];
        Some(parts.iter().map(|part| part.at(reference)).collect())
    }
}
