//! The polynomial p that fits the values f at some points best, by least squares with the weights w:
//!
//! ```text
//! Σ w (p − f) λ^α = 0        for each monomial λ^α
//! ```
//!
//! With as many points as monomials, that is interpolation.

use super::polynomial::{HIGHEST_DEGREE, Monomials, Polynomial};
use crate::point::{Point, Vector};
use faer::linalg::solvers::Solve;
use faer::{Mat, Side};
use std::sync::OnceLock;

/// A cell's map may have one degree more than the fields on it.
pub const HIGHEST_ORDER: usize = HIGHEST_DEGREE + 1;

pub struct Fit {
    pub monomials: Monomials,
    pub points: Vec<Point>,
    /// For each point, a column with what a value of 1 there adds to the coefficients.
    shares: Mat<f64>,
}

impl Fit {
    pub fn new(monomials: Monomials, points: Vec<Point>, weights: &[f64]) -> Self {
        let table = monomials.tabulate(&points);
        let gram = monomials.gram_matrix(&table, weights);
        let loads = Mat::from_fn(monomials.len(), points.len(), |m, q| weights[q] * table[q][m]);
        let cholesky = gram.llt(Side::Lower).expect("the points determine a polynomial");
        Self { monomials, points, shares: cholesky.solve(loads) }
    }

    /// Lagrange's interpolation, at evenly spaced nodes. A constant has its node at the centre.
    pub fn at_nodes(monomials: Monomials) -> &'static Self {
        static KNOWN: [[OnceLock<Fit>; HIGHEST_ORDER + 1]; 2] =
            [const { [const { OnceLock::new() }; HIGHEST_ORDER + 1] }; 2];
        let Monomials { dimension, degree, exponents } = monomials;
        KNOWN[dimension - 2][degree].get_or_init(|| {
            let node = |&[_, x, y, z]: &[usize; 4]| {
                Point::new(x as f64, y as f64, z as f64) / degree as f64
            };
            let nodes = match degree {
                0 => inner_nodes(dimension, dimension + 1),
                _ => exponents.iter().map(node).collect(),
            };
            Self::new(monomials, nodes, &vec![1.0; monomials.len()])
        })
    }

    /// From a value at each of the points.
    pub fn polynomial(&self, values: &[Vector]) -> Polynomial {
        let mut polynomial = Polynomial::zero(self.monomials);
        for (q, value) in values.iter().enumerate() {
            let shares = self.shares.col_as_slice(q);
            for (coefficient, share) in polynomial.coefficients.iter_mut().zip(shares) {
                *coefficient += *share * value;
            }
        }
        polynomial
    }
}

/// The evenly spaced nodes of an `order` that lie inside an edge, a triangle or a tetrahedron. Those
/// nearest to its first corner come first, and among equals those nearest to the next.
pub fn inner_nodes(dimension: usize, order: usize) -> Vec<Point> {
    let Some(degree) = order.checked_sub(dimension + 1) else { return Vec::new() };
    let node = |alpha: &[usize; 4]| {
        let steps = |axis: usize| if axis < dimension { alpha[axis + 1] + 1 } else { 0 };
        Point::from_fn(|axis, _| steps(axis) as f64 / order as f64)
    };
    Monomials::new(dimension, degree).exponents.iter().rev().map(node).collect()
}
