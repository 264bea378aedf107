//! A medium that the mesh cannot see, or that the spaces do not take as it was typed.

use super::{Checker, Form};
use crate::formula::Field;
use crate::message::{Term, phrases};

impl Checker<'_> {
    pub fn check_medium(&mut self) {
        let medium = &self.data.medium;
        for coefficient in medium.coefficients().into_iter().filter(|one| one.constant.is_none()) {
            self.check_is_resolved(&coefficient.field, "it");
        }
        for positive in
            [&medium.density, &medium.b, &medium.c].into_iter().filter(|one| one.constant.is_none())
        {
            let inverse = positive.inverse(&mut self.graph);
            self.check_is_resolved(&inverse, "its inverse");
        }

        // A source that follows from an exact solution loses the same mean, which makes up for it.
        let is_made_up_for = self.data.source.as_ref().is_some_and(|source| source.derived);
        let has_zero_mean = self.complex.spaces[self.setup.k].zero_means.count() > 0;
        if has_zero_mean && medium.damping.constant.is_none() && !is_made_up_for {
            let cause = "for this k an essential boundary keeps the mean of μ at zero, so the damping \
                         acts without its mean. To keep that, use k = 0 with ";
            self.warn("mean", &medium.damping.field.name, phrases![cause, Term::Natural, "."]);
        }
    }

    fn check_is_resolved(&mut self, field: &Field, what: &str) {
        if let Some(mut samples) = self.samples(field, 0.0) {
            self.check_resolution(&Form::new(self.setup.k, field), what, &mut samples);
        }
    }
}
