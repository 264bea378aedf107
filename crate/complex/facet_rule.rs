//! A rule of quadrature on one facet of the boundary.

use super::FiniteElementSpace;
use super::curved::ProductRule;
use crate::forms::Tangents;
use crate::mesh::{Mesh, Simplex, Vertices};
use crate::point::{Point, Vector};
use crate::reference_cell::{Rule, on_part};
use faer::Mat;
use nalgebra::Matrix3;

/// A function is read this share of the way from the facet to its cell's centre, in case it jumps on
/// the facet. Far from the origin it takes a larger share to outweigh the round-off of the coordinates.
const JUST_INSIDE: f64 = 1e-12;

pub(super) struct FacetRule {
    pub cell: usize,
    /// Which of that cell's corners the facet has.
    pub corners: Vertices,
    /// The points in the reference coordinates of that cell, and in space.
    pub references: Vec<Point>,
    pub points: Vec<Point>,
}

impl FacetRule {
    /// Puts a `rule` for the reference facet on the facet with this `index`.
    pub fn new(mesh: &Mesh, index: usize, rule: &Rule) -> Self {
        let facet = &mesh.topology.facets()[index];
        let cell = facet.cells[0];
        let corners = mesh.topology.corners_in(cell, facet);
        let map = mesh.map(cell);
        let round_off = 8.0 * f64::EPSILON * map.centre().amax() / map.straight.least_height();
        let references: Vec<Point> = rule.points.iter().map(|&at| on_part(&corners, at)).collect();
        let points = map.points_inside(&references, JUST_INSIDE.max(round_off).min(1.0));
        Self { cell, corners, references, points }
    }

    /// The sums of tr φ_l · tr φ_m with these `weights`, which are for the reference facet.
    pub fn trace_products(&self, space: &FiniteElementSpace, weights: &[f64]) -> Mat<f64> {
        let FiniteElementSpace { mesh, element, .. } = space;
        let trace = |tangent: &Simplex, form: Vector| {
            let (normal, jacobian) = tangent.facet(&self.corners);
            let map = jacobian.sqrt() * element.pushforward(tangent);
            Tangents::of(tangent).wedge(normal, element.j, map * form)
        };
        if mesh.is_curved(self.cell) {
            let matrix = |tangent: &Simplex| {
                Matrix3::from_columns(&[0, 1, 2].map(|c| trace(tangent, Vector::ith(c, 1.0))))
            };
            let rule = ProductRule::new(element, self.references.clone());
            return rule.products(element, mesh.map(self.cell), weights, &matrix);
        }
        let simplex = mesh.model_simplex(self.cell);
        let table = element.monomials.tabulate(&self.references);
        let gram = element.monomials.gram_matrix(&table, weights);
        element.products(&gram, &|form| trace(&simplex, form))
    }
}
