//! The unknowns and the memory of a run, estimated from its number of cells.
//!
//! The memory is WebAssembly's at its peak, with all that the page may ask of the run.

use super::{BoundaryRule, Setup};
use crate::complex::Boundary;
use crate::discretisation::FieldName;
use crate::forms::Family;
use crate::mesh::{Domain, Shape, local_entities};
use crate::time::Integrator;

/// The vertices, edges and triangles that a large mesh of triangles has for each triangle.
const ENTITIES_PER_TRIANGLE: [f64; 3] = [0.5, 1.5, 1.0];
/// Likewise for tetrahedra, with some to spare for the boundary.
const ENTITIES_PER_TETRAHEDRON: [f64; 4] = [0.19, 1.25, 2.06, 1.0];

/// The bytes that pass for each entry of a cell's matrix while a matrix or a factor is made, as fitted.
const BYTES_TO_ASSEMBLE: f64 = 24.0;
const BYTES_IN_FACTOR: f64 = 8.0;
/// What a small dense matrix takes beyond its entries, with the padding of its columns.
const BYTES_AROUND_MATRIX: f64 = 200.0;
/// What passes leaves gaps that a larger factor cannot use, and WebAssembly's memory never shrinks.
/// In a solid they were measured to add up to so much.
const WITH_GAPS: f64 = 1.5;

pub struct Estimate<'a> {
    setup: &'a Setup,
    runs: f64,
    /// How many lengths of step are factored for without losses.
    step_factors: f64,
    /// For each run with losses, how many stages it solves for at once.
    coupled_stages: Vec<f64>,
    /// For each space, the DOFs on a vertex, on an edge, and so on.
    dofs_per_entity: Vec<Vec<usize>>,
}

impl<'a> Estimate<'a> {
    pub fn new(setup: &'a Setup, integrators: &[Integrator]) -> Self {
        let dimension = setup.dimension();
        let runs = integrators.len() as f64;
        // Its substeps have two lengths.
        let has_composition = integrators.contains(&Integrator::CrankNicolson4);
        let dofs_of = |j| setup.family.dofs_per_entity(dimension, j, setup.degree);
        let is_open = setup.boundary.iter().any(|rule| rule.kind == Boundary::Open)
            || setup.sketch.walls == Some(Boundary::Open);
        let mut coupled_stages = Vec::new();
        if is_open || setup.medium.damping.is_some() {
            for &integrator in integrators {
                coupled_stages.push(if integrator == Integrator::CrankNicolson4 {
                    2.0
                } else {
                    1.0
                });
            }
        }
        let step_factors = if !coupled_stages.is_empty() {
            0.0
        } else if has_composition {
            runs + 1.0
        } else {
            runs
        };
        Self {
            setup,
            runs,
            coupled_stages,
            step_factors,
            dofs_per_entity: (0..=dimension).map(dofs_of).collect(),
        }
    }

    pub fn unknowns(&self, cells: f64) -> f64 {
        let form_degree =
            |field: FieldName| field.form_degree(self.setup.dimension(), self.setup.k);
        FieldName::ALL.into_iter().filter_map(form_degree).map(|j| self.unknowns_in(j, cells)).sum()
    }

    /// Those of V(j).
    pub fn unknowns_in(&self, j: usize, cells: f64) -> f64 {
        let is_flat = self.setup.dimension() == 2;
        cells
            * self.dofs_on(
                j,
                if is_flat { &ENTITIES_PER_TRIANGLE } else { &ENTITIES_PER_TETRAHEDRON },
            )
    }

    pub fn megabytes(&self, cells: f64) -> f64 {
        // The set-up and its measurements hold about 20 copies of a state, and each run 12 more.
        let vectors = 8.0 * self.unknowns(cells) * (20.0 + 12.0 * self.runs);
        let matrices = if self.is_even(Shape::Square) {
            // Its matrices and factors store what repeats once, and are small.
            0.0
        } else if self.setup.dimension() == 2 {
            self.bytes_in_plane(cells)
        } else {
            self.bytes_in_solid(cells)
        };
        1e-6 * (vectors + matrices + self.bytes_for_medium(cells) + self.bytes_for_losses(cells))
    }

    /// Whether it is the whole of this shape, and nothing makes its small squares or cubes differ.
    fn is_even(&self, shape: Shape) -> bool {
        let Setup { mesh, cut, medium, boundary, sketch, .. } = self.setup;
        let is_whole = cut.is_none() && sketch.strokes.is_empty();
        let is_shape = matches!(mesh, Domain::Shape(mesh) if mesh.shape == shape);
        let has_one_kind = boundary.first().is_none_or(BoundaryRule::fits_everywhere);
        let is_complex = self.setup.family != Family::Nodal;
        is_shape && is_complex && is_whole && medium.has_plain_speeds() && has_one_kind
    }

