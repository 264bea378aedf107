//! Triangle meshes: where they come from, their topology and their geometry.
//!
//! Every cell and every edge lists its vertices in ascending order. Two cells therefore see their
//! common edge the same way round, and no basis function needs a sign.

mod checks;
mod delaunay;
pub mod foreign;
mod geometry;
pub mod gmsh;
mod kd_tree;
mod locator;
mod seams;
mod shapes;
mod topology;

pub use geometry::{Point, Triangle, distance};
pub use shapes::{Diagonal, Shape, ShapeMesh, square_cell};
pub use topology::{ConnectedComponents, Edge, LOCAL_EDGES};

use crate::error::Result;
use geometry::BoundingBox;
use locator::Locator;
use serde::Serialize;
use topology::EdgeNumbering;

/// The fractional parts of their multiples spread evenly over the unit square: they are 1/ρ and 1/ρ²
/// for the plastic number ρ.
const EVEN_STEPS: [f64; 2] = [0.754_877_666, 0.569_840_291];

/// A mesh as users give it: triangles of either orientation, and perhaps unused points.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Triangulation {
    /// The coordinates x and y.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly (readonly number[])[]"))]
    pub points: Vec<[f64; 2]>,
    /// Three indices into `points` each, counted from 0.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "readonly (readonly number[])[]"))]
    pub triangles: Vec<[usize; 3]>,
}

/// Where a mesh comes from.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Domain {
    Shape(ShapeMesh),
    Given(Triangulation),
}

impl From<ShapeMesh> for Domain {
    fn from(mesh: ShapeMesh) -> Self {
        Self::Shape(mesh)
    }
}

impl From<Triangulation> for Domain {
    fn from(mesh: Triangulation) -> Self {
        Self::Given(mesh)
    }
}

/// A simplicial complex in the plane. Every point is a vertex of some cell.
pub struct Mesh {
    pub points: Vec<Point>,
    /// Each cell's vertices, in ascending order.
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
        match domain {
            Domain::Shape(ShapeMesh { shape, n, diagonal }) => {
                let triangulation = shape.triangulate(*n, *diagonal)?;
                let grid = if *shape == Shape::Square { Some(*n) } else { None };
                Ok(Self::from_valid(triangulation, grid))
            }
            Domain::Given(triangulation) => {
                checks::check(triangulation)?;
                Ok(Self::from_valid(triangulation.clone(), None))
            }
        }
    }

    fn from_valid(mut triangulation: Triangulation, grid: Option<usize>) -> Self {
        triangulation.remove_unused_points();
        let points = triangulation.points;
        let mut cells = triangulation.triangles;
        for vertices in &mut cells {
            vertices.sort_unstable();
        }
        let EdgeNumbering { edges, cell_edges } = topology::number_edges(&cells);
        let locator = Locator::new(&points, &cells);
        Self { points, cells, edges, cell_edges, grid, locator }
    }

    pub fn triangle(&self, cell: usize) -> Triangle {
        let corners = self.cells[cell].map(|vertex| self.points[vertex]);
        Triangle::new(corners)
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
        let bounds = BoundingBox::around(&self.points);
        [bounds.low, bounds.high]
    }

    /// The longer side of the bounding box of the largest connected component.
    pub fn extent(&self) -> f64 {
        let components = self.connected_components();
        let mut boxes = vec![BoundingBox::EMPTY; components.count];
        for (vertices, &component) in self.cells.iter().zip(&components.of_cell) {
            for &vertex in vertices {
                boxes[component].include(self.points[vertex]);
            }
        }
        boxes.iter().map(BoundingBox::longer_side).fold(0.0, f64::max)
    }

    /// Points that are spread evenly over the cells, and keep off round coordinates.
    pub fn scattered_points(&self, count: usize) -> Vec<Point> {
        let cells_per_point = self.cells.len() as f64 / count as f64;
        let mut points = Vec::with_capacity(count);
        for i in 0..count {
            let [xi, eta] = EVEN_STEPS.map(|step| (0.5 + step * (i + 1) as f64).fract());
            // The half of the square beyond the reference triangle is turned onto it.
            let reference = if xi + eta > 1.0 { [1.0 - xi, 1.0 - eta] } else { [xi, eta] };
            let cell = (i as f64 * cells_per_point) as usize;
            points.push(self.triangle(cell).point(reference));
        }
        points
    }

    /// The cell that holds `point`, and the reference coordinates there.
    pub fn locate(&self, point: Point) -> Option<(usize, Point)> {
        self.locator.locate(self, point)
    }
}

impl Triangulation {
    /// The longer side of the bounding box of the triangles. Unused points do not count.
    fn size(&self) -> f64 {
        let mut bounds = BoundingBox::EMPTY;
        for &vertex in self.triangles.as_flattened() {
            bounds.include(self.points[vertex]);
        }
        bounds.longer_side()
    }

    /// The points that stay keep their order.
    fn remove_unused_points(&mut self) {
        let mut is_used = vec![false; self.points.len()];
        for &vertex in self.triangles.as_flattened() {
            is_used[vertex] = true;
        }

        let mut kept = Vec::new();
        let mut new_index = vec![0; self.points.len()];
        for (old_index, &point) in self.points.iter().enumerate() {
            if is_used[old_index] {
                new_index[old_index] = kept.len();
                kept.push(point);
            }
        }

        self.points = kept;
        for vertex in self.triangles.as_flattened_mut() {
            *vertex = new_index[*vertex];
        }
    }
}
