//! The checks of the initial data. Data that is taken from an exact solution is checked with that.

use super::jumps::Continuous;
use super::samples::Samples;
use super::{Checker, Form, boundary, jumps};
use crate::complex::Boundary;
use crate::formula::Field;
use crate::message::Term::{Ih, L2, L2Projection, Mu, Natural, Omega, Sigma};
use crate::message::{Phrases, phrases};

impl Checker<'_> {
    pub fn check_u(&mut self, u: &Field) {
        if self.data.is_of_exact(u) {
            return;
        }
        let Some(mut samples) = self.samples(u, 0.0) else { return };
        let form = Form::new(self.setup.k, u);
        self.check_resolution(&form, "it", &mut samples);
        if !self.is_unresolved(u)
            && let Some(jump) = self.find_jump(&form, 0.0, 0.0)
        {
            let cause = ", and σ and ω are derivatives of u, which miss that. Smooth it or refine the \
                         mesh, or give ";
            let fields = phrases![Sigma, ", ", Mu, " and ", Omega];
            self.warnings.push(jump.followed_by(phrases![
                cause,
                fields,
                " with ",
                L2Projection,
                "."
            ]));
        }
        self.check_essential_condition(&form, &mut samples, ".".into());
        if self.data.u_for_discrete_delta().is_some() && form.j > 0 {
            self.check_discrete_delta(&form, &mut samples);
        }
    }

    pub fn check_initial(&mut self, form: &Form) {
        let Some(mut samples) = self.samples(form.field, 0.0) else { return };
        let is_of_exact = self.data.is_of_exact(form.field);
        if is_of_exact {
            let size = self.largest_size(form.field);
            if self.is_faint(form.field, 0.0, size) {
                return;
            }
        }
        self.check_resolution(form, "it", &mut samples);
        let reads_derivative =
            self.setup.projection.reads_derivative(self.setup.dimension(), form.j);
        if reads_derivative && !self.is_unresolved(form.field) {
            self.check_derivative(form, &mut samples);
        }
        if !is_of_exact {
            let or_l2 = phrases![", or ", L2Projection, " to change it only near the boundary."];
            let ending = if reads_derivative { or_l2 } else { ".".into() };
            self.check_essential_condition(form, &mut samples, ending);
        }
    }

    /// For a form whose derivative the projection reads.
    fn check_derivative(&mut self, form: &Form, samples: &mut Samples) {
        if let Some(jump) = jumps::find(samples, self.continuity(Continuous::Trace(form.j))) {
            if !self.data.is_of_exact(form.field) {
                let cause = phrases![jump, ", and the projection ", Ih, " sees only derivatives"];
                let way_out = phrases!["Use ", L2Projection, ", or smooth the data."];
                let reason = phrases![cause, ", so the wave will differ. ", way_out];
                self.warnings.push(form.warning("jump", reason));
            }
        } else if let Ok(field) = self.graph.d(form.j, form.field)
            && let Some(mut samples) = self.samples(&field, 0.0)
        {
            let derivative = Form { j: form.j + 1, field: &field, aside: form.aside.clone() };
            let what = phrases![
                "its derivative, which the projection ",
                Ih,
                " reads and ",
                L2,
                " does not,"
            ];
            self.check_resolution(&derivative, what, &mut samples);
        }
    }

    /// Initial data need not meet a natural or an open condition.
    fn check_essential_condition(&mut self, form: &Form, samples: &mut Samples, ending: Phrases) {
        let facets = self.complex.boundary.of(Boundary::Essential);
        if let Some(cause) =
            boundary::breach(self.complex, Boundary::Essential, facets, form.j, samples)
        {
            let way_out = phrases![". Use ", Natural, ", or data that meets the condition", ending];
            self.warnings.push(form.warning("boundary", phrases![cause, way_out]));
        }
    }
}
