//! The lines around a picture: the boundary, the periodic sides, and a surface's contour.

use super::depths::Depths;
use super::viewport::Viewport;
use crate::lab::render::mark::Mark;
use crate::lab::render::typed_array::Float32Array;
use crate::mesh::{CellMap, Corners, Cutter, Entity, Mesh, Piece};
use crate::point::{Point, Vector, between};
use crate::reference_cell::{on_part, reference_corner};
use crate::simulation::Ruling;

/// A line on a surface shows or hides in pieces of about so many pixels.
const PIECE: f64 = 4.0;
/// A curved cell has no contour if the cosine between its normal and the line of sight is above this at all corners.
const FACING: f64 = 0.2;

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
    cutter: &Cutter,
    ruling: &Ruling,
    viewport: Viewport,
    depths: Option<&Depths>,
) -> Vec<Outline> {
    let mut outlines: Vec<Outline> = Vec::new();
    let mut add = |kind: Mark, is_driven: bool, lines: Vec<Corners>| {
        let is_its_own = |one: &Outline| one.kind == kind && one.is_driven == is_driven;
        let index = outlines.iter().position(is_its_own).unwrap_or_else(|| {
            outlines.push(Outline { kind, is_driven, lines: Float32Array::default() });
            outlines.len() - 1
        });
        for ends in
            lines.into_iter().filter_map(|line| viewport.slice.rim(&viewport.seen(mesh, line)))
        {
            outlines[index].add_line(ends, viewport, depths);
        }
    };
    let pieces_of = |cell: usize, facet: &Entity| {
        let own = mesh.topology.corners_in(cell, facet);
        let pieces = cutter.part(mesh.map(cell), &mesh.corners(cell), &own);
        pieces.into_iter().map(|piece| piece.corners).collect()
    };
    if depths.is_some() {
        let sight = viewport.towards_viewer();
        let faces_viewer: Vec<bool> =
            mesh.simplices().map(|cell| cell.normal().dot(&sight) > 0.0).collect();
        for facet in mesh.topology.facets() {
            let [one, other] = facet.cells;
            if mesh.is_curved(one) || mesh.is_curved(other) {
                add(Mark::Contour, false, contour_along(mesh, cutter, facet, sight));
            } else if faces_viewer[one] != faces_viewer[other] {
                add(Mark::Contour, false, pieces_of(one, facet));
            }
        }
        for cell in mesh.curved_cells() {
            add(Mark::Contour, false, contour_in(mesh, cutter, cell, sight));
        }
    }
    for ruled in &ruling.facets {
        let facet = &mesh.topology.facets()[ruled.index];
        add(ruled.kind.into(), ruled.is_driven, pieces_of(facet.cells[0], facet));
    }
    for facet in mesh.periodic_facets() {
        for cell in facet.cells {
            add(Mark::Periodic, false, pieces_of(cell, facet));
        }
    }
    outlines.retain(|outline| !outline.lines.is_empty());
    outlines
}

/// The pieces of an edge at which one of its two cells faces the viewer and the other does not.
fn contour_along(mesh: &Mesh, cutter: &Cutter, edge: &Entity, sight: Vector) -> Vec<Corners> {
    let [own, others] = edge.cells.map(|cell| mesh.topology.corners_in(cell, edge));
    let [one, other] = edge.cells.map(|cell| mesh.map(cell));
    let turns_away = |share: f64| {
        let facing = |map: CellMap, ends| {
            map.tangent(on_part(ends, share * Point::x())).normal().dot(&sight) > 0.0
        };
        facing(one, &own) != facing(other, &others)
    };
    let pieces = cutter.part(one, &mesh.corners(edge.cells[0]), &own);
    let count = pieces.len() as f64;
    let is_contour = |&(index, _): &(usize, Piece)| {
        [index, index + 1].iter().all(|&end| turns_away(end as f64 / count))
    };
    pieces.into_iter().enumerate().filter(is_contour).map(|(_, piece)| piece.corners).collect()
}

/// The short lines within a curved cell, along which its normal is square to the line of `sight`.
fn contour_in(mesh: &Mesh, cutter: &Cutter, cell: usize, sight: Vector) -> Vec<Corners> {
    let map = mesh.map(cell);
    let facing = |reference: Point| map.tangent(reference).normal().dot(&sight);
    let at_corners = [0, 1, 2].map(|corner| facing(reference_corner(corner)));
    if at_corners.iter().all(|one| one * at_corners[0].signum() > FACING) {
        return Vec::new();
    }
    let mut lines = Vec::new();
    for Piece { corners, references } in cutter.cell(map, &mesh.corners(cell)) {
        let facing = [0, 1, 2].map(|corner| facing(references[corner]));
        let mut crossings = Corners::new();
        for [from, to] in [[0, 1], [1, 2], [2, 0]] {
            if (facing[from] > 0.0) != (facing[to] > 0.0) {
                let share = facing[from] / (facing[from] - facing[to]);
                crossings.push(between(corners[from], corners[to], share));
            }
        }
        if !crossings.is_empty() {
            lines.push(crossings);
        }
    }
    lines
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
