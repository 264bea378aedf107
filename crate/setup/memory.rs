//! The unknowns and the memory of a run, estimated from its number of cells.
//!
//! The memory is WebAssembly's at its peak, with all that the page may ask of the run.

use super::Setup;
use crate::discretisation::FieldName;
use crate::mesh::{Domain, Shape, local_entities};
use crate::time::Integrator;

/// The vertices, edges and triangles that a large mesh of triangles has for each triangle.
const ENTITIES_PER_TRIANGLE: [f64; 3] = [0.5, 1.5, 1.0];
/// Likewise for tetrahedra, with some to spare for the boundary.
const ENTITIES_PER_TETRAHEDRON: [f64; 4] = [0.19, 1.25, 2.06, 1.0];

/// An entry takes about so many bytes while it is assembled, and in a factor.
const BYTES_TO_ASSEMBLE: f64 = 24.0;
const BYTES_IN_FACTOR: f64 = 8.0;
/// What passes leaves gaps that a larger factor cannot use, and WebAssembly's memory never shrinks.
/// In a solid they were measured to add up to so much.
const WITH_GAPS: f64 = 1.5;

pub struct Estimate<'a> {
    setup: &'a Setup,
    runs: f64,
    /// How many lengths of step are factored for.
    step_factors: f64,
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
        Self {
            setup,
            runs,
            step_factors: if has_composition { runs + 1.0 } else { runs },
            dofs_per_entity: (0..=dimension).map(dofs_of).collect(),
        }
    }

    pub fn unknowns(&self, cells: f64) -> f64 {
        let dimension = self.setup.dimension();
        let entities: &[f64] =
            if dimension == 2 { &ENTITIES_PER_TRIANGLE } else { &ENTITIES_PER_TETRAHEDRON };
        let mut per_cell = 0.0;
        for field in FieldName::ALL {
            if let Some(j) = field.form_degree(dimension, self.setup.k) {
                per_cell += self.dofs_on(j, entities);
            }
        }
        cells * per_cell
    }

    pub fn megabytes(&self, cells: f64) -> f64 {
        // The set-up and its measurements hold about 20 copies of a state, and each run 12 more.
        let vectors = 8.0 * self.unknowns(cells) * (20.0 + 12.0 * self.runs);
        let matrices = match self.setup.mesh {
            // The uniform square stores no matrix, and its factors are small.
            Domain::Shape(mesh) if mesh.shape == Shape::Square && self.setup.cut.is_none() => 0.0,
            _ if self.setup.dimension() == 2 => self.bytes_in_plane(cells),
            _ => self.bytes_in_solid(cells),
        };
        1e-6 * (vectors + matrices)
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
        let mut per_cell = 0.0;
        for j in 0..=2 {
            let entries = self.entries_per_cell(j);
            // A factor has half of these, and a fill of order N log N between the DOFs along lines.
            let on_line = self.dofs_on(j, &[1.0, 1.0]);
            let fill = entries / 2.0 + 2.0 * on_line.powi(2) * cells.max(2.0).log2();
            per_cell += BYTES_TO_ASSEMBLE * entries + BYTES_IN_FACTOR * factors * fill;
        }
        cells * per_cell
    }

    /// Factors are nearly all of it, so only those that this k uses are counted.
    fn bytes_in_solid(&self, cells: f64) -> f64 {
        let k = self.setup.k;
        let mut kept = 0.0;
        let mut largest_passing: f64 = 0.0;
        for j in k.saturating_sub(1)..=(k + 1).min(3) {
            let entries = cells * self.entries_per_cell(j);
            // The DOFs on a surface through the solid fill a dense block. Such a surface has about
            // cells^(2/3) faces.
            let on_surface = self.dofs_on(j, &ENTITIES_PER_TRIANGLE);
            let fill = self.thickness() * on_surface.powi(2) * cells * cells.cbrt();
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
            Domain::Shape(mesh) if matches!(mesh.shape, Shape::Cube | Shape::Ring) => 3.6,
            Domain::Shape(_) => 4.2,
            _ => 5.5,
        }
    }
}
