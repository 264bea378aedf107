//! Where a domain has room for a pulse.

use super::Coordinates;
use crate::mesh::{Corners, Manifold, Mesh, distance_to_facet};
use crate::order::sorted_by;
use crate::point::{Vector, distance};
use serde::Serialize;

/// About how many cells are tried as the centre.
const TRIES: usize = 1000;
/// A closed surface has room everywhere. Its ball takes this share of its size, or one cell if that is more.
const WIDEST_ON_SURFACE: f64 = 0.2;
/// Of equal balls on a surface, the nearest to an eye in this direction is taken. The usual camera sees it,
/// whether y or z is up.
const TO_EYE: Vector = Vector::new(-0.5, -0.15, 0.85);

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
            mesh.outside().iter().map(|&(cell, facet)| mesh.corners_in(cell, facet)).collect();
        // An odd stride meets both triangles of a grid's squares.
        let mut stride = mesh.cell_count().div_ceil(TRIES);
        if stride.is_multiple_of(2) {
            stride += 1;
        }
        let mut largest = Self { centre: [0.0; 3], radius: 0.0, extent: mesh.extent() };
        let mut cells: Vec<usize> = (0..mesh.cell_count()).step_by(stride).collect();
        let mut widest = f64::MAX;
        if mesh.manifold == Manifold::Surface {
            let eye = mesh.bounds().centre() + mesh.bounds().longest_side() * TO_EYE;
            cells = sorted_by(&cells, |&cell| -distance(eye, mesh.simplex(cell).centre()));
            let nearest = mesh.simplex(cells[cells.len() - 1]);
            widest = f64::max(WIDEST_ON_SURFACE * largest.extent, nearest.longest_edge());
        }
        for cell in cells {
            let centre = mesh.simplex(cell).centre();
            let mut radius = widest;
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
