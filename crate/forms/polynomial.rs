//! Polynomials in the reference coordinates ξ and η.
//!
//! The bases have whole coefficients, so their products and derivatives are exact in `f64`.

use crate::mesh::Point;
use std::ops::{Add, Mul, Sub};

/// One more than the highest degree of a basis function.
const SIZE: usize = 6;

/// The coefficient of ξᵃηᵇ stands at `[a][b]`.
#[derive(Clone, Copy, Default)]
pub struct Polynomial(pub [[f64; SIZE]; SIZE]);

impl Polynomial {
    /// 12!, which makes every integral of a product of two basis functions a whole number.
    pub const DENOMINATOR: f64 = 479_001_600.0;

    fn from_terms(terms: impl IntoIterator<Item = (usize, usize, f64)>) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|(a, b, coefficient)| sum.0[a][b] += coefficient);
        sum
    }

    pub fn terms(&self) -> impl Iterator<Item = (usize, usize, f64)> + Clone {
        let all = (0..SIZE).flat_map(move |a| (0..SIZE).map(move |b| (a, b, self.0[a][b])));
        all.filter(|term| term.2 != 0.0)
    }

    /// The barycentric coordinate of a corner: λ₀ = 1 − ξ − η, λ₁ = ξ, λ₂ = η.
    pub fn lambda(corner: usize) -> Self {
        match corner {
            0 => Self::from_terms([(0, 0, 1.0), (1, 0, -1.0), (0, 1, -1.0)]),
            1 => Self::from_terms([(1, 0, 1.0)]),
            _ => Self::from_terms([(0, 1, 1.0)]),
        }
    }

    /// λ^α
    pub fn lambda_power(alpha: [usize; 3]) -> Self {
        let factors = (0..3).flat_map(|corner| std::iter::repeat_n(corner, alpha[corner]));
        factors.map(Self::lambda).fold(Self::from_terms([(0, 0, 1.0)]), Mul::mul)
    }

    fn gradient(self) -> [Self; 2] {
        [
            Self::from_terms(
                self.terms().filter(|t| t.0 > 0).map(|(a, b, c)| (a - 1, b, c * a as f64)),
            ),
            Self::from_terms(
                self.terms().filter(|t| t.1 > 0).map(|(a, b, c)| (a, b - 1, c * b as f64)),
            ),
        ]
    }

    pub fn curl(self) -> [Self; 2] {
        let [by_xi, by_eta] = self.gradient();
        [by_eta, Self::default() - by_xi]
    }

    pub fn div([first, second]: [Self; 2]) -> Self {
        first.gradient()[0] + second.gradient()[1]
    }

    pub fn at(&self, point: Point) -> f64 {
        self.at_below::<SIZE>(point)
    }

    /// `at`, for a polynomial whose degree is less than `TERMS`. It unrolls.
    #[inline(always)]
    pub fn at_below<const TERMS: usize>(&self, [xi, eta]: Point) -> f64 {
        let horner = |a: usize| {
            let last = TERMS - 1 - a;
            (0..last).rev().fold(self.0[a][last], |sum, b| sum * eta + self.0[a][b])
        };
        (0..TERMS - 1).rev().fold(horner(TERMS - 1), |sum, a| sum * xi + horner(a))
    }

    /// Adds a multiple of `other`, whose degree is at most `degree`.
    pub fn add_scaled(&mut self, scale: f64, other: &Self, degree: usize) {
        for a in 0..=degree {
            (0..=degree - a).for_each(|b| self.0[a][b] += scale * other.0[a][b]);
        }
    }

    /// `DENOMINATOR` times ∫ self · other, by ∫ ξᵃηᵇ = a! b! / (a + b + 2)!.
    pub fn scaled_product_integral(&self, other: &Self) -> f64 {
        let factorial = |n: usize| (1..=n).product::<usize>() as f64;
        let integral =
            |a, b| Self::DENOMINATOR / factorial(a + b + 2) * factorial(a) * factorial(b);
        self.product_terms(other).map(|(a, b, c)| c * integral(a, b)).sum()
    }

    fn product_terms(&self, other: &Self) -> impl Iterator<Item = (usize, usize, f64)> {
        let others: Vec<_> = other.terms().collect();
        self.terms().flat_map(move |(a, b, c)| {
            others.clone().into_iter().map(move |(p, q, d)| (a + p, b + q, c * d))
        })
    }
}

impl Add for Polynomial {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::from_terms(self.terms().chain(other.terms()))
    }
}

impl Sub for Polynomial {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::from_terms(self.terms().chain(other.terms().map(|(a, b, c)| (a, b, -c))))
    }
}

impl Mul for Polynomial {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::from_terms(self.product_terms(&other))
    }
}
