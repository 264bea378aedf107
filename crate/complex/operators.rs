//! One space of the complex as linear algebra. Its users know nothing of cells or the dimension.

use super::{FiniteElementSpace, Loss, System, assembly, uniform};
use crate::error::Result;
use crate::linear::{Empty, Factor, Operator, dot};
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
    space: Option<Arc<FiniteElementSpace>>,
    next: Option<Arc<FiniteElementSpace>>,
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
            next: None,
        }
    }

    /// The last space has no `next`, and so no derivative.
    pub(super) fn new(
        space: &Arc<FiniteElementSpace>,
        next: Option<&Arc<FiniteElementSpace>>,
    ) -> Self {
        let mut operators = Self {
            len: space.dofs.len,
            space: Some(space.clone()),
            next: next.cloned(),
            ..Self::empty()
        };
        if space.is_uniform() {
            operators.mass = Box::new(uniform::mass(space));
            if let Some(next) = next {
                operators.d = Box::new(uniform::derivative(space, next));
                operators.d_transpose = Box::new(uniform::derivative_transpose(space, next));
            }
        } else {
            operators.mass = Box::new(assembly::mass(space));
            if let Some(next) = next {
                let d = assembly::derivative(space, next);
                operators.d_transpose = Box::new(d.transpose());
                operators.d = Box::new(d);
            }
        }
        operators
    }

    /// Factors M + a² Dᵀ M⁺ D, where M⁺ is the mass matrix of the next space.
    pub fn factor(&self, a_squared: f64) -> Result<Box<dyn Factor>> {
        let Some(space) = &self.space else { return Ok(Box::new(Empty)) };
        let next = self.next.as_deref();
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
        let (mut system, block) = System::of_space(space, 0.0, None);
        system.add_matrix(block, a, &loss.matrix);
        system.keep_mean_zero(block);
        Ok(Box::new(system.factor()?))
    }

    /// The least and the greatest speed of the waves between this space and the next.
    pub fn speeds(&self) -> Option<[f64; 2]> {
        Some(self.space.as_ref()?.speeds(self.next.as_ref()?))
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
