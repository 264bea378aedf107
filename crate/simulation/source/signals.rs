//! Functions of time that stand for the source. Their smoothness decides how finely a step is cut.

use crate::error::{Error, Result, figure};
use crate::formula::{Field, Graph, Sampler};
use crate::linear::add_scaled;
use crate::point::Point;

pub struct Signals {
    sampler: Sampler,
    /// The same with no terms cancelling.
    term_sizes: Sampler,
    points: Vec<Point>,
    /// How much each component counts.
    weights: Vec<f64>,
    /// The source's name, if the signals are its time factors.
    time_factors_of: Option<String>,
}

impl Signals {
    /// The gᵢ of Σ gᵢ(t) fᵢ(x), each weighted by ‖fᵢ‖. They are the same at any point.
    pub fn of_time_factors(graph: &mut Graph, time_factors: &Field, norms: Vec<f64>) -> Self {
        let time_factors_of = Some(time_factors.name.clone());
        Self {
            weights: norms,
            time_factors_of,
            ..Self::new(graph, time_factors, vec![Point::zeros()])
        }
    }

    /// The values of a `field` at some `points`.
    pub fn new(graph: &mut Graph, field: &Field, points: Vec<Point>) -> Self {
        let sizes = graph.term_sizes(field);
        let mut term_sizes = graph.sampler(&sizes);
        // This gives it its memory.
        term_sizes.run_unchecked(&points, 0.0);
        let weights = vec![1.0; field.components.len()];
        Self { sampler: graph.sampler(field), term_sizes, points, weights, time_factors_of: None }
    }

    pub fn len(&self) -> usize {
        self.weights.len() * self.points.len()
    }

    /// Adds `scale` times their values to `sums`, and gives the sum of their sizes.
    pub fn add(&mut self, t: f64, scale: f64, sums: &mut [f64]) -> Result<f64> {
        if let Err(error) = self.sampler.run(&self.points, t) {
            let Some(name) = &self.time_factors_of else { return Err(error) };
            // The sampler's own error would name a point and a component, which mean nothing here.
            let what =
                if name.starts_with("boundary") { "a derivative of it" } else { "the source" };
            let doubts = &self.sampler.doubts;
            let cause = format!("{what} is not finite at t = {}{doubts}", figure(t));
            return Err(Error::new(cause).in_field(name));
        }
        for (c, sums) in sums.chunks_mut(self.points.len()).enumerate() {
            add_scaled(scale, self.sampler.values(c), sums);
        }
        Ok(self.size_of(|c| self.sampler.values(c)))
    }

    /// The weighted sum of the sizes of `values`, which has an entry for each signal.
    pub fn size(&self, values: &[f64]) -> f64 {
        let count = self.points.len();
        self.size_of(|c| &values[c * count..][..count])
    }

    /// What `add` would give if no terms cancelled, or 0 if that is not finite.
    pub fn size_of_terms(&mut self, t: f64) -> f64 {
        self.term_sizes.run_unchecked(&self.points, t);
        let size = self.size_of(|c| self.term_sizes.values(c));
        if size.is_finite() { size } else { 0.0 }
    }

    fn size_of<'a>(&self, values_of_component: impl Fn(usize) -> &'a [f64]) -> f64 {
        let mut size = 0.0;
        for (c, weight) in self.weights.iter().enumerate() {
            size += weight * values_of_component(c).iter().map(|value| value.abs()).sum::<f64>();
        }
        size
    }
}
