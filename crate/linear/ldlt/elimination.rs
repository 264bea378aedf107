//! The factorisation: each kind of box adds up what its parts leave, and eliminates its interior.

use super::boxes::{BoxKind, DROPPED, Parts};
use super::triangle::Triangle;
use super::{not_definite, out_of_memory, panels};
use crate::error::Result;
use crate::linear::CellMatrix;

/// The panels of each kind of box that has an interior, and how many pivots are negative.
pub fn factor(kinds: &[BoxKind], cell_matrix: CellMatrix) -> Result<(Vec<f64>, usize)> {
    let mut values = Vec::new();
    let len = kinds
        .iter()
        .map(|kind| panels::len(kind.size, kind.interior))
        .fold(0, usize::saturating_add);
    values.try_reserve_exact(len).map_err(|_| out_of_memory())?;

    let mut last_use = vec![0; kinds.len()];
    for (index, kind) in kinds.iter().enumerate() {
        if let Parts::Halves([first, second]) = kind.parts {
            last_use[first] = index;
            last_use[second] = index;
        }
    }

    // Each ends in its kind's Schur complement.
    let mut matrices = Vec::with_capacity(kinds.len());
    let mut negative_pivots = 0;
    for (index, kind) in kinds.iter().enumerate() {
        let mut matrix = sum_of_parts(kind, kinds, &matrices, cell_matrix)?;
        if let Parts::Halves(halves) = kind.parts {
            for half in halves.into_iter().filter(|&half| last_use[half] == index) {
                matrices[half] = Triangle::default();
            }
        }
        matrix.eliminate(kind.interior);
        for row in 0..kind.interior {
            let pivot = matrix.diagonal(row);
            if !pivot.is_normal() {
                return Err(not_definite());
            }
            if pivot < 0.0 {
                negative_pivots += kind.count;
            }
        }
        panels::pack(&matrix, kind.size, kind.interior, &mut values);
        matrices.push(matrix);
    }
    Ok((values, negative_pivots))
}

#[inline(never)]
fn sum_of_parts(
    kind: &BoxKind,
    kinds: &[BoxKind],
    matrices: &[Triangle],
    cell_matrix: CellMatrix,
) -> Result<Triangle> {
    let mut sum = Triangle::zeros(kind.size)?;
    match kind.parts {
        Parts::Cell(cell) => {
            let matrix = cell_matrix(cell);
            for (j, column) in kept(&kind.places) {
                sum.add(column, &kind.places[j..], matrix.col_as_slice(j)[j..].iter().copied());
            }
        }
        Parts::Halves(halves) => {
            let mut later_places = kind.places.as_slice();
            for half in halves {
                let BoxKind { size, interior, .. } = kinds[half];
                let places;
                (places, later_places) = later_places.split_at(size - interior);
                for (j, column) in kept(places) {
                    sum.add(column, &places[j..], matrices[half].column(interior + j));
                }
            }
        }
    }
    Ok(sum)
}

/// Each unknown of a part that the box keeps, by its place in the part and in the box.
fn kept(places: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    places.iter().copied().enumerate().filter(|&(_, place)| place != DROPPED)
}
