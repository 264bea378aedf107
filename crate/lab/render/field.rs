//! The field that is drawn.

use crate::complex::FiniteElementSpace;
use crate::forms::Polynomial;
use crate::point::{Point, Vector};
use std::borrow::Cow;

/// A function of a finite element space.
pub struct DiscreteField<'a> {
    pub space: &'a FiniteElementSpace,
    pub coefficients: Cow<'a, [f64]>,
}

impl DiscreteField<'_> {
    /// The value at a point, if that is in the domain.
    pub fn at(&self, point: Point) -> Option<Vector> {
        self.space.value(&self.coefficients, point)
    }

    pub fn on_cell(&self, cell: usize) -> Polynomial {
        self.space.on_cell(&self.coefficients, cell)
    }
}
