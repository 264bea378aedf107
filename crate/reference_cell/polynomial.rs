//! Polynomial forms on a simplex: p = Σ c(α) λ^α, with a constant form c(α) for each multi-index α.
//!
//! Here λ^α = λ₀^α₀ λ₁^α₁ … is a product of barycentric coordinates. As these sum to 1, the α with
//! |α| = p give all polynomials up to the degree p.

use super::barycentric;
use crate::point::{Point, Vector};
use faer::Mat;
use std::sync::OnceLock;

/// That of the full V0, for r = 4 in the plane and for r = 3 in a solid.
pub const HIGHEST_DEGREE: usize = 5;
/// That of a product of two fields, such as the energy's density.
const HIGHEST_OF_PRODUCT: usize = 2 * HIGHEST_DEGREE;

/// The exponent of each barycentric coordinate. In the plane the last is 0.
pub type MultiIndex = [usize; 4];

/// The monomials λ^α of one degree.
#[derive(Clone, Copy)]
pub struct Monomials {
    pub dimension: usize,
    pub degree: usize,
    /// In lexicographic order. So those on an edge or a face come in one order, whichever it is.
    pub exponents: &'static [MultiIndex],
}

impl Monomials {
    pub fn new(dimension: usize, degree: usize) -> Self {
        type ByDegree = [OnceLock<Vec<MultiIndex>>; HIGHEST_OF_PRODUCT + 1];
        static KNOWN: [ByDegree; 3] =
            [const { [const { OnceLock::new() }; HIGHEST_OF_PRODUCT + 1] }; 3];
        let exponents =
            KNOWN[dimension - 1][degree].get_or_init(|| multi_indices(dimension, degree));
        Self { dimension, degree, exponents }
    }

    pub fn len(self) -> usize {
        self.exponents.len()
    }

    pub fn index_of(self, alpha: MultiIndex) -> usize {
        self.exponents.partition_point(|&other| other < alpha)
    }

    /// For each of them and each of the `others`, the place of their product among the monomials of its degree.
    pub fn places_of_products(self, others: Self) -> Vec<Vec<usize>> {
        let products = Self::new(self.dimension, self.degree + others.degree);
        let row = |&alpha| {
            others.exponents.iter().map(|&beta| products.index_of(sum(alpha, beta))).collect()
        };
        self.exponents.iter().map(row).collect()
    }

    /// How to write them in the monomials of a higher `degree`: multiply by 1, as a power of Σ λᵢ. Each
    /// entry has the place of one of them, the place of a higher one, and its factor.
    pub fn elevation(self, degree: usize) -> Vec<(usize, usize, f64)> {
        let of_one = Self::new(self.dimension, degree - self.degree);
        let mut entries = Vec::new();
        for (from, places) in self.places_of_products(of_one).into_iter().enumerate() {
            let terms = places.into_iter().zip(of_one.multinomials());
            entries.extend(terms.map(|(to, factor)| (from, to, factor)));
        }
        entries
    }

    /// Their values at a point with these reference coordinates.
    pub fn at(self, reference: Point) -> impl Iterator<Item = f64> {
        let mut powers = [[1.0; HIGHEST_OF_PRODUCT + 1]; 4];
        for (powers, lambda) in powers.iter_mut().zip(barycentric(reference)) {
            for exponent in 1..=self.degree {
                powers[exponent] = powers[exponent - 1] * lambda;
            }
        }
        self.exponents.iter().map(move |alpha| {
            powers[0][alpha[0]] * powers[1][alpha[1]] * powers[2][alpha[2]] * powers[3][alpha[3]]
        })
    }

    /// The sums of the products of two of them over some points, each with its weight. `table` is
    /// what `tabulate` gives for the points.
    pub fn gram_matrix(self, table: &[Vec<f64>], weights: &[f64]) -> Mat<f64> {
        let mut gram = Mat::zeros(self.len(), self.len());
        for (values, weight) in table.iter().zip(weights) {
            for (column, right) in values.iter().enumerate() {
                for (sum, left) in gram.col_as_slice_mut(column).iter_mut().zip(values) {
                    *sum += weight * (left * right);
                }
            }
        }
        gram
    }

