//! The matrix C that takes energy from a field. It is symmetric and positive semi-definite:
//!
//! ```text
//! (C μ, v) = (γ μ, v) + ∫ c tr μ · tr v        (C σ, τ) = ∫ (1 / b) tr σ · tr τ
//! ```
//!
//! The integrals are over the open facets. With the normal n there, tr u · tr v = (n ∧ u) · (n ∧ v).

use super::quadrature::points_for_loads;
use super::weight::bits_of_symmetric;
use super::{FiniteElementSpace, Weight};
use crate::error::Result;
use crate::forms::{Rule, wedge};
use crate::function::Function;
use crate::kinds::Kinds;
use crate::linear::{Overlap, Sparse, assemble};
use crate::mesh::{Entity, barycentric, facet_jacobian, facet_normal, reference_corner};
use crate::point::{Point, between};
use faer::Mat;
use std::collections::HashMap;

/// A facet's speed is read this share of the way to its cell's centre, in case it jumps on the facet.
/// Far from the origin it takes a larger share to outweigh the round-off of the coordinates.
const JUST_INSIDE: f64 = 1e-12;

/// The default is that of a field which loses nothing.
#[derive(Default)]
pub struct Loss {
    pub matrix: Sparse,
    /// The cells that have the same share of it.
    pub kinds: Kinds,
    damping: Option<Weight>,
    /// For each cell that has open facets, their share.
    of_open_facets: HashMap<usize, Mat<f64>>,
    /// The least and the greatest damping at the points of quadrature.
    pub least_damping: f64,
    pub most_damping: f64,
}

impl Loss {
    /// The weight on the `open` facets is a speed to a power.
    pub fn new(
        space: &FiniteElementSpace,
        damping: Option<Weight>,
        open: &[usize],
        speed: &mut dyn Function,
        power: i32,
    ) -> Result<Self> {
        let FiniteElementSpace { mesh, element, dofs, .. } = space;
        let mut loss = Self::default();

        if let Some(weight) = damping {
            loss.least_damping = weight.least;
            loss.most_damping = weight.most;
            loss.damping = Some(weight);
        }

        // A top form has no trace.
        if element.j < mesh.dimension && !open.is_empty() {
            let rule = Rule::new(mesh.dimension - 1, points_for_loads(mesh, element.degree()));
            for &index in open {
                let facet = &mesh.facets()[index];
                let on_facet = FacetRule::new(space, facet, &rule);
                let cell = facet.cells[0];
                speed.evaluate(cell..cell + 1, &on_facet.points)?;
                let weights = speed.values(0).iter().zip(&rule.weights);
                let weights: Vec<f64> = weights.map(|(c, weight)| c.powi(power) * weight).collect();
                let matrix = on_facet.trace_products(space, facet, &weights);
                let zeros = || Mat::zeros(dofs.per_cell, dofs.per_cell);
                *loss.of_open_facets.entry(cell).or_insert_with(zeros) += matrix;
            }
        }

        if loss.damping.is_some() || !loss.of_open_facets.is_empty() {
            loss.kinds = loss.cell_kinds(space);
            let cell_matrix = |cell| loss.cell_matrix(space, cell);
            loss.matrix = assemble([dofs, dofs], &loss.kinds, &cell_matrix, Overlap::Adds);
        }
        Ok(loss)
    }

    fn cell_kinds(&self, space: &FiniteElementSpace) -> Kinds {
        let shapes = &space.mesh.translates.of_cell;
        Kinds::by_key(shapes.len(), &|cell, key| {
            match self.damping_on(cell) {
                Some(damping) => {
                    key.extend([shapes[cell] as u64, damping.kinds.of_cell[cell] as u64])
                }
                None => key.extend([u64::MAX; 2]),
            }
            if let Some(matrix) = self.of_open_facets.get(&cell) {
                key.extend(bits_of_symmetric(matrix));
            }
        })
    }

    fn damping_on(&self, cell: usize) -> Option<&Weight> {
        self.damping.as_ref().filter(|damping| !damping.vanishes_on(cell))
    }

    /// A cell's share of C.
    pub fn cell_matrix(&self, space: &FiniteElementSpace, cell: usize) -> Mat<f64> {
        let mut matrix = match self.damping_on(cell) {
            Some(damping) => damping.mass(&space.element, cell, &space.mesh.model_simplex(cell)),
            None => Mat::zeros(space.dofs.per_cell, space.dofs.per_cell),
        };
        if let Some(of_facets) = self.of_open_facets.get(&cell) {
            matrix += of_facets;
        }
        matrix
    }

    pub fn is_zero(&self) -> bool {
        self.matrix.is_zero()
    }
}

/// The points of a rule on a facet of the boundary.
struct FacetRule {
    /// The facet's corners and the points, in the reference coordinates of the facet's cell.
    corners: Vec<Point>,
    references: Vec<Point>,
    points: Vec<Point>,
}

impl FacetRule {
    fn new(space: &FiniteElementSpace, facet: &Entity, rule: &Rule) -> Self {
        let cell = facet.cells[0];
        let mut corners = Vec::new();
        for (corner, vertex) in space.mesh.cells[cell].iter().enumerate() {
            if facet.vertices.contains(vertex) {
                corners.push(reference_corner(corner));
            }
        }
        let simplex = space.mesh.simplex(cell);
        let round_off = 8.0 * f64::EPSILON * simplex.centre().amax() / simplex.least_height();
        let inwards = JUST_INSIDE.max(round_off).min(1.0);
        let mut on_facet = Self { corners, references: Vec::new(), points: Vec::new() };
        for &point in &rule.points {
            let reference =
                on_facet.corners.iter().zip(barycentric(point)).map(|(c, share)| share * c).sum();
            on_facet.references.push(reference);
            on_facet.points.push(between(simplex.point(reference), simplex.centre(), inwards));
        }
        on_facet
    }

    /// The sums of tr φ_l · tr φ_m with these `weights`, which are for the reference facet.
    fn trace_products(
        &self,
        space: &FiniteElementSpace,
        facet: &Entity,
        weights: &[f64],
    ) -> Mat<f64> {
        let FiniteElementSpace { mesh, element, .. } = space;
        let simplex = mesh.model_simplex(facet.cells[0]);
        let corners: Vec<Point> =
            self.corners.iter().map(|&corner| simplex.jacobian * corner).collect();
        let normal = facet_normal(&corners);
        let map = facet_jacobian(&corners).sqrt() * element.pushforward(&simplex);
        let table = element.monomials.tabulate(&self.references);
        let gram = element.monomials.gram_matrix(&table, weights);
        element.products(&gram, &|form| wedge(mesh.dimension, normal, element.j, map * form))
    }
}
