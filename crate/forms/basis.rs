//! The barycentric bases of Arnold, Falk and Winther, for every form degree and both families.
//!
//! ```text
//! V0           Lagrange               λ^α                    |α| = r (trimmed) or r + 1 (full)
//! V1, trimmed  Raviart–Thomas         λ^α (λa dλb − λb dλa)  |α| = r − 1, a < b, α is 0 before a
//! V1, full     Brezzi–Douglas–Marini  λ^α dλb                |α| = r, b is not the first index in α
//! V2           discontinuous          λ^α                    |α| = r − 1
//! ```
//!
//! Here λ^α = λ₀^α₀ λ₁^α₁ λ₂^α₂ is a product of barycentric coordinates, and λa dλb − λb dλa is the
//! Whitney form of the edge from corner a to corner b. As d is the curl, a 1-form has a continuous
//! normal part. Turned by a right angle, the two V1 are Nédélec's edge elements of the first and the
//! second kind.

use super::Polynomial;
use crate::mesh::LOCAL_EDGES;
use serde::Serialize;

/// The elements of the three spaces, for the degree r.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Family {
    /// Lagrange P(r), Raviart–Thomas RT(r − 1) and discontinuous DG(r − 1).
    #[default]
    Trimmed,
    /// Lagrange P(r + 1), Brezzi–Douglas–Marini BDM(r) and discontinuous DG(r − 1).
    Full,
}

/// The part of a cell that a basis function belongs to. The function has no trace on a vertex or an
/// edge that does not contain this part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entity {
    /// A corner of the cell: 0, 1 or 2.
    Vertex(usize),
    /// An index into `LOCAL_EDGES`.
    Edge(usize),
    Cell,
}

pub struct BasisFunction {
    pub entity: Entity,
    /// Its place among the functions of that entity, on which neighbouring cells agree.
    pub index_on_entity: usize,
    pub components: Vec<Polynomial>,
}

/// How many degrees of freedom (DOFs) a space has on each vertex, on each edge and inside each cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DofsPerEntity {
    pub vertex: usize,
    pub edge: usize,
    pub cell: usize,
}

/// The exponents α of the three barycentric coordinates.
type MultiIndex = [usize; 3];

impl Family {
    /// The highest polynomial degree in V(j).
    pub(crate) fn polynomial_degree(self, j: usize, r: usize) -> usize {
        match (j, self) {
            (0, Self::Trimmed) => r,
            (0, Self::Full) => r + 1,
            (1, _) => r,
            _ => r - 1,
        }
    }

    /// How the dimension of V(j) on a triangle divides among its entities.
    pub(crate) fn dofs_per_entity(self, j: usize, r: usize) -> DofsPerEntity {
        match (j, self) {
            // The points of the Lagrange lattice of degree p.
            (0, _) => {
                let p = self.polynomial_degree(j, r);
                let interior = (p - 1) * p.saturating_sub(2) / 2;
                DofsPerEntity { vertex: 1, edge: p - 1, cell: interior }
            }
            // The normal trace has degree r − 1, and the dimension is r (r + 2).
            (1, Self::Trimmed) => DofsPerEntity { vertex: 0, edge: r, cell: r * (r - 1) },
            // The normal trace has degree r, and the dimension is (r + 1)(r + 2).
            (1, Self::Full) => DofsPerEntity { vertex: 0, edge: r + 1, cell: r * r - 1 },
            // All polynomials of degree r − 1.
            _ => DofsPerEntity { vertex: 0, edge: 0, cell: r * (r + 1) / 2 },
        }
    }
}

/// The basis of V(j) for the degree `r`.
pub fn basis(j: usize, family: Family, r: usize) -> Vec<BasisFunction> {
    let degree = family.polynomial_degree(j, r);
    match (j, family) {
        (0, _) => lagrange(degree),
        (1, Family::Trimmed) => raviart_thomas(degree),
        (1, Family::Full) => brezzi_douglas_marini(degree),
        _ => discontinuous(degree),
    }
}

