//! The element matrices of one space V(j): its mass on a cell, and its derivative.
//!
//! With the basis φ of V(j) and the basis ψ of V(j + 1),
//!
//! ```text
//! mass[l, m] = ∫ φ_l · φ_m        d φ_m = Σ_l d[l, m] ψ_l
//! ```

use super::algebra::{components, pushforward};
use super::basis::{BasisFunction, Family, Term, basis, count_per_entity, exterior_derivative};
use crate::mesh::{Manifold, Simplex};
use crate::point::Vector;
use crate::reference_cell::{Monomials, Polynomial, common_denominator, scaled_product_integral};
use faer::linalg::solvers::Solve;
use faer::{Mat, Side};
use nalgebra::Matrix3;
use std::sync::OnceLock;

pub struct Element {
    /// The form degree.
    pub j: usize,
    manifold: Manifold,
    family: Family,
    /// Those of its highest polynomial degree.
    pub monomials: Monomials,
    pub basis: Vec<BasisFunction>,
    /// How many of the functions belong to each vertex, to each edge, and so on.
    pub dofs_per_entity: Vec<usize>,
    /// d of each basis function (a column) in the basis of V(j + 1). The entries are whole numbers.
    /// It has no rows in the last space, nor in the nodal family, which is no complex.
    pub d: Mat<f64>,
    /// Each term of each basis function.
    pub expansion: Vec<Coefficient>,
    /// The same by monomial, as functions and forms.
    terms_of_monomial: Vec<Vec<(usize, Vector)>>,
    reference_mass: Vec<ReferenceMass>,
    /// Of each two monomials. Only curved cells need them.
    places_of_products: OnceLock<Vec<Vec<usize>>>,
}

/// The constant form that multiplies one monomial in one basis function.
pub struct Coefficient {
    pub function: usize,
    pub monomial: usize,
    pub form: Vector,
}

/// For two components a ≤ b, the integrals of φ_a ψ_b + φ_b ψ_a over the reference simplex, or of
/// φ_a ψ_a if they are the same. They are multiplied by `common_denominator`, and so are exact.
struct ReferenceMass {
    components: (usize, usize),
    integrals: Mat<f64>,
}

impl Element {
    pub fn new(manifold: Manifold, j: usize, family: Family, r: usize) -> Self {
        let dimension = manifold.dimension();
        let functions = basis(dimension, j, family, r);
        let monomials = Monomials::new(dimension, family.polynomial_degree(dimension, j, r));
        let d = if j == dimension || family == Family::Nodal {
            Mat::zeros(0, functions.len())
        } else {
            derivative_matrix(dimension, j, &functions, &basis(dimension, j + 1, family, r))
        };
        let mut expansion = Vec::new();
        for (function, BasisFunction { terms, .. }) in functions.iter().enumerate() {
            for &Term { alpha, form } in terms {
                expansion.push(Coefficient { function, monomial: monomials.index_of(alpha), form });
            }
        }
        let mut terms_of_monomial = vec![Vec::new(); monomials.len()];
        for term in &expansion {
            terms_of_monomial[term.monomial].push((term.function, term.form));
        }
        Self {
            j,
            manifold,
            family,
            monomials,
            dofs_per_entity: count_per_entity(dimension, &functions),
            d,
            expansion,
            terms_of_monomial,
            reference_mass: reference_mass(dimension, j, &functions),
            places_of_products: OnceLock::new(),
            basis: functions,
        }
    }

    /// The highest polynomial degree.
    pub fn degree(&self) -> usize {
        self.monomials.degree
    }

    /// Those of its functions on a cell.
    pub fn components(&self) -> usize {
        components(self.manifold, self.j)
    }

    /// The matrix that takes a basis function from the reference simplex to a cell.
    pub fn pushforward(&self, cell: &Simplex) -> Matrix3<f64> {
        // A nodal vector points along its axis on every cell.
        let is_along_axis = self.family == Family::Nodal && self.j == 1;
        if is_along_axis { Matrix3::identity() } else { pushforward(self.j, cell) }
    }

    /// Whether a complex goes on from its space.
    pub fn has_d(&self) -> bool {
        self.d.nrows() > 0
    }

    /// The mass matrix on a straight cell.
    ///
    /// With the `pushforward` P, ∫ Pφ · Pψ dx = ∫ φᵀ (|det J| PᵀP) ψ dξ.
    pub fn mass(&self, cell: &Simplex) -> Mat<f64> {
        let map = self.pushforward(cell);
        let metric = cell.det.abs() * map.tr_mul(&map);
        let denominator = common_denominator(cell.dimension());
        let size = self.basis.len();
        let mut mass = Mat::zeros(size, size);
        for m in 0..size {
            let column = mass.col_as_slice_mut(m);
            for part in &self.reference_mass {
                let weight = metric[part.components];
                for (entry, integral) in column.iter_mut().zip(part.integrals.col_as_slice(m)) {
                    *entry += weight * integral;
                }
            }
            for entry in column {
                *entry /= denominator;
            }
        }
        mass
    }

