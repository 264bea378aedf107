//! The reference simplex, which has its corners at 0 and at the unit vectors: its coordinates, the
//! polynomials on it, and quadrature.

mod polynomial;
mod quadrature;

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
