//! Where a domain has room for a pulse.

use crate::mesh::{Mesh, Point, distance};
use serde::Serialize;

/// About how many cells are tried as the centre.
const TRIES: usize = 1000;

/// A disc within the domain, nearly as large as any.
#[derive(Serialize)]
pub struct Survey {
    pub centre: Point,
    pub radius: f64,
    /// The size of the domain.
    pub extent: f64,
}

impl Survey {
    pub fn new(mesh: &Mesh) -> Self {
        let boundary: Vec<_> = mesh.boundary().map(|edge| mesh.ends(edge)).collect();
        let room = |point| boundary.iter().map(|&edge| gap(point, edge)).fold(f64::MAX, f64::min);
        let centres = mesh.triangles().step_by(mesh.cells.len().div_ceil(TRIES) | 1);
        let discs = centres.map(|cell| (cell.centre(), room(cell.centre())));
        let (centre, radius) = discs.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        Self { centre, radius, extent: mesh.extent() }
    }
}

/// The distance from a point to a segment.
fn gap(point: Point, [a, b]: [Point; 2]) -> f64 {
    let along: f64 = (0..2).map(|c| (point[c] - a[c]) * (b[c] - a[c])).sum();
    let share = (along / distance(a, b).powi(2)).clamp(0.0, 1.0);
    distance(point, [0, 1].map(|c| a[c] + share * (b[c] - a[c])))
}
