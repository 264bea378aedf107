//! How many points each rule of quadrature has.

use crate::mesh::Mesh;

/// No rule for products has more points along a side of a triangle, and of a tetrahedron.
pub(super) const MOST_POINTS: [usize; 2] = [24, 16];
/// A rule integrates 1 / det J to this many digits, if det J is linear and MOST_POINTS suffice.
const DIGITS: f64 = 5.0;

/// The number of Gauss points along each side of a cell, for polynomials of this `degree`.
pub fn points_for_loads(mesh: &Mesh, degree: usize) -> usize {
    points_for_mesh(mesh).max(degree + 3)
}

/// Errors are small differences, and need more.
pub(super) fn points_for_errors(mesh: &Mesh, degree: usize) -> usize {
    points_for_mesh(mesh).max(degree + 5)
}

/// The coarser the mesh, the more a function varies within a cell.
fn points_for_mesh(mesh: &Mesh) -> usize {
    match (mesh.dimension(), mesh.cell_count()) {
        (2, 0..=8) => 20,
        (2, 9..=128) => 12,
        (2, 129..=2048) => 9,
        (3, 0..=8) => 16,
        (3, 9..=64) => 10,
        (3, 65..=512) => 8,
        (3, 513..=1500) => 7,
        (3, 1501..=4096) => 6,
        _ => 0,
    }
}

/// The number of Gauss points along each side of a curved `cell`, for the products of polynomials of a `degree`.
///
/// The integrand has det J in its denominator. If that runs from ε² to 1, each point divides the error by ((1 + ε) / (1 − ε))².
pub(super) fn points_for_products(mesh: &Mesh, cell: usize, degree: usize) -> usize {
    let epsilon = mesh.map(cell).det_ratio().sqrt();
    let digits_per_point = 2.0 * ((1.0 + epsilon) / (1.0 - epsilon)).log10();
    let most = MOST_POINTS[mesh.dimension() - 2];
    let wanted = ((DIGITS / digits_per_point).ceil() as usize).saturating_add(degree);
    wanted.max(points_for_loads(mesh, degree)).min(most)
}
