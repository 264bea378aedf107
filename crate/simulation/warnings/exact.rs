//! An exact solution that does not solve the problem of its setup. Its "errors" would never vanish.

use super::boundary;
use super::samples::Samples;
use super::{Checker, subject};
use crate::complex::Boundary;
use crate::discretisation::FieldName::{self, Mu, Omega, Sigma};
use crate::discretisation::PerField;
use crate::error::{Result, figure};
use crate::formula::Field;
use crate::simulation::data::SpaceDerivatives;

/// Two formulas disagree if they differ by this share of their size. Constants of five digits pass.
const DISAGREEMENT: f64 = 1e-4;

const CONSEQUENCE: &str = "so the errors will not tend to zero";

impl Checker<'_> {
    pub fn check_exact(&mut self, exact: &PerField<Field>) {
        self.check_exact_on_boundary(exact);
        self.check_exact_at_start(exact);
        // A derivative that is too involved is refused when the errors are asked for.
        if let Ok(Some(warning)) = self.unsolved_equation(exact) {
            self.warnings.push(warning);
        }
    }

    fn check_exact_on_boundary(&mut self, exact: &PerField<Field>) {
        let k = self.setup.k;
        let mut forms = Vec::new();
        if let Some(u) = &self.data.exact_u {
            forms.push((k, u, u.name.clone()));
        }
        for name in FieldName::ALL {
            // The natural conditions come from integrating by parts the terms with μ and ω.
            let has_condition = self.setup.boundary == Boundary::Essential || name != Sigma;
            if let Some(j) = name.form_degree(k).filter(|_| has_condition) {
                forms.push((j, &exact[name], subject(name, &exact[name])));
            }
        }

        let other =
            if self.setup.boundary == Boundary::Essential { "natural" } else { "essential" };
        for (j, field, subject) in forms {
            let times = self.times();
            let mut all: Vec<Samples> =
                times.iter().filter_map(|&t| self.samples(field, t)).collect();
            // A field that passes through zero at one of these times is only round-off then.
            let scale = all.iter().map(|samples| samples.scale).fold(0.0, f64::max);
            for samples in &mut all {
                samples.scale = scale;
                if let Some(cause) = boundary::breach(self.complex, j, samples) {
                    self.warnings.push(format!(
                        "{subject}: at t = {} {cause}. The run solves another problem. Choose a \
                         solution that meets the condition, or see if boundary \"{other}\" fits.",
                        figure(samples.t)
                    ));
                    return;
                }
            }
        }
    }

    fn check_exact_at_start(&mut self, exact: &PerField<Field>) {
        let initial = &self.data.initial;
        let pairs =
            FieldName::ALL.map(|name| (name, self.graph.difference(&initial[name], &exact[name])));
        if pairs.iter().all(|(_, difference)| self.graph.vanishes(difference)) {
            return;
        }
        let mut size: f64 = 0.0;
        for name in FieldName::ALL {
            size = size
                .max(self.size(&initial[name], &[0.0]))
                .max(self.size(&exact[name], &self.times()));
        }
        for (name, difference) in pairs {
            let gap = self.size(&difference, &[0.0]);
            if gap > DISAGREEMENT * size {
                let way_out = if self.data.exact_u.is_some() {
                    "Leave out the initial data, and it follows from exact.u."
                } else {
                    "Give the exact fields as the initial data too; a missing one is zero."
                };
                self.warnings.push(format!(
                    "{}: it disagrees with the exact solution at t = 0, by up to {}, {CONSEQUENCE}. \
                     {way_out}",
                    subject(name, &initial[name]),
                    rough_figure(gap)
                ));
                return;
            }
        }
    }

    /// Tries σ_t = δμ, μ_t + dσ + δω = f and ω_t = dμ.
    fn unsolved_equation(&mut self, exact: &PerField<Field>) -> Result<Option<String>> {
        let derivatives = SpaceDerivatives::of(&mut self.graph, self.setup.k, exact)?;
        let source = self.data.source.clone().unwrap_or_default();
        let right_sides = PerField {
            sigma: derivatives.delta_mu,
            mu: self.graph.difference(&source, &derivatives.laplacian),
            omega: derivatives.d_mu,
        };
        let times = self.times();
        for name in [Sigma, Omega, Mu] {
            let rate = self.graph.time_derivative(&exact[name])?;
            let residual = self.graph.difference(&rate, &right_sides[name]);
            let gap = self.size(&residual, &times);
            if gap == 0.0 {
                continue;
            }
            let mut size = self.size(&rate, &times).max(self.size(&right_sides[name], &times));
            if name == Mu {
                size = size.max(self.size(&source, &times));
            }
            if gap > DISAGREEMENT * size {
                return Ok(Some(self.residual_warning(name, gap)));
            }
        }
        Ok(None)
    }

    fn residual_warning(&self, name: FieldName, gap: f64) -> String {
        let equation = match name {
            Sigma => "∂σ/∂t = δμ",
            Omega => "∂ω/∂t = dμ",
            Mu if self.data.source.is_some() => "the equation with this source",
            Mu => "the equation with a zero source",
        };
        let way_out = if name == Mu && self.data.exact_u.is_some() {
            "Leave out the source, and it follows from exact.u."
        } else {
            "A missing field is zero. From exact.u alone, the fields and the source all follow."
        };
        format!(
            "exact: it disagrees with {equation}, by up to {}, {CONSEQUENCE}. {way_out}",
            rough_figure(gap)
        )
    }

    /// About the largest magnitude of a field at these times.
    fn size(&mut self, field: &Field, times: &[f64]) -> f64 {
        let all = times.iter().filter_map(|&t| self.samples(field, t));
        all.map(|samples| samples.scale).fold(0.0, f64::max)
    }
}

/// The largest of some samples is good to about two digits.
fn rough_figure(value: f64) -> String {
    figure(format!("{value:.1e}").parse().unwrap_or(value))
}
