//! The matrices of a space on any mesh, assembled cell by cell.
//!
//! They are as large as the space's vectors. The rows and columns of fixed unknowns are empty.

use super::FiniteElementSpace;
use crate::linear::compress;
use nalgebra_sparse::ops::serial::spmm_csr_pattern;
use nalgebra_sparse::pattern::SparsityPattern;
use nalgebra_sparse::{CooMatrix, CsrMatrix};

/// A basis function of a cell that is an unknown.
pub(super) struct Dof {
    /// Its place in the cell's matrices.
    pub local: usize,
    /// Its place in a vector.
    pub global: usize,
}

pub(super) fn free_dofs(space: &FiniteElementSpace, cell: usize) -> Vec<Dof> {
    let mut dofs = Vec::new();
    for (local, &global) in space.dofs.of_cell(cell).iter().enumerate() {
        if space.dofs.is_free[global] {
            dofs.push(Dof { local, global });
        }
    }
    dofs
}

/// The pairs of unknowns that share a cell.
fn neighbours(space: &FiniteElementSpace) -> SparsityPattern {
    let mut incidence = CooMatrix::new(space.mesh.cells.len(), space.dofs.len);
    for cell in 0..space.mesh.cells.len() {
        for dof in free_dofs(space, cell) {
            incidence.push(cell, dof.global, 1.0);
        }
    }
    let (dofs_of_cell, _) = CsrMatrix::from(&incidence).into_pattern_and_values();
    // The product leaves its list up to twice as much memory as it fills. A copy has none spare.
    spmm_csr_pattern(&dofs_of_cell.transpose(), &dofs_of_cell).clone()
}

/// M, where M_ij = (φ_j, φ_i).
///
/// It is summed in place, since a list of every cell's entries would take several times its memory.
/// M_ij and M_ji get their terms in the same order, and so are equal to the last bit.
pub fn mass(space: &FiniteElementSpace) -> CsrMatrix<f64> {
    let pattern = neighbours(space);
    let mut values = vec![0.0; pattern.nnz()];
    for cell in 0..space.mesh.cells.len() {
        let matrix = space.cell_mass(cell);
        let dofs = free_dofs(space, cell);
        for row in &dofs {
            let row_start = pattern.major_offsets()[row.global];
            let columns = pattern.lane(row.global);
            for column in &dofs {
                let place = columns.partition_point(|&other| other < column.global);
                values[row_start + place] += matrix[(row.local, column.local)];
            }
        }
    }
    CsrMatrix::try_from_pattern_and_values(pattern, values).expect("each entry has one value")
}

/// D, where d φ_j = Σ D_ij ψ_i for the basis ψ of the `next` space.
pub fn derivative(space: &FiniteElementSpace, next: &FiniteElementSpace) -> CsrMatrix<f64> {
    let mut entries = CooMatrix::new(next.dofs.len, space.dofs.len);
    // Cells that share a row agree on it, so it is taken from the first and not summed.
    let mut is_taken = vec![false; next.dofs.len];
    for cell in 0..space.mesh.cells.len() {
        let columns = free_dofs(space, cell);
        let d = space.cell_derivative(cell, next);
        for row in free_dofs(next, cell) {
            if is_taken[row.global] {
                continue;
            }
            is_taken[row.global] = true;
            for column in &columns {
                let value = d[(row.local, column.local)];
                if value != 0.0 {
                    entries.push(row.global, column.global, value);
                }
            }
        }
    }
    compress(entries)
}