    /// A speed that varies leaves a matrix of its integrals on each cell, for σ and for ω. None is
    /// larger than the element matrix of V0.
    fn bytes_for_medium(&self, cells: f64) -> f64 {
        if self.setup.medium.has_plain_speeds() {
            return 0.0;
        }
        2.0 * cells * (BYTES_IN_FACTOR * self.entries_per_cell(0) + BYTES_AROUND_MATRIX)
    }

    /// σ and μ of all stages make one system, as if they were one space with all their DOFs.
    fn bytes_for_losses(&self, cells: f64) -> f64 {
        let mut per_cell = 0.0;
        let mut on_separator = 0.0;
        let is_flat = self.setup.dimension() == 2;
        for j in self.setup.k.saturating_sub(1)..=self.setup.k {
            per_cell += self.entries_per_cell(j).sqrt();
            on_separator +=
                self.dofs_on(j, if is_flat { &[1.0, 1.0] } else { &ENTITIES_PER_TRIANGLE });
        }
        let entries = cells * per_cell.powi(2);
        let factor = BYTES_IN_FACTOR * (entries / 2.0 + self.fill(cells, on_separator));
        let mut kept = 0.0;
        let mut passing: f64 = 0.0;
        for stages in &self.coupled_stages {
            kept += stages * stages * factor;
            passing = passing.max(stages * stages * BYTES_TO_ASSEMBLE * entries);
        }
        WITH_GAPS * (kept + passing)
    }

    /// The entries of a factor beyond its matrix's, with so many DOFs on each facet of a line or a
    /// surface through the domain.
    fn fill(&self, cells: f64, on_separator: f64) -> f64 {
        if self.setup.dimension() == 2 {
            2.0 * on_separator.powi(2) * cells * cells.max(2.0).log2()
        } else {
            // They fill a dense block, and such a surface has about cells^(2/3) faces.
            self.thickness() * on_separator.powi(2) * cells * cells.cbrt()
        }
    }

    /// The DOFs of V(j) on so many vertices, edges, and so on.
    fn dofs_on(&self, j: usize, entities: &[f64]) -> f64 {
        self.dofs_per_entity[j].iter().zip(entities).map(|(&dofs, count)| dofs as f64 * count).sum()
    }

    /// Those of an element matrix.
    fn entries_per_cell(&self, j: usize) -> f64 {
        let dimension = self.setup.dimension();
        let entities: Vec<f64> =
            (0..=dimension).map(|m| local_entities(dimension, m).len() as f64).collect();
        self.dofs_on(j, &entities).powi(2)
    }

    fn bytes_in_plane(&self, cells: f64) -> f64 {
        // Each space is factored for its mass, for I_h, for the Hodge decomposition and for each step.
        let factors = 3.0 + self.step_factors;
        let mut bytes = 0.0;
        for j in 0..=2 {
            let entries = cells * self.entries_per_cell(j);
            let in_factor = entries / 2.0 + self.fill(cells, self.dofs_on(j, &[1.0, 1.0]));
            bytes += BYTES_TO_ASSEMBLE * entries + BYTES_IN_FACTOR * factors * in_factor;
        }
        bytes
    }

    /// Factors are nearly all of it, so only those that this k uses are counted.
    fn bytes_in_solid(&self, cells: f64) -> f64 {
        let k = self.setup.k;
        let mut kept = 0.0;
        let mut largest_passing: f64 = 0.0;
        for j in k.saturating_sub(1)..=(k + 1).min(3) {
            let entries = cells * self.entries_per_cell(j);
            let fill = self.fill(cells, self.dofs_on(j, &ENTITIES_PER_TRIANGLE));
            let factor = BYTES_IN_FACTOR * (entries / 2.0 + fill);

            // The spaces of σ and μ are factored for their mass, for the Hodge decomposition and for
            // each step. The factor for I_h passes, as do the entries of each while it is made.
            let factors = if j <= k { 2.0 + self.step_factors } else { 0.0 };
            kept += BYTES_IN_FACTOR * entries + factors * factor;
            largest_passing = largest_passing.max(factor + BYTES_TO_ASSEMBLE * entries);
        }
        WITH_GAPS * (kept + largest_passing)
    }

    /// The constant in a solid's fill, measured near the limit. A given mesh counts as a ball by
    /// Gmsh, which is the worst case: a rod or a plate needs less.
    fn thickness(&self) -> f64 {
        match self.setup.mesh {
            // Its small boxes share their factors.
            _ if self.is_even(Shape::Cube) && self.coupled_stages.is_empty() => 1.7,
            Domain::Shape(mesh) if matches!(mesh.shape, Shape::Cube | Shape::Ring) => 3.6,
            Domain::Shape(_) => 4.2,
            _ => 5.5,
        }
    }
}
