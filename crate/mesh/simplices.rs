//! A mesh as bare points and cells, before its topology is known.

use super::Manifold;
use super::geometry::{BoundingBox, Corners, Simplex};
use crate::point::Point;
use arrayvec::ArrayVec;

/// The vertices of a simplex of any dimension, as indices of points.
pub type Vertices = ArrayVec<usize, 4>;

#[derive(Clone)]
pub struct Simplices {
    pub manifold: Manifold,
    pub points: Vec<Point>,
    pub cells: Vec<Vertices>,
}

/// What messages call the parts of a mesh.
pub struct Nouns {
    pub cell: &'static str,
    pub cells: &'static str,
    pub facet: &'static str,
}

impl Nouns {
    pub fn of(dimension: usize) -> Self {
        if dimension == 2 {
            Self { cell: "triangle", cells: "triangles", facet: "edge" }
        } else {
            Self { cell: "tetrahedron", cells: "tetrahedra", facet: "face" }
        }
    }
}

impl Simplices {
    /// 2 for triangles, and 3 for tetrahedra.
    pub fn dimension(&self) -> usize {
        self.manifold.dimension()
    }

    pub fn corners(&self, vertices: &[usize]) -> Corners {
        vertices.iter().map(|&vertex| self.points[vertex]).collect()
    }

    pub fn simplex(&self, cell: usize) -> Simplex {
        Simplex::of_points(self.manifold, &self.points, &self.cells[cell])
    }

    /// The longest side of the bounding box of the cells. Unused points do not count.
    pub(super) fn size(&self) -> f64 {
        let mut bounds = BoundingBox::EMPTY;
        for &vertex in self.cells.iter().flatten() {
            bounds.include(self.points[vertex]);
        }
        bounds.longest_side()
    }

    /// The points that stay keep their order. Gives each point's new index, if it has one.
    pub fn remove_unused_points(&mut self) -> Vec<Option<usize>> {
        let mut is_used = vec![false; self.points.len()];
        for &vertex in self.cells.iter().flatten() {
            is_used[vertex] = true;
        }

        let mut kept = Vec::new();
        let mut new_index = vec![None; self.points.len()];
        for (old_index, &point) in self.points.iter().enumerate() {
            if is_used[old_index] {
                new_index[old_index] = Some(kept.len());
                kept.push(point);
            }
        }

        self.points = kept;
        for vertex in self.cells.iter_mut().flatten() {
            *vertex = new_index[*vertex].expect("a cell's vertex is used");
        }
        new_index
    }
}