    /// Their integrals over the reference simplex.
    pub fn integrals(self) -> Vec<f64> {
        let scaled = |&alpha| scaled_product_integral(self.dimension, alpha, [0; 4]);
        self.exponents
            .iter()
            .map(|alpha| scaled(alpha) / common_denominator(self.dimension))
            .collect()
    }

    /// p! / α! for each of them. These are the coefficients of the constant 1.
    pub fn multinomials(self) -> Vec<f64> {
        let of_alpha = |alpha: &MultiIndex| alpha.map(factorial).iter().product::<f64>();
        self.exponents.iter().map(|alpha| factorial(self.degree) / of_alpha(alpha)).collect()
    }

    /// The integrals of the products of two of them over the reference simplex.
    pub fn integrals_of_products(self) -> Mat<f64> {
        let Self { dimension, exponents, .. } = self;
        Mat::from_fn(self.len(), self.len(), |row, column| {
            scaled_product_integral(dimension, exponents[row], exponents[column])
                / common_denominator(dimension)
        })
    }

    /// For each point, the values of all of them.
    pub fn tabulate(self, points: &[Point]) -> Vec<Vec<f64>> {
        points.iter().map(|&point| self.at(point).collect()).collect()
    }
}

fn multi_indices(dimension: usize, degree: usize) -> Vec<MultiIndex> {
    let mut indices = Vec::new();
    for first in 0..=degree {
        for second in 0..=degree - first {
            let rest = degree - first - second;
            indices.extend((0..=rest).map(|third| [first, second, third, rest - third]));
        }
    }
    indices.retain(|alpha| alpha[dimension + 1..].iter().all(|&exponent| exponent == 0));
    indices
}

fn sum(alpha: MultiIndex, beta: MultiIndex) -> MultiIndex {
    [0, 1, 2, 3].map(|corner| alpha[corner] + beta[corner])
}

/// As a float, since 13! is beyond WebAssembly's `usize`.
fn factorial(n: usize) -> f64 {
    (1..=n).map(|factor| factor as f64).product()
}

/// It makes the integral of a product of two monomials a whole number.
pub fn common_denominator(dimension: usize) -> f64 {
    factorial(2 * HIGHEST_DEGREE + dimension)
}

/// `common_denominator` times the integral of λ^α λ^β over the reference simplex, where
/// ∫ λ^γ = γ₀! γ₁! … / (|γ| + dimension)!.
pub fn scaled_product_integral(dimension: usize, alpha: MultiIndex, beta: MultiIndex) -> f64 {
    let gamma = sum(alpha, beta);
    let degree: usize = gamma.iter().sum();
    let numerator: f64 = gamma.into_iter().map(factorial).product();
    common_denominator(dimension) / factorial(degree + dimension) * numerator
}

/// A field on one cell.
pub struct Polynomial {
    pub monomials: Monomials,
    /// One for each monomial.
    pub coefficients: Vec<Vector>,
}

impl Polynomial {
    pub fn zero(monomials: Monomials) -> Self {
        Self { monomials, coefficients: vec![Vector::zeros(); monomials.len()] }
    }

    pub fn at(&self, reference: Point) -> Vector {
        self.combine(self.monomials.at(reference))
    }

    /// At a point for which `Monomials::tabulate` gave these values.
    pub fn at_tabulated(&self, monomials: &[f64]) -> Vector {
        self.combine(monomials.iter().copied())
    }

    fn combine(&self, monomials: impl Iterator<Item = f64>) -> Vector {
        let mut sum = Vector::zeros();
        for (coefficient, monomial) in self.coefficients.iter().zip(monomials) {
            sum += monomial * coefficient;
        }
        sum
    }
}
