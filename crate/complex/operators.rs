//! One space of the complex as linear algebra. Its users know nothing of cells or the dimension.

use super::{FiniteElementSpace, Loss, System, assembly, uniform};
use crate::error::Result;
use crate::linear::{Empty, Factor, Operator, Stacking, dot, stack};
use std::sync::Arc;

pub struct Operators {
    /// The length of the space's vectors, with the zeros of fixed unknowns.
    pub len: usize,
    /// The mass matrix M: the inner products of the basis functions.
    pub mass: Box<dyn Operator>,
    /// The derivative matrix D, from this space to the next.
    pub d: Box<dyn Operator>,
    /// Dᵀ, from the next space to this one.
    pub d_transpose: Box<dyn Operator>,
    /// What `factor` assembles from.
    pub space: Option<Arc<FiniteElementSpace>>,
    /// Where D leads: to one space, or from the last to none. From a nodal vector it leads to two,
    /// and their vectors stand one after the other.
    pub next: Vec<Arc<FiniteElementSpace>>,
}

impl Operators {
    /// Those of the space beyond each end of the complex.
    pub(super) fn empty() -> Self {
        Self {
            len: 0,
            mass: Box::new(Empty),
            d: Box::new(Empty),
            d_transpose: Box::new(Empty),
            space: None,
            next: Vec::new(),
        }
    }

    /// Several spaces as one, which has only its mass.
    pub(super) fn stacked(spaces: &[Arc<FiniteElementSpace>]) -> Self {
        let blocks = spaces.iter().map(|space| assembly::mass(space)).collect();
        let mass = stack(blocks, Stacking::Diagonal);
        Self { len: mass.nrows(), mass: Box::new(mass), ..Self::empty() }
    }

    pub(super) fn new(space: &Arc<FiniteElementSpace>, next: &[Arc<FiniteElementSpace>]) -> Self {
        let mut operators = Self {
            len: space.dofs.len,
            space: Some(space.clone()),
            next: next.to_vec(),
            ..Self::empty()
        };
        if space.is_uniform() {
            operators.mass = Box::new(uniform::mass(space));
            if let [next] = next {
                operators.d = Box::new(uniform::derivative(space, next));
                operators.d_transpose = Box::new(uniform::derivative_transpose(space, next));
            }
        } else {
            operators.mass = Box::new(assembly::mass(space));
            if !next.is_empty() {
                let blocks = next.iter().map(|to| assembly::derivative(space, to)).collect();
                let d = stack(blocks, Stacking::Column);
                operators.d_transpose = Box::new(d.transpose());
                operators.d = Box::new(d);
            }
        }
        operators
    }

    /// Factors M + a² Dᵀ M⁺ D, where M⁺ is the mass matrix of the next space.
    pub fn factor(&self, a_squared: f64) -> Result<Box<dyn Factor>> {
        let Some(space) = &self.space else { return Ok(Box::new(Empty)) };
        let next = &self.next;
        if space.is_uniform() {
            return Ok(Box::new(uniform::factor(space, a_squared, next)?));
        }
        let (mut system, block) = System::of_space(space, a_squared, next);
        // Under a constant weight, a load without a mean is enough.
        if space.has_uneven_weight() {
            system.keep_mean_zero(block);
        }
        Ok(Box::new(system.factor()?))
    }

    /// Factors M + a C.
    pub fn factor_with_loss(&self, a: f64, loss: &Loss) -> Result<Box<dyn Factor>> {
        let Some(space) = &self.space else { return Ok(Box::new(Empty)) };
        let (mut system, block) = System::of_space(space, 0.0, &[]);
        system.add_matrix(block, a, &loss.matrix);
        system.keep_mean_zero(block);
        Ok(Box::new(system.factor()?))
    }

    /// The least and the greatest speed of the waves between this space and the next.
    pub fn speeds(&self) -> Option<[f64; 2]> {
        let space = self.space.as_ref()?;
        self.next.iter().map(|next| space.speeds(next)).reduce(widest)
    }

    pub fn factor_mass(&self) -> Result<Box<dyn Factor>> {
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
