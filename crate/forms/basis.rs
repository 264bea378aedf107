//! The barycentric bases of Arnold, Falk and Winther, for every form degree and both families.
//!
//! ```text
//! V0           λ^α                 |α| = r (trimmed) or r + 1 (full)
//! V1, trimmed  λ^α (λᵢ dλⱼ − λⱼ dλᵢ)  |α| = r − 1, i < j, α vanishes before i
//! V1, full     λ^α dλⱼ             |α| = r, j is not the least index in α
//! V2           λ^α                 |α| = r − 1
//! ```

use super::Polynomial;
use crate::mesh::LOCAL_EDGES;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// P(r), RT(r − 1), DG(r − 1)
    Trimmed,
    /// P(r + 1), BDM(r), DG(r − 1)
    Full,
}

/// The part of a cell that a basis function belongs to. It has no trace on parts that lack this one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entity {
    Vertex(usize),
    Edge(usize),
    Cell,
}

pub struct BasisFunction {
    pub entity: Entity,
    /// Its place among the functions of that entity, on which neighbouring cells agree.
    pub slot: usize,
    pub components: Vec<Polynomial>,
}

impl Family {
    /// The highest polynomial degree in V(j).
    pub fn polynomial_degree(self, j: usize, r: usize) -> usize {
        match (j, self) {
            (0, Self::Full) => r + 1,
            (0 | 1, _) => r,
            _ => r - 1,
        }
    }

    /// The unknowns of V(j) on each vertex, edge and cell.
    pub fn slots(self, j: usize, r: usize) -> [usize; 3] {
        let p = self.polynomial_degree(j, r);
        match (j, self) {
            (0, _) => [1, p - 1, (p - 1) * p.saturating_sub(2) / 2],
            (1, Self::Trimmed) => [0, r, r * (r - 1)],
            (1, Self::Full) => [0, r + 1, r * r - 1],
            _ => [0, 0, r * (r + 1) / 2],
        }
    }
}

/// The multi-indices of a degree. Those on an edge come in the same order whichever edge it is.
fn multi_indices(degree: usize) -> impl Iterator<Item = [usize; 3]> {
    (0..=degree).flat_map(move |a| (0..=degree - a).map(move |b| [a, b, degree - a - b]))
}

/// The vertex, edge or cell spanned by the indices in α and `others`.
fn span(alpha: [usize; 3], others: &[usize]) -> Entity {
    let corners: Vec<usize> = (0..3).filter(|i| alpha[*i] > 0 || others.contains(i)).collect();
    match (&corners[..], LOCAL_EDGES.iter().position(|edge| *edge == corners[..])) {
        (&[corner], _) => Entity::Vertex(corner),
        (_, Some(edge)) => Entity::Edge(edge),
        _ => Entity::Cell,
    }
}

/// The basis of V(j) for the degree `r`.
pub fn basis(j: usize, family: Family, r: usize) -> Vec<BasisFunction> {
    let (lambda, power) = (Polynomial::lambda, Polynomial::lambda_power);
    let mut functions: Vec<BasisFunction> = Vec::new();
    let mut add = |entity: Entity, components: &[Polynomial]| {
        let slot = functions.iter().filter(|function| function.entity == entity).count();
        functions.push(BasisFunction { entity, slot, components: components.to_vec() });
    };
    let alphas = multi_indices(family.polynomial_degree(j, r));
    match (j, family) {
        (0, _) => alphas.for_each(|alpha| add(span(alpha, &[]), &[power(alpha)])),
        (1, Family::Trimmed) => {
            for [a, b] in LOCAL_EDGES {
                let (da, db) = (lambda(a).curl(), lambda(b).curl());
                let whitney = [0, 1].map(|c| lambda(a) * db[c] - lambda(b) * da[c]);
                for alpha in multi_indices(r - 1).filter(|alpha| alpha[..a].iter().all(|&p| p == 0))
                {
                    add(span(alpha, &[a, b]), &whitney.map(|part| power(alpha) * part));
                }
            }
        }
        (1, Family::Full) => {
            for alpha in alphas {
                for b in (0..3).filter(|&b| Some(b) != alpha.iter().position(|&p| p > 0)) {
                    add(span(alpha, &[b]), &lambda(b).curl().map(|part| power(alpha) * part));
                }
            }
        }
        _ => alphas.for_each(|alpha| add(Entity::Cell, &[power(alpha)])),
    }
    functions
}
