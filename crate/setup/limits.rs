//! The size of a run, estimated before anything large is allocated.

use super::{Setup, form_degrees};
use crate::error::{Error, Result, figure};
use crate::forms::DofsPerEntity;
use crate::mesh::{Domain, Shape};
use crate::time::Integrator;

const MAX_UNKNOWNS: f64 = 2e6;
/// Half of what WebAssembly can address.
const MAX_MEGABYTES: f64 = 2000.0;

/// Every setup has at least two unknowns for each cell.
pub fn check_cells(cells: usize) -> Result<()> {
    check_unknowns(2.0 * cells as f64, "mesh.triangles", format!("{cells} triangles give at least"))
}

fn check_unknowns(unknowns: f64, field: &str, subject: String) -> Result<()> {
    if unknowns <= MAX_UNKNOWNS {
        return Ok(());
    }
    Err(Error::new(format!(
        "{subject} {} unknowns, and the limit is 2 million; use fewer cells or a lower degree",
        figure(unknowns.round())
    ))
    .in_field(field))
}

/// Checks that `integrators` can all run on `setup` at once.
pub fn check(setup: &Setup, integrators: &[Integrator]) -> Result<()> {
    let (cells, field, subject) = match &setup.mesh {
        &Domain::Shape { shape, n, .. } => {
            (shape.cell_count(n), "mesh.n", format!("n = {n} gives"))
        }
        Domain::Given(mesh) => {
            let cells = mesh.triangles.len();
            (cells as f64, "mesh.triangles", format!("{cells} triangles give"))
        }
    };
    // A large mesh has half a vertex and one and a half edges for each cell.
    let slots = |j: usize| {
        let DofsPerEntity { vertex, edge, cell } = setup.family.dofs_per_entity(j, setup.degree);
        [vertex, edge, cell].map(|count| count as f64)
    };
    let per_cell = |[vertex, edge, cell]: [f64; 3]| 0.5 * vertex + 1.5 * edge + cell;
    let spaces = form_degrees(setup.k).into_iter().flatten();
    let unknowns = cells * spaces.map(|j| per_cell(slots(j))).sum::<f64>();
    check_unknowns(unknowns, field, format!("{subject} about"))?;

    let runs = integrators.len() as f64;
    let vectors = unknowns * (20.0 + 12.0 * runs) * 8.0;
    let factors = 3.0 + runs + f64::from(integrators.contains(&Integrator::CrankNicolson4));
    let matrices = |[vertex, edge, cell]: [f64; 3]| {
        let entries = (3.0 * (vertex + edge) + cell).powi(2);
        let fill = entries / 2.0 + 2.0 * (vertex + edge).powi(2) * cells.max(2.0).log2();
        cells * (24.0 * entries + 8.0 * factors * fill)
    };
    let megabytes = 1e-6
        * match setup.mesh {
            Domain::Shape { shape: Shape::Square, .. } => vectors,
            _ => vectors + (0..3).map(|j| matrices(slots(j))).sum::<f64>(),
        };
    if megabytes > MAX_MEGABYTES {
        return Err(Error::new(format!(
            "{subject} about {} unknowns, which would need about {} MB of memory, and the limit is \
             {MAX_MEGABYTES} MB; use fewer cells, a lower degree or fewer integrators",
            figure(unknowns.round()),
            figure(megabytes.round())
        ))
        .in_field(field));
    }
    Ok(())
}
