//! The map from the reference simplex to a cell, straight or curved:
//!
//! ```text
//! x(ξ) = a + J ξ + b(ξ)
//! ```
//!
//! The affine part is the straight `Simplex` through the cell's corners. The _bulge_ b is a polynomial that
//! vanishes at the corners, and a straight cell has none. At one point a curved cell is as good as its
//! tangent, the `Simplex` with the same x and the same derivative there. So every formula for a straight
//! cell holds on a curved one, point by point.

use super::geometry::{Simplex, nearest_point};
use crate::point::{Point, Vector, between};
use crate::reference_cell::{
    Fit, Monomials, Polynomial, barycentric, reference_centre, reference_corner,
};
use nalgebra::{Matrix3x4, Vector4};

/// Newton's method squares its error, so a step as short as this leaves only round-off.
const LAST_STEP: f64 = 1e-9;
const MOST_STEPS: usize = 30;
/// Its iterates keep their barycentric coordinates above this, as the map may fold far outside its cell.
const LEAST_COORDINATE: f64 = -0.05;

/// A homogeneous polynomial b(λ), held as its four partial derivatives. By Euler's theorem these also give
/// its value: order · b = Σ λᵢ ∂b/∂λᵢ.
pub struct Bulge {
    /// The monomials of the derivatives, which have one degree less than b.
    monomials: Monomials,
    /// For each of them, its coefficient in each ∂b/∂λᵢ.
    partials: Vec<Matrix3x4<f64>>,
    /// A bound on |b| in the cell.
    reach: f64,
}

impl Bulge {
    pub fn new(b: &Polynomial) -> Self {
        let monomials = Monomials::new(b.monomials.dimension, b.monomials.degree - 1);
        let mut partials = vec![Matrix3x4::zeros(); monomials.len()];
        for (alpha, coefficient) in b.monomials.exponents.iter().zip(&b.coefficients) {
            for corner in (0..4).filter(|&corner| alpha[corner] > 0) {
                let mut lower = *alpha;
                lower[corner] -= 1;
                let partial = alpha[corner] as f64 * coefficient;
                partials[monomials.index_of(lower)].set_column(corner, &partial);
            }
        }
        // A polynomial lies in the convex hull of its coefficients in Bernstein's basis.
        let bernstein = b.coefficients.iter().zip(b.monomials.multinomials());
        let reach = bernstein.map(|(c, multinomial)| c.norm() / multinomial).fold(0.0, f64::max);
        Self { monomials, partials, reach }
    }

    /// b and ∂b/∂λ
    fn at(&self, reference: Point) -> (Vector, Matrix3x4<f64>) {
        let mut partials = Matrix3x4::zeros();
        for (coefficient, monomial) in self.partials.iter().zip(self.monomials.at(reference)) {
            partials += monomial * coefficient;
        }
        let order = (self.monomials.degree + 1) as f64;
        (partials * Vector4::from(barycentric(reference)) / order, partials)
    }
}

#[derive(Clone, Copy)]
pub struct CellMap<'a> {
    pub straight: Simplex,
    pub bulge: Option<&'a Bulge>,
}

impl CellMap<'_> {
    pub fn is_curved(&self) -> bool {
        self.bulge.is_some()
    }

    /// Its degree as a polynomial.
    pub fn order(&self) -> usize {
        self.bulge.map_or(1, |bulge| bulge.monomials.degree + 1)
    }

    /// No point is further than this from its place in the straight cell.
    pub fn reach(&self) -> f64 {
        self.bulge.map_or(0.0, |bulge| bulge.reach)
    }

    /// b(ξ)
    pub fn shift(&self, reference: Point) -> Vector {
        self.bulge.map_or(Vector::zeros(), |bulge| bulge.at(reference).0)
    }

    /// x(ξ)
    #[inline]
    pub fn point(&self, reference: Point) -> Point {
        let straight = self.straight.point(reference);
        if self.is_curved() { straight + self.shift(reference) } else { straight }
    }

    pub fn points(&self, references: &[Point]) -> Vec<Point> {
        references.iter().map(|&reference| self.point(reference)).collect()
    }

    pub fn centre(&self) -> Point {
        self.point(reference_centre(self.straight.dimension()))
    }

    /// The same points, each a small `share` of the way to the centre. A medium may jump on the cell's sides.
    pub fn points_inside(&self, references: &[Point], share: f64) -> Vec<Point> {
        let centre = self.centre();
        references.iter().map(|&reference| between(self.point(reference), centre, share)).collect()
    }

    /// The affine map that touches this one at a point.
    pub fn tangent(&self, reference: Point) -> Simplex {
        let Some(bulge) = self.bulge else { return self.straight };
        let (shift, partials) = bulge.at(reference);
        // As ξᵢ grows, λᵢ grows and λ₀ shrinks.
        let slopes = [1, 2, 3].map(|corner| partials.column(corner) - partials.column(0));
        self.straight.displaced(reference, shift, slopes)
    }

    /// About the least |det J| over the greatest.
    pub fn det_ratio(&self) -> f64 {
        let nodes = &Fit::at_nodes(Monomials::new(self.straight.dimension(), self.order())).points;
        let dets = nodes.iter().map(|&node| self.tangent(node).det.abs());
        let [least, most] =
            dets.fold([f64::INFINITY, 0.0], |[least, most], det| [det.min(least), det.max(most)]);
        least / most
    }

    /// The reference coordinates of a point in the cell. Those of a point outside it lie outside the
    /// reference simplex. A surface drops the point's height above it.
    pub fn reference(&self, point: Point) -> Option<Point> {
        self.solve(&|_tangent| point).ok()
    }

    /// Those of the point of a triangle that is nearest to `point`.
    pub fn nearest(&self, point: Point) -> Point {
        let found = self.solve(&|tangent| {
            let corners = [0, 1, 2].map(|corner| tangent.point(reference_corner(corner)));
            nearest_point(point, &corners)
        });
        // Near the centre of curvature the steps are slow, but there all points are about equally near.
        found.unwrap_or_else(|last| last)
    }

    /// Newton's method: each step takes the reference coordinates of the `goal` on the last tangent. If it does
    /// not settle, the error is its last iterate.
    fn solve(&self, goal: &dyn Fn(&Simplex) -> Point) -> Result<Point, Point> {
        let dimension = self.straight.dimension();
        let centre = reference_centre(dimension);
        let mut reference = centre;
        for _ in 0..MOST_STEPS {
            let tangent = self.tangent(reference);
            let mut next = tangent.reference(goal(&tangent));
            next.as_mut_slice()[dimension..].fill(0.0);
            let least = barycentric(next).into_iter().fold(LEAST_COORDINATE, f64::min);
            let share = (centre.x - LEAST_COORDINATE) / (centre.x - least);
            let nearby = between(centre, next, share);
            if !self.is_curved() || (nearby - reference).amax() < LAST_STEP {
                return Ok(next);
            }
            reference = nearby;
        }
        Err(reference)
    }
}
