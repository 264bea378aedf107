//! The matrices of a space on the uniform square, from the two triangles of its first small square.

use super::{Boundary, Forms, Space};
use crate::error::Result;
use crate::linear::{Dissection, Empty, Entry, Grid, Operator, Site, Stencil, Term};
use faer::Mat;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

pub fn space(forms: &Rc<Forms>, next: Option<&Rc<Forms>>) -> Result<Space> {
    let (grid, len) = (layout(forms).0, forms.numbering.len);
    let fixed: Vec<usize> = forms.numbering.fixed().collect();
    let clamped = forms.boundary == Boundary::Essential;
    let mass = square_terms(forms, 0.0, None);
    let missing = if clamped { Vec::new() } else { beyond_boundary(grid, &mass) };
    let mass = Box::new(Stencil::new([grid; 2], mass.into_iter(), missing, fixed.clone()));
    let [d, d_transpose]: [Box<dyn Operator>; 2] = match next {
        Some(next) => {
            let (terms, rows) = (derivative(forms, next), layout(next).0);
            let transposed = terms.iter().map(|&(row, column, value)| (column, row, value));
            let zero_rows = next.numbering.fixed().collect();
            [
                Box::new(Stencil::new([rows, grid], terms.iter().copied(), vec![], zero_rows)),
                Box::new(Stencil::new([grid, rows], transposed, vec![], fixed.clone())),
            ]
        }
        None => [Box::new(Empty), Box::new(Empty)],
    };
    let (forms, next) = (forms.clone(), next.cloned());
    let factor = Box::new(move |gamma| {
        let (sites, matrix) = dense(&square_terms(&forms, gamma, next.as_deref()));
        Ok(Box::new(Dissection::new(grid, &sites, &matrix, clamped, fixed.clone())?) as _)
    });
    Ok(Space { len, mass, d, d_transpose, factor })
}

fn layout(forms: &Forms) -> &(Grid, [Vec<Site>; 2]) {
    forms.numbering.uniform.as_ref().expect("a space on a grid has a layout")
}

fn terms(matrix: &Mat<f64>, rows: &[Site], columns: &[Site]) -> Vec<Term> {
    let places = (0..rows.len()).flat_map(|l| (0..columns.len()).map(move |m| (l, m)));
    places.map(|(l, m)| (rows[l], columns[m], matrix[(l, m)])).collect()
}

/// One small square's share of M + γ Dᵀ M⁺ D.
fn square_terms(forms: &Forms, gamma: f64, next: Option<&Forms>) -> Vec<Term> {
    let sites = &layout(forms).1;
    [0, 1].map(|c| terms(&forms.cell_matrix(c, gamma, next), &sites[c], &sites[c])).concat()
}

fn dense(terms: &[Term]) -> (Vec<Site>, Mat<f64>) {
    let sites: BTreeSet<Site> = terms.iter().map(|term| term.0).collect();
    let position: BTreeMap<Site, usize> = sites.iter().copied().zip(0..).collect();
    let mut matrix = Mat::zeros(sites.len(), sites.len());
    terms.iter().for_each(|(l, m, value)| matrix[(position[l], position[m])] += value);
    (sites.into_iter().collect(), matrix)
}

/// The terms of D: for each plane of `next`, one of its rows.
fn derivative(forms: &Forms, next: &Forms) -> Vec<Term> {
    let of_cell = |c: usize| terms(&forms.element.d, &layout(next).1[c], &layout(forms).1[c]);
    let mut chosen = BTreeMap::new();
    let all = (0..2).flat_map(|cell| of_cell(cell).into_iter().map(move |term| (cell, term)));
    all.filter(|&(cell, (row, ..))| *chosen.entry(row.plane).or_insert((cell, row)) == (cell, row))
        .map(|(_, term)| term)
        .collect()
}

/// What takes the squares just outside the domain out of a stencil again.
fn beyond_boundary(grid: Grid, terms: &[Term]) -> Vec<Entry> {
    let n = grid.n as isize;
    let ring = (-1..=n).flat_map(|j| (-1..=n).map(move |i| [i, j]));
    let mut sums = BTreeMap::new();
    for square in ring.filter(|square| square.iter().any(|&at| at < 0 || at == n)) {
        let index = |site| grid.index(site).wrapping_add_signed(square[1] * (n + 1) + square[0]);
        let place = |site: Site, axis: usize| site.place[axis] as isize + 2 * square[axis];
        for &(row, column, value) in terms {
            if (0..2).all(|axis| (0..=2 * n).contains(&place(row, axis))) {
                *sums.entry((index(row), index(column))).or_insert(0.0) -= value;
            }
        }
    }
    sums.into_iter().map(|((row, column), value)| (row, column, value)).collect()
}
