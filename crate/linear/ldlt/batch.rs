//! The value of one row of a front: in a single subdomain, or in a _batch_ of four equal ones.
//!
//! A batch's values stand side by side in SIMD registers, so each entry of L is read once for all four.

use std::ops::{Mul, SubAssign};
use wide::f64x4;

pub trait RowValue: Copy + Default + SubAssign + Mul<f64, Output = Self> {
    /// The row's DOF in each subdomain.
    type Indices: Copy;

    fn gather(indices: Self::Indices, x: &[f64]) -> Self;
    fn scatter(self, indices: Self::Indices, x: &mut [f64]);
    /// Neighbouring subdomains may share a DOF.
    fn scatter_add(self, indices: Self::Indices, x: &mut [f64]);
}

impl RowValue for f64 {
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

impl RowValue for f64x4 {
    type Indices = [usize; 4];

    #[inline(always)]
    fn gather([a, b, c, d]: [usize; 4], x: &[f64]) -> Self {
        Self::new([x[a], x[b], x[c], x[d]])
    }

    #[inline(always)]
    fn scatter(self, indices: [usize; 4], x: &mut [f64]) {
        let values = self.to_array();
        for subdomain in 0..4 {
            x[indices[subdomain]] = values[subdomain];
        }
    }

    #[inline(always)]
    fn scatter_add(self, indices: [usize; 4], x: &mut [f64]) {
        let values = self.to_array();
        for subdomain in 0..4 {
            x[indices[subdomain]] += values[subdomain];
        }
    }
}
