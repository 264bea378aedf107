//! The mass and derivative matrices of a space, from those of its cells.
//!
//! They are as large as the space's vectors. The rows and columns of fixed unknowns are empty.

use super::FiniteElementSpace;
use crate::kinds::Kinds;
use crate::linear::{CellMatrix, DofMap, Overlap, Sparse, assemble};

/// M, where M_ij = (φ_j, φ_i).
pub fn mass(space: &FiniteElementSpace) -> Sparse {
    let cell_mass = |cell| space.cell_mass(cell);
    assemble([&space.dofs, &space.dofs], &space.cell_kinds(&[]), &cell_mass, Overlap::Adds)
}

/// D and Dᵀ, where d φ_j = Σ D_ij ψ_i for the bases φ and ψ with the DOFs `from` and `to`. Cells that
/// share both functions give the same entry, so it is not summed.
pub fn derivative(from: &DofMap, to: &DofMap, kinds: &Kinds, cell_d: CellMatrix) -> [Sparse; 2] {
    let cell_d_transpose = |cell| cell_d(cell).transpose().to_owned();
    [
        assemble([to, from], kinds, cell_d, Overlap::Agrees),
        assemble([from, to], kinds, &cell_d_transpose, Overlap::Agrees),
    ]
}
