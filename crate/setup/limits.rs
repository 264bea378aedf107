//! The size of a run, estimated before anything large is allocated.

use super::Setup;
use crate::discretisation::FieldName;
use crate::error::{Error, Result, figure};
use crate::mesh::{Domain, Nouns, Shape};
use crate::time::Integrator;
use std::collections::BTreeMap;

const MAX_UNKNOWNS: f64 = 2e6;
/// Half of what WebAssembly can address.
const MAX_MEGABYTES: f64 = 2000.0;

const MAX_DEFINITIONS: usize = 1000;
const MAX_DEFINED_CHARACTERS: usize = 100_000;

/// The size of a mesh, and how to blame it.
struct MeshSize {
    cells: f64,
    field: String,
    /// The start of a sentence that ends with the number of unknowns.
    gives: String,
}

impl MeshSize {
    fn of_cells(dimension: usize, count: usize) -> Self {
        let cells = Nouns::of(dimension).cells;
        Self {
            cells: count as f64,
            field: format!("mesh.{cells}"),
            gives: format!("{count} {cells} give"),
        }
    }

    fn of(domain: &Domain) -> Self {
        match domain {
            Domain::Shape(mesh) => Self {
                cells: mesh.cell_count(),
                field: "mesh.n".into(),
                gives: format!("n = {} gives", mesh.n),
            },
            Domain::Triangles(mesh) => Self::of_cells(2, mesh.triangles.len()),
            Domain::Tetrahedra(mesh) => Self::of_cells(3, mesh.tetrahedra.len()),
        }
    }

    fn check_unknowns(&self, roughly: &str, unknowns: f64) -> Result<()> {
        if unknowns <= MAX_UNKNOWNS {
            return Ok(());
        }
        let cause = format!(
            "{} {roughly} {} unknowns, and the limit is 2 million; use fewer cells or a lower degree",
            self.gives,
            figure(unknowns.round())
        );
        Err(Error::new(cause).in_field(&self.field))
    }
}

/// Every setup has at least two unknowns for each cell.
pub fn check_cells(dimension: usize, cells: usize) -> Result<()> {
    let mesh = MeshSize::of_cells(dimension, cells);
    mesh.check_unknowns("at least", 2.0 * mesh.cells)
}

pub fn check_definitions(definitions: &BTreeMap<String, String>) -> Result<()> {
    let mut characters = 0;
    for (name, formula) in definitions {
        characters += name.chars().count() + formula.chars().count();
    }
    if definitions.len() > MAX_DEFINITIONS || characters > MAX_DEFINED_CHARACTERS {
        let cause = format!(
            "it has {} names and {characters} characters, and the limits are 1,000 and 100,000",
            definitions.len()
        );
        return Err(Error::new(cause).in_field("define"));
    }
    Ok(())
}

/// Checks that `integrators` can all run on `setup` at once.
pub fn check(setup: &Setup, integrators: &[Integrator]) -> Result<()> {
    let mesh = MeshSize::of(&setup.mesh);
    let unknowns = mesh.cells * unknowns_per_cell(setup);
    mesh.check_unknowns("about", unknowns)?;

    // The set-up and its measurements hold about 20 copies of a state, and each run 12 more.
    let copies = 20.0 + 12.0 * integrators.len() as f64;
    let mut bytes = unknowns * copies * 8.0;
    // The uniform square stores no matrix, and its factors are small.
    let is_uniform = matches!(&setup.mesh, Domain::Shape(mesh) if mesh.shape == Shape::Square)
        && setup.cut.is_none();
    if !is_uniform {
        bytes += matrix_bytes(setup, mesh.cells, integrators);
    }

    let megabytes = 1e-6 * bytes;
    if megabytes > MAX_MEGABYTES {
        let cause = format!(
            "{} about {} unknowns, which would need about {} MB of memory, and the limit is \
             {MAX_MEGABYTES} MB; use fewer cells, a lower degree or fewer integrators",
            mesh.gives,
            figure(unknowns.round()),
            figure(megabytes.round())
        );
        return Err(Error::new(cause).in_field(mesh.field));
    }
    Ok(())
}

fn unknowns_per_cell(setup: &Setup) -> f64 {
    let mut unknowns = 0.0;
    for field in FieldName::ALL {
        if let Some(j) = field.form_degree(setup.mesh.dimension(), setup.k) {
            // A large mesh has half a vertex and one and a half edges for each cell.
            let dofs = setup.family.dofs_per_entity(setup.mesh.dimension(), j, setup.degree);
            unknowns += 0.5 * dofs[0] as f64 + 1.5 * dofs[1] as f64 + dofs[2] as f64;
        }
    }
    unknowns
}

/// The sparse matrices and Cholesky factors of all spaces.
fn matrix_bytes(setup: &Setup, cells: f64, integrators: &[Integrator]) -> f64 {
    // Each space is factored for its mass, for I_h, for the Hodge decomposition and for each run.
    let mut factors = 3.0 + integrators.len() as f64;
    if integrators.contains(&Integrator::CrankNicolson4) {
        // Its substeps have two lengths.
        factors += 1.0;
    }
    let mut bytes = 0.0;
    for j in 0..=setup.mesh.dimension() {
        let dofs = setup.family.dofs_per_entity(setup.mesh.dimension(), j, setup.degree);
        let shared = (dofs[0] + dofs[1]) as f64;
        let entries_per_cell = (3.0 * shared + dofs[2] as f64).powi(2);
        // A factor has half of these, and in the plane a fill of order N log N between shared DOFs.
        let fill_per_cell = entries_per_cell / 2.0 + 2.0 * shared.powi(2) * cells.max(2.0).log2();
        // An entry takes about 24 bytes while it is assembled, and 8 in a factor.
        bytes += cells * (24.0 * entries_per_cell + 8.0 * factors * fill_per_cell);
    }
    bytes
}
