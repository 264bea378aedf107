//! The checks of the source's shape in space.

use super::samples::largest_scale;
use super::{Checker, boundary};
use crate::formula::Field;
use crate::simulation::source::Source;

impl Checker<'_> {
    pub fn check_source_is_resolved(&mut self, source: &Source) {
        match source {
            Source::Separated(terms) => {
                for factor in &terms.space_factors {
                    self.check_is_resolved_at(factor, &[0.0]);
                }
            }
            Source::General(f) => {
                let times = self.times_for(f);
                self.check_is_resolved_at(f, &times);
            }
        }
    }

    fn check_is_resolved_at(&mut self, f: &Field, times: &[f64]) {
        let what = if f.derived { "the source that follows from it" } else { "it" };
        let snapshots = self.snapshots(f, times);
        let size = largest_scale(&snapshots);
        for mut samples in snapshots {
            if !self.is_faint(f, samples.t, size) {
                self.warn_if_unresolved(&f.name, what, self.setup.k, f, &mut samples);
            }
        }
    }

    /// A source is free on the boundary, but in a space of zero mean it loses its mean.
    pub fn check_mean_of_source(&mut self, source: &Field) {
        // The mean of an exact solution has a check of its own.
        if self.complex.spaces[self.setup.k].zero_mean_on.is_none() || source.derived {
            return;
        }
        for t in self.times_for(source) {
            if let Some(mut samples) = self.samples(source, t)
                && let Some(cause) = boundary::nonzero_mean(self.complex, &mut samples)
            {
                let name = &source.name;
                self.warnings
                    .push(format!("{name}: {cause}. Use boundary \"natural\" to keep it."));
                return;
            }
        }
    }
}
