//! The barycentric bases of Arnold, Falk and Winther, for every dimension, form degree and family.
//!
//! ```text
//! trimmed    λ^α φ_s     |α| = r − 1, and α is 0 before the first corner of s
//! full       λ^α dλ_s    the first corner of α is not in s
//! ```
//!
//! Here s is an ascending list of corners, dλ_s is the wedge product of their dλ, and
//! φ_s = Σ ± λ_i dλ_(s without i) is the Whitney form of that edge or face. The elements' names are
//!
//! ```text
//!                              trimmed                full
//! V0                           Lagrange               Lagrange
//! V1 of a solid or a surface   Nédélec, first kind    Nédélec, second kind
//! the fluxes                   Raviart–Thomas         Brezzi–Douglas–Marini
//! the last space               discontinuous          discontinuous
//! ```

use super::algebra::{Tangents, scalar};
use crate::mesh::{Vertices, local_entities};
use crate::point::Vector;
use crate::reference_cell::{HIGHEST_DEGREE, Monomials, MultiIndex};
use serde::Serialize;
use strum::VariantArray;

/// The elements of the spaces, for the degree r.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, VariantArray)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Family {
    /// Lagrange P(r), in a solid Nédélec's first kind of degree r, Raviart–Thomas RT(r − 1) and
    /// discontinuous DG(r − 1).
    #[default]
    Trimmed,
    /// Whole polynomial spaces whose degrees fall by one at each d: Lagrange, in a solid Nédélec's
    /// second kind, Brezzi–Douglas–Marini BDM(r) and discontinuous DG(r − 1).
    Full,
    /// The counterexample, for k = 1 in the plane: each component of μ in Lagrange P(r), and σ and ω
    /// in DG(r − 1). It is no complex. It keeps the energy, but misses what is singular at a corner.
    Nodal,
}

/// The vertex, edge, face or cell that a basis function belongs to. The function has no trace on an
/// entity that does not contain this one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LocalEntity {
    /// Its dimension.
    pub m: usize,
    /// Into `local_entities`.
    pub index: usize,
}

/// λ^α times a constant form, whose coefficients are whole numbers.
#[derive(Clone, Copy)]
pub struct Term {
    pub alpha: MultiIndex,
    pub form: Vector,
}

pub struct BasisFunction {
    pub entity: LocalEntity,
    /// Its place among the functions of that entity, on which neighbouring cells agree.
    pub index_on_entity: usize,
    /// It is their sum.
    pub terms: Vec<Term>,
}

/// The basis of V(j), the space of j-forms, for the degree `r`.
pub fn basis(dimension: usize, j: usize, family: Family, r: usize) -> Vec<BasisFunction> {
    let degree = family.polynomial_degree(dimension, j, r);
    let mut basis = Basis { dimension, functions: Vec::new() };
    match family {
        _ if j == dimension => basis.add_discontinuous(degree),
        Family::Nodal if j == 0 => basis.add_discontinuous(degree),
        Family::Nodal => basis.add_along_axes(degree),
        _ if j == 0 => basis.add_lagrange(degree),
        Family::Trimmed => basis.add_trimmed(j, degree),
        Family::Full => basis.add_full(j, degree),
    }
    basis.functions
}

struct Basis {
    dimension: usize,
    functions: Vec<BasisFunction>,
}

impl Basis {
    /// Each λ^α, as a function of the vertex, edge, face or cell that the corners in α span.
    fn add_lagrange(&mut self, degree: usize) {
        for &alpha in Monomials::new(self.dimension, degree).exponents {
            self.add(alpha, &[], vec![Term { alpha, form: scalar(1.0) }]);
        }
    }

    /// Each λ^α, as a function of the cell alone.
    fn add_discontinuous(&mut self, degree: usize) {
        let all_corners = &[0, 1, 2, 3][..=self.dimension];
        for &alpha in Monomials::new(self.dimension, degree).exponents {
            self.add(alpha, all_corners, vec![Term { alpha, form: scalar(1.0) }]);
        }
    }

    /// Each λ^α times the unit vector of each axis.
    fn add_along_axes(&mut self, degree: usize) {
        for &alpha in Monomials::new(self.dimension, degree).exponents {
            for axis in 0..self.dimension {
                self.add(alpha, &[], vec![Term { alpha, form: Vector::ith(axis, 1.0) }]);
            }
        }
    }

    fn add_trimmed(&mut self, j: usize, degree: usize) {
        for s in local_entities(self.dimension, j) {
            for &alpha in Monomials::new(self.dimension, degree - 1).exponents {
                // λ₀ φ₁₂ = λ₁ φ₀₂ − λ₂ φ₀₁, and so on, so these would be dependent.
                let uses_earlier_corner = alpha[..s[0]].iter().any(|&exponent| exponent > 0);
                if !uses_earlier_corner {
                    self.add(alpha, &s, self.times_whitney_form(alpha, &s));
                }
            }
        }
    }

