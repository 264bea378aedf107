//! The reference simplex, which has its corners at 0 and at the unit vectors: its coordinates, the
//! polynomials on it, and quadrature.

mod fit;
mod polynomial;
mod quadrature;

pub use fit::{Fit, HIGHEST_ORDER, inner_nodes};
pub use polynomial::{
    HIGHEST_DEGREE, Monomials, MultiIndex, Polynomial, common_denominator, scaled_product_integral,
};
pub use quadrature::{GaussPoint, Rule, gauss};

use crate::point::Point;

/// λ₀ to λ₃. In the plane λ₃ is 0.
pub fn barycentric(reference: Point) -> [f64; 4] {
    [1.0 - reference.x - reference.y - reference.z, reference.x, reference.y, reference.z]
}

pub fn reference_corner(corner: usize) -> Point {
    if corner == 0 { Point::zeros() } else { Point::ith(corner - 1, 1.0) }
}

pub fn reference_centre(dimension: usize) -> Point {
    let mut centre = Point::zeros();
    centre.as_mut_slice()[..dimension].fill(1.0 / (dimension + 1) as f64);
    centre
}

/// The point of the simplex with these `corners` that has the reference coordinates `at`.
pub fn on_simplex(corners: &[Point], at: Point) -> Point {
    corners.iter().zip(barycentric(at)).map(|(corner, lambda)| lambda * corner).sum()
}

/// The same for an edge or a face of the reference simplex, which is given by the numbers of its `corners`.
pub fn on_part(corners: &[usize], at: Point) -> Point {
    let terms = corners.iter().zip(barycentric(at));
    terms.map(|(&corner, lambda)| lambda * reference_corner(corner)).sum()
}
