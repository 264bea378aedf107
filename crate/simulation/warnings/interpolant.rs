//! The polynomial through a field's values at the Gauss points of a cell.
//!
//! Those points are a grid on the square or cube that `Rule` collapses, so it is a product of
//! Lagrange's polynomials in the coordinates of that.

use super::samples::Samples;
use crate::forms::{Rule, gauss};
use crate::mesh::Simplex;
use crate::point::{Point, Vector};

pub struct Interpolant {
    dimension: usize,
    /// The Gauss points along a side.
    line: Vec<f64>,
    rule: Rule,
    /// One for each point of the rule.
    values: Vec<Vector>,
}

impl Interpolant {
    pub fn new(dimension: usize, points_per_side: usize) -> Self {
        let line = gauss(points_per_side).iter().map(|point| point.at).collect();
        Self { dimension, line, rule: Rule::new(dimension, points_per_side), values: Vec::new() }
    }

    pub fn fit(&mut self, samples: &mut Samples, cell: &Simplex) {
        let points: Vec<Point> = self.rule.points.iter().map(|&at| cell.point(at)).collect();
        self.values = samples.at(&points);
    }

    /// At reference coordinates within the cell. It interpolates along one axis after another.
    pub fn at(&self, reference: Point) -> Vector {
        let mut values = self.values.clone();
        let mut left = 1.0;
        for axis in 0..self.dimension {
            let weights = self.lagrange(reference[axis] / left);
            left -= reference[axis];
            let stride = values.len() / weights.len();
            for index in 0..stride {
                let along_axis = values[index..].iter().step_by(stride);
                values[index] = along_axis.zip(&weights).map(|(value, &w)| w * value).sum();
            }
            values.truncate(stride);
        }
        values[0]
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
