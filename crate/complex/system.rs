//! The unknowns of a symmetric system for one or more fields, ready to be factored.

use super::{FiniteElementSpace, Quadrature};
use crate::error::Result;
use crate::kinds::Kinds;
use crate::linear::{CellMatrix, Dissection, DofMap, Ldlt};
use crate::mesh::Enclosures;
use faer::Mat;
use std::sync::Arc;

/// The rows and columns of one field.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub space: &'a Arc<FiniteElementSpace>,
    /// Whether the matrix is negative definite on it, and not positive definite.
    pub is_negative: bool,
    /// Whether Lagrange multipliers hold it to the zero mean that its space may have.
    pub keeps_mean_zero: bool,
}

/// Its vectors have the fields in turn. Then come the multipliers of each field that has any: one for
/// each enclosure, and a fixed one for all other cells.
pub struct System {
    dissection: Arc<Dissection>,
    means: Vec<Means>,
    negative_eigenvalues: usize,
}

/// The constraints on one field.
struct Means {
    space: Arc<FiniteElementSpace>,
    /// The field's first column in a cell's matrix.
    first_column: usize,
    /// The mean of each basis function over its enclosure.
    of_function: Vec<f64>,
}

impl System {
    /// The entries that a field has for its multipliers, if it has this many enclosures.
    pub fn multipliers_for(enclosures: usize) -> usize {
        enclosures + 1
    }

    /// Cells of one of the `kinds` must have the same matrix.
    pub fn new(blocks: &[Block], mut kinds: Kinds) -> Self {
        let mut means = Vec::new();
        let mut multipliers = Vec::new();
        let mut negative_eigenvalues = 0;
        let mut first_column = 0;
        for &Block { space, is_negative, keeps_mean_zero } in blocks {
            if is_negative {
                negative_eigenvalues += space.dofs.unknowns();
            }
            if keeps_mean_zero && let Some(enclosures) = &space.zero_mean_on {
                means.push(Means::new(space, first_column));
                let dofs = multipliers_of(enclosures);
                // A function's mean depends on the size of its enclosure.
                let by_enclosure = Kinds::by_key(dofs.indices.len(), &|cell, key| {
                    key.push(dofs.indices[cell] as u64)
                });
                kinds = kinds.split_by(&by_enclosure);
                multipliers.push(dofs);
                if !is_negative {
                    negative_eigenvalues += enclosures.count;
                }
            }
            first_column += space.dofs.per_cell;
        }

        let mut maps: Vec<&DofMap> = blocks.iter().map(|block| &block.space.dofs).collect();
        let first_multiplier = maps.iter().map(|map| map.len).sum();
        maps.extend(&multipliers);
        let bisection = blocks[0].space.mesh.bisection();
        let dissection =
            Dissection::new(bisection, &DofMap::stacked(&maps), &kinds, first_multiplier);
        Self { dissection: Arc::new(dissection), means, negative_eigenvalues }
    }

    /// A cell's matrix has the functions of the fields in turn. Only its lower triangle is read.
    pub fn factor(&self, cell_matrix: CellMatrix) -> Result<Ldlt> {
        self.factor_indefinite(cell_matrix)?.with_inertia(self.negative_eigenvalues)
    }

    /// The same for a matrix that is not definite on its blocks.
    pub fn factor_indefinite(&self, cell_matrix: CellMatrix) -> Result<Ldlt> {
        let bordered = |cell| {
            let mut matrix: Mat<f64> = cell_matrix(cell);
            for Means { space, first_column, of_function } in &self.means {
                let row = matrix.nrows();
                matrix.resize_with(row + 1, row + 1, |_, _| 0.0);
                for (local, &index) in space.dofs.of_cell(cell).iter().enumerate() {
                    matrix[(row, first_column + local)] = of_function[index];
                }
            }
            matrix
        };
        Ldlt::new(&self.dissection, &bordered)
    }
}

impl Means {
    fn new(space: &Arc<FiniteElementSpace>, first_column: usize) -> Self {
        let mut of_function = vec![0.0; space.dofs.len];
        for (_, index, &mean) in Quadrature::for_loads(space).means().triplet_iter() {
            of_function[index] = mean;
        }
        Self { space: space.clone(), first_column, of_function }
    }
}

fn multipliers_of(enclosures: &Enclosures) -> DofMap {
    let outside = enclosures.count;
    let indices = enclosures.of_cell.iter().map(|enclosure| enclosure.unwrap_or(outside)).collect();
    let is_free = (0..=outside).map(|index| index != outside).collect();
    DofMap { len: System::multipliers_for(outside), indices, per_cell: 1, is_free }
}
