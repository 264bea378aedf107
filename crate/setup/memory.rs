//! The unknowns and the memory of a run, estimated from its number of cells or from its mesh.
//!
//! The memory is WebAssembly's at its peak, with all that the page may ask of the run. Most of it is in
//! the factors. A count of cells gives their size by the theory of nested dissection, and a mesh gives
//! it exactly, by the symbolic factor.

use super::sketch::Stroke;
use super::{BoundaryRule, Setup};
use crate::complex::{Boundary, number_dofs, with_trace_on};
use crate::forms::{Element, Family};
use crate::kinds::Kinds;
use crate::linear::Dissection;
use crate::mesh::{Domain, Manifold, Mesh, local_entities};
use crate::reference_cell::Monomials;
use crate::time::Integrator;
use std::ops::RangeInclusive;

/// The vertices, edges and triangles that a large mesh of triangles has for each triangle.
const ENTITIES_PER_TRIANGLE: &[f64] = &[0.5, 1.5, 1.0];
/// Likewise for tetrahedra, with some to spare for the boundary.
const ENTITIES_PER_TETRAHEDRON: &[f64] = &[0.19, 1.25, 2.06, 1.0];

/// Of a shape's N cells, at most this times N^(1/2) in the plane or N^(2/3) in a solid touch its round boundary.
const CELLS_AT_BOUNDARY: f64 = 12.0;
/// About so many cells share a curve.
const CELLS_PER_CURVE: f64 = 2.0;

const BYTES_PER_NUMBER: f64 = 8.0;
/// What each entry of a cell's matrix takes for a while, as a matrix or a factor is made.
const BYTES_TO_ASSEMBLE: f64 = 24.0;
/// What a small dense matrix takes beyond its entries, with the padding of its columns.
const BYTES_AROUND_MATRIX: f64 = 200.0;
/// Freed memory leaves gaps that a larger factor cannot use, and WebAssembly's memory never shrinks.
const WITH_GAPS: f64 = 1.5;

pub struct Estimate<'a> {
    setup: &'a Setup,
    cells: f64,
    /// Those of σ, μ and ω that this k has.
    spaces: Vec<Space>,
    /// The symbolic factors and the frontal matrices, if the mesh has told their size.
    bytes_beside_factors: f64,
}

struct Space {
    j: usize,
    unknowns: f64,
    /// Those of all cells' matrices.
    entries: f64,
    /// The entries of a factor beyond its matrix's.
    fill: f64,
}

impl Space {
    fn factor_bytes(&self) -> f64 {
        BYTES_PER_NUMBER * (self.entries / 2.0 + self.fill)
    }
}

impl<'a> Estimate<'a> {
    pub fn from_count(setup: &'a Setup, cells: f64) -> Self {
        // The largest separator is a line of about cells^(1/2) edges, or a surface of about
        // cells^(2/3) faces. Its unknowns fill a dense block.
        let (per_cell, per_facet, growth): (_, &[f64], _) = if setup.dimension() == 2 {
            (ENTITIES_PER_TRIANGLE, &[1.0, 1.0], 2.0 * cells.max(2.0).log2())
        } else {
            (ENTITIES_PER_TETRAHEDRON, ENTITIES_PER_TRIANGLE, fill_in_solid(setup) * cells.cbrt())
        };
        let space = |j| {
            let dofs = setup.family.dofs_per_entity(setup.dimension(), j, setup.degree);
            Space {
                j,
                unknowns: cells * dofs_on(&dofs, per_cell),
                entries: cells * entries_per_cell(&dofs),
                fill: cells * growth * dofs_on(&dofs, per_facet).powi(2),
            }
        };
        let spaces = form_degrees(setup).map(space).collect();
        Self { setup, cells, spaces, bytes_beside_factors: 0.0 }
    }

