//! The unknowns of a symmetric system for one or more fields, ready to be factored.

use super::FiniteElementSpace;
use crate::error::Result;
use crate::kinds::Kinds;
use crate::linear::{CellMatrix, Dissection, DofMap, Ldlt};
use faer::Mat;
use std::sync::Arc;

/// The rows and columns of one field.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub space: &'a Arc<FiniteElementSpace>,
    /// Whether the matrix is negative definite on it, and not positive definite.
    pub is_negative: bool,
    /// Whether it is bordered with the constraints of its space, if that has any.
    pub is_bordered: bool,
}

/// Its vectors have the fields in turn, and then the multipliers of each bordered field.
pub struct System {
    dissection: Arc<Dissection>,
    /// The space of each bordered field, and the field's first column in a cell's matrix.
    bordered: Vec<(Arc<FiniteElementSpace>, usize)>,
    negative_eigenvalues: usize,
}

impl System {
    /// Cells of one of the `kinds` must have the same matrix.
    pub fn new(blocks: &[Block], mut kinds: Kinds) -> Self {
        let mut bordered = Vec::new();
        let mut multipliers = Vec::new();
        let mut negative_eigenvalues = 0;
        let mut first_column = 0;
        for &Block { space, is_negative, is_bordered } in blocks {
            let constraints = if is_bordered { space.zero_means.count() } else { 0 };
            negative_eigenvalues += if is_negative { space.dofs.unknowns() } else { constraints };
            if constraints > 0 {
                bordered.push((space.clone(), first_column));
                multipliers.push(space.zero_means.multipliers());
                kinds = kinds.split_by(&space.zero_means.kinds());
            }
            first_column += space.dofs.per_cell;
        }

        let mut maps: Vec<&DofMap> = blocks.iter().map(|block| &block.space.dofs).collect();
        let first_multiplier = maps.iter().map(|map| map.len).sum();
        maps.extend(&multipliers);
        let bisection = blocks[0].space.mesh.bisection();
        let dissection =
            Dissection::new(bisection, &DofMap::stacked(&maps), &kinds, first_multiplier);
        Self { dissection: Arc::new(dissection), bordered, negative_eigenvalues }
    }

    /// A cell's matrix has the functions of the fields in turn. Only its lower triangle is read.
    pub fn factor(&self, cell_matrix: CellMatrix) -> Result<Ldlt> {
        self.factor_indefinite(cell_matrix)?.with_inertia(self.negative_eigenvalues)
    }

    /// The same for a matrix that is not definite on its blocks.
    pub fn factor_indefinite(&self, cell_matrix: CellMatrix) -> Result<Ldlt> {
        let with_border = |cell| {
            let mut matrix: Mat<f64> = cell_matrix(cell);
            for (space, first_column) in &self.bordered {
                let row = matrix.nrows();
                matrix.resize_with(row + 1, row + 1, |_, _| 0.0);
                for (local, &dof) in space.dofs.of_cell(cell).iter().enumerate() {
                    matrix[(row, first_column + local)] = space.zero_means.border_entry(dof);
                }
            }
            matrix
        };
        Ldlt::new(&self.dissection, &with_border)
    }
}
