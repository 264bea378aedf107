//! Meshes of triangles or tetrahedra: where they come from, their topology and their geometry.
//!
//! Every cell, face and edge lists its vertices in ascending order. Two cells therefore see what they
//! share the same way round, and no basis function needs a sign.

mod betti;
mod bisection;
mod blocks;
mod buckets;
mod checks;
mod delaunay;
mod domain;
mod file;
pub mod foreign;
mod geometry;
pub mod gmsh;
mod kd_tree;
mod lattice;
mod locator;
// Only the page's convergence studies refine a mesh.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod refinement;
mod round_solids;
mod seams;
mod shapes;
mod simplices;
mod topology;
mod translates;
mod union_find;

pub use bisection::Node;
pub use buckets::Buckets;
pub use domain::{Domain, Groups, Regions, TetrahedralMesh, Triangulation};
pub use file::{MeshFile, read_mesh};
pub use geometry::{
    BoundingBox, Corners, Simplex, barycentric, distance_to_facet, distance_to_segment,
    facet_jacobian, facet_normal, reference_corner,
};
pub use lattice::Lattice;
pub use shapes::{Diagonal, Shape, ShapeMesh};
pub use simplices::{Nouns, Simplices, Vertices};
pub use topology::{Entity, local_entities};

use crate::kinds::Kinds;
use crate::order::sort_three;
use crate::point::{Point, Vector, centroid};
use locator::Locator;
use std::sync::OnceLock;
use topology::Entities;

/// For the plane and for space: the fractional parts of their multiples spread evenly over the unit
/// square or cube. They are the powers of 1/ρ, where ρⁿ⁺¹ = ρ + 1 in n dimensions.
const EVEN_STEPS: [Point; 2] = [
    Point::new(0.754_877_666, 0.569_840_291, 0.0),
    Point::new(0.819_172_513, 0.671_043_607, 0.549_700_478),
];

/// A simplicial complex. Every point is a vertex of some cell.
pub struct Mesh {
    /// 2 for triangles, and 3 for tetrahedra.
    pub dimension: usize,
    pub points: Vec<Point>,
    /// Each cell's vertices, in ascending order.
    pub cells: Vec<Vertices>,
    /// The cells that are translates of each other.
    pub translates: Kinds,
    /// The edges, and then a solid's faces.
    entities: Vec<Entities>,
    shape: Option<ShapeMesh>,
    bounds: BoundingBox,
    locator: OnceLock<Locator>,
    bisection: OnceLock<Vec<Node>>,
}

impl Mesh {
    /// The `simplices` must have passed their checks.
    pub fn new(mut simplices: Simplices, shape: Option<ShapeMesh>) -> Self {
        simplices.remove_unused_points();
        for vertices in &mut simplices.cells {
            vertices.sort_unstable();
        }
        let entities = (1..simplices.dimension).map(|m| Entities::new(&simplices, m)).collect();
        let bounds = BoundingBox::around(&simplices.points);
        let translates = translates::translates(&simplices, bounds);
        let Simplices { dimension, points, cells } = simplices;
        Self {
            dimension,
            points,
            cells,
            translates,
            entities,
            shape,
            bounds,
            locator: OnceLock::new(),
            bisection: OnceLock::new(),
        }
    }

    /// The shape that it is, if it is the whole of one.
    pub fn shape(&self) -> Option<Shape> {
        self.shape.map(|mesh| mesh.shape)
    }

    /// Whether its facets may stand for a curved boundary.
    pub fn may_be_curved(&self) -> bool {
        !matches!(self.shape(), Some(Shape::Square | Shape::Cube))
    }

    pub fn corners(&self, vertices: &[usize]) -> Corners {
        vertices.iter().map(|&vertex| self.points[vertex]).collect()
    }

    pub fn simplex(&self, cell: usize) -> Simplex {
        Simplex::of_vertices(&self.points, &self.cells[cell])
    }

    /// The translate from which a cell's matrices are computed, so that equal cells get equal bits.
    pub fn model_simplex(&self, cell: usize) -> Simplex {
        self.simplex(self.translates.model_of(cell))
    }

    pub fn simplices(&self) -> impl Iterator<Item = Simplex> {
        (0..self.cells.len()).map(|cell| self.simplex(cell))
    }

    pub fn facet_centre(&self, facet: &Entity) -> Point {
        centroid(&self.corners(&facet.vertices))
    }

    /// The unit normal of a facet of the boundary that points out of the domain.
    pub fn outward_normal(&self, facet: &Entity) -> Vector {
        let corners = self.corners(&facet.vertices);
        let normal = facet_normal(&corners);
        let inside = self.simplex(facet.cells[0]).centre();
        if normal.dot(&(corners[0] - inside)) < 0.0 { -normal } else { normal }
    }

    /// The area or the volume.
    pub fn measure(&self) -> f64 {
        self.cell_measures().iter().sum()
    }

    pub fn cell_measures(&self) -> Vec<f64> {
        let of_kind: Vec<f64> =
            self.translates.models.iter().map(|&cell| self.simplex(cell).measure()).collect();
        self.translates.of_cell.iter().map(|&kind| of_kind[kind]).collect()
    }

    pub fn bounds(&self) -> BoundingBox {
        self.bounds
    }

    /// The longest side of the bounding box of the largest connected component.
    pub fn extent(&self) -> f64 {
        let components = self.connected_components();
        let mut boxes = vec![BoundingBox::EMPTY; components.count()];
        for (vertices, &component) in self.cells.iter().zip(&components.of_cell) {
            for &vertex in vertices {
                boxes[component].include(self.points[vertex]);
            }
        }
        boxes.iter().map(BoundingBox::longest_side).fold(0.0, f64::max)
    }

    /// Points that are spread evenly over the cells, and keep off round coordinates.
    pub fn scattered_points(&self, count: usize) -> Vec<Point> {
        let cells_per_point = self.cells.len() as f64 / count as f64;
        let steps = EVEN_STEPS[self.dimension - 2];
        let mut points = Vec::with_capacity(count);
        for i in 0..count {
            let mut in_box = Point::zeros();
            for axis in 0..self.dimension {
                in_box[axis] = (0.5 + steps[axis] * (i + 1) as f64).fract();
            }
            let cell = (i as f64 * cells_per_point) as usize;
            points.push(self.simplex(cell).point(fold_into_simplex(in_box, self.dimension)));
        }
        points
    }

    /// The cell that holds `point`, and the reference coordinates there.
    pub fn locate(&self, point: Point) -> Option<(usize, Point)> {
        self.locator.get_or_init(|| Locator::new(self)).locate(self, point)
    }
}

/// Takes the unit square or cube onto the reference simplex, so that what is spread evenly stays so.
fn fold_into_simplex(point: Point, dimension: usize) -> Point {
    if dimension == 2 {
        let is_beyond = point.x + point.y > 1.0;
        return if is_beyond { Point::new(1.0 - point.x, 1.0 - point.y, 0.0) } else { point };
    }
    // The gaps between sorted numbers are barycentric coordinates.
    let [least, middle, most] = sort_three(point.into(), |at: f64| at);
    Point::new(least, middle - least, most - middle)
}
