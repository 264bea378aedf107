//! The lines around a picture: the boundary, the periodic sides, and a surface's contour.

use super::depths::Depths;
use super::viewport::Viewport;
use crate::lab::render::mark::Mark;
use crate::lab::render::typed_array::Float32Array;
use crate::mesh::{Entity, Mesh};
use crate::point::{Point, between};
use crate::simulation::Ruling;

/// A line on a surface shows or hides in pieces of about so many pixels.
const PIECE: f64 = 4.0;

/// The lines of one kind.
#[derive(Clone)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(target_arch = "wasm32", serde(rename_all = "camelCase"))]
pub struct Outline {
    pub kind: Mark,
    /// Whether it sends in a wave.
    pub is_driven: bool,
    /// For each of its lines, the column and the row of the two ends.
    pub lines: Float32Array,
}

/// Only a surface has `depths`. An outline without lines is left out.
pub fn outlines(
    mesh: &Mesh,
    ruling: &Ruling,
    viewport: Viewport,
    depths: Option<&Depths>,
) -> Vec<Outline> {
    let mut outlines: Vec<Outline> = Vec::new();
    let mut add = |kind: Mark, is_driven: bool, cell: usize, facet: &Entity| {
        let corners = viewport.seen(mesh, mesh.corners_in(cell, facet));
        let Some(ends) = viewport.slice.rim(&corners) else { return };
        let is_its_own = |one: &Outline| one.kind == kind && one.is_driven == is_driven;
        let index = outlines.iter().position(is_its_own).unwrap_or_else(|| {
            outlines.push(Outline { kind, is_driven, lines: Float32Array::default() });
            outlines.len() - 1
        });
        outlines[index].add_line(ends, viewport, depths);
    };
    if depths.is_some() {
        let sight = viewport.towards_viewer();
        let faces_viewer: Vec<bool> =
            mesh.simplices().map(|cell| cell.normal().dot(&sight) > 0.0).collect();
        for facet in mesh.topology.facets() {
            let [one, other] = facet.cells;
            if faces_viewer[one] != faces_viewer[other] {
                add(Mark::Contour, false, one, facet);
            }
        }
    }
    for ruled in &ruling.facets {
        let facet = &mesh.topology.facets()[ruled.index];
        add(ruled.kind.into(), ruled.is_driven, facet.cells[0], facet);
    }
    for facet in mesh.periodic_facets() {
        for cell in facet.cells {
            add(Mark::Periodic, false, cell, facet);
        }
    }
    outlines.retain(|outline| !outline.lines.is_empty());
    outlines
}

impl Outline {
    /// Adds what no nearer part of a surface hides.
    fn add_line(&mut self, [from, to]: [Point; 2], viewport: Viewport, depths: Option<&Depths>) {
        let Some(depths) = depths else { return self.push([from, to], viewport) };
        let pieces = ((to - from).xy().norm() / (PIECE * viewport.pixel_size)).ceil().max(1.0);
        let point = |place: f64| between(from, to, place / pieces);
        let mut first_shown = None;
        for piece in 0..=pieces as usize {
            let place = piece as f64;
            let middle = point(place + 0.5);
            let shows = place < pieces
                && if self.kind == Mark::Contour {
                    depths.stands_out(middle)
                } else {
                    depths.shows(middle)
                };
            if shows {
                first_shown.get_or_insert(place);
            } else if let Some(first) = first_shown.take() {
                self.push([point(first), point(place)], viewport);
            }
        }
    }

    fn push(&mut self, ends: [Point; 2], viewport: Viewport) {
        let on_screen = ends.map(|end| viewport.to_screen(end));
        self.lines.extend(on_screen.as_flattened().iter().map(|&x| x as f32));
    }
}
