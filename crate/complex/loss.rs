//! The matrix C that takes energy from a field. It is symmetric and positive semi-definite:
//!
//! ```text
//! (C μ, v) = (γ μ, v) + ∫ c tr μ · tr v        (C σ, τ) = ∫ (1 / b) tr σ · tr τ
//! ```
//!
//! The integrals are over the open facets. With the normal n there, tr u · tr v = (n ∧ u) · (n ∧ v).

use super::assembly::free_dofs;
use super::medium::Coefficient;
use super::quadrature::points_for_loads;
use super::{FiniteElementSpace, Quadrature, Weight};
use crate::error::Result;
use crate::forms::{Rule, wedge};
use crate::formula::Graph;
use crate::linear::{Operator, compress, row_times};
use crate::mesh::{Entity, barycentric, facet_jacobian, facet_normal, reference_corner};
use crate::point::{Point, between};
use faer::Mat;
use nalgebra_sparse::{CooMatrix, CsrMatrix};
use std::sync::Arc;

/// A facet's speed is read this share of the way to its cell's centre, in case it jumps on the facet.
const JUST_INSIDE: f64 = 1e-12;

pub struct Loss {
    pub matrix: CsrMatrix<f64>,
    /// The least and the greatest damping at the points of quadrature.
    pub least_damping: f64,
    pub most_damping: f64,
    mean: Option<MeanOfDamping>,
}

/// Where μ has zero mean, so have the test functions, and γ μ loses its mean as a source does.
/// Each matrix has a row for each enclosure.
struct MeanOfDamping {
    /// From μ to the integral of γ μ.
    integrals: CsrMatrix<f64>,
    /// The load of the constant whose integral is 1.
    loads: CsrMatrix<f64>,
}

impl Loss {
    /// That of a field which this k lacks.
    pub fn empty() -> Self {
        Self { matrix: CsrMatrix::zeros(0, 0), least_damping: 0.0, most_damping: 0.0, mean: None }
    }

    /// `impedance` is the weight on the `open` facets, as a speed and its power.
    pub fn new(
        space: &Arc<FiniteElementSpace>,
        graph: &Graph,
        damping: Option<&Coefficient>,
        open: &[usize],
        (speed, power): (&Coefficient, i32),
    ) -> Result<Self> {
        let FiniteElementSpace { mesh, element, dofs, .. } = &**space;
        let mut loss = Self::empty();
        let mut entries = CooMatrix::new(dofs.len, dofs.len);

        if let Some(damping) = damping.filter(|damping| damping.constant != Some(0.0)) {
            let weight = Weight::new(mesh, element.monomials, graph, (damping, 1))?;
            loss.least_damping = weight.least;
            loss.most_damping = weight.most;
            for cell in (0..mesh.cells.len()).filter(|&cell| !weight.vanishes_on(cell)) {
                let matrix = weight.mass(element, cell, &mesh.simplex(cell));
                add_cell_matrix(space, cell, &matrix, &mut entries);
            }
            if space.zero_mean_on.is_some() && !weight.is_constant() {
                let mut quadrature = Quadrature::for_loads(space);
                let integrals = quadrature.integrals(&mut graph.sampler(&damping.field))?;
                loss.mean = Some(MeanOfDamping { integrals, loads: quadrature.means() });
            }
        }

        // A top form has no trace.
        if element.j < mesh.dimension && !open.is_empty() {
            let rule = Rule::new(mesh.dimension - 1, points_for_loads(mesh, element.degree()));
            let mut sampler = speed.sampler(graph);
            for &index in open {
                let facet = &mesh.facets()[index];
                let on_facet = FacetRule::new(space, facet, &rule);
                let speeds = sampler.at(&on_facet.points)?;
                let weights = speeds.iter().zip(&rule.weights);
                let weights: Vec<f64> = weights.map(|(c, weight)| c.powi(power) * weight).collect();
                let matrix = on_facet.trace_products(space, facet, &weights);
                add_cell_matrix(space, facet.cells[0], &matrix, &mut entries);
            }
        }
        loss.matrix = compress(entries);
        Ok(loss)
    }

    pub fn is_zero(&self) -> bool {
        self.matrix.nnz() == 0
    }

    /// (C x, x), which is half the rate at which the field x loses E².
    pub fn power(&self, x: &[f64]) -> f64 {
        let mut power = 0.0;
        for (row, x_row) in x.iter().enumerate() {
            power += x_row * row_times(&self.matrix, row, x);
        }
        power
    }
}

impl Operator for Loss {
    fn add(&self, scale: f64, x: &[f64], y: &mut [f64]) {
        self.matrix.add(scale, x, y);
        let Some(MeanOfDamping { integrals, loads }) = &self.mean else { return };
        for (enclosure, load) in loads.row_iter().enumerate() {
            let integral = row_times(integrals, enclosure, x);
            for (&index, value) in load.col_indices().iter().zip(load.values()) {
                y[index] -= scale * integral * value;
            }
        }
    }
}

fn add_cell_matrix(
    space: &FiniteElementSpace,
    cell: usize,
    matrix: &Mat<f64>,
    entries: &mut CooMatrix<f64>,
) {
    let dofs = free_dofs(space, cell);
    for row in &dofs {
        for column in &dofs {
            let value = matrix[(row.local, column.local)];
            if value != 0.0 {
                entries.push(row.global, column.global, value);
            }
        }
    }
}

/// The points of a rule on a facet of the boundary.
struct FacetRule {
    /// In the reference coordinates of the facet's cell.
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
        let mut on_facet = Self { references: Vec::new(), points: Vec::new() };
        for &point in &rule.points {
            let reference =
                corners.iter().zip(barycentric(point)).map(|(c, share)| share * c).sum();
            on_facet.references.push(reference);
            on_facet.points.push(between(simplex.point(reference), simplex.centre(), JUST_INSIDE));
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
        let corners = mesh.corners(&facet.vertices);
        let normal = facet_normal(&corners);
        let simplex = mesh.simplex(facet.cells[0]);
        let map = facet_jacobian(&corners).sqrt() * element.pushforward(&simplex);
        let table = element.monomials.tabulate(&self.references);
        let gram = element.monomials.gram_matrix(&table, weights);
        element.products(&gram, &|form| wedge(mesh.dimension, normal, element.j, map * form))
    }
}
