//! The checks of the source's and the oscillators' shapes in space.

use super::samples::largest_scale;
use super::{Checker, Form, boundary};
use crate::formula::Field;
use crate::message::{Term, phrases};
use crate::point::place;
use crate::simulation::source::Source;

impl Checker<'_> {
    /// `force` is the sum of the source and the oscillators. A warning names the one that is to blame.
    pub fn check_source(&mut self, force: &Source) {
        let data = self.data;
        match &force.separated {
            Some(terms) if data.oscillators.is_empty() => {
                for factor in &terms.space_factors {
                    self.check_is_resolved_at(factor, &[0.0]);
                }
            }
            _ => {
                for f in data.source.iter().chain(&data.oscillators) {
                    let times = self.times_for(f);
                    self.check_is_resolved_at(f, &times);
                }
            }
        }
        for f in data.source.iter().chain(&data.oscillators) {
            self.check_mean_of_source(f);
        }
        self.check_oscillators();
    }

    fn check_oscillators(&mut self) {
        let oscillators = &self.setup.sketch.oscillators;
        for (oscillator, force) in oscillators.iter().zip(&self.data.oscillators) {
            if self.complex.mesh.locate(oscillator.at).is_none() {
                let reason = format!(
                    "it stands at {}, outside the domain or in a wall, so it drives little or \
                     nothing. Move it.",
                    place(oscillator.at, 2)
                );
                self.warn("no-effect", &force.name, reason);
            }
        }
        if let (Some(force), Some(_)) = (self.data.oscillators.first(), &self.data.exact) {
            let reason = "the exact solution lacks its waves, so the errors will not tend to zero. \
                          Remove the oscillator to measure them.";
            self.warn("not-a-solution", &force.name, reason);
        }
    }

    pub fn check_is_resolved_at(&mut self, f: &Field, times: &[f64]) {
        let what = if f.derived { "the source that follows from it" } else { "it" };
        let snapshots = self.snapshots(f, times);
        let size = largest_scale(&snapshots);
        for mut samples in snapshots {
            if !self.is_faint(f, samples.t, size) {
                self.check_resolution(&Form::new(self.setup.k, f), what, &mut samples);
            }
        }
    }

    /// A source is free on the boundary, but in a space of zero mean it loses its mean.
    fn check_mean_of_source(&mut self, source: &Field) {
        // The mean of an exact solution has a check of its own.
        if self.complex.spaces[self.setup.k].zero_means.count() == 0 || source.derived {
            return;
        }
        let acceleration = self.graph.divided(source, self.data.medium.density.expr());
        for t in self.times_for(source) {
            if let Some(mut samples) = self.samples(&acceleration, t)
                && let Some(cause) = boundary::nonzero_mean(self.complex, &mut samples)
            {
                let reason = phrases![cause, ". Use ", Term::Natural, " to keep it."];
                return self.warn("mean", &source.name, reason);
            }
        }
    }
}
