//! One space of the complex as linear algebra. Its users know nothing of cells or the dimension.

use super::{Block, FiniteElementSpace, Loss, System, assembly};
use crate::error::Result;
use crate::linear::{Ldlt, Sparse, dot};
use std::sync::{Arc, OnceLock};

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
    /// Where D leads: to one space, or from the last to none. From a nodal vector it leads to two,
    /// and their vectors stand one after the other.
    pub next: Vec<Arc<FiniteElementSpace>>,
    /// All that `factor` makes share it.
    system: OnceLock<System>,
}

impl Operators {
    /// Several spaces as one, which has only its mass.
    pub(super) fn stacked(spaces: &[Arc<FiniteElementSpace>]) -> Self {
        let len = spaces.iter().map(|space| space.dofs.len).sum();
        Self { len, mass: assembly::mass(spaces), ..Self::default() }
    }

    pub(super) fn new(space: &Arc<FiniteElementSpace>, next: &[Arc<FiniteElementSpace>]) -> Self {
        let mut operators = Self::stacked(std::slice::from_ref(space));
        operators.space = Some(space.clone());
        operators.next = next.to_vec();
        if !next.is_empty() {
            [operators.d, operators.d_transpose] = assembly::derivative(space, next);
        }
        operators
    }

    /// Factors M + a² Dᵀ M⁺ D, where M⁺ is the mass matrix of the next space. It is indefinite if
    /// `a_squared` is negative.
    pub fn factor(&self, a_squared: f64) -> Result<Ldlt> {
        let Some(space) = &self.space else { return Ok(Ldlt::default()) };
        let system = self.system(space);
        let cell_matrix = |cell| space.cell_matrix(cell, a_squared, &self.next);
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

    /// The least and the greatest speed of the waves between this space and the next.
    pub fn speeds(&self) -> Option<[f64; 2]> {
        let space = self.space.as_ref()?;
        self.next.iter().map(|next| space.speeds(next)).reduce(widest)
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
