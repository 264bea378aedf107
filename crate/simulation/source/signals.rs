//! A few functions of time that stand for the source. Their smoothness decides how finely a step is cut.

use crate::error::{Error, Result, figure};
use crate::formula::{Field, Graph, Sampler};
use crate::mesh::{Mesh, Point};

/// Enough for the terms of two components, or for both components at each watched point.
pub const MAX_SIGNALS: usize = 24;
const WATCHED_POINTS: usize = MAX_SIGNALS / 2;
/// The fractional parts of its multiples spread evenly over [0, 1).
const INVERSE_GOLDEN_RATIO: f64 = 0.618_034;

pub struct Signals {
    sampler: Sampler,
    points: Vec<Point>,
    /// The source's name, if the signals are its time factors.
    time_factors_of: Option<String>,
}

impl Signals {
    /// The gᵢ of Σ gᵢ(t) fᵢ(x, y). They are the same everywhere, so any point will do.
    pub fn of_time_factors(graph: &Graph, time_factors: &Field) -> Self {
        Self {
            sampler: graph.sampler(time_factors),
            points: vec![[0.0, 0.0]],
            time_factors_of: Some(time_factors.name.clone()),
        }
    }

    /// `f` at the centres of some cells, spread over the mesh.
    pub fn at_a_few_points(graph: &Graph, f: &Field, mesh: &Mesh) -> Self {
        let mut points = Vec::new();
        for i in 1..=WATCHED_POINTS {
            let share = (INVERSE_GOLDEN_RATIO * i as f64).fract();
            let cell = (mesh.cells.len() as f64 * share) as usize;
            points.push(mesh.triangle(cell).centre());
        }
        Self { sampler: graph.sampler(f), points, time_factors_of: None }
    }

    /// Their values, followed by zeros.
    pub fn at(&mut self, t: f64) -> Result<[f64; MAX_SIGNALS]> {
        if let Err(error) = self.sampler.run(&self.points, t) {
            let Some(name) = &self.time_factors_of else { return Err(error) };
            // The sampler's own error would name a point and a component, which mean nothing here.
            let cause =
                format!("the source is not finite at t = {}{}", figure(t), self.sampler.doubts);
            return Err(Error::new(cause).in_field(name));
        }
        let mut values = [0.0; MAX_SIGNALS];
        let count = self.points.len();
        for c in 0..self.sampler.components() {
            values[c * count..][..count].copy_from_slice(self.sampler.values(c));
        }
        Ok(values)
    }
}
