//! A symmetric matrix for one or more fields, assembled cell by cell and then factored.

use super::assembly::free_dofs;
use super::{FiniteElementSpace, Quadrature};
use crate::error::Result;
use crate::linear::Cholesky;
use faer::Mat;
use nalgebra_sparse::{CooMatrix, CscMatrix, CsrMatrix};
use std::sync::Arc;

/// The rows and columns of one field.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub space: &'a Arc<FiniteElementSpace>,
    /// Its first row.
    pub start: usize,
    /// Whether the matrix is negative definite on it, and not positive definite.
    pub is_negative: bool,
}

pub struct System<'a> {
    blocks: Vec<Block<'a>>,
    /// The lower triangle, as rows, columns and values. Those at one place add up.
    rows: Vec<usize>,
    columns: Vec<usize>,
    values: Vec<f64>,
    /// The rows of the fields. Those of any constraints come after them.
    len: usize,
    constraints: usize,
    negative_eigenvalues: usize,
}

impl<'a> System<'a> {
    /// With room for so many entries for each cell.
    pub fn with_capacity(cells: usize, per_cell: usize) -> Self {
        Self {
            blocks: Vec::new(),
            rows: Vec::with_capacity(cells * per_cell),
            columns: Vec::with_capacity(cells * per_cell),
            values: Vec::with_capacity(cells * per_cell),
            len: 0,
            constraints: 0,
            negative_eigenvalues: 0,
        }
    }

    /// M + a² Dᵀ M⁺ D, and its only block.
    pub fn of_space(
        space: &'a Arc<FiniteElementSpace>,
        a_squared: f64,
        next: &[Arc<FiniteElementSpace>],
    ) -> (Self, Block<'a>) {
        let size = space.element.basis.len();
        // One more column leaves room for the fixed unknowns.
        let mut system = Self::with_capacity(space.mesh.cells.len(), size * (size + 3) / 2);
        let block = system.add_block(space, false);
        for cell in 0..space.mesh.cells.len() {
            system.add_cell(cell, [block, block], &space.cell_matrix(cell, a_squared, next));
        }
        (system, block)
    }

    pub fn add_block(
        &mut self,
        space: &'a Arc<FiniteElementSpace>,
        is_negative: bool,
    ) -> Block<'a> {
        let block = Block { space, start: self.len, is_negative };
        self.blocks.push(block);
        self.len += space.dofs.len;
        if is_negative {
            self.negative_eigenvalues += space.dofs.unknowns();
        }
        // A fixed unknown gets the equation 1 · x = 0.
        for index in space.dofs.fixed() {
            self.push(block.start + index, block.start + index, 1.0);
        }
        block
    }

    /// What lies above the diagonal is left out.
    fn push(&mut self, row: usize, column: usize, value: f64) {
        if row >= column {
            self.rows.push(row);
            self.columns.push(column);
            self.values.push(value);
        }
    }

    /// Adds a cell's `matrix` to the rows of one block and the columns of the same or an earlier one.
    pub fn add_cell(&mut self, cell: usize, [rows, columns]: [Block; 2], matrix: &Mat<f64>) {
        let column_dofs = free_dofs(columns.space, cell);
        for row in free_dofs(rows.space, cell) {
            for column in &column_dofs {
                let value = matrix[(row.local, column.local)];
                self.push(rows.start + row.global, columns.start + column.global, value);
            }
        }
    }

    pub fn add_matrix(&mut self, block: Block, scale: f64, matrix: &CsrMatrix<f64>) {
        for (row, column, value) in matrix.triplet_iter() {
            self.push(block.start + row, block.start + column, scale * value);
        }
    }

    /// Holds a block's solution to the zero mean that its space may have, by Lagrange multipliers.
    /// All blocks must have been added.
    pub fn keep_mean_zero(&mut self, block: Block) {
        let Some(enclosures) = &block.space.zero_mean_on else { return };
        let first_row = self.len + self.constraints;
        for (enclosure, column, &value) in Quadrature::for_loads(block.space).means().triplet_iter()
        {
            self.push(first_row + enclosure, block.start + column, value);
        }
        for row in first_row..first_row + enclosures.count {
            self.push(row, row, 0.0);
        }
        self.constraints += enclosures.count;
        if !block.is_negative {
            self.negative_eigenvalues += enclosures.count;
        }
    }

    pub fn factor(self) -> Result<Cholesky> {
        let Self { blocks, rows, columns, values, len, constraints, negative_eigenvalues } = self;
        let size = len + constraints;
        let entries = CooMatrix::try_from_triplets(size, size, rows, columns, values)
            .expect("each entry lies in a block");
        let lower_triangle = CscMatrix::from(&entries);
        drop(entries);

        // In a solid, minimum degree leaves about twice the fill of nested dissection. And it does
        // not know that a constraint has no pivot until the rest is eliminated.
        let mut order = None;
        if blocks[0].space.mesh.dimension == 3 || constraints > 0 {
            order.insert(nested_dissection(&blocks)).extend(len..size);
        }
        Cholesky::new(&lower_triangle, order.as_deref(), negative_eigenvalues)
    }
}

/// The unknowns in an order that keeps a factor sparse: those of one half of the mesh, those of the
/// other, and last those that the halves share. Each half is ordered likewise.
fn nested_dissection(blocks: &[Block]) -> Vec<usize> {
    let mut keys = Vec::new();
    for &Block { space, start, .. } in blocks {
        let mut least_path = vec![u64::MAX; space.dofs.len];
        let mut greatest_path = vec![0; space.dofs.len];
        for (cell, &path) in space.mesh.bisection_paths().iter().enumerate() {
            for &index in space.dofs.of_cell(cell) {
                least_path[index] = least_path[index].min(path);
                greatest_path[index] = greatest_path[index].max(path);
            }
        }
        for (index, (least, greatest)) in least_path.into_iter().zip(greatest_path).enumerate() {
            // The smallest part that holds all its cells has the paths that differ only in these bits.
            let free_bits = u64::MAX.unbounded_shr((least ^ greatest).leading_zeros());
            keys.push((greatest | free_bits, free_bits, least, start + index));
        }
    }
    keys.sort_unstable();
    keys.into_iter().map(|(.., index)| index).collect()
}