    fn add_full(&mut self, j: usize, degree: usize) {
        for &alpha in Monomials::new(self.dimension, degree).exponents {
            let first_corner = alpha.iter().position(|&exponent| exponent > 0);
            for s in local_entities(self.dimension, j - 1) {
                // The dλ sum to 0, so one of them is left out.
                if s.iter().all(|&corner| Some(corner) != first_corner) {
                    self.add(alpha, &s, vec![Term { alpha, form: self.d_lambda(&s) }]);
                }
            }
        }
    }

    /// λ^α φ_s
    fn times_whitney_form(&self, alpha: MultiIndex, s: &Vertices) -> Vec<Term> {
        let mut terms = Vec::new();
        for place in 0..s.len() {
            let mut others = s.clone();
            let corner = others.remove(place);
            let mut raised = alpha;
            raised[corner] += 1;
            let sign = if place.is_multiple_of(2) { 1.0 } else { -1.0 };
            terms.push(Term { alpha: raised, form: sign * self.d_lambda(&others) });
        }
        terms
    }

    /// dλ_s
    fn d_lambda(&self, s: &[usize]) -> Vector {
        let mut form = scalar(1.0);
        for (j, &corner) in s.iter().rev().enumerate() {
            form = Tangents::flat(self.dimension).wedge(
                lambda_gradient(self.dimension, corner),
                j,
                form,
            );
        }
        form
    }

    /// Adds a function as the next one of the entity that the corners in α and in `s` span.
    fn add(&mut self, alpha: MultiIndex, s: &[usize], terms: Vec<Term>) {
        let corners: Vertices = (0..=self.dimension)
            .filter(|corner| alpha[*corner] > 0 || s.contains(corner))
            .collect();
        let m = corners.len() - 1;
        let index = local_entities(self.dimension, m).partition_point(|other| *other < corners);
        let entity = LocalEntity { m, index };
        let index_on_entity = self.functions.iter().filter(|other| other.entity == entity).count();
        self.functions.push(BasisFunction { entity, index_on_entity, terms });
    }
}

/// On the reference simplex, where λ₁, λ₂ and λ₃ are the coordinates, and λ₀ is 1 less their sum.
fn lambda_gradient(dimension: usize, corner: usize) -> Vector {
    if corner == 0 {
        Vector::from_fn(|axis, _| if axis < dimension { -1.0 } else { 0.0 })
    } else {
        Vector::ith(corner - 1, 1.0)
    }
}

/// d (λ^α w) = Σ αᵢ (λ^α / λᵢ) dλᵢ ∧ w, for each term of a j-form.
pub fn exterior_derivative(dimension: usize, j: usize, terms: &[Term]) -> Vec<Term> {
    let mut derivative = Vec::new();
    for &Term { alpha, form } in terms {
        for corner in (0..=dimension).filter(|&corner| alpha[corner] > 0) {
            let mut lowered = alpha;
            lowered[corner] -= 1;
            let product =
                Tangents::flat(dimension).wedge(lambda_gradient(dimension, corner), j, form);
            derivative.push(Term { alpha: lowered, form: alpha[corner] as f64 * product });
        }
    }
    derivative
}

impl Family {
    /// The highest polynomial degree in V(j).
    pub(crate) fn polynomial_degree(self, dimension: usize, j: usize, r: usize) -> usize {
        match self {
            Self::Trimmed if j < dimension => r,
            Self::Nodal if j == 1 => r,
            Self::Trimmed | Self::Nodal => r - 1,
            Self::Full => r + dimension - j - 1,
        }
    }

    /// Whether the polynomials of the degree r are within what the elements can hold.
    pub(crate) fn has_degree(self, dimension: usize, r: usize) -> bool {
        self.polynomial_degree(dimension, 0, r) <= HIGHEST_DEGREE
    }

    /// How many degrees of freedom (DOFs) V(j) has on each vertex, each edge, and so on.
    pub(crate) fn dofs_per_entity(self, dimension: usize, j: usize, r: usize) -> Vec<usize> {
        count_per_entity(dimension, &basis(dimension, j, self, r))
    }
}

pub fn count_per_entity(dimension: usize, functions: &[BasisFunction]) -> Vec<usize> {
    let mut counts = vec![0; dimension + 1];
    for function in functions.iter().filter(|function| function.entity.index == 0) {
        counts[function.entity.m] += 1;
    }
    counts
}
