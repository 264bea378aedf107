//! A rule of quadrature on one facet of the boundary.

use super::FiniteElementSpace;
use crate::forms::Tangents;
use crate::mesh::Mesh;
use crate::point::{Point, between};
use crate::reference_cell::{Rule, barycentric, reference_corner};
use faer::Mat;

/// A function is read this share of the way from the facet to its cell's centre, in case it jumps on
/// the facet. Far from the origin it takes a larger share to outweigh the round-off of the coordinates.
const JUST_INSIDE: f64 = 1e-12;

pub(super) struct FacetRule {
    pub cell: usize,
    /// The facet's corners and the points, in the reference coordinates of that cell.
    corners: Vec<Point>,
    pub references: Vec<Point>,
    pub points: Vec<Point>,
}

impl FacetRule {
    /// Puts a `rule` for the reference facet on the facet with this `index`.
    pub fn new(mesh: &Mesh, index: usize, rule: &Rule) -> Self {
        let facet = &mesh.topology.facets()[index];
        let cell = facet.cells[0];
        let corners =
            mesh.topology.corners_in(cell, facet).into_iter().map(reference_corner).collect();
        let simplex = mesh.simplex(cell);
        let round_off = 8.0 * f64::EPSILON * simplex.centre().amax() / simplex.least_height();
        let inwards = JUST_INSIDE.max(round_off).min(1.0);
        let mut on_facet = Self { cell, corners, references: Vec::new(), points: Vec::new() };
        for &point in &rule.points {
            let reference =
                on_facet.corners.iter().zip(barycentric(point)).map(|(c, share)| share * c).sum();
            on_facet.references.push(reference);
            on_facet.points.push(between(simplex.point(reference), simplex.centre(), inwards));
        }
        on_facet
    }

    /// The sums of tr φ_l · tr φ_m with these `weights`, which are for the reference facet.
    pub fn trace_products(&self, space: &FiniteElementSpace, weights: &[f64]) -> Mat<f64> {
        let FiniteElementSpace { mesh, element, .. } = space;
        let simplex = mesh.model_simplex(self.cell);
        let corners: Vec<Point> =
            self.corners.iter().map(|&corner| simplex.jacobian * corner).collect();
        let normal = simplex.facet_normal(&corners);
        let map = simplex.facet_jacobian(&corners).sqrt() * element.pushforward(&simplex);
        let table = element.monomials.tabulate(&self.references);
        let gram = element.monomials.gram_matrix(&table, weights);
        element.products(&gram, &|form| Tangents::of(&simplex).wedge(normal, element.j, map * form))
    }
}
