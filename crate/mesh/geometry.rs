//! The affine map from the reference simplex to a cell, and the geometry of facets and boxes.
//!
//! The reference simplex has its corners at 0 and at the unit vectors. A cell with the corners
//! a, b, c and perhaps d is its image under
//!
//! ```text
//! x = a + J ξ,    where J has the columns b − a, c − a and d − a.
//! ```
//!
//! For a triangle the last column is its unit normal, which in the plane points along z. So J is always
//! invertible, and one formula serves the plane, surfaces and solids.

use super::Manifold;
use crate::order::sort_three;
use crate::point::{Point, Vector, between, distance};
use crate::reference_cell::{reference_centre, reference_corner};
use arrayvec::ArrayVec;
use nalgebra::Matrix3;

/// The corners of a simplex of any dimension.
pub type Corners = ArrayVec<Point, 4>;

/// A triangle or a tetrahedron.
#[derive(Clone, Copy)]
pub struct Simplex {
    pub manifold: Manifold,
    origin: Point,
    pub jacobian: Matrix3<f64>,
    /// det J, which is negative for a clockwise triangle or a left-handed tetrahedron.
    pub det: f64,
}

impl Simplex {
    /// A triangle in the plane, or a tetrahedron.
    pub fn new(corners: &[Point]) -> Self {
        Self::of_corners(Manifold::flat(corners.len() - 1), corners)
    }

    pub fn of_corners(manifold: Manifold, corners: &[Point]) -> Self {
        Self::of_points(manifold, corners, &[0, 1, 2, 3][..corners.len()])
    }

    pub fn of_points(manifold: Manifold, points: &[Point], corners: &[usize]) -> Self {
        let origin = points[corners[0]];
        let u = points[corners[1]] - origin;
        let v = points[corners[2]] - origin;
        let w = corners.get(3).map_or(Vector::z(), |&last| points[last] - origin);
        Self::of_sides(manifold, origin, [u, v, w])
    }

    /// A triangle ignores `w`.
    #[inline]
    fn of_sides(manifold: Manifold, origin: Point, [u, v, w]: [Vector; 3]) -> Self {
        let w = match manifold {
            Manifold::Plane => Vector::z(),
            Manifold::Surface => u.cross(&v).try_normalize(0.0).unwrap_or_default(),
            Manifold::Solid => w,
        };
        let jacobian = Matrix3::new(u.x, v.x, w.x, u.y, v.y, w.y, u.z, v.z, w.z);
        Self { manifold, origin, jacobian, det: u.cross(&v).dot(&w) }
    }

    /// This map plus one that has the value `shift` at a point, and these derivatives along the reference axes.
    pub fn displaced(&self, reference: Point, shift: Vector, slopes: [Vector; 3]) -> Self {
        let origin = self.origin + shift - Matrix3::from_columns(&slopes) * reference;
        let sides = [0, 1, 2].map(|axis| self.side(axis) + slopes[axis]);
        let simplex = Self::of_sides(self.manifold, origin, sides);
        let is_turned = self.manifold == Manifold::Surface && self.det < 0.0;
        if is_turned { simplex.turned_over() } else { simplex }
    }

    pub fn dimension(&self) -> usize {
        self.manifold.dimension()
    }

    /// The same triangle with the opposite normal.
    pub fn turned_over(mut self) -> Self {
        self.jacobian.set_column(2, &-self.normal());
        Self { det: -self.det, ..self }
    }

    /// That of a triangle.
    pub fn normal(&self) -> Vector {
        self.side(2)
    }

    /// The point with the given reference coordinates.
    pub fn point(&self, reference: Point) -> Point {
        self.origin + self.jacobian * reference
    }

    pub fn centre(&self) -> Point {
        self.point(reference_centre(self.dimension()))
    }

    /// det J · J⁻ᵀ, whose columns are det J times the gradients of the reference coordinates.
    pub fn cofactors(&self) -> Matrix3<f64> {
        let [u, v, w] = [0, 1, 2].map(|column| self.side(column));
        Matrix3::from_columns(&[v.cross(&w), w.cross(&u), u.cross(&v)])
    }

    /// The reference coordinates of a point, by Cramer's rule.
    pub fn reference(&self, point: Point) -> Point {
        self.cofactors().tr_mul(&(point - self.origin)) / self.det
    }

    /// The gradient of each barycentric coordinate. It points from the opposite facet to its corner,
    /// and its length is one over their distance.
    pub fn barycentric_gradients(&self) -> ArrayVec<Vector, 4> {
        let inverse_transpose = self.cofactors() / self.det;
        let mut gradients = ArrayVec::new();
        gradients.push(Vector::zeros());
        for axis in 0..self.dimension() {
            let gradient: Vector = inverse_transpose.column(axis).into();
            // The coordinates sum to 1, so their gradients sum to 0.
            gradients[0] -= gradient;
            gradients.push(gradient);
        }
        gradients
    }

