//! Meshes of triangles or tetrahedra. A mesh is a `Topology`, and for each cell a `CellMap` from the
//! reference simplex into space. The matrices of d depend on the topology alone, and the maps enter only the inner
//! products and the formulas.
//!
//! Every cell, face and edge lists its vertices in ascending order. Two cells therefore see what they
//! share the same way round, and no basis function needs a sign.

mod betti;
mod bisection;
mod blending;
mod blocks;
mod buckets;
mod cell_map;
mod checks;
mod coincident;
mod cursor;
mod curves;
mod delaunay;
mod domain;
mod facets;
pub mod file;
pub mod foreign;
mod geometry;
pub mod gmsh;
mod inversion;
mod kd_tree;
mod lattice;
mod locator;
mod manifold;
mod model;
mod orientation;
mod periodic;
mod pieces;
// Only the page's convergence studies refine a mesh.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod refinement;
mod round_solids;
mod round_surfaces;
mod rounds;
mod seams;
mod shapes;
mod simplices;
mod topology;
mod translates;
mod union_find;

pub use bisection::Node;
pub use blending::Blending;
pub use buckets::Buckets;
pub use cell_map::CellMap;
pub use curves::Curve;
pub use domain::{Domain, Groups, Regions, SurfaceMesh, TetrahedralMesh, Triangulation};
pub use facets::{CREASE, Middle};
pub use file::{MeshFile, read_mesh};
pub use geometry::{BoundingBox, Corners, Simplex, distance_to_facet, triangle_normal};
pub use inversion::{CURE_IN_GMSH, InversionSearch};
pub use lattice::Lattice;
pub use manifold::Manifold;
pub use periodic::Joining;
pub use pieces::{Cutter, Piece};
pub use shapes::{Diagonal, Shape, ShapeMesh};
pub use simplices::{Nouns, Simplices, Vertices};
pub use topology::{Entity, Topology, local_entities};
pub use union_find::UnionFind;

use crate::kinds::Kinds;
use crate::order::sort_three;
use crate::point::{Point, Vector, place};
use cell_map::Bulge;
use locator::Locator;
use orientation::runs_along;
use simplices::renumber;
use std::sync::OnceLock;

/// For the plane and for space: the fractional parts of their multiples spread evenly over the unit
/// square or cube. They are the powers of 1/ρ, where ρⁿ⁺¹ = ρ + 1 in n dimensions.
const EVEN_STEPS: [Point; 2] = [
    Point::new(0.754_877_666, 0.569_840_291, 0.0),
    Point::new(0.819_172_513, 0.671_043_607, 0.549_700_478),
];

/// The box around the mesh holds the points of such a lattice in each curved cell.
const CUTS_FOR_BOUNDS: usize = 8;

pub struct Mesh {
    pub manifold: Manifold,
    pub topology: Topology,
    /// Each is a corner of some cell.
    pub points: Vec<Point>,
    /// For each cell, the points at its corners, in the order of its vertices.
    points_of_cell: Vec<Vertices>,
    /// For each cell of a surface, whether that order runs clockwise about its normal.
    is_clockwise: Vec<bool>,
    /// For each cell, unless all are straight.
    bulges: Vec<Option<Bulge>>,
    /// For each vertex, the index that its first point has in the setup's mesh. They ascend.
    pub given_points: Vec<usize>,
    /// The side of the box along each periodic axis, and 0 along the others.
    pub periods: Vector,
    /// The cells that are translates of each other.
    pub translates: Kinds,
    shape: Option<ShapeMesh>,
    bounds: BoundingBox,
    locator: OnceLock<Locator>,
    bisection: OnceLock<Vec<Node>>,
}

impl Mesh {
    /// The `simplices` must have passed their checks, and a surface must be oriented.
    pub fn new(
        mut simplices: Simplices,
        blending: &Blending,
        joining: &Joining,
        shape: Option<ShapeMesh>,
    ) -> Self {
        let first_point = |&point: &usize| joining.first_points[point];
        let mut cells = Vec::with_capacity(simplices.cells.len());
        let mut is_clockwise = Vec::new();
        for points in &mut simplices.cells {
            let given = points.clone();
            points.sort_unstable_by_key(first_point);
            if simplices.manifold == Manifold::Surface {
                is_clockwise.push(!runs_along(&given, points));
            }
            cells.push(points.iter().map(first_point).collect());
        }
        let given_points = renumber(&mut cells, simplices.points.len());
        let mut bulges = Vec::new();
        if !blending.is_straight() {
            bulges.extend(simplices.cells.iter().map(|cell| blending.bulge(&simplices, cell)));
        }
        simplices.remove_unused_points();
        let mut mesh = Self {
            manifold: simplices.manifold,
            topology: Topology::new(cells, given_points.len()),
            bounds: BoundingBox::around(&simplices.points),
            points: simplices.points,
            points_of_cell: simplices.cells,
            is_clockwise,
            bulges,
            given_points,
            periods: joining.periods,
            translates: Kinds::default(),
            shape,
            locator: OnceLock::new(),
            bisection: OnceLock::new(),
        };
        if mesh.has_curved_cells() {
            mesh.bounds = mesh.bounds_with_bulges();
        }
        mesh.translates = translates::translates(&mesh);
        mesh
    }

