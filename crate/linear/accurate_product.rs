//! Products with a matrix of small whole numbers, such as D, that lose no digits where terms cancel.
//!
//! x is split without error into a high part, rounded to about 26 bits of its largest entry, and the
//! rest. The sums over the high part are exact, and the round-off in those over the rest is 2⁻²⁶ of the
//! usual. It costs two plain products, and with any other matrix it is as accurate as one.

use super::{Sparse, largest, subtract};

/// 2²⁶
const SHIFT: f64 = 67_108_864.0;

pub struct AccurateProduct {
    high: Vec<f64>,
    low: Vec<f64>,
}

impl AccurateProduct {
    /// For vectors of up to this length.
    pub fn new(len: usize) -> Self {
        Self { high: vec![0.0; len], low: vec![0.0; len] }
    }

    /// y = A x
    pub fn apply(&mut self, matrix: &Sparse, x: &[f64], y: &mut [f64]) {
        let high = &mut self.high[..x.len()];
        let low = &mut self.low[..x.len()];
        let large = SHIFT * largest(x);
        for (high, entry) in high.iter_mut().zip(x) {
            *high = (entry + large) - large;
        }
        subtract(x, high, low);
        matrix.apply(high, y);
        matrix.add(1.0, low, y);
    }
}