    /// The mesh has an essential condition on the facets with these indices.
    pub fn from_mesh(setup: &'a Setup, mesh: &Mesh, essential: &[usize]) -> Self {
        let cells = mesh.cell_count() as f64;
        // A medium may give each cell a matrix of its own.
        let kinds = if has_plain_medium(setup) && !has_losses(setup) {
            mesh.translates.clone()
        } else {
            Kinds::by_key(mesh.cell_count(), &|cell, key| key.push(cell as u64))
        };
        let mut estimate = Self { setup, cells, spaces: Vec::new(), bytes_beside_factors: 0.0 };
        for j in form_degrees(setup) {
            let element = Element::new(mesh.manifold, j, setup.family, setup.degree);
            let fixed = with_trace_on(mesh, &element, essential);
            let dofs = number_dofs(mesh, &element, &fixed, &mesh.translates.members());
            let bytes = Dissection::new(mesh.bisection(), &dofs, &kinds, dofs.len).bytes();
            let entries = cells * (dofs.per_cell as f64).powi(2);
            let fill = (bytes.kept as f64 / BYTES_PER_NUMBER - entries / 2.0).max(0.0);
            estimate.spaces.push(Space { j, unknowns: dofs.len as f64, entries, fill });
            estimate.bytes_beside_factors += (bytes.symbolic + bytes.peak - bytes.kept) as f64;
        }
        estimate
    }

    pub fn unknowns(&self) -> f64 {
        self.spaces.iter().map(|space| space.unknowns).sum()
    }

    pub fn unknowns_of_mu(&self) -> f64 {
        self.spaces[self.setup.k.min(1)].unknowns
    }

    /// With a run for each of these `integrators`.
    pub fn megabytes(&self, integrators: &[Integrator]) -> f64 {
        let runs = integrators.len() as f64;
        // The set-up and its measurements hold about 20 copies of a state, and each run 12 more.
        let vectors = BYTES_PER_NUMBER * self.unknowns() * (20.0 + 12.0 * runs);
        let of_runs = if has_losses(self.setup) {
            self.bytes_of_spaces(0.0) + self.bytes_for_losses(integrators)
        } else if integrators.contains(&Integrator::CrankNicolson4) {
            // Its substeps have two lengths.
            self.bytes_of_spaces(runs + 1.0)
        } else {
            self.bytes_of_spaces(runs)
        };
        1e-6 * (vectors
            + of_runs
            + self.bytes_for_medium()
            + self.bytes_for_curves()
            + self.bytes_beside_factors)
    }

    /// The spaces' matrices and factors, with so many lengths of step. A space is factored for each of
    /// those, for its mass, for the Hodge decomposition and for I_h.
    fn bytes_of_spaces(&self, step_lengths: f64) -> f64 {
        if self.setup.dimension() == 2 {
            let bytes = |space: &Space| {
                BYTES_TO_ASSEMBLE * space.entries + (3.0 + step_lengths) * space.factor_bytes()
            };
            // A flat grid stores what repeats once, which leaves next to nothing.
            return if repeats(self.setup) { 0.0 } else { self.spaces.iter().map(bytes).sum() };
        }
        let mut kept = 0.0;
        let mut passing: f64 = 0.0;
        for space in &self.spaces {
            // The space of ω is factored only for I_h, and that factor is not kept.
            let factors = if space.j <= self.setup.k { 2.0 + step_lengths } else { 0.0 };
            kept += BYTES_PER_NUMBER * space.entries + factors * space.factor_bytes();
            passing = passing.max(space.factor_bytes() + BYTES_TO_ASSEMBLE * space.entries);
        }
        WITH_GAPS * (kept + passing)
    }

    /// σ and μ of all stages make one system, as if they were one space with all their DOFs.
    fn bytes_for_losses(&self, integrators: &[Integrator]) -> f64 {
        let sigma_and_mu = self.spaces.iter().filter(|space| space.j <= self.setup.k);
        let entries = sigma_and_mu.clone().map(|space| space.entries.sqrt()).sum::<f64>().powi(2);
        let fill = sigma_and_mu.map(|space| space.fill.sqrt()).sum::<f64>().powi(2);
        let mut kept = 0.0;
        let mut passing: f64 = 0.0;
        for &integrator in integrators {
            let stages = if integrator == Integrator::CrankNicolson4 { 2.0 } else { 1.0 };
            kept += stages * stages * BYTES_PER_NUMBER * (entries / 2.0 + fill);
            passing = passing.max(stages * stages * BYTES_TO_ASSEMBLE * entries);
        }
        WITH_GAPS * (kept + passing)
    }

