//! Gauss rules on the unit interval, and their collapsed product on the reference triangle.

use crate::mesh::Point;
use std::f64::consts::PI;

/// The `m` points and weights on [0, 1] that are exact to degree 2m − 1.
pub fn gauss(m: usize) -> Vec<(f64, f64)> {
    let n = m as f64;
    let legendre_and_slope = |x: f64| {
        let (before, value) = (1..=m).fold((0.0, 1.0), |(before, value), k| {
            let k = k as f64;
            (value, ((2.0 * k - 1.0) * x * value - (k - 1.0) * before) / k)
        });
        (value, n * (x * value - before) / (x * x - 1.0))
    };
    let newton = |x: f64, _| {
        let (value, slope) = legendre_and_slope(x);
        x - value / slope
    };
    let roots = (0..m).map(|i| (0..8).fold((PI * (i as f64 + 0.75) / (n + 0.5)).cos(), newton));
    roots
        .map(|x| (0.5 * (1.0 - x), 1.0 / ((1.0 - x * x) * legendre_and_slope(x).1.powi(2))))
        .collect()
}

pub struct Rule {
    pub points: Vec<Point>,
    /// They sum to the reference area, ½.
    pub weights: Vec<f64>,
}

impl Rule {
    /// The rule of m² points, exact to degree 2m − 2.
    pub fn triangle(m: usize) -> Self {
        let line = gauss(m);
        let across = |&(s, ws): &(f64, f64)| {
            line.iter().map(move |&(t, wt)| ([s, t * (1.0 - s)], ws * wt * (1.0 - s)))
        };
        let (points, weights) = line.iter().flat_map(across).unzip();
        Self { points, weights }
    }
}
