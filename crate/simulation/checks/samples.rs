//! Where and when the checks sample a field.

use super::Checker;
use crate::formula::{Field, Graph, Interval, Sampler};
use crate::function::POINTS_PER_BLOCK;
use crate::mesh::{BoundingBox, Mesh};
use crate::point::{Point, Vector};
use crate::simulation::source::event_times;

/// A field's size is taken from so many points, or from one in each cell if that is more.
const FEWEST_POINTS: usize = 4000;
/// A field that is this share of its own terms is what round-off leaves of zero.
pub const ROUND_OFF: f64 = 1e-11;
/// A field that varies by less than this share of its size at another time counts as zero.
const FAINT: f64 = 1e-6;
/// A field is looked at after so many of its events, within so many crossings of the domain.
pub const MOST_EVENTS: usize = 6;
const CROSSINGS: f64 = 50.0;

/// A field at one time.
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
    fn new(mesh: &'a Mesh, graph: &Graph, field: &Field, t: f64, point_count: usize) -> Self {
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
        let cells = self.mesh.cell_count();
        if self.scattered.len() == cells {
            return std::mem::take(&mut self.scattered);
        }
        self.at(&self.mesh.scattered_points(cells))
    }

    /// What is not finite counts as zero: a point may lie outside the domain.
    pub fn at(&mut self, points: &[Point]) -> Vec<Vector> {
        let mut values = vec![Vector::zeros(); points.len()];
        let blocks = points.chunks(POINTS_PER_BLOCK).zip(values.chunks_mut(POINTS_PER_BLOCK));
        for (points, values) in blocks {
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

impl<'a> Checker<'a> {
    /// Gives `None` for a field that is zero, or whose terms cancel.
    pub fn samples(&mut self, field: &Field, t: f64) -> Option<Samples<'a>> {
        if self.graph.vanishes(field) {
            return None;
        }
        let mesh = &self.complex.mesh;
        let samples =
            Samples::new(mesh, &self.graph, field, t, mesh.cell_count().max(FEWEST_POINTS));
        let term_sizes = self.graph.term_sizes(field);
        let of_terms = Samples::new(mesh, &self.graph, &term_sizes, t, POINTS_PER_BLOCK).scale;
        if samples.scale < ROUND_OFF * of_terms { None } else { Some(samples) }
    }

    /// Without a `scale`, for a field that is wanted at many times.
    pub fn bare_samples(&self, field: &Field) -> Samples<'a> {
        let (mesh, sampler) = (&self.complex.mesh, self.graph.sampler(field));
        Samples { mesh, t: 0.0, sampler, scale: 0.0, scattered: Vec::new() }
    }

    pub fn values(&mut self, field: &Field, t: f64, points: &[Point]) -> Vec<Vector> {
        match self.samples(field, t) {
            Some(mut samples) => samples.at(points),
            None => vec![Vector::zeros(); points.len()],
        }
    }

    /// When to look at a field, avoiding its likely zeros: in the first step, while a wave crosses the
    /// domain, and after the field's first events.
    pub fn times_for(&mut self, field: &Field) -> Vec<f64> {
        let crossing = self.crossing_time;
        let mut times =
            vec![0.37 * self.setup.dt.min(0.1 * crossing), 0.23 * crossing, 0.71 * crossing];
        let mut events = self.event_times(field);
        events.push(f64::INFINITY);
        for pair in events.windows(2).take(MOST_EVENTS) {
            times.push(pair[0] + 0.37 * crossing.min(pair[1] - pair[0]));
        }
        times
    }

    pub fn event_times(&mut self, field: &Field) -> Vec<f64> {
        let span = Interval { low: 0.0, high: CROSSINGS * self.crossing_time };
        event_times(&mut self.graph, field, &self.complex.mesh, span)
    }

    /// The samples of a field at those of the times at which it is not zero.
    pub fn snapshots(&mut self, field: &Field, times: &[f64]) -> Vec<Samples<'a>> {
        times.iter().filter_map(|&t| self.samples(field, t)).collect()
    }

    /// About the largest magnitude of a field at these times.
    pub fn size(&mut self, field: &Field, times: &[f64]) -> f64 {
        largest_scale(&self.snapshots(field, times))
    }

    pub fn largest_size(&mut self, field: &Field) -> f64 {
        let times = self.times_for(field);
        self.size(field, &times)
    }

    /// Whether only the far tail of a pulse is in the domain at time `t`, by its bounds.
    pub fn is_faint(&self, field: &Field, t: f64, largest_size: f64) -> bool {
        let BoundingBox { low, high } = self.complex.mesh.bounds();
        let domain = Interval::box_around(&[low, high]);
        self.graph.bounds(&field.components).variation(None, domain, t) < FAINT * largest_size
    }
}
