//! The matrix of a solve for σ and μ together. It has one or two rows and columns of blocks, each
//!
//! ```text
//! mass · ⎡ −M⁻  0 ⎤ + stiffness · ⎡ 0  0       ⎤ + rate · ⎡ −C⁻    D⁻ᵀ M ⎤
//!        ⎣  0   M ⎦               ⎣ 0  Dᵀ M⁺ D ⎦          ⎣  M D⁻  C     ⎦
//! ```

use super::{Discretisation, Losses};
use crate::complex::{Block, Subcomplex, System};
use crate::error::Result;
use crate::linear::{Ldlt, add_scaled};
use faer::Mat;

/// The numbers in one block. `rate` must be 0 off the diagonal.
pub struct BlockFactors {
    pub mass: f64,
    pub stiffness: f64,
    pub rate: f64,
}

/// Those of a row and a column.
type Blocks<'a> = &'a dyn Fn(usize, usize) -> BlockFactors;

impl Discretisation {
    /// Factors the matrix that has `size` rows of `blocks`. It is bordered with the constraints on each μ.
    pub fn factor_coupled(&self, size: usize, blocks: Blocks) -> Result<Ldlt> {
        let losses = self.losses.as_ref().expect("only losses couple the solves");
        let Subcomplex { below, middle, .. } = &self.subcomplex;
        let mut fields = Vec::new();
        for row in 0..size {
            let is_negative = blocks(row, row).mass < 0.0;
            if let Some(space) = &below.space {
                fields.push(Block { space, is_negative: !is_negative, is_bordered: false });
            }
            fields.push(Block { space: self.mu_space(), is_negative, is_bordered: true });
        }
        let mut neighbours = middle.next.clone();
        neighbours.extend(below.space.clone());
        let kinds = self.mu_space().cell_kinds(&neighbours);
        let kinds = kinds.split_by(&losses.sigma.kinds).split_by(&losses.mu.kinds);
        System::new(&fields, kinds).factor(&|cell| self.cell_matrix(losses, size, blocks, cell))
    }

    /// The lower triangle of a cell's share.
    fn cell_matrix(&self, losses: &Losses, size: usize, blocks: Blocks, cell: usize) -> Mat<f64> {
        let below = self.subcomplex.below.space.as_ref();
        let middle = self.mu_space();
        let mass = middle.cell_mass(cell);
        let stiffness = self.subcomplex.middle.cell_stiffness(middle, cell);

        // Where σ and μ begin in a row or a column of blocks.
        let sigma_len = below.map_or(0, |space| space.dofs.per_cell);
        let block_len = sigma_len + middle.dofs.per_cell;
        let sigma = |block: usize| block * block_len;
        let mu = |block: usize| block * block_len + sigma_len;
        let mut matrix = Mat::zeros(size * block_len, size * block_len);
        let mut add = |row: usize, column: usize, scale: f64, term: &Mat<f64>| {
            for j in 0..term.ncols() {
                add_scaled(
                    scale,
                    term.col_as_slice(j),
                    &mut matrix.col_as_slice_mut(column + j)[row..],
                );
            }
        };
        for row in 0..size {
            for column in 0..=row {
                let factors = blocks(row, column);
                add(mu(row), mu(column), factors.mass, &mass);
                add(mu(row), mu(column), factors.stiffness, &stiffness);
                if let Some(below) = below {
                    add(sigma(row), sigma(column), -factors.mass, &below.cell_mass(cell));
                }
            }
            let rate = blocks(row, row).rate;
            add(mu(row), mu(row), rate, &losses.mu.cell_matrix(middle, cell));
            if let Some(below) = below {
                add(sigma(row), sigma(row), -rate, &losses.sigma.cell_matrix(below, cell));
                add(mu(row), sigma(row), rate, &(&mass * &below.element.d));
            }
        }
        matrix
    }
}
