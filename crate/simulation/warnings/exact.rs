//! An exact solution that does not solve the problem of its setup. Its "errors" would never vanish.

use super::samples::largest_scale;
use super::{Checker, MOST_EVENTS, NOTICEABLE, boundary, jumps, subject};
use crate::complex::Boundary;
use crate::discretisation::FieldName::{self, Mu, Omega, Sigma};
use crate::discretisation::PerField;
use crate::error::{Result, figure};
use crate::formula::Field;
use crate::point::{Vector, distance};
use crate::simulation::data::SpaceDerivatives;

/// Two formulas disagree if they differ by this share of their size. Constants of five digits pass.
const DISAGREEMENT: f64 = 1e-4;

/// A jump in time is sought at so many points, this share of a crossing before and after an event.
const POINTS_FOR_JUMP: usize = 500;
const MOMENT: f64 = 1e-11;

const CONSEQUENCE: &str = "so the errors will not tend to zero";

impl Checker<'_> {
    pub fn check_exact(&mut self, exact: &PerField<Field>) {
        let mut breach = self.breach_of(Boundary::Essential, exact);
        breach = breach.or_else(|| self.breach_of(Boundary::Natural, exact));
        breach = breach.or_else(|| {
            let cause = self.open_breach(exact)?;
            Some(format!("exact: {cause}. The run solves another problem, {CONSEQUENCE}."))
        });
        self.warnings.extend(breach);
        self.check_exact_is_continuous(exact);
        self.check_exact_at_start(exact);
        // A derivative that is too involved is refused when the errors are asked for.
        if let Ok(Some(warning)) = self.unsolved_equation(exact) {
            self.warnings.push(warning);
        }
    }

    /// The warning for the first field that breaks the essential or the natural condition.
    fn breach_of(&mut self, kind: Boundary, exact: &PerField<Field>) -> Option<String> {
        if !self.complex.boundary.has(kind) {
            return None;
        }
        let k = self.setup.k;
        let mut forms = Vec::new();
        if let Some(u) = &self.data.exact_u {
            forms.push((k, u, u.name.clone()));
        }
        for name in FieldName::ALL {
            // The natural conditions come from integrating by parts the terms with μ and ω.
            let has_condition = kind == Boundary::Essential || name != Sigma;
            if has_condition && let Some(j) = name.form_degree(self.setup.dimension(), k) {
                forms.push((j, &exact[name], subject(name, &exact[name])));
            }
        }

        let other = if kind == Boundary::Essential { "natural" } else { "essential" };
        for (j, field, subject) in forms {
            let times = self.times_for(field);
            let mut snapshots = self.snapshots(field, &times);
            // A field that passes through zero at one of these times is only round-off then.
            let scale = largest_scale(&snapshots);
            for samples in &mut snapshots {
                samples.scale = scale;
                if let Some(cause) = boundary::breach(self.complex, kind, j, samples) {
                    return Some(format!(
                        "{subject}: at t = {} {cause}. The run solves another problem. Choose a \
                         solution that meets the condition, or see if boundary \"{other}\" fits.",
                        figure(samples.t)
                    ));
                }
            }
        }
        None
    }

    /// A jump counts as flat, so the derivatives that the source and the errors are made of miss it.
    fn check_exact_is_continuous(&mut self, exact: &PerField<Field>) {
        let u = self.data.exact_u.iter().map(|u| (u, u.name.clone()));
        let fields = FieldName::ALL.map(|name| (&exact[name], subject(name, &exact[name])));
        let stress = self.data.medium.c.squared_times(&mut self.graph, &exact.omega);
        let mut all: Vec<(&Field, String)> = u.chain(fields).collect();
        if self.data.medium.c.constant.is_none() {
            // Where c jumps, a true solution has a kink: ω jumps, so that c² ω does not.
            all.pop();
            all.push((&stress, format!("{} (c² ω)", stress.name)));
        }
        for (field, subject) in all {
            if self.unresolved.contains(&field.name) {
                continue;
            }
            let size = self.largest_size(field);
            if let Some(cause) =
                self.jump_in_space(field, size).or_else(|| self.jump_in_time(field, size))
            {
                self.warnings.push(format!(
                    "{subject}: {cause}, and derivatives miss that, so the errors may not tend to \
                     zero. Choose a smoother solution."
                ));
                return;
            }
        }
    }

    fn jump_in_space(&mut self, field: &Field, size: f64) -> Option<String> {
        for t in [0.0, 0.23 * self.crossing_time] {
            let Some(mut samples) = self.samples(field, t) else { continue };
            samples.scale = samples.scale.max(size);
            if let Some(cause) = jumps::find(&mut samples) {
                return Some(cause);
            }
        }
        None
    }

    fn jump_in_time(&mut self, field: &Field, size: f64) -> Option<String> {
        let points = self.complex.mesh.scattered_points(POINTS_FOR_JUMP);
        let moment = MOMENT * self.crossing_time;
        for t in self.event_times(field).into_iter().take(MOST_EVENTS).filter(|&t| t > moment) {
            let [before, after] = [t - moment, t + moment].map(|t| match self.samples(field, t) {
                Some(mut samples) => samples.at(&points),
                None => vec![Vector::zeros(); points.len()],
            });
            if before.iter().zip(after).any(|(&a, b)| distance(a, b) > NOTICEABLE * size) {
                return Some(format!("it jumps at t = {}", figure(t)));
            }
        }
        None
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
            size = size.max(self.size(&initial[name], &[0.0])).max(self.largest_size(&exact[name]));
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

    /// Tries σ_t = b² δμ, μ_t + γ μ + dσ + δ(c² ω) = f and ω_t = dμ.
    fn unsolved_equation(&mut self, exact: &PerField<Field>) -> Result<Option<String>> {
        let derivatives =
            SpaceDerivatives::of(&mut self.graph, self.setup.k, &self.data.medium, exact)?;
        let source = self.data.source.clone().unwrap_or_default();
        let right_sides = PerField {
            sigma: derivatives.delta_mu,
            mu: self.graph.difference(&source, &derivatives.resistance),
            omega: derivatives.d_mu,
        };
        for name in [Sigma, Omega, Mu] {
            let rate = self.graph.time_derivative(&exact[name])?;
            let residual = self.graph.difference(&rate, &right_sides[name]);
            let times = self.times_for(&residual);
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
            Sigma if self.data.medium.b.constant == Some(1.0) => "∂σ/∂t = δμ",
            Sigma => "∂σ/∂t = b² δμ",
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
}

/// The largest of some samples is good to about two digits.
fn rough_figure(value: f64) -> String {
    figure(format!("{value:.1e}").parse().unwrap_or(value))
}
