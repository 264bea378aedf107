//! The values of a field at one time, at points of one's choice.

use crate::formula::{Field, Graph, Sampler};
use crate::mesh::{Mesh, Point, distance};

/// A scalar's second component is zero.
pub type Value = [f64; 2];

const POINTS_PER_RUN: usize = 512;
/// A field's size is taken from so many points, or from one in each cell if that is more.
const FEWEST_POINTS: usize = 4000;
/// A field that is this share of its own terms is what round-off leaves of zero.
pub const ROUND_OFF: f64 = 1e-11;

pub struct Samples<'a> {
    pub mesh: &'a Mesh,
    pub t: f64,
    pub sampler: Sampler,
    /// About the field's largest magnitude in the domain.
    pub scale: f64,
}

impl<'a> Samples<'a> {
    /// Gives `None` for a field that is zero, or whose terms cancel.
    pub fn new(mesh: &'a Mesh, graph: &mut Graph, field: &Field, t: f64) -> Option<Self> {
        if graph.vanishes(field) {
            return None;
        }
        let samples = Self::of(mesh, graph, field, t, mesh.cells.len().max(FEWEST_POINTS));
        let gross = graph.gross(field);
        let of_terms = Self::of(mesh, graph, &gross, t, POINTS_PER_RUN).scale;
        if samples.scale < ROUND_OFF * of_terms { None } else { Some(samples) }
    }

    fn of(mesh: &'a Mesh, graph: &Graph, field: &Field, t: f64, point_count: usize) -> Self {
        let mut samples = Self { mesh, t, sampler: graph.sampler(field), scale: 0.0 };
        for value in samples.at(&mesh.scattered_points(point_count)) {
            samples.scale = samples.scale.max(magnitude(value));
        }
        samples
    }

    /// What is not finite counts as zero: a point may lie outside the domain.
    pub fn at(&mut self, points: &[Point]) -> Vec<Value> {
        let mut values = vec![[0.0; 2]; points.len()];
        let runs = points.chunks(POINTS_PER_RUN).zip(values.chunks_mut(POINTS_PER_RUN));
        for (points, values) in runs {
            self.sampler.run_unchecked(points, self.t);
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

pub fn largest_scale(snapshots: &[Samples]) -> f64 {
    snapshots.iter().map(|samples| samples.scale).fold(0.0, f64::max)
}

pub fn magnitude(value: Value) -> f64 {
    distance(value, [0.0, 0.0])
}

/// The point a `share` of the way from `a` to `b`.
pub fn between(a: Point, b: Point, share: f64) -> Point {
    [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]
}
