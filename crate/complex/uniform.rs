//! The matrices of a space on the uniform square, from the two triangles of its first small square.
//!
//! They stand for all, so the speeds must be constant, and the boundary all essential or all free.

use super::FiniteElementSpace;
use super::dofs::GridLayout;
use crate::error::Result;
use crate::linear::{Dissection, Entry, Grid, Site, SquareMatrix, Stencil, Term};
use faer::Mat;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// M
pub fn mass(space: &FiniteElementSpace) -> Stencil {
    let grid = layout(space).grid;
    let terms = square_terms(space, 0.0, &[]);
    let stencil = Stencil::new(grid, grid, &terms, space.dofs.fixed().collect());
    if space.has_essential_facets {
        stencil
    } else {
        stencil.with_exceptions(without_outer_squares(grid, &terms))
    }
}

/// D
pub fn derivative(space: &FiniteElementSpace, next: &FiniteElementSpace) -> Stencil {
    let terms = derivative_terms(space, next);
    Stencil::new(layout(next).grid, layout(space).grid, &terms, next.dofs.fixed().collect())
}

/// Dᵀ
pub fn derivative_transpose(space: &FiniteElementSpace, next: &FiniteElementSpace) -> Stencil {
    let mut terms = derivative_terms(space, next);
    for term in &mut terms {
        std::mem::swap(&mut term.row, &mut term.column);
    }
    Stencil::new(layout(space).grid, layout(next).grid, &terms, space.dofs.fixed().collect())
}

/// Factors M + a² Dᵀ M⁺ D.
pub fn factor(
    space: &FiniteElementSpace,
    a_squared: f64,
    next: &[Arc<FiniteElementSpace>],
) -> Result<Dissection> {
    let square = add_up(&square_terms(space, a_squared, next));
    let boundary_is_fixed = space.has_essential_facets;
    Dissection::new(layout(space).grid, &square, boundary_is_fixed, space.dofs.fixed().collect())
}

fn layout(space: &FiniteElementSpace) -> &GridLayout {
    space.dofs.layout.as_ref().expect("a space on the uniform square has a layout")
}

/// One small square's share of M + a² Dᵀ M⁺ D.
fn square_terms(
    space: &FiniteElementSpace,
    a_squared: f64,
    next: &[Arc<FiniteElementSpace>],
) -> Vec<Term> {
    let mut terms = Vec::new();
    for (cell, sites) in layout(space).sites.iter().enumerate() {
        let matrix = space.cell_matrix(cell, a_squared, next);
        for (i, &row) in sites.iter().enumerate() {
            for (j, &column) in sites.iter().enumerate() {
                terms.push(Term { row, column, value: matrix[(i, j)] });
            }
        }
    }
    terms
}

fn add_up(terms: &[Term]) -> SquareMatrix {
    let sites: BTreeSet<Site> = terms.iter().map(|term| term.row).collect();
    let mut position = BTreeMap::new();
    for (index, &site) in sites.iter().enumerate() {
        position.insert(site, index);
    }
    let mut matrix = Mat::zeros(sites.len(), sites.len());
    for term in terms {
        matrix[(position[&term.row], position[&term.column])] += term.value;
    }
    SquareMatrix { sites: sites.into_iter().collect(), matrix }
}

/// The terms of D. The rows of a plane are shifts of each other, so only the first is taken.
fn derivative_terms(space: &FiniteElementSpace, next: &FiniteElementSpace) -> Vec<Term> {
    let mut terms = Vec::new();
    let mut is_taken = vec![false; layout(next).grid.planes];
    for cell in 0..2 {
        for (i, &row) in layout(next).sites[cell].iter().enumerate() {
            if is_taken[row.plane] {
                continue;
            }
            is_taken[row.plane] = true;
            for (j, &column) in layout(space).sites[cell].iter().enumerate() {
                terms.push(Term { row, column, value: space.element.d[(i, j)] });
            }
        }
    }
    terms
}

/// A stencil counts the squares all round an unknown, so on the boundary it counts some that lie
/// outside the domain. These entries take them out again.
fn without_outer_squares(grid: Grid, terms: &[Term]) -> Vec<Entry> {
    let n = grid.n as isize;
    let is_outside = |square: isize| square < 0 || square >= n;
    let is_in_domain = |half_squares: isize| (0..=2 * n).contains(&half_squares);

    let mut sums = BTreeMap::new();
    for up in -1..=n {
        for right in -1..=n {
            if !is_outside(right) && !is_outside(up) {
                continue;
            }
            let shift = up * (n + 1) + right;
            for term in terms {
                let x = term.row.place[0] as isize + 2 * right;
                let y = term.row.place[1] as isize + 2 * up;
                if is_in_domain(x) && is_in_domain(y) {
                    let row = grid.index(term.row).wrapping_add_signed(shift);
                    let column = grid.index(term.column).wrapping_add_signed(shift);
                    *sums.entry((row, column)).or_insert(0.0) -= term.value;
                }
            }
        }
    }
    sums.into_iter().map(|((row, column), value)| Entry { row, column, value }).collect()
}
