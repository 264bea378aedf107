//! The matrices of a space on any mesh, assembled cell by cell.

use super::{Forms, Space};
use crate::error::Result;
use crate::linear::{Cholesky, Empty, Entry, Operator, Sparse};
use faer::Mat;
use std::rc::Rc;

pub fn space(forms: &Rc<Forms>, next: Option<&Rc<Forms>>) -> Result<Space> {
    let len = forms.numbering.len;
    let mass = Box::new(Sparse::new(len, len, entries(forms, 0.0, None))?);
    let [d, d_transpose]: [Box<dyn Operator>; 2] = match next {
        Some(next) => {
            let (entries, rows) = (derivative(forms, next), next.numbering.len);
            [
                Box::new(Sparse::new(rows, len, entries.iter().copied())?),
                Box::new(Sparse::new(len, rows, entries.iter().map(|&(i, j, v)| (j, i, v)))?),
            ]
        }
        None => [Box::new(Empty), Box::new(Empty)],
    };
    let (forms, next) = (forms.clone(), next.cloned());
    let factor = Box::new(move |gamma| {
        let lower = entries(&forms, gamma, next.as_deref()).filter(|entry| entry.0 >= entry.1);
        let ones = forms.numbering.fixed().map(|index| (index, index, 1.0));
        Ok(Box::new(Cholesky::new(&Sparse::new(len, len, lower.chain(ones))?)?) as _)
    });
    Ok(Space { len, mass, d, d_transpose, factor })
}

/// The entries of a cell's `matrix` whose row and column are both unknowns.
pub(super) fn scatter(
    matrix: &Mat<f64>,
    [rows, columns]: [&Forms; 2],
    cell: usize,
) -> impl Iterator<Item = Entry> {
    let unknowns = |forms: &Forms| -> Vec<(usize, usize)> {
        let all = forms.numbering.of_cell(cell).iter().copied().enumerate();
        all.filter(|&(_, index)| forms.numbering.free[index]).collect()
    };
    let columns = unknowns(columns);
    let row = move |(l, row)| -> Vec<Entry> {
        columns.iter().map(|&(m, column)| (row, column, matrix[(l, m)])).collect()
    };
    unknowns(rows).into_iter().flat_map(row)
}

/// The entries of M + γ Dᵀ M⁺ D.
fn entries(forms: &Forms, gamma: f64, next: Option<&Forms>) -> impl Iterator<Item = Entry> {
    (0..forms.mesh.cells.len()).flat_map(move |cell| -> Vec<Entry> {
        scatter(&forms.cell_matrix(cell, gamma, next), [forms; 2], cell).collect()
    })
}

/// The entries of D. Cells that share a row agree on it, so it is taken once and not summed.
fn derivative(forms: &Forms, next: &Forms) -> Vec<Entry> {
    let of_cell = |cell| scatter(&forms.element.d, [next, forms], cell).filter(|e| e.2 != 0.0);
    let mut entries: Vec<Entry> = (0..forms.mesh.cells.len()).flat_map(of_cell).collect();
    entries.sort_unstable_by_key(|&(row, column, _)| (row, column));
    entries.dedup();
    entries
}