    /// The integrals of `map`(φ_l) · `map`(φ_m), from those of the products of two monomials. `map` is
    /// linear, and takes a form on the reference simplex.
    pub fn products(&self, gram: &Mat<f64>, map: &dyn Fn(Vector) -> Vector) -> Mat<f64> {
        let forms: Vec<Vector> = self.expansion.iter().map(|term| map(term.form)).collect();
        let terms = &self.expansion;
        self.sum_over_terms(|l, m| {
            gram[(terms[l].monomial, terms[m].monomial)] * forms[l].dot(&forms[m])
        })
    }

    /// The integrals of φ_lᵀ G φ_m, from the `moments` of G: its integrals times each monomial of twice the degree.
    pub fn products_under(&self, moments: &[Matrix3<f64>]) -> Mat<f64> {
        let places = self
            .places_of_products
            .get_or_init(|| self.monomials.places_of_products(self.monomials));
        self.sum_over_terms(|l, m| {
            let [left, right] = [&self.expansion[l], &self.expansion[m]];
            left.form.dot(&(moments[places[left.monomial][right.monomial]] * right.form))
        })
    }

    /// For each two functions, the sum of `integral` over the places of their terms in the `expansion`.
    fn sum_over_terms(&self, integral: impl Fn(usize, usize) -> f64) -> Mat<f64> {
        let mut products = Mat::zeros(self.basis.len(), self.basis.len());
        for (l, left) in self.expansion.iter().enumerate() {
            for (m, right) in self.expansion.iter().enumerate() {
                // The terms come function by function. Half is mirrored, to be symmetric to the last bit.
                if right.function > left.function {
                    break;
                }
                let sum = products[(left.function, right.function)] + integral(l, m);
                products[(left.function, right.function)] = sum;
                products[(right.function, left.function)] = sum;
            }
        }
        products
    }

    /// Writes the `field` on a cell in which each basis function has its `weight`.
    pub fn combine(
        &self,
        pushforward: &Matrix3<f64>,
        weight: impl Fn(usize) -> f64,
        field: &mut Polynomial,
    ) {
        for (coefficient, terms) in field.coefficients.iter_mut().zip(&self.terms_of_monomial) {
            let mut sum = Vector::zeros();
            for &(function, form) in terms {
                sum += weight(function) * form;
            }
            *coefficient = pushforward * sum;
        }
    }
}

/// The scaled integrals of each component of one form (a row) times each component of another.
fn component_products(dimension: usize, left: &[Term], right: &[Term]) -> Matrix3<f64> {
    let mut products = Matrix3::zeros();
    for a in left {
        for b in right {
            let integral = scaled_product_integral(dimension, a.alpha, b.alpha);
            products += integral * a.form * b.form.transpose();
        }
    }
    products
}

fn reference_mass(dimension: usize, j: usize, functions: &[BasisFunction]) -> Vec<ReferenceMass> {
    let size = functions.len();
    let mut parts = Vec::new();
    let count = components(Manifold::flat(dimension), j);
    for a in 0..count {
        for b in a..count {
            parts.push(ReferenceMass { components: (a, b), integrals: Mat::zeros(size, size) });
        }
    }
    for (l, left) in functions.iter().enumerate() {
        for (m, right) in functions.iter().enumerate() {
            let products = component_products(dimension, &left.terms, &right.terms);
            for part in &mut parts {
                let (a, b) = part.components;
                let mirrored = if a == b { 0.0 } else { products[(b, a)] };
                part.integrals[(l, m)] = products[(a, b)] + mirrored;
            }
        }
    }
    parts
}

/// Expands d of each j-form φ in the `next` basis ψ.
///
/// d φ lies in the span of ψ, so it equals its L2 projection, which solves
/// Σ_k (ψ_l, ψ_k) d[k, m] = (ψ_l, d φ_m).
fn derivative_matrix(
    dimension: usize,
    j: usize,
    functions: &[BasisFunction],
    next: &[BasisFunction],
) -> Mat<f64> {
    let rows = next.len();
    let columns = functions.len();
    let derivatives: Vec<Vec<Term>> = functions
        .iter()
        .map(|function| exterior_derivative(dimension, j, &function.terms))
        .collect();
    let inner_product =
        |left: &[Term], right: &[Term]| component_products(dimension, left, right).trace();

    let gram = Mat::from_fn(rows, rows, |l, k| inner_product(&next[l].terms, &next[k].terms));
    let loads = Mat::from_fn(rows, columns, |l, m| inner_product(&next[l].terms, &derivatives[m]));
    let cholesky = gram.llt(Side::Lower).expect("a basis is linearly independent");
    let d = cholesky.solve(loads);

    // The exact entries are whole numbers, so rounding removes only round-off.
    Mat::from_fn(rows, columns, |l, m| d[(l, m)].round())
}
