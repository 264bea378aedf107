//! The numeric factorisation: each front sums its children, and eliminates its separator.

use super::frontal_matrix::FrontalMatrix;
use super::symbolic::{ABSENT, Children, Front};
use super::{bytes_of, not_definite, out_of_memory, panels};
use crate::error::Result;
use crate::linear::CellMatrix;

/// The panels of each front in turn, and how many pivots are negative.
pub fn factor(fronts: &[Front], cell_matrix: CellMatrix) -> Result<(Vec<f64>, usize)> {
    let mut values = Vec::new();
    values.try_reserve_exact(factor_len(fronts)).map_err(|_| out_of_memory())?;
    let mut negative_pivots = 0;

    let last_parents = last_parents(fronts);
    let mut eliminated = Vec::with_capacity(fronts.len());
    for (index, front) in fronts.iter().enumerate() {
        let mut matrix = sum_of_children(front, fronts, &eliminated, cell_matrix)?;
        for &half in front.halves() {
            if last_parents[half] == index {
                eliminated[half] = FrontalMatrix::default();
            }
        }
        matrix.eliminate(front.separator);
        for row in 0..front.separator {
            let pivot = matrix.diagonal(row);
            if !pivot.is_normal() {
                return Err(not_definite());
            }
            if pivot < 0.0 {
                negative_pivots += front.subdomains;
            }
        }
        panels::pack(&matrix, front.size, front.separator, &mut values);
        eliminated.push(matrix);
    }
    Ok((values, negative_pivots))
}

/// How many numbers `factor` gives.
pub fn factor_len(fronts: &[Front]) -> usize {
    let lens = fronts.iter().map(|front| panels::len(front.size, front.separator));
    lens.fold(0, usize::saturating_add)
}

/// The most that `factor` holds at one time beside its result. It follows the same steps.
pub fn working_bytes(fronts: &[Front]) -> u64 {
    let last_parents = last_parents(fronts);
    let mut eliminated: Vec<u64> = Vec::with_capacity(fronts.len());
    let mut held = bytes_of(&last_parents) + (fronts.len() * size_of::<FrontalMatrix>()) as u64;
    let mut most = held;
    for (index, front) in fronts.iter().enumerate() {
        let matrix = FrontalMatrix::bytes(front.size);
        held += matrix;
        most = most.max(held);
        for &half in front.halves() {
            if last_parents[half] == index {
                held -= std::mem::take(&mut eliminated[half]);
            }
        }
        most = most.max(held + FrontalMatrix::bytes_to_eliminate(front.size, front.separator));
        eliminated.push(matrix);
    }
    most
}

/// For each front, the last one that needs its Schur complement.
fn last_parents(fronts: &[Front]) -> Vec<usize> {
    let mut last_parents = vec![0; fronts.len()];
    for (index, front) in fronts.iter().enumerate() {
        for &half in front.halves() {
            last_parents[half] = index;
        }
    }
    last_parents
}

/// The _extend-add_ of the multifrontal method. Each child's lower triangle is added column by column.
#[inline(never)]
fn sum_of_children(
    front: &Front,
    fronts: &[Front],
    eliminated: &[FrontalMatrix],
    cell_matrix: CellMatrix,
) -> Result<FrontalMatrix> {
    let mut sum = FrontalMatrix::zeros(front.size)?;
    match front.children {
        Children::Cell(cell) => {
            let matrix = cell_matrix(cell);
            for (j, column) in present(&front.places) {
                sum.add(column, &front.places[j..], matrix.col_as_slice(j)[j..].iter().copied());
            }
        }
        Children::Halves([first, second]) => {
            let first_interface = fronts[first].size - fronts[first].separator;
            let (of_first, of_second) = front.places.split_at(first_interface);
            for (half, places) in [(first, of_first), (second, of_second)] {
                let schur_column = |j| eliminated[half].column(fronts[half].separator + j);
                for (j, column) in present(places) {
                    sum.add(column, &places[j..], schur_column(j));
                }
            }
        }
    }
    Ok(sum)
}

/// Each DOF of a child that is in the front: its place in the child, and in the front.
fn present(places: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    places.iter().copied().enumerate().filter(|&(_, place)| place != ABSENT)
}
