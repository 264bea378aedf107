//! Polynomials in the reference coordinates ξ and η: p = Σ c[a][b] ξᵃ ηᵇ.
//!
//! The bases have whole coefficients, so their products and derivatives are exact in `f64`.

use crate::mesh::Point;
use std::ops::{Add, Mul, Sub};

/// One more than the highest degree of a basis function, which is 5 in the full V0 with r = 4.
const SIZE: usize = 6;

#[derive(Clone, Copy, Default)]
pub struct Polynomial {
    /// The coefficient of ξᵃηᵇ stands at `[a][b]`.
    coefficients: [[f64; SIZE]; SIZE],
}

/// The term `coefficient` ξᵃηᵇ.
#[derive(Clone, Copy)]
struct Monomial {
    coefficient: f64,
    a: usize,
    b: usize,
}

impl Monomial {
    const ONE: Self = Self { coefficient: 1.0, a: 0, b: 0 };
    const XI: Self = Self { coefficient: 1.0, a: 1, b: 0 };
    const ETA: Self = Self { coefficient: 1.0, a: 0, b: 1 };

    fn times(self, other: Self) -> Self {
        Self {
            coefficient: self.coefficient * other.coefficient,
            a: self.a + other.a,
            b: self.b + other.b,
        }
    }

    /// `DENOMINATOR` times the integral over the reference triangle, where
    /// ∫ ξᵃηᵇ = a! b! / (a + b + 2)!.
    fn scaled_integral(self) -> f64 {
        let Self { coefficient, a, b } = self;
        let integral = Polynomial::DENOMINATOR / factorial(a + b + 2) * factorial(a) * factorial(b);
        coefficient * integral
    }
}

fn factorial(n: usize) -> f64 {
    let product: usize = (1..=n).product();
    product as f64
}

impl Polynomial {
    /// 12!, which makes the integral of a product of two basis functions a whole number: the
    /// product has a degree a + b ≤ 10, so (a + b + 2)! divides 12!.
    pub const DENOMINATOR: f64 = 479_001_600.0;

    fn from_terms(terms: &[Monomial]) -> Self {
        let mut sum = Self::default();
        for term in terms {
            sum.coefficients[term.a][term.b] += term.coefficient;
        }
        sum
    }

    fn nonzero_terms(&self) -> Vec<Monomial> {
        let mut terms = Vec::new();
        for a in 0..SIZE {
            for b in 0..SIZE {
                let coefficient = self.coefficients[a][b];
                if coefficient != 0.0 {
                    terms.push(Monomial { coefficient, a, b });
                }
            }
        }
        terms
    }

    /// The terms of self · other, whose degree may be too high for a `Polynomial`.
    fn product_terms(&self, other: &Self) -> Vec<Monomial> {
        let left_terms = self.nonzero_terms();
        let right_terms = other.nonzero_terms();
        let mut products = Vec::with_capacity(left_terms.len() * right_terms.len());
        for left in left_terms {
            for &right in &right_terms {
                products.push(left.times(right));
            }
        }
        products
    }

    /// The barycentric coordinate of a corner: λ₀ = 1 − ξ − η, λ₁ = ξ, λ₂ = η.
    pub fn lambda(corner: usize) -> Self {
        let one = Self::from_terms(&[Monomial::ONE]);
        let xi = Self::from_terms(&[Monomial::XI]);
        let eta = Self::from_terms(&[Monomial::ETA]);
        match corner {
            0 => one - xi - eta,
            1 => xi,
            _ => eta,
        }
    }

    /// λ^α = λ₀^α₀ λ₁^α₁ λ₂^α₂
    pub fn lambda_power(alpha: [usize; 3]) -> Self {
        let mut product = Self::from_terms(&[Monomial::ONE]);
        for (corner, exponent) in alpha.into_iter().enumerate() {
            for _ in 0..exponent {
                product = product * Self::lambda(corner);
            }
        }
        product
    }

    /// ∂ξ (ξᵃηᵇ) = a ξᵃ⁻¹ηᵇ
    fn derivative_by_xi(&self) -> Self {
        let mut derivative = Self::default();
        for a in 1..SIZE {
            for b in 0..SIZE {
                derivative.coefficients[a - 1][b] = self.coefficients[a][b] * a as f64;
            }
        }
        derivative
    }

    /// ∂η (ξᵃηᵇ) = b ξᵃηᵇ⁻¹
    fn derivative_by_eta(&self) -> Self {
        let mut derivative = Self::default();
        for a in 0..SIZE {
            for b in 1..SIZE {
                derivative.coefficients[a][b - 1] = self.coefficients[a][b] * b as f64;
            }
        }
        derivative
    }

    /// (∂η p, −∂ξ p)
    pub fn curl(self) -> [Self; 2] {
        let zero = Self::default();
        [self.derivative_by_eta(), zero - self.derivative_by_xi()]
    }

    /// ∂ξ p₀ + ∂η p₁
    pub fn div([first, second]: [Self; 2]) -> Self {
        first.derivative_by_xi() + second.derivative_by_eta()
    }

    pub fn at(&self, point: Point) -> f64 {
        self.at_below::<SIZE>(point)
    }

    /// `at`, for a polynomial whose degree is less than `TERMS`. The constant bound lets the
    /// compiler unroll the loops.
    ///
    /// This is Horner's scheme twice: p = Σₐ ξᵃ qₐ(η), where qₐ has the degree TERMS − 1 − a.
    #[inline(always)]
    pub fn at_below<const TERMS: usize>(&self, [xi, eta]: Point) -> f64 {
        let degree = TERMS - 1;
        let mut p = self.coefficients[degree][0];
        for a in (0..degree).rev() {
            let mut q = self.coefficients[a][degree - a];
            for b in (0..degree - a).rev() {
                q = q * eta + self.coefficients[a][b];
            }
            p = p * xi + q;
        }
        p
    }

    /// Adds a multiple of `other`, whose degree is at most `degree`.
    pub fn add_scaled(&mut self, scale: f64, other: &Self, degree: usize) {
        let terms = degree + 1;
        for a in 0..terms {
            for b in 0..terms - a {
                self.coefficients[a][b] += scale * other.coefficients[a][b];
            }
        }
    }

    /// `DENOMINATOR` times ∫ self · other over the reference triangle.
    pub fn scaled_product_integral(&self, other: &Self) -> f64 {
        self.product_terms(other).into_iter().map(Monomial::scaled_integral).sum()
    }
}

impl Add for Polynomial {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        for a in 0..SIZE {
            for b in 0..SIZE {
                self.coefficients[a][b] += other.coefficients[a][b];
            }
        }
        self
    }
}

impl Sub for Polynomial {
    type Output = Self;

    fn sub(mut self, other: Self) -> Self {
        for a in 0..SIZE {
            for b in 0..SIZE {
                self.coefficients[a][b] -= other.coefficients[a][b];
            }
        }
        self
    }
}

impl Mul for Polynomial {
    type Output = Self;

    /// The degree of the product must be less than `SIZE`.
    fn mul(self, other: Self) -> Self {
        Self::from_terms(&self.product_terms(&other))
    }
}
