//! The mass and derivative matrices of a space.
//!
//! They are as large as the space's vectors. The rows and columns of fixed unknowns are empty.

use super::FiniteElementSpace;
use crate::kinds::Kinds;
use crate::linear::{DofMap, Overlap, Sparse, assemble};
use faer::Mat;
use std::sync::Arc;

/// M, where M_ij = (φ_j, φ_i). Several spaces stand one after the other, each with its own block.
pub fn mass(spaces: &[Arc<FiniteElementSpace>]) -> Sparse {
    let dofs = stacked_dofs(spaces);
    let cell_mass = |cell| {
        let mut mass = Mat::zeros(dofs.per_cell, dofs.per_cell);
        let mut start = 0;
        for space in spaces {
            let end = start + space.dofs.per_cell;
            mass.get_mut(start..end, start..end).copy_from(space.cell_mass(cell));
            start = end;
        }
        mass
    };
    assemble([&dofs, &dofs], &spaces[0].cell_kinds(&spaces[1..]), &cell_mass, Overlap::Adds)
}

/// D and Dᵀ, where d φ_j = Σ D_ij ψ_i for the basis ψ of the `next` spaces.
pub fn derivative(space: &FiniteElementSpace, next: &[Arc<FiniteElementSpace>]) -> [Sparse; 2] {
    let next_dofs = stacked_dofs(next);
    // In a complex, d has the same matrix on every cell.
    let kinds = if space.element.is_nodal_vector() {
        space.cell_kinds(next)
    } else {
        Kinds::single(space.mesh.cells.len())
    };
    let d = |cell| {
        let mut d = Mat::zeros(next_dofs.per_cell, space.dofs.per_cell);
        let mut start = 0;
        for next in next {
            d.as_mut()
                .subrows_mut(start, next.dofs.per_cell)
                .copy_from(&*space.cell_derivative(cell, next));
            start += next.dofs.per_cell;
        }
        d
    };
    let d_transpose = |cell| d(cell).transpose().to_owned();
    [
        assemble([&next_dofs, &space.dofs], &kinds, &d, Overlap::Agrees),
        assemble([&space.dofs, &next_dofs], &kinds, &d_transpose, Overlap::Agrees),
    ]
}

fn stacked_dofs(spaces: &[Arc<FiniteElementSpace>]) -> DofMap {
    DofMap::stacked(&spaces.iter().map(|space| &space.dofs).collect::<Vec<_>>())
}
