//! Where a mesh's facets lie in space, and which way they face.

use super::{Corners, Entity, Manifold, Mesh, Simplex};
use crate::point::{Point, Vector, centroid};
use crate::reference_cell::{on_part, reference_centre};

/// Two faces meet in a crease if the cosine between their normals is less, at about 40°.
pub const CREASE: f64 = 0.75;

/// The middle of a facet, straight or curved.
pub struct Middle {
    pub point: Point,
    /// The unit normal that points out of the cell.
    pub normal: Vector,
    /// That of the cell's map.
    pub tangent: Simplex,
}

impl Mesh {
    /// The corners of an edge or a face, as one of its cells has them.
    pub fn corners_in(&self, cell: usize, entity: &Entity) -> Corners {
        let corners = self.corners(cell);
        self.topology.corners_in(cell, entity).iter().map(|&corner| corners[corner]).collect()
    }

    pub fn facet_corners(&self, facet: &Entity) -> Corners {
        self.corners_in(facet.cells[0], facet)
    }

    /// The mean of its corners, whether it is curved or not.
    pub fn facet_centre(&self, facet: &Entity) -> Point {
        centroid(&self.facet_corners(facet))
    }

    /// The middle of a facet, as one of its cells has it.
    pub fn middle_in(&self, cell: usize, facet: &Entity) -> Middle {
        let corners = self.topology.corners_in(cell, facet);
        let reference = on_part(&corners, reference_centre(corners.len() - 1));
        let map = self.map(cell);
        // From the facet's own corners, so that a coordinate which is 0 on all of them stays 0.
        let point = centroid(&self.corners_in(cell, facet)) + map.shift(reference);
        let tangent = map.tangent(reference);
        Middle { point, normal: tangent.facet(&corners).0, tangent }
    }

    /// The unit normal of a straight facet that points out of its first cell, and so on the boundary out of the
    /// domain.
    pub fn outward_normal(&self, facet: &Entity) -> Vector {
        self.normal_out_of(facet.cells[0], facet)
    }

    pub fn normal_out_of(&self, cell: usize, facet: &Entity) -> Vector {
        let corners = self.corners_in(cell, facet);
        let cell = self.simplex(cell);
        let normal = cell.facet_normal(&corners);
        if normal.dot(&(corners[0] - cell.centre())) < 0.0 { -normal } else { normal }
    }

    /// Whether periodic sides meet in a facet. It then has its corners in two places, one for each of its cells.
    pub fn joins_sides(&self, facet: &Entity) -> bool {
        self.is_periodic() && self.facet_corners(facet) != self.corners_in(facet.cells[1], facet)
    }

    pub fn periodic_facets(&self) -> impl Iterator<Item = &Entity> {
        self.topology.facets().iter().filter(|facet| self.joins_sides(facet))
    }

    /// Where the cells end in space: each facet of the boundary or of a periodic side, with its cell there.
    pub fn outside(&self) -> Vec<(usize, &Entity)> {
        let mut outside: Vec<_> = self.topology.boundary().map(|one| (one.cells[0], one)).collect();
        outside.extend(self.periodic_facets().flat_map(|one| one.cells.map(|cell| (cell, one))));
        outside
    }

    /// How far the unit normals of two neighbouring cells differ in the mean. Only a surface bends, and a
    /// crease is no bend. Curved cells add up their bends at three places.
    pub fn mean_bend(&self) -> f64 {
        let facets = if self.manifold == Manifold::Surface { self.topology.facets() } else { &[] };
        let bend_at = |facet: &Entity, share: f64| {
            let [one, other] = facet.cells.map(|cell| {
                let ends = self.topology.corners_in(cell, facet);
                self.map(cell).tangent(on_part(&ends, share * Point::x())).normal()
            });
            if one.dot(&other) > CREASE { (one - other).norm() } else { 0.0 }
        };
        // The normals of curved cells may happen to agree at any one place along their edge.
        let shares: &[f64] = if self.has_curved_cells() { &[0.0, 0.25, 0.5] } else { &[0.0] };
        let bends =
            facets.iter().flat_map(|facet| shares.iter().map(move |&share| bend_at(facet, share)));
        bends.sum::<f64>() / facets.len().max(1) as f64
    }
}
