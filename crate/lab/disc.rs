//! Where a domain has room for a pulse.

use crate::mesh::{Mesh, Point, distance};
use serde::Serialize;

/// About how many cells are tried as the centre.
const TRIES: usize = 1000;

/// A disc within the domain, nearly as large as any.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct InscribedDisc {
    pub centre: Point,
    pub radius: f64,
    /// The size of the domain.
    pub extent: f64,
}

impl InscribedDisc {
    pub fn new(mesh: &Mesh) -> Self {
        let boundary: Vec<[Point; 2]> = mesh.boundary().map(|edge| mesh.ends(edge)).collect();
        // An odd stride meets both triangles of a grid's squares.
        let mut stride = mesh.cells.len().div_ceil(TRIES);
        if stride.is_multiple_of(2) {
            stride += 1;
        }
        let mut largest = Self { centre: [0.0, 0.0], radius: 0.0, extent: mesh.extent() };
        for triangle in mesh.triangles().step_by(stride) {
            let centre = triangle.centre();
            let mut radius = f64::MAX;
            for &edge in &boundary {
                radius = radius.min(distance_to_segment(centre, edge));
            }
            if radius >= largest.radius {
                largest.centre = centre;
                largest.radius = radius;
            }
        }
        largest
    }
}

fn distance_to_segment(point: Point, [a, b]: [Point; 2]) -> f64 {
    let along = [b[0] - a[0], b[1] - a[1]];
    let projection = (point[0] - a[0]) * along[0] + (point[1] - a[1]) * along[1];
    let share = (projection / distance(a, b).powi(2)).clamp(0.0, 1.0);
    let nearest = [a[0] + share * along[0], a[1] + share * along[1]];
    distance(point, nearest)
}
