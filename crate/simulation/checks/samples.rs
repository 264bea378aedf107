//! The values of a field at one time, at points of one's choice.

use crate::formula::{Field, Graph, Sampler};
use crate::mesh::Mesh;
use crate::point::{Point, Vector};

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
    /// Its values at the mesh's scattered points, from which that was taken.
    scattered: Vec<Vector>,
}

impl<'a> Samples<'a> {
    /// Gives `None` for a field that is zero, or whose terms cancel.
    pub fn new(mesh: &'a Mesh, graph: &mut Graph, field: &Field, t: f64) -> Option<Self> {
        if graph.vanishes(field) {
            return None;
        }
        let samples = Self::of(mesh, graph, field, t, mesh.cells.len().max(FEWEST_POINTS));
        let term_sizes = graph.term_sizes(field);
        let of_terms = Self::of(mesh, graph, &term_sizes, t, POINTS_PER_RUN).scale;
        if samples.scale < ROUND_OFF * of_terms { None } else { Some(samples) }
    }

    fn of(mesh: &'a Mesh, graph: &Graph, field: &Field, t: f64, point_count: usize) -> Self {
        let sampler = graph.sampler(field);
        let mut samples = Self { mesh, t, sampler, scale: 0.0, scattered: Vec::new() };
        samples.scattered = samples.at(&mesh.scattered_points(point_count));
        let mut largest_square = 0.0;
        for square in samples.scattered.iter().map(Vector::norm_squared) {
            if square > largest_square {
                largest_square = square;
            }
        }
        samples.scale = largest_square.sqrt();
        samples
    }

    /// Its value at one point of each cell.
    pub fn in_each_cell(&mut self) -> Vec<Vector> {
        let cells = self.mesh.cells.len();
        if self.scattered.len() == cells {
            return std::mem::take(&mut self.scattered);
        }
        self.at(&self.mesh.scattered_points(cells))
    }

    /// What is not finite counts as zero: a point may lie outside the domain.
    pub fn at(&mut self, points: &[Point]) -> Vec<Vector> {
        let mut values = vec![Vector::zeros(); points.len()];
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