    /// A speed that varies leaves a matrix of its integrals on each cell, for σ and for ω, and a density
    /// for μ too. None is larger than the element matrix of V0.
    fn bytes_for_medium(&self) -> f64 {
        let Setup { family, degree, .. } = self.setup;
        if has_plain_medium(self.setup) {
            return 0.0;
        }
        let entries = entries_per_cell(&family.dofs_per_entity(self.setup.dimension(), 0, *degree));
        let weights = if self.setup.medium.has(|material| &material.density) { 3.0 } else { 2.0 };
        weights * self.cells * (BYTES_PER_NUMBER * entries + BYTES_AROUND_MATRIX)
    }

    /// A curved cell keeps its bulge, and in each space its mass matrix and a pushforward at each node.
    fn bytes_for_curves(&self) -> f64 {
        let Setup { mesh, curves, .. } = self.setup;
        let dimension = mesh.dimension();
        let curved_cells = match mesh {
            Domain::Shape(shape) if shape.rounds().is_empty() => 0.0,
            Domain::Shape(_) if mesh.manifold() == Manifold::Surface => self.cells,
            Domain::Shape(_) => CELLS_AT_BOUNDARY * self.cells.powf(1.0 - 1.0 / dimension as f64),
            _ => CELLS_PER_CURVE * curves.len() as f64,
        };
        let nodes = Monomials::new(dimension, self.setup.order_of_maps() - 1).len() as f64;
        let of_space = |space: &Space| {
            BYTES_PER_NUMBER * (space.entries / self.cells.max(1.0) + 9.0 * nodes)
                + BYTES_AROUND_MATRIX
        };
        let of_bulge = BYTES_PER_NUMBER * 12.0 * nodes;
        curved_cells.min(self.cells) * (of_bulge + self.spaces.iter().map(of_space).sum::<f64>())
    }
}

/// Whether the count of cells tells all. A given mesh may be thin, and walls may leave little.
pub fn is_whole_shape(setup: &Setup) -> bool {
    matches!(setup.mesh, Domain::Shape(_)) && setup.cut.is_none() && setup.sketch.strokes.is_empty()
}

/// Whether it is a whole grid, and nothing makes its small squares or cubes differ.
fn repeats(setup: &Setup) -> bool {
    let is_grid = matches!(setup.mesh, Domain::Shape(mesh) if mesh.is_grid());
    let has_one_kind = setup.boundary.first().is_none_or(BoundaryRule::fits_everywhere);
    let is_complex = setup.family != Family::Nodal;
    is_grid && is_whole_shape(setup) && is_complex && has_one_kind && has_plain_medium(setup)
}

fn has_plain_medium(setup: &Setup) -> bool {
    setup.medium.is_plain() && !setup.sketch.strokes.iter().any(Stroke::is_slow)
}

fn has_losses(setup: &Setup) -> bool {
    let is_open = setup.boundary.iter().any(|rule| rule.kind == Boundary::Open);
    is_open
        || setup.sketch.walls == Some(Boundary::Open)
        || setup.medium.has(|material| &material.damping)
}

/// The constant in a solid's fill: with factors that equal subdomains share, with flat separators, and
/// with the ragged ones of an unstructured ball, which is the worst case.
fn fill_in_solid(setup: &Setup) -> f64 {
    match setup.mesh {
        _ if repeats(setup) && !has_losses(setup) => 1.7,
        Domain::Shape(_) => 3.6,
        _ => 5.5,
    }
}

fn form_degrees(setup: &Setup) -> RangeInclusive<usize> {
    setup.k.saturating_sub(1)..=setup.dimension().min(setup.k + 1)
}

/// The DOFs on so many vertices, edges, and so on, for a space with these `dofs` on each.
fn dofs_on(dofs: &[usize], entities: &[f64]) -> f64 {
    dofs.iter().zip(entities).map(|(&dofs, count)| dofs as f64 * count).sum()
}

fn entries_per_cell(dofs: &[usize]) -> f64 {
    let dimension = dofs.len() - 1;
    let on_cell: usize =
        (0..=dimension).map(|m| dofs[m] * local_entities(dimension, m).len()).sum();
    (on_cell as f64).powi(2)
}
