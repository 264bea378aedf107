//! Triangle meshes.
//!
//! Every cell and every edge lists its vertices in ascending order. Two cells therefore see their
//! common edge the same way round, and no basis function needs a sign.

mod checks;
mod geometry;
pub mod gmsh;
mod locator;
mod shapes;
mod topology;

pub use geometry::{Point, Triangle, distance};
pub use shapes::{Diagonal, Shape, square_cell};
pub use topology::{ConnectedComponents, Edge, LOCAL_EDGES};

use crate::error::Result;
use locator::Locator;
use serde::Serialize;

/// A mesh as users give it: triangles of either orientation, and perhaps unused points.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Triangulation {
    /// The coordinates x and y.
    pub points: Vec<[f64; 2]>,
    /// Three indices into `points` each, counted from 0.
    pub triangles: Vec<[usize; 3]>,
}

/// Where a mesh comes from.
#[derive(Clone, Debug)]
pub enum Domain {
    /// A shape in the unit square, about `n` cells across.
    Shape {
        shape: Shape,
        n: usize,
        diagonal: Diagonal,
    },
    Given(Triangulation),
}

pub struct Mesh {
    pub points: Vec<Point>,
    pub cells: Vec<[usize; 3]>,
    pub edges: Vec<Edge>,
    /// Each cell's edges, in the order of `LOCAL_EDGES`.
    pub cell_edges: Vec<[usize; 3]>,
    /// For the uniform square, its squares a side. Points and cells are then numbered row by row.
    pub grid: Option<usize>,
    locator: Locator,
}

impl Mesh {
    pub fn new(domain: &Domain) -> Result<Self> {
        match *domain {
            Domain::Shape { shape, n, diagonal } => {
                let grid = (shape == Shape::Square).then_some(n);
                Ok(Self { grid, ..Self::connect(shape.triangulate(n, diagonal)?) })
            }
            Domain::Given(ref given) => {
                checks::check(given)?;
                Ok(Self::connect(given.clone()))
            }
        }
    }

    fn connect(triangulation: Triangulation) -> Self {
        let Triangulation { points, triangles: mut cells } = triangulation.without_unused_points();
        cells.iter_mut().for_each(|cell| cell.sort_unstable());
        let (edges, cell_edges) = topology::edges(&cells);
        let locator = Locator::new(&points, &cells);
        Self { points, cells, edges, cell_edges, grid: None, locator }
    }

    pub fn triangle(&self, cell: usize) -> Triangle {
        Triangle::new(self.cells[cell].map(|vertex| self.points[vertex]))
    }

    pub fn triangles(&self) -> impl Iterator<Item = Triangle> {
        (0..self.cells.len()).map(|cell| self.triangle(cell))
    }

    pub fn ends(&self, edge: &Edge) -> [Point; 2] {
        edge.vertices.map(|vertex| self.points[vertex])
    }

    pub fn boundary(&self) -> impl Iterator<Item = &Edge> {
        self.edges.iter().filter(|edge| edge.is_boundary())
    }

    /// The lower left and upper right corners of the bounding box.
    pub fn bounds(&self) -> [Point; 2] {
        geometry::bounds(self.points.iter().copied())
    }

    /// The longer side of the bounding box of the largest piece.
    pub fn extent(&self) -> f64 {
        let pieces = self.connected_components();
        let mut boxes = vec![geometry::bounds([]); pieces.count];
        for (cell, &piece) in self.cells.iter().zip(&pieces.of_cell) {
            cell.iter().for_each(|&vertex| geometry::widen(&mut boxes[piece], self.points[vertex]));
        }
        boxes.into_iter().map(geometry::longer_side).fold(0.0, f64::max)
    }

    /// The cell that holds `point`, and the reference coordinates there.
    pub fn locate(&self, point: Point) -> Option<(usize, Point)> {
        self.locator.locate(self, point)
    }
}

impl Triangulation {
    fn without_unused_points(mut self) -> Self {
        let mut used = vec![false; self.points.len()];
        self.triangles.iter().flatten().for_each(|&point| used[point] = true);
        let mut points = Vec::new();
        let mut renumbered = Vec::with_capacity(used.len());
        for (point, used) in self.points.into_iter().zip(used) {
            renumbered.push(points.len());
            points.extend(used.then_some(point));
        }
        self.triangles.iter_mut().flatten().for_each(|point| *point = renumbered[*point]);
        Self { points, ..self }
    }
}
