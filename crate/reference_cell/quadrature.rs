//! Gauss–Legendre rules on the unit interval, and their collapsed product on the reference simplex.

use crate::point::Point;
use std::f64::consts::PI;

/// The first guess at a root is good to about two digits, and each step of Newton's method doubles
/// them, so this many reach round-off with some to spare.
const NEWTON_STEPS: usize = 8;

/// A point of a rule on [0, 1]. The weights of a rule sum to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GaussPoint {
    pub at: f64,
    pub weight: f64,
}

/// The `m` points and weights on [0, 1] that are exact to degree 2m − 1.
///
/// On [−1, 1] the points are the roots x of the Legendre polynomial Pₘ, and the weights are
/// 2 / ((1 − x²) Pₘ′(x)²). The map x ↦ (1 − x) / 2 halves the weights and makes the points ascend.
pub fn gauss(m: usize) -> Vec<GaussPoint> {
    let mut rule = Vec::with_capacity(m);
    for index in 0..m {
        let x = legendre_root(m, index);
        let slope = legendre(m, x).slope;
        let at = 0.5 * (1.0 - x);
        let weight = 1.0 / ((1.0 - x * x) * slope.powi(2));
        rule.push(GaussPoint { at, weight });
    }
    rule
}

/// A root of Pₘ, counted from the largest.
fn legendre_root(m: usize, index: usize) -> f64 {
    // For large m, Pₘ(cos θ) oscillates like cos((m + ½) θ − π/4), which vanishes at these angles.
    let angle = PI * (index as f64 + 0.75) / (m as f64 + 0.5);
    let mut x = angle.cos();
    for _ in 0..NEWTON_STEPS {
        let Legendre { value, slope } = legendre(m, x);
        x -= value / slope;
    }
    x
}

/// Pₘ(x) and Pₘ′(x).
struct Legendre {
    value: f64,
    slope: f64,
}

/// By Bonnet's recurrence k Pₖ = (2k − 1) x Pₖ₋₁ − (k − 1) Pₖ₋₂ from P₀ = 1, and by
/// (x² − 1) Pₘ′ = m (x Pₘ − Pₘ₋₁).
fn legendre(m: usize, x: f64) -> Legendre {
    let mut previous = 0.0;
    let mut value = 1.0;
    for k in 1..=m {
        let k = k as f64;
        let next = ((2.0 * k - 1.0) * x * value - (k - 1.0) * previous) / k;
        previous = value;
        value = next;
    }
    let slope = m as f64 * (x * value - previous) / (x * x - 1.0);
    Legendre { value, slope }
}

/// A quadrature rule on the reference simplex.
pub struct Rule {
    pub points: Vec<Point>,
    /// They sum to the reference area ½, or the reference volume ⅙.
    pub weights: Vec<f64>,
}

impl Rule {
    /// The rule of `m` points along each axis, exact to the degree 2m − dimension.
    ///
    /// The Duffy map collapses the unit square or cube onto the simplex: each coordinate takes a
    /// share of what those before it leave of 1. What is left enters the weights.
    pub fn new(dimension: usize, m: usize) -> Self {
        let line = gauss(m);
        let mut rule = Self { points: vec![Point::zeros()], weights: vec![1.0] };
        for axis in 0..dimension {
            let mut longer = Self { points: Vec::new(), weights: Vec::new() };
            for (&(mut point), weight) in rule.points.iter().zip(&rule.weights) {
                let left = 1.0 - point.sum();
                for share in &line {
                    point[axis] = share.at * left;
                    longer.points.push(point);
                    longer.weights.push(weight * share.weight * left);
                }
            }
            rule = longer;
        }
        rule
    }
}
