//! The polynomial through a field's values at the Gauss points of a cell.
//!
//! Those points are a grid on the square or cube that `Rule` collapses, so it is a product of
//! Lagrange's polynomials in the coordinates of that.

use super::samples::Samples;
use crate::linear::dot;
use crate::point::{Point, Vector};
use crate::reference_cell::{Rule, gauss};
use arrayvec::ArrayVec;

pub const MOST_POINTS_PER_SIDE: usize = 7;

pub struct Interpolant {
    dimension: usize,
    /// The Gauss points along a side.
    line: Vec<f64>,
    /// For each of them, what makes its Lagrange polynomial 1 there.
    scales: Vec<f64>,
    rule: Rule,
    /// For each component, its value at each point of the rule.
    values: Vec<Vec<f64>>,
    /// What each of those values counts at the point that was last asked for.
    weights: Vec<f64>,
}

impl Interpolant {
    pub fn new(dimension: usize, points_per_side: usize) -> Self {
        let line: Vec<f64> = gauss(points_per_side).iter().map(|point| point.at).collect();
        let scales =
            (0..line.len()).map(|own| 1.0 / product_of_gaps(&line, own, line[own])).collect();
        let rule = Rule::new(dimension, points_per_side);
        let weights = vec![0.0; rule.points.len()];
        Self { dimension, line, scales, rule, values: Vec::new(), weights }
    }

    pub fn fit(&mut self, samples: &mut Samples, cell: usize) {
        let points = samples.mesh.map(cell).points(&self.rule.points);
        let values = samples.at(&points);
        let component = |c: usize| values.iter().map(|value| value[c]).collect();
        self.values = (0..samples.sampler.components()).map(component).collect();
    }

    /// At reference coordinates within the cell.
    pub fn at(&mut self, reference: Point) -> Vector {
        // The last axis runs fastest through the rule's points, so the products begin with it.
        self.weights[0] = 1.0;
        let mut count = 1;
        for axis in (0..self.dimension).rev() {
            let taken: f64 = reference.as_slice()[..axis].iter().sum();
            let factors = self.lagrange(reference[axis] / (1.0 - taken));
            let (so_far, rest) = self.weights.split_at_mut(count);
            for (products, factor) in rest.chunks_mut(count).zip(&factors[1..]) {
                for (product, weight) in products.iter_mut().zip(&*so_far) {
                    *product = factor * weight;
                }
            }
            for weight in so_far {
                *weight *= factors[0];
            }
            count *= factors.len();
        }
        let mut value = Vector::zeros();
        for (c, values) in self.values.iter().enumerate() {
            value[c] = dot(values, &self.weights);
        }
        value
    }

    /// The values at `s` of the polynomials that are 1 at one Gauss point and 0 at the others.
    fn lagrange(&self, s: f64) -> ArrayVec<f64, MOST_POINTS_PER_SIDE> {
        let scaled = |(own, scale): (usize, &f64)| scale * product_of_gaps(&self.line, own, s);
        self.scales.iter().enumerate().map(scaled).collect()
    }
}

/// The product of the distances of `s` from all points of the `line` but one.
fn product_of_gaps(line: &[f64], own: usize, s: f64) -> f64 {
    let others = line.iter().enumerate().filter(|&(index, _)| index != own);
    others.map(|(_, point)| s - point).product()
}
