//! What is seen of a solid that is cut open: flat faces of the cut, of the boundary and of the periodic sides.

use crate::complex::{Boundary, BoundaryParts};
use crate::lab::render::mark::Mark;
use crate::lab::render::slice::{Polygon, Slice};
use crate::mesh::{Cutter, Entity, Mesh, Piece, Vertices};
use crate::point::{Point, Vector};
use strum::VariantArray;

/// A flat part of what is seen of one cell.
pub struct Face {
    pub cell: usize,
    pub polygon: Polygon,
    /// The same in the cell's reference coordinates.
    pub references: Polygon,
    /// Which of the cell's corners its facet has. A face of the cut lies on none.
    facet: Option<Vertices>,
    /// Essential is no mark at all.
    pub mark: Mark,
}

impl Face {
    fn new(
        cell: usize,
        piece: &Piece,
        polygon: Polygon,
        facet: Option<Vertices>,
        mark: Mark,
    ) -> Self {
        let references = polygon.iter().copied().map(piece.chart()).collect();
        Self { cell, polygon, references, facet, mark }
    }

    /// The outward normal at a point with these reference coordinates.
    pub fn normal(&self, mesh: &Mesh, slice: Slice, reference: Point) -> Vector {
        match &self.facet {
            Some(facet) => mesh.map(self.cell).tangent(reference).facet(facet).0,
            None => slice.normal(),
        }
    }
}

/// The faces of the cut, and then those of the boundary and of the periodic sides.
pub fn faces(mesh: &Mesh, boundary: &BoundaryParts, cutter: &Cutter, slice: Slice) -> Vec<Face> {
    let mut faces = Vec::new();
    for cell in (0..mesh.cell_count()).filter(|&cell| slice.may_cross(mesh, cell)) {
        for piece in cutter.cell(mesh.map(cell), &mesh.corners(cell)) {
            let section = slice.section(&piece.corners);
            faces.extend(
                section.map(|polygon| Face::new(cell, &piece, polygon, None, Mark::Essential)),
            );
        }
    }
    let mut add = |cell: usize, facet: &Entity, mark: Mark| {
        let own = mesh.topology.corners_in(cell, facet);
        for piece in cutter.part(mesh.map(cell), &mesh.corners(cell), &own) {
            let kept = slice.kept_part(&piece.corners);
            faces.extend(
                kept.map(|polygon| Face::new(cell, &piece, polygon, Some(own.clone()), mark)),
            );
        }
    };
    for &kind in Boundary::VARIANTS {
        // A boundary that is natural all over has nothing to be told from.
        let is_only_kind = !boundary.has(Boundary::Essential) && !boundary.has(Boundary::Open);
        let mark = if is_only_kind { Mark::Essential } else { kind.into() };
        for facet in boundary.of(kind).iter().map(|&index| &mesh.topology.facets()[index]) {
            add(facet.cells[0], facet, mark);
        }
    }
    for facet in mesh.periodic_facets() {
        for cell in facet.cells {
            add(cell, facet, Mark::Periodic);
        }
    }
    faces
}
