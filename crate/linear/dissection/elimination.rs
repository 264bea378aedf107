//! The factorisation: each kind of box eliminates its interior, and hands up the Schur complement
//!
//! ```text
//! S = A_ΓΓ − A_ΓI A_II⁻¹ A_IΓ
//! ```

use super::SquareMatrix;
use super::boxes::{BoxTree, Role};
use super::front::Front;
use crate::error::Result;
use crate::linear::{Grid, Site, not_definite};
use faer::linalg::matmul::triangular::{BlockStructure, matmul};
use faer::linalg::triangular_solve::{
    solve_lower_triangular_in_place, solve_upper_triangular_in_place,
};
use faer::{Accum, Mat, Par, Side};
use std::collections::{BTreeMap, BTreeSet};

/// S, on the interface of a box in the lower left corner.
struct SchurComplement {
    interface: Vec<Site>,
    matrix: Mat<f64>,
}

/// A summand of a box's matrix, with its unknowns at their places in that box.
struct Part<'a> {
    sites: Vec<Site>,
    matrix: &'a Mat<f64>,
}

/// The fronts of all kinds of box that have an interior.
pub fn eliminate(grid: Grid, tree: &BoxTree, square: &SquareMatrix) -> Result<Vec<Front>> {
    let mut fronts = Vec::new();
    let mut complements: Vec<SchurComplement> = Vec::new();
    for kind in &tree.kinds {
        let mut parts = Vec::new();
        if kind.halves.is_empty() {
            parts.push(Part { sites: square.sites.clone(), matrix: &square.matrix });
        }
        for half in &kind.halves {
            let complement = &complements[half.kind];
            let sites = complement.interface.iter().map(|site| site.moved(half.offset)).collect();
            parts.push(Part { sites, matrix: &complement.matrix });
        }

        let sites: BTreeSet<Site> = parts.iter().flat_map(|part| &part.sites).copied().collect();
        let mut interior = Vec::new();
        let mut interface = Vec::new();
        for site in sites {
            match tree.role(kind.shape, site) {
                Role::Interior => interior.push(site),
                Role::Interface => interface.push(site),
                Role::Fixed => {}
            }
        }

        let order = [interior.as_slice(), interface.as_slice()].concat();
        let condensed = condense(&add_up(&parts, &order), interior.len())?;
        if !interior.is_empty() {
            let shifts = kind.corners.iter().map(|&corner| grid.shift(corner)).collect();
            let indices = order.iter().map(|&site| grid.index(site)).collect();
            fronts.push(Front::new(shifts, indices, &condensed.solver));
        }
        complements.push(SchurComplement { interface, matrix: condensed.schur });
    }
    Ok(fronts)
}

/// The sum of the parts' matrices, on the unknowns in `order`.
fn add_up(parts: &[Part], order: &[Site]) -> Mat<f64> {
    let mut position = BTreeMap::new();
    for (index, &site) in order.iter().enumerate() {
        position.insert(site, index);
    }
    let mut sum = Mat::zeros(order.len(), order.len());
    for part in parts {
        // Each unknown that is not fixed, by its index in the part and in the sum.
        let mut kept = Vec::new();
        for (index, site) in part.sites.iter().enumerate() {
            if let Some(&index_in_sum) = position.get(site) {
                kept.push((index, index_in_sum));
            }
        }
        for &(column, column_in_sum) in &kept {
            let from = part.matrix.col_as_slice(column);
            let to = sum.col_as_slice_mut(column_in_sum);
            for &(row, row_in_sum) in &kept {
                to[row_in_sum] += from[row];
            }
        }
    }
    sum
}

struct Condensed {
    /// A_II⁻¹ beside −G
    solver: Mat<f64>,
    schur: Mat<f64>,
}

/// Eliminates the first `interior` unknowns of A, with A_II = L Lᵀ.
fn condense(matrix: &Mat<f64>, interior: usize) -> Result<Condensed> {
    let factor = matrix.get(..interior, ..interior).llt(Side::Lower).map_err(|_| not_definite())?;

    // L⁻¹ [1, −A_IΓ]
    let mut solver = Mat::zeros(interior, matrix.ncols());
    for row in 0..interior {
        solver[(row, row)] = 1.0;
    }
    for column in interior..matrix.ncols() {
        for row in 0..interior {
            solver[(row, column)] = -matrix[(row, column)];
        }
    }
    solve_lower_triangular_in_place(factor.L(), solver.as_mut(), Par::Seq);

    // S = A_ΓΓ − Bᵀ B, where B = −L⁻¹ A_IΓ
    let b = solver.get(.., interior..);
    let mut schur = matrix.get(interior.., interior..).to_owned();
    let full = BlockStructure::Rectangular;
    let lower = BlockStructure::TriangularLower;
    matmul(&mut schur, lower, Accum::Add, b.transpose(), full, b, full, -1.0, Par::Seq);
    mirror(&mut schur);

    // L⁻ᵀ L⁻¹ [1, −A_IΓ] = [A_II⁻¹, −G]
    solve_upper_triangular_in_place(factor.L().transpose(), solver.as_mut(), Par::Seq);
    // Only a solve that is symmetric to the last bit keeps its round-off from building up.
    mirror(&mut solver);
    Ok(Condensed { solver, schur })
}

/// Makes the leading square symmetric, from its lower triangle.
fn mirror(matrix: &mut Mat<f64>) {
    for row in 0..matrix.nrows() {
        for column in 0..row {
            matrix[(column, row)] = matrix[(row, column)];
        }
    }
}