    fn bounds_with_bulges(&self) -> BoundingBox {
        let mut bounds = self.bounds;
        let lattice = Lattice::new(self.dimension(), CUTS_FOR_BOUNDS);
        for cell in self.curved_cells() {
            let own = self.bounds_of(cell);
            let axes = self.manifold.axes();
            if (0..axes).any(|a| own.low[a] < bounds.low[a] || own.high[a] > bounds.high[a]) {
                self.map(cell)
                    .points(&lattice.points)
                    .into_iter()
                    .for_each(|one| bounds.include(one));
            }
        }
        bounds
    }

    /// 2 for triangles, and 3 for tetrahedra.
    pub fn dimension(&self) -> usize {
        self.manifold.dimension()
    }

    pub fn cell_count(&self) -> usize {
        self.points_of_cell.len()
    }

    /// The shape that it is, if it is the whole of one.
    pub fn shape(&self) -> Option<Shape> {
        self.shape.map(|mesh| mesh.shape)
    }

    /// Whether the straight facets between its points may stand for a curved boundary.
    pub fn may_be_round(&self) -> bool {
        !matches!(self.shape(), Some(Shape::Square | Shape::Cube))
    }

    /// Those of a cell, in the order of its vertices.
    pub fn corners(&self, cell: usize) -> Corners {
        self.points_of_cell[cell].iter().map(|&point| self.points[point]).collect()
    }

    pub fn map(&self, cell: usize) -> CellMap<'_> {
        let bulge = self.bulges.get(cell).and_then(Option::as_ref);
        CellMap { straight: self.simplex(cell), bulge }
    }

    pub fn is_curved(&self, cell: usize) -> bool {
        self.bulges.get(cell).is_some_and(Option::is_some)
    }

    pub fn curved_cells(&self) -> impl Iterator<Item = usize> {
        (0..self.bulges.len()).filter(|&cell| self.is_curved(cell))
    }

    pub fn has_curved_cells(&self) -> bool {
        self.curved_cells().next().is_some()
    }

    /// A bound on how far any cell is from its straight simplex.
    pub fn reach(&self) -> f64 {
        self.curved_cells().map(|cell| self.map(cell).reach()).fold(0.0, f64::max)
    }

    /// The straight simplex through a cell's corners.
    pub fn simplex(&self, cell: usize) -> Simplex {
        let simplex = Simplex::of_points(self.manifold, &self.points, &self.points_of_cell[cell]);
        if self.is_clockwise.get(cell) == Some(&true) { simplex.turned_over() } else { simplex }
    }

    /// The translate from which a cell's matrices are computed, so that equal cells get equal bits.
    pub fn model_simplex(&self, cell: usize) -> Simplex {
        self.simplex(self.translates.model_of(cell))
    }

    pub fn simplices(&self) -> impl Iterator<Item = Simplex> {
        (0..self.cell_count()).map(|cell| self.simplex(cell))
    }

    pub fn is_periodic(&self) -> bool {
        self.periods != Vector::zeros()
    }

    /// The shortest straight way between two points, which may lead through periodic sides.
    pub fn way_between(&self, from: Point, to: Point) -> Vector {
        let shortest = |step: f64, period: f64| {
            if period == 0.0 { step } else { step - period * (step / period).round() }
        };
        (to - from).zip_map(&self.periods, shortest)
    }

    /// A point's coordinates, for a message.
    pub fn place(&self, point: Point) -> String {
        place(point, self.manifold.axes())
    }

    /// The area or the volume of the straight cells.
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

    /// A box that holds a cell.
    pub fn bounds_of(&self, cell: usize) -> BoundingBox {
        let reach = if self.is_curved(cell) { self.map(cell).reach() } else { 0.0 };
        BoundingBox::around(&self.corners(cell)).grown(reach)
    }

    /// The longest side of the bounding box of the largest connected component.
    pub fn extent(&self) -> f64 {
        let components = self.topology.connected_components();
        let mut boxes = vec![BoundingBox::EMPTY; components.count()];
        for (points, &component) in self.points_of_cell.iter().zip(&components.of_cell) {
            for &point in points {
                boxes[component].include(self.points[point]);
            }
        }
        boxes.iter().map(BoundingBox::longest_side).fold(0.0, f64::max)
    }

    /// Points that are spread evenly over the cells, and keep off round coordinates.
    pub fn scattered_points(&self, count: usize) -> Vec<Point> {
        let cells_per_point = self.cell_count() as f64 / count as f64;
        let point = |i: usize| {
            self.map((i as f64 * cells_per_point) as usize).point(self.scattered_reference(i))
        };
        (0..count).map(point).collect()
    }

    /// One of a sequence of points that are spread evenly over the reference simplex.
    pub fn scattered_reference(&self, index: usize) -> Point {
        let steps = EVEN_STEPS[self.dimension() - 2];
        let mut in_box = Point::zeros();
        for axis in 0..self.dimension() {
            in_box[axis] = (0.5 + steps[axis] * (index + 1) as f64).fract();
        }
        fold_into_simplex(in_box, self.dimension())
    }

    /// The cell that holds `point`, and the reference coordinates there. A surface gives its nearest point,
    /// if that is within a cell's size.
    pub fn locate(&self, point: Point) -> Option<(usize, Point)> {
        let locator = self.locator.get_or_init(|| Locator::new(self));
        if self.manifold == Manifold::Surface {
            locator.nearest(self, point)
        } else {
            locator.holding(self, point)
        }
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
