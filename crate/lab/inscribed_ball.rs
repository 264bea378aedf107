//! Where a domain has room for a pulse.

use super::Coordinates;
use crate::mesh::{Corners, Mesh, distance_to_facet};
use serde::Serialize;

/// About how many cells are tried as the centre.
const TRIES: usize = 1000;

/// A disc or a ball within the domain, nearly as large as any.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct InscribedBall {
    pub centre: Coordinates,
    pub radius: f64,
    /// The size of the domain.
    pub extent: f64,
}

impl InscribedBall {
    pub fn new(mesh: &Mesh) -> Self {
        let boundary: Vec<Corners> =
            mesh.topology.boundary().map(|facet| mesh.facet_corners(facet)).collect();
        // An odd stride meets both triangles of a grid's squares.
        let mut stride = mesh.cell_count().div_ceil(TRIES);
        if stride.is_multiple_of(2) {
            stride += 1;
        }
        let mut largest = Self { centre: [0.0; 3], radius: 0.0, extent: mesh.extent() };
        for cell in mesh.simplices().step_by(stride) {
            let centre = cell.centre();
            let mut radius = f64::MAX;
            for facet in &boundary {
                radius = radius.min(distance_to_facet(centre, facet));
                if radius < largest.radius {
                    break;
                }
            }
            if radius >= largest.radius {
                largest.centre = centre.into();
                largest.radius = radius;
            }
        }
        largest
    }
}