    /// The area or the volume.
    pub fn measure(&self) -> f64 {
        let factorial = if self.dimension() == 2 { 2.0 } else { 6.0 };
        self.det.abs() / factorial
    }

    fn side(&self, column: usize) -> Vector {
        self.jacobian.column(column).into()
    }

    pub fn longest_edge(&self) -> f64 {
        let mut longest_squared: f64 = 0.0;
        for to in 0..self.dimension() {
            longest_squared = longest_squared.max(self.side(to).norm_squared());
            for from in 0..to {
                let edge = self.side(to) - self.side(from);
                longest_squared = longest_squared.max(edge.norm_squared());
            }
        }
        longest_squared.sqrt()
    }

    /// The least distance of a corner from the line or the plane of the opposite facet.
    pub fn least_height(&self) -> f64 {
        if self.det == 0.0 {
            return 0.0;
        }
        let gradients = self.barycentric_gradients();
        let steepest = gradients.iter().map(Vector::norm_squared).fold(0.0, f64::max);
        1.0 / steepest.sqrt()
    }

    /// How many times as long as thick it is.
    pub fn aspect_ratio(&self) -> f64 {
        self.longest_edge() / self.least_height()
    }

    /// A unit normal of its facet with these `corners`.
    pub fn facet_normal(&self, corners: &[Point]) -> Vector {
        self.scaled_normal(corners).normalize()
    }

    /// What takes a measure on the reference segment or triangle to one on that facet.
    pub fn facet_jacobian(&self, corners: &[Point]) -> f64 {
        self.scaled_normal(corners).norm()
    }

    /// The unit normal that points out of the facet with these of its `corners`, and that facet's Jacobian.
    pub fn facet(&self, corners: &[usize]) -> (Vector, f64) {
        let place = |&corner: &usize| self.jacobian * reference_corner(corner);
        let corners: Corners = corners.iter().map(place).collect();
        let outward = corners[0] - self.jacobian * reference_centre(self.dimension());
        let normal = self.facet_normal(&corners);
        (normal.dot(&outward).signum() * normal, self.facet_jacobian(&corners))
    }

    fn scaled_normal(&self, corners: &[Point]) -> Vector {
        let second = corners.get(2).map_or(self.normal(), |last| last - corners[0]);
        (corners[1] - corners[0]).cross(&second)
    }
}

/// The unit normal from whose tip the `corners` run anticlockwise.
pub fn triangle_normal(corners: &[Point]) -> Vector {
    (corners[1] - corners[0]).cross(&(corners[2] - corners[0])).normalize()
}

/// The point of a segment or a triangle that is nearest to `point`.
pub fn nearest_point(point: Point, corners: &[Point]) -> Point {
    let &[a, b, c] = corners else { return nearest_on_segment(point, corners[0], corners[1]) };
    let normal = triangle_normal(corners);
    let sides = [[a, b], [b, c], [c, a]];
    if sides.iter().all(|[from, to]| (to - from).cross(&(point - from)).dot(&normal) >= 0.0) {
        return point - (point - a).dot(&normal) * normal;
    }
    let on_sides = sides.map(|[from, to]| nearest_on_segment(point, from, to));
    sort_three(on_sides, |on_side| (point - on_side).norm_squared())[0]
}

fn nearest_on_segment(point: Point, a: Point, b: Point) -> Point {
    if a == b {
        return a;
    }
    let share = (point - a).dot(&(b - a)) / (b - a).norm_squared();
    between(a, b, share.clamp(0.0, 1.0))
}

/// The distance of a point from a segment or a triangle.
pub fn distance_to_facet(point: Point, corners: &[Point]) -> f64 {
    distance(point, nearest_point(point, corners))
}

/// The smallest box along the axes that holds some points.
#[derive(Clone, Copy)]
pub struct BoundingBox {
    pub low: Point,
    pub high: Point,
}

impl BoundingBox {
    /// The box of no points. The first point to be included replaces both corners.
    pub const EMPTY: Self = Self {
        low: Point::new(f64::INFINITY, f64::INFINITY, f64::INFINITY),
        high: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    pub fn around(points: &[Point]) -> Self {
        let mut bounds = Self::EMPTY;
        for &point in points {
            bounds.include(point);
        }
        bounds
    }

    pub fn include(&mut self, point: Point) {
        self.low = self.low.inf(&point);
        self.high = self.high.sup(&point);
    }

    pub fn ends(self) -> [Point; 2] {
        [self.low, self.high]
    }

    /// With a `margin` on every side.
    pub fn grown(self, margin: f64) -> Self {
        Self { low: self.low.add_scalar(-margin), high: self.high.add_scalar(margin) }
    }

    pub fn holds(&self, point: Point) -> bool {
        self.low <= point && point <= self.high
    }

    pub fn centre(&self) -> Point {
        (self.low + self.high) / 2.0
    }

    pub fn size(&self) -> Vector {
        self.high - self.low
    }

    pub fn longest_side(&self) -> f64 {
        self.size().max()
    }
}
