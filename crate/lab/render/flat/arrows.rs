//! The arrows of a picture. They stand on a grid of pixels, or on a surface at its anchors.

use super::anchors::Anchors;
use super::depths::Depths;
use super::viewport::{OnScreen, Viewport};
use crate::lab::render::arrows::evenly_spaced;
use crate::lab::render::field::{Arrow, DiscreteField};
use crate::lab::render::typed_array::Float32Array;
use crate::mesh::Mesh;
use crate::point::{Point, Vector};

/// Anchors this share of a grid's spacing apart are about as many as its points.
const ANCHOR_SPACING: f64 = 0.85;
/// Where less of a surface's area shows than this share, an arrow would stick out over the contour.
const EDGE_ON: f64 = 0.2;

/// Where an arrow stands.
pub struct Site {
    on_screen: OnScreen,
    cell: usize,
    reference: Point,
    /// That of the plane which the arrow lies in.
    normal: Vector,
}

/// The points of the grid that lie within the domain.
pub fn on_grid(mesh: &Mesh, viewport: Viewport) -> Vec<Site> {
    let mut sites = Vec::new();
    let columns = evenly_spaced(viewport.width as f64, viewport.arrow_spacing);
    for row in evenly_spaced(viewport.height as f64, viewport.arrow_spacing) {
        for &column in &columns {
            let on_screen = [column, row];
            if let Some((cell, reference)) = mesh.locate(viewport.to_domain(on_screen)) {
                sites.push(Site { on_screen, cell, reference, normal: viewport.slice.normal() });
            }
        }
    }
    sites
}

/// The anchors that are in sight.
pub fn on_surface(
    mesh: &Mesh,
    anchors: &mut Anchors,
    depths: &Depths,
    viewport: Viewport,
) -> Vec<Site> {
    let pixel = viewport.pixel_in(mesh);
    let mut sites = Vec::new();
    for anchor in anchors.spaced(ANCHOR_SPACING * viewport.arrow_spacing * pixel) {
        let seen = viewport.seen(mesh, [anchor.point])[0];
        let normal = mesh.map(anchor.cell).tangent(anchor.reference).normal();
        if viewport.turn(normal).z.abs() > EDGE_ON && depths.shows(seen) {
            let on_screen = viewport.to_screen(seen);
            sites.push(Site { on_screen, cell: anchor.cell, reference: anchor.reference, normal });
        }
    }
    sites
}

/// The numbers of `Picture::arrows`.
pub fn arrows(
    field: &mut DiscreteField,
    sites: &[Site],
    viewport: Viewport,
    range: f64,
) -> Float32Array {
    let in_picture = |vector: Vector| {
        viewport.slice.directions().map(|direction| viewport.turn(vector).dot(&direction))
    };
    let mut arrows = Float32Array::default();
    for &Site { on_screen, cell, reference, normal } in sites {
        let Arrow { vector, size } = field.arrow_in(cell, reference);
        let along = (vector - vector.dot(&normal) * normal) / range;
        let sizes = [along.norm(), size / range];
        let arrow = [on_screen, in_picture(along), in_picture(normal.cross(&along)), sizes];
        arrows.extend(arrow.as_flattened().iter().map(|&number| number as f32));
    }
    arrows
}
