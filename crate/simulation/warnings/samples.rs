//! The values of a field at t = 0, at points of one's choice.

use crate::formula::Sampler;
use crate::mesh::{Mesh, Point, distance};

/// A scalar's second component is zero.
pub type Value = [f64; 2];

const POINTS_PER_RUN: usize = 512;
/// A field's size is taken from so many points, or from one in each cell if that is more.
const FEWEST_POINTS: usize = 4000;

pub struct Samples<'a> {
    pub mesh: &'a Mesh,
    sampler: Sampler,
    /// About the field's largest magnitude in the domain.
    pub scale: f64,
}

impl<'a> Samples<'a> {
    pub fn new(mesh: &'a Mesh, sampler: Sampler) -> Self {
        let mut samples = Self { mesh, sampler, scale: 0.0 };
        for value in samples.at(&mesh.scattered_points(mesh.cells.len().max(FEWEST_POINTS))) {
            samples.scale = samples.scale.max(distance(value, [0.0, 0.0]));
        }
        samples
    }

    pub fn is_vector(&self) -> bool {
        self.sampler.components() > 1
    }

    /// What is not finite counts as zero: a point may lie outside the domain.
    pub fn at(&mut self, points: &[Point]) -> Vec<Value> {
        let mut values = vec![[0.0; 2]; points.len()];
        let runs = points.chunks(POINTS_PER_RUN).zip(values.chunks_mut(POINTS_PER_RUN));
        for (points, values) in runs {
            self.sampler.run_unchecked(points, 0.0);
            for c in 0..self.sampler.components() {
                for (value, &sampled) in values.iter_mut().zip(self.sampler.values(c)) {
                    if sampled.is_finite() {
                        value[c] = sampled;
                    }
                }
            }
        }
        values
    }
}

/// The point a `share` of the way from `a` to `b`.
pub fn between(a: Point, b: Point, share: f64) -> Point {
    [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]
}
