//! The checks of the initial data.

use super::samples::Samples;
use super::{Checker, boundary, jumps, subject};
use crate::complex::Boundary;
use crate::discretisation::FieldName;
use crate::formula::Field;

impl Checker<'_> {
    pub fn check_u(&mut self, u: &Field) {
        // An exact solution has checks of its own, and its other fields show what is unresolved.
        if self.data.is_of_exact(u) {
            return;
        }
        let Some(mut samples) = self.samples(u, 0.0) else { return };
        let subject = &u.name;
        if !self.warn_if_unresolved(subject, "it", self.setup.k, u, &mut samples)
            && let Some(cause) = jumps::find(&mut samples)
        {
            self.warnings.push(format!(
                "{subject}: {cause}, and σ and ω are derivatives of u, which miss that. Smooth it or \
                 refine the mesh, or give sigma, mu and omega with projection \"l2\"."
            ));
        }
        self.check_essential_condition(subject, self.setup.k, u, &mut samples, "");
    }

    pub fn check_initial(&mut self, name: FieldName, field: &Field) {
        let dimension = self.setup.dimension();
        let Some(j) = name.form_degree(dimension, self.setup.k) else { return };
        let Some(mut samples) = self.samples(field, 0.0) else { return };
        if self.data.is_of_exact(field) {
            let size = self.largest_size(field);
            if self.is_faint(field, 0.0, size) {
                return;
            }
        }
        let subject = subject(name, field);
        let reads_derivative = self.setup.projection.reads_derivative(dimension, j);
        if !self.warn_if_unresolved(&subject, "it", j, field, &mut samples) && reads_derivative {
            self.check_derivative(&subject, j, field, &mut samples);
        }
        let or_l2 = ", or projection \"l2\" to change it only near the boundary";
        let other_way_out = if reads_derivative { or_l2 } else { "" };
        self.check_essential_condition(&subject, j, field, &mut samples, other_way_out);
    }

    /// For a j-form whose derivative the projection reads.
    fn check_derivative(&mut self, subject: &str, j: usize, field: &Field, samples: &mut Samples) {
        if let Some(cause) = jumps::find(samples) {
            if self.data.is_of_exact(field) {
                return;
            }
            self.warnings.push(format!(
                "{subject}: {cause}, and the projection I_h sees only derivatives, so the wave will \
                 differ. Use projection \"l2\", or smooth the data."
            ));
        } else if let Ok(derivative) = self.graph.d(j, field)
            && let Some(mut samples) = self.samples(&derivative, 0.0)
        {
            let what = "its derivative, which the projection I_h reads and \"l2\" does not,";
            self.warn_if_unresolved(subject, what, j + 1, &derivative, &mut samples);
        }
    }

    /// Initial data need not meet a natural or an open condition, and an exact solution has a check of its own.
    fn check_essential_condition(
        &mut self,
        subject: &str,
        j: usize,
        field: &Field,
        samples: &mut Samples,
        other_way_out: &str,
    ) {
        if !self.data.is_of_exact(field)
            && let Some(cause) = boundary::breach(self.complex, Boundary::Essential, j, samples)
        {
            self.warnings.push(format!(
                "{subject}: {cause}. Use boundary \"natural\", or data that meets the \
                 condition{other_way_out}."
            ));
        }
    }
}
