//! The curves of a file's cells, from the nodes that follow each cell's corners.

use super::cells::Cells;
use super::contents::{Contents, Labelled};
use crate::error::{Error, Result};
use crate::mesh::curves::CurveList;
use crate::mesh::{Blending, CURE_IN_GMSH, Curve, InversionSearch, Vertices};
use crate::point::Point;
use crate::reference_cell::inner_nodes;

/// From the next order on, Gmsh lists the nodes of a face in a spiral, and a `Curve` in rows.
pub const HIGHEST_KEPT_ORDER: usize = 4;

/// The parts of a cell, in the order and the direction in which Gmsh lists their nodes.
const PARTS_OF_TRIANGLE: &[&[usize]] = &[&[0, 1], &[1, 2], &[2, 0], &[0, 1, 2]];
const PARTS_OF_TETRAHEDRON: &[&[usize]] = &[
    &[0, 1],
    &[1, 2],
    &[2, 0],
    &[3, 0],
    &[3, 2],
    &[3, 1],
    &[0, 2, 1],
    &[0, 1, 3],
    &[0, 3, 2],
    &[3, 1, 2],
    &[0, 1, 2, 3],
];

/// Refuses a cell that they invert.
pub fn read(contents: &Contents, cells: &Cells) -> Result<Vec<Curve>> {
    let mut list = CurveList::default();
    for listing in contents.cells().iter().filter(|listing| !listing.inner.is_empty()) {
        list.add_cell(&cells.mesh, parts_of(listing, contents, cells)?);
    }
    // Each curve is a part of a cell, and is listed once. So only its nodes can be at fault.
    let blending = Blending::through(&cells.mesh, &list.curves).map_err(|_| {
        Error::new(
            "an element's nodes lie far away from its corners; the file is damaged, so mesh again",
        )
    })?;
    if blending.is_straight() {
        return Ok(list.curves);
    }
    let mut search = InversionSearch::default();
    for (listing, &cell) in contents.cells().iter().zip(&cells.of_listing) {
        let name = || format!("{cell} (the file's element {})", listing.tag);
        if let Some(fault) = blending.on_map(&cells.mesh, cell, |map| search.fault_of(map, &name)) {
            return Err(Error::new(format!("{fault}. {CURE_IN_GMSH}")));
        }
    }
    Ok(list.curves)
}

/// An incomplete element ends after its edges.
fn parts_of(listing: &Labelled, contents: &Contents, cells: &Cells) -> Result<Vec<Curve>> {
    let vertices: Vertices = listing.corners.iter().filter_map(|&tag| cells.point(tag)).collect();
    let position = |&tag: &u64| Ok(contents.nodes[cells.node(tag)?].position.into());
    let nodes: Vec<Point> = listing.inner.iter().map(position).collect::<Result<_>>()?;
    let mut rest = &nodes[..];
    let mut curves = Vec::new();
    for part in if vertices.len() == 3 { PARTS_OF_TRIANGLE } else { PARTS_OF_TETRAHEDRON } {
        let count = inner_nodes(part.len() - 1, listing.order).len();
        if count == 0 || rest.is_empty() {
            break;
        }
        let corners: Vertices = part.iter().map(|&corner| vertices[corner]).collect();
        curves.push(Curve::new(&corners, &rest[..count], cells.mesh.manifold.axes()));
        rest = &rest[count..];
    }
    Ok(curves)
}
