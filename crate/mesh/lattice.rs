//! The reference simplex, cut into small simplices of equal size.

use super::Vertices;
use super::blocks::{Block, to_point};
use crate::point::{Point, centroid};

pub struct Lattice {
    /// In reference coordinates.
    pub points: Vec<Point>,
    /// There are cuts segments, cuts² triangles, or cuts³ tetrahedra.
    pub cells: Vec<Vertices>,
}

impl Lattice {
    /// Each edge is cut into `cuts` parts.
    ///
    /// The part x ≥ y ≥ z of a cube is itself a simplex, and the small simplices of a block fill it.
    /// The differences of the coordinates take it to the reference simplex.
    pub fn new(dimension: usize, cuts: usize) -> Self {
        if dimension == 1 {
            let points = (0..=cuts).map(|step| Point::x() * step as f64 / cuts as f64).collect();
            let cells = (0..cuts).map(|step| Vertices::from_iter([step, step + 1])).collect();
            return Self { points, cells };
        }
        let to_reference = |steps| {
            let point = to_point(steps);
            Point::new(point.x - point.y, point.y - point.z, point.z) / cuts as f64
        };
        let block = Block {
            size: &[cuts; 3][..dimension],
            position: &to_reference,
            has_cube: &|[x, y, z]| x >= y && y >= z,
            mirrored_before: [0; 3],
        };
        let mut mesh = block.simplices();
        let is_inside = |cell: &&Vertices| centroid(&mesh.corners(cell)).min() >= 0.0;
        mesh.cells = mesh.cells.iter().filter(is_inside).cloned().collect();
        mesh.remove_unused_points();
        Self { points: mesh.points, cells: mesh.cells }
    }
}