/// The continuous Lagrange space, in its Bernstein basis without the multinomial factors.
fn lagrange(degree: usize) -> Vec<BasisFunction> {
    let mut functions = Vec::new();
    for alpha in multi_indices(degree) {
        let entity = spanned_entity(alpha, &[]);
        append(&mut functions, entity, vec![Polynomial::lambda_power(alpha)]);
    }
    functions
}

fn raviart_thomas(degree: usize) -> Vec<BasisFunction> {
    let mut functions = Vec::new();
    for [a, b] in LOCAL_EDGES {
        let whitney = whitney_form(a, b);
        for alpha in multi_indices(degree - 1) {
            // λ₀ φ₁₂ = λ₁ φ₀₂ − λ₂ φ₀₁ for the Whitney forms φ, so these would be dependent.
            let uses_earlier_corner = alpha[..a].iter().any(|&exponent| exponent > 0);
            if uses_earlier_corner {
                continue;
            }
            let entity = spanned_entity(alpha, &[a, b]);
            append(&mut functions, entity, times_lambda_power(alpha, whitney));
        }
    }
    functions
}

fn brezzi_douglas_marini(degree: usize) -> Vec<BasisFunction> {
    let mut functions = Vec::new();
    for alpha in multi_indices(degree) {
        let first_corner = alpha.iter().position(|&exponent| exponent > 0);
        for b in 0..3 {
            // dλ₀ + dλ₁ + dλ₂ = 0, so one of the three is left out.
            if Some(b) == first_corner {
                continue;
            }
            let entity = spanned_entity(alpha, &[b]);
            let d_lambda = Polynomial::lambda(b).curl();
            append(&mut functions, entity, times_lambda_power(alpha, d_lambda));
        }
    }
    functions
}

fn discontinuous(degree: usize) -> Vec<BasisFunction> {
    let mut functions = Vec::new();
    for alpha in multi_indices(degree) {
        append(&mut functions, Entity::Cell, vec![Polynomial::lambda_power(alpha)]);
    }
    functions
}

/// λa dλb − λb dλa
fn whitney_form(a: usize, b: usize) -> [Polynomial; 2] {
    let lambda_a = Polynomial::lambda(a);
    let lambda_b = Polynomial::lambda(b);
    let d_lambda_a = lambda_a.curl();
    let d_lambda_b = lambda_b.curl();
    [
        lambda_a * d_lambda_b[0] - lambda_b * d_lambda_a[0],
        lambda_a * d_lambda_b[1] - lambda_b * d_lambda_a[1],
    ]
}

/// The components of λ^α times a 1-form.
fn times_lambda_power(alpha: MultiIndex, form: [Polynomial; 2]) -> Vec<Polynomial> {
    let power = Polynomial::lambda_power(alpha);
    vec![power * form[0], power * form[1]]
}

/// Adds a function as the next one of its entity.
fn append(functions: &mut Vec<BasisFunction>, entity: Entity, components: Vec<Polynomial>) {
    let index_on_entity = functions.iter().filter(|function| function.entity == entity).count();
    functions.push(BasisFunction { entity, index_on_entity, components });
}

/// Every α with |α| = `degree`. Those on an edge come in the same order whichever edge it is.
fn multi_indices(degree: usize) -> Vec<MultiIndex> {
    let mut indices = Vec::new();
    for first in 0..=degree {
        for second in 0..=degree - first {
            indices.push([first, second, degree - first - second]);
        }
    }
    indices
}

/// The vertex, edge or cell spanned by the corners in λ^α and those in the form it multiplies.
fn spanned_entity(alpha: MultiIndex, form_corners: &[usize]) -> Entity {
    let mut corners = Vec::new();
    for (corner, exponent) in alpha.into_iter().enumerate() {
        if exponent > 0 || form_corners.contains(&corner) {
            corners.push(corner);
        }
    }
    if corners.len() == 1 {
        return Entity::Vertex(corners[0]);
    }
    match LOCAL_EDGES.iter().position(|edge| corners == edge) {
        Some(edge) => Entity::Edge(edge),
        None => Entity::Cell,
    }
}
