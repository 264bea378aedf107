//! One space of the complex as linear algebra: its matrices, and the factors of their sums.

use super::{Block, FiniteElementSpace, Loss, System, assembly};
use crate::error::Result;
use crate::linear::{Ldlt, Sparse, dot};
use faer::Mat;
use std::sync::{Arc, OnceLock};

/// The share of D on a cell, from a space to a next one.
type CellDerivative = fn(&FiniteElementSpace, &FiniteElementSpace, usize) -> Mat<f64>;

/// The default is the space beyond each end of the complex.
#[derive(Default)]
pub struct Operators {
    /// The length of the space's vectors, with the zeros of fixed unknowns.
    pub len: usize,
    /// The mass matrix M: the inner products of the basis functions.
    pub mass: Sparse,
    /// The derivative matrix D, from this space to the next.
    pub d: Sparse,
    /// Dᵀ, from the next space to this one.
    pub d_transpose: Sparse,
    /// What `factor` assembles from.
    pub space: Option<Arc<FiniteElementSpace>>,
    /// The spaces that D leads to, whose vectors stand one after the other. In a complex there is one,
    /// or none after the last space. Only the nodal family has two, and a D that differs from cell to cell.
    pub next: Vec<Arc<FiniteElementSpace>>,
    /// The least and the greatest speed of the waves between this space and the next.
    pub speeds: Option<[f64; 2]>,
    cell_derivative: Option<CellDerivative>,
    /// All that `factor` makes share it.
    system: OnceLock<System>,
}

impl Operators {
    /// Those of a `space`, as yet without a derivative.
    pub fn new(space: &Arc<FiniteElementSpace>) -> Self {
        Self { space: Some(space.clone()), ..Self::of_mass(space.dofs.len, assembly::mass(space)) }
    }

    /// Those of a space that has only its inner product, and is never factored.
    pub fn of_mass(len: usize, mass: Sparse) -> Self {
        Self { len, mass, ..Self::default() }
    }

    pub fn with_derivative(
        self,
        next: Vec<Arc<FiniteElementSpace>>,
        [d, d_transpose]: [Sparse; 2],
        cell_derivative: CellDerivative,
    ) -> Self {
        let speeds_from = |space: &Arc<FiniteElementSpace>| {
            next.iter().map(|next| space.speeds(next)).reduce(widest)
        };
        let speeds = self.space.as_ref().and_then(speeds_from);
        Self { next, speeds, d, d_transpose, cell_derivative: Some(cell_derivative), ..self }
    }

    /// A cell's share of Dᵀ M⁺ D, where M⁺ is the mass matrix of the next space.
    pub fn cell_stiffness(&self, space: &FiniteElementSpace, cell: usize) -> Mat<f64> {
        let mut stiffness = Mat::zeros(space.dofs.per_cell, space.dofs.per_cell);
        let Some(cell_derivative) = self.cell_derivative else { return stiffness };
        for next in &self.next {
            let d = cell_derivative(space, next, cell);
            stiffness += d.transpose() * next.cell_mass(cell) * &d;
        }
        stiffness
    }

    /// A cell's share of M + a² Dᵀ M⁺ D.
    pub(super) fn cell_matrix(
        &self,
        space: &FiniteElementSpace,
        cell: usize,
        a_squared: f64,
    ) -> Mat<f64> {
        let mass = space.cell_mass(cell);
        if a_squared == 0.0 { mass } else { mass + a_squared * self.cell_stiffness(space, cell) }
    }

    /// Factors M + a² Dᵀ M⁺ D. It is indefinite if `a_squared` is negative.
    pub fn factor(&self, a_squared: f64) -> Result<Ldlt> {
        let Some(space) = &self.space else { return Ok(Ldlt::default()) };
        let system = self.system(space);
        let cell_matrix = |cell| self.cell_matrix(space, cell, a_squared);
        if a_squared < 0.0 {
            system.factor_indefinite(&cell_matrix)
        } else {
            system.factor(&cell_matrix)
        }
    }

    /// That of the matrices which are made of this `space`'s mass and the next's.
    pub(super) fn system(&self, space: &Arc<FiniteElementSpace>) -> &System {
        self.system.get_or_init(|| {
            // Under a constant weight, a load without a mean is enough.
            let block = Block { space, is_negative: false, is_bordered: space.has_uneven_weight() };
            System::new(&[block], space.cell_kinds(&self.next))
        })
    }

    /// Factors M + a C.
    pub fn factor_with_loss(&self, a: f64, loss: &Loss) -> Result<Ldlt> {
        let Some(space) = &self.space else { return Ok(Ldlt::default()) };
        let block = Block { space, is_negative: false, is_bordered: true };
        let system = System::new(&[block], space.cell_kinds(&[]).split_by(&loss.kinds));
        system.factor(&|cell| space.cell_mass(cell) + a * loss.cell_matrix(space, cell))
    }

    pub fn factor_mass(&self) -> Result<Ldlt> {
        self.factor(0.0)
    }

    pub fn zeros(&self) -> Vec<f64> {
        vec![0.0; self.len]
    }

    /// M x: the inner products of x with the basis.
    pub fn load(&self, x: &[f64]) -> Vec<f64> {
        let mut load = self.zeros();
        self.mass.apply(x, &mut load);
        load
    }

    pub fn norm_squared(&self, x: &[f64]) -> f64 {
        dot(x, &self.load(x))
    }
}

/// The smallest range that holds both.
pub fn widest([low, high]: [f64; 2], [other_low, other_high]: [f64; 2]) -> [f64; 2] {
    [low.min(other_low), high.max(other_high)]
}
