//! The values that one unknown has in one box, or in four equal boxes side by side.

use std::ops::{Mul, SubAssign};
use wide::f64x4;

pub trait Lanes: Copy + Default + SubAssign + Mul<f64, Output = Self> {
    /// The unknown's entry in each box.
    type Indices: Copy;

    fn gather(indices: Self::Indices, x: &[f64]) -> Self;
    fn scatter(self, indices: Self::Indices, x: &mut [f64]);
    /// Neighbouring boxes may share an entry.
    fn scatter_add(self, indices: Self::Indices, x: &mut [f64]);
}

impl Lanes for f64 {
    type Indices = usize;

    #[inline(always)]
    fn gather(index: usize, x: &[f64]) -> Self {
        x[index]
    }

    #[inline(always)]
    fn scatter(self, index: usize, x: &mut [f64]) {
        x[index] = self;
    }

    #[inline(always)]
    fn scatter_add(self, index: usize, x: &mut [f64]) {
        x[index] += self;
    }
}

impl Lanes for f64x4 {
    type Indices = [usize; 4];

    #[inline(always)]
    fn gather([a, b, c, d]: [usize; 4], x: &[f64]) -> Self {
        Self::new([x[a], x[b], x[c], x[d]])
    }

    #[inline(always)]
    fn scatter(self, indices: [usize; 4], x: &mut [f64]) {
        let values = self.to_array();
        for lane in 0..4 {
            x[indices[lane]] = values[lane];
        }
    }

    #[inline(always)]
    fn scatter_add(self, indices: [usize; 4], x: &mut [f64]) {
        let values = self.to_array();
        for lane in 0..4 {
            x[indices[lane]] += values[lane];
        }
    }
}
