//! A mesh as bare points and cells, before its topology is known.

use super::Manifold;
use super::coincident::first_coincident;
use super::geometry::{BoundingBox, Corners, Simplex};
use crate::point::Point;
use arrayvec::ArrayVec;

/// The vertices of a simplex of any dimension, as indices of points.
pub type Vertices = ArrayVec<usize, 4>;

#[derive(Clone)]
pub struct Simplices {
    pub manifold: Manifold,
    pub points: Vec<Point>,
    /// On a surface, the order of a cell's corners gives its normal.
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

    /// The box around the cells. Unused points do not count.
    pub fn bounds(&self) -> BoundingBox {
        let mut bounds = BoundingBox::EMPTY;
        for &vertex in self.cells.iter().flatten() {
            bounds.include(self.points[vertex]);
        }
        bounds
    }

    /// Makes those of `some` points one that coincide, to a `tolerance`.
    pub(super) fn weld(&mut self, some: &[usize], tolerance: f64) {
        let places: Vec<Point> = some.iter().map(|&point| self.points[point]).collect();
        let mut welded: Vec<usize> = (0..self.points.len()).collect();
        for (&point, first) in some.iter().zip(first_coincident(&places, tolerance)) {
            welded[point] = some[first];
        }
        for point in self.cells.iter_mut().flatten() {
            *point = welded[*point];
        }
    }

    /// The points that stay keep their order. Gives the old index of each.
    pub fn remove_unused_points(&mut self) -> Vec<usize> {
        let old_indices = renumber(&mut self.cells, self.points.len());
        self.points = old_indices.iter().map(|&old| self.points[old]).collect();
        old_indices
    }
}

/// Numbers the indices that the `cells` use from 0, in their order. Gives the old index for each new one.
pub(super) fn renumber(cells: &mut [Vertices], old_count: usize) -> Vec<usize> {
    let mut is_used = vec![false; old_count];
    for &old in cells.iter().flatten() {
        is_used[old] = true;
    }
    let old_indices: Vec<usize> = (0..old_count).filter(|&old| is_used[old]).collect();

    let mut new_indices = vec![0; old_count];
    for (new, &old) in old_indices.iter().enumerate() {
        new_indices[old] = new;
    }
    for index in cells.iter_mut().flatten() {
        *index = new_indices[*index];
    }
    old_indices
}
