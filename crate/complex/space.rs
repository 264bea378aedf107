//! One space of the complex as linear algebra. Nothing here knows of triangles or of the dimension.

use crate::error::Result;
use crate::linear::{Empty, Factor, Operator, dot};

pub struct Space {
    /// The length of its vectors, with the zeros of fixed unknowns.
    pub len: usize,
    /// M, square.
    pub mass: Box<dyn Operator>,
    /// D, from this space to the next.
    pub d: Box<dyn Operator>,
    /// Dᵀ, from the next space to this one.
    pub d_transpose: Box<dyn Operator>,
    pub(super) factor: Box<dyn Fn(f64) -> Result<Box<dyn Factor>>>,
}

impl Space {
    /// The space beyond each end of the complex.
    pub(super) fn empty() -> Self {
        Self {
            len: 0,
            mass: Box::new(Empty),
            d: Box::new(Empty),
            d_transpose: Box::new(Empty),
            factor: Box::new(|_| Ok(Box::new(Empty))),
        }
    }

    /// Factors M + γ Dᵀ M⁺ D, where M⁺ is the mass matrix of the next space.
    pub fn factor(&self, gamma: f64) -> Result<Box<dyn Factor>> {
        (self.factor)(gamma)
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
