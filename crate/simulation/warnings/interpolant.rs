//! The polynomial through a field's values at the Gauss points of a cell.
//!
//! Those points are a grid on the square that `Rule::triangle` collapses, so it is a product of
//! Lagrange's polynomials in the two coordinates of that square.

use super::samples::{Samples, Value};
use crate::forms::{Rule, gauss};
use crate::mesh::{Point, Triangle};

pub struct Interpolant {
    /// The Gauss points along a side.
    line: Vec<f64>,
    rule: Rule,
    /// One for each point of the rule.
    values: Vec<Value>,
}

impl Interpolant {
    pub fn new(points_per_side: usize) -> Self {
        let line = gauss(points_per_side).iter().map(|point| point.at).collect();
        Self { line, rule: Rule::triangle(points_per_side), values: Vec::new() }
    }

    pub fn fit(&mut self, samples: &mut Samples, cell: &Triangle) {
        let points: Vec<Point> = self.rule.points.iter().map(|&at| cell.point(at)).collect();
        self.values = samples.at(&points);
    }

    /// At reference coordinates within the cell.
    pub fn at(&self, [xi, eta]: Point) -> Value {
        let in_first = self.lagrange(xi);
        let in_second = self.lagrange(eta / (1.0 - xi));
        let mut sum = [0.0; 2];
        for (row, first) in self.values.chunks(self.line.len()).zip(&in_first) {
            for (value, second) in row.iter().zip(&in_second) {
                sum[0] += first * second * value[0];
                sum[1] += first * second * value[1];
            }
        }
        sum
    }

    /// The values at `s` of the polynomials that are 1 at one Gauss point and 0 at the others.
    fn lagrange(&self, s: f64) -> Vec<f64> {
        let mut values = vec![1.0; self.line.len()];
        for (value, &own) in values.iter_mut().zip(&self.line) {
            for &other in self.line.iter().filter(|&&other| other != own) {
                *value *= (s - other) / (own - other);
            }
        }
        values
    }
}
