//! The matrix of a solve for σ and μ together. It has one or two rows and columns of blocks, each
//!
//! ```text
//! mass · ⎡ −M⁻  0 ⎤ + stiffness · ⎡ 0  0       ⎤ + rate · ⎡ −C⁻    D⁻ᵀ M ⎤
//!        ⎣  0   M ⎦               ⎣ 0  Dᵀ M⁺ D ⎦          ⎣  M D⁻  C     ⎦
//! ```

use super::{Discretisation, Losses, State};
use crate::complex::{Block, FiniteElementSpace, Subcomplex, System};
use crate::error::Result;
use crate::linear::{Ldlt, Scratch, add_scaled};
use faer::Mat;
use std::sync::Arc;

/// The numbers in one block. `rate` must be 0 off the diagonal.
pub struct BlockCoefficients {
    pub mass: f64,
    pub stiffness: f64,
    pub rate: f64,
}

/// Those of a row and a column.
type Blocks<'a> = &'a dyn Fn(usize, usize) -> BlockCoefficients;

/// The factor of that matrix, bordered with any constraints on each μ.
pub struct CoupledFactor {
    /// The length of its vectors, which have σ and μ of each row of blocks, and then the border.
    pub len: usize,
    ldlt: Ldlt,
    scratch: Scratch,
    mu_space: Arc<FiniteElementSpace>,
}

impl CoupledFactor {
    /// Turns the `residual` of some `states`, one for each row of blocks, into their correction. It
    /// writes the border's residual itself.
    pub fn solve(&mut self, residual: &mut [f64], states: &[State]) {
        let zero_means = &self.mu_space.zero_means;
        let border = &mut residual[self.len - states.len() * zero_means.border_rows()..];
        for (row, state) in states.iter().enumerate() {
            zero_means.border_residual(&state.mu, &mut border[row * zero_means.border_rows()..]);
        }
        self.ldlt.solve(residual, &mut self.scratch);
    }
}

impl Discretisation {
    /// Factors the matrix that has `size` rows of `blocks`.
    pub fn factor_coupled(&self, size: usize, blocks: Blocks) -> Result<CoupledFactor> {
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
        let ldlt = System::new(&fields, kinds)
            .factor(&|cell| self.cell_matrix(losses, size, blocks, cell))?;

        let mut scratch = Scratch::default();
        ldlt.reserve(&mut scratch);
        let len = size * (below.len + middle.len + self.mu_space().zero_means.border_rows());
        Ok(CoupledFactor { len, ldlt, scratch, mu_space: self.mu_space().clone() })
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
                let block = blocks(row, column);
                add(mu(row), mu(column), block.mass, &mass);
                add(mu(row), mu(column), block.stiffness, &stiffness);
                if let Some(below) = below {
                    add(sigma(row), sigma(column), -block.mass, &below.cell_mass(cell));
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
