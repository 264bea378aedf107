//! An exact solution that does not solve the problem of its setup. Its "errors" would never vanish.

use super::samples::{MOST_EVENTS, largest_scale};
use super::{Checker, Form, NOTICEABLE, aside, boundary};
use crate::complex::Boundary;
use crate::decimal::rounded;
use crate::discretisation::FieldName::{self, Mu, Omega, Sigma};
use crate::discretisation::PerField;
use crate::error::{Result, figure};
use crate::formula::Field;
use crate::mesh::Manifold;
use crate::message::{Term, Warning, phrases};
use crate::point::distance;
use crate::simulation::data::{SpaceDerivatives, Wave};

/// Two formulas disagree if they differ by this share of their size. Constants of five digits pass.
const DISAGREEMENT: f64 = 1e-4;

/// A jump in time is sought at so many points, this share of a crossing before and after an event.
const POINTS_FOR_JUMP: usize = 500;
const MOMENT: f64 = 1e-11;

const CONSEQUENCE: &str = "so the errors will not tend to zero";

impl<'a> Checker<'a> {
    pub fn check_exact(&mut self, exact: &'a PerField<Field>) {
        let u = self.data.exact_u.iter().map(|u| Form::new(self.setup.k, u));
        let forms: Vec<Form> = u.chain(self.forms(exact)).collect();
        let held = self.complex.boundary.of(Boundary::Essential);
        let mut breach = self.breach_of(Boundary::Essential, held, &forms, None);
        for wave in [None].into_iter().chain(self.data.waves.iter().map(Some)) {
            let rule = wave.map(|wave| wave.rule);
            let natural = self.ruling.following(Boundary::Natural, rule);
            breach = breach.or_else(|| self.breach_of(Boundary::Natural, &natural, &forms, wave));
            breach = breach.or_else(|| {
                let cause =
                    self.open_breach(&self.ruling.following(Boundary::Open, rule), exact, wave)?;
                let reason = format!("{cause}. The run solves another problem, {CONSEQUENCE}.");
                Some(Warning::new("boundary", "exact", reason))
            });
        }
        let jump = forms.iter().find_map(|form| self.jump_of(form));
        let other_start = self.other_start(exact);
        // A derivative that is too involved is refused when the errors are asked for.
        let unsolved = self.unsolved_equation(exact).unwrap_or(None);
        self.warnings.extend([breach, jump, other_start, unsolved].into_iter().flatten());
    }

    /// The warning for the first form that breaks the essential or the natural condition on some `facets`,
    /// which may follow a `wave`.
    fn breach_of(
        &mut self,
        kind: Boundary,
        facets: &[usize],
        forms: &[Form],
        wave: Option<&Wave>,
    ) -> Option<Warning> {
        if facets.is_empty() {
            return None;
        }
        let is_natural = kind == Boundary::Natural;
        let other = if is_natural { Term::Essential } else { Term::Natural };
        // The natural conditions come from integrating by parts the terms with μ and ω, so σ has none.
        let lowest = if is_natural { self.setup.k } else { 0 };
        // A wave sets only the fields, so its u may be off by a constant.
        let of_u = usize::from(wave.is_some() && self.data.exact_u.is_some());
        for form in forms[of_u..].iter().filter(|form| form.j >= lowest) {
            let times = self.times_for(form.field);
            let mut snapshots = self.snapshots(form.field, &times);
            // A field that passes through zero at one of these times is only round-off then.
            let scale = largest_scale(&snapshots);
            if let Some(wave) = wave {
                let name = if form.j == self.setup.k { Mu } else { Omega };
                let difference = self.graph.difference(form.field, &wave.fields[name]);
                snapshots = self.snapshots(&difference, &times);
            }
            for samples in &mut snapshots {
                samples.scale = scale;
                if let Some(cause) = boundary::breach(self.complex, kind, facets, form.j, samples) {
                    let less = wave.map_or(String::new(), |wave| {
                        format!(", less the wave of {},", wave.u.name)
                    });
                    let reason = format!(
                        "at t = {}{less} {cause}. The run solves another problem. Choose a solution that \
                         meets the condition, or see if ",
                        figure(samples.t)
                    );
                    return Some(form.warning("boundary", phrases![reason, other, " fits."]));
                }
            }
        }
        None
    }

    /// A jump counts as flat, so the derivatives that the source and the errors are made of miss it.
    fn jump_of(&mut self, form: &Form) -> Option<Warning> {
        if self.is_unresolved(form.field) {
            return None;
        }
        let size = self.largest_size(form.field);
        let times = [0.0, 0.23 * self.crossing_time];
        let in_space = times.into_iter().find_map(|t| self.find_jump(form, t, size));
        let jump = in_space
            .or_else(|| Some(form.warning("jump", self.jump_in_time(form.field, size)?)))?;
        Some(jump.followed_by(
            ", and derivatives miss that, so the errors may not tend to zero. Choose a smoother solution.",
        ))
    }

    pub fn jump_in_time(&mut self, field: &Field, size: f64) -> Option<String> {
        let points = self.complex.mesh.scattered_points(POINTS_FOR_JUMP);
        let moment = MOMENT * self.crossing_time;
        for t in self.event_times(field).into_iter().take(MOST_EVENTS).filter(|&t| t > moment) {
            let [before, after] = [t - moment, t + moment].map(|t| self.values(field, t, &points));
            if before.iter().zip(after).any(|(&a, b)| distance(a, b) > NOTICEABLE * size) {
                return Some(format!("it jumps at t = {}", figure(t)));
            }
        }
        None
    }

    /// A solution on a smooth surface holds on the cells only as nearly as they follow it.
    fn most_disagreement(&self) -> f64 {
        DISAGREEMENT + 2.0 * self.complex.mesh.mean_bend()
    }

    /// The warning for initial data that differs from the exact solution.
    fn other_start(&mut self, exact: &PerField<Field>) -> Option<Warning> {
        let initial = &self.data.initial;
        let pairs =
            FieldName::ALL.map(|name| (name, self.graph.difference(&initial[name], &exact[name])));
        if pairs.iter().all(|(_, difference)| self.graph.vanishes(difference)) {
            return None;
        }
        let mut size: f64 = 0.0;
        for name in FieldName::ALL {
            size = size.max(self.size(&initial[name], &[0.0])).max(self.largest_size(&exact[name]));
        }
        let most_disagreement = self.most_disagreement();
        for (name, difference) in pairs {
            let difference = self.graph.tangential(&difference);
            let gap = self.size(&difference, &[0.0]);
            if gap > most_disagreement * size {
                let way_out = if self.data.exact_u.is_some() {
                    phrases!["Leave out the initial data, and it follows from ", Term::ExactU, "."]
                } else {
                    "Give the exact fields as the initial data too; a missing one is zero.".into()
                };
                let reason = phrases![disagreement("the exact solution at t = 0", gap), way_out];
                let warning = Warning::new("other-start", &initial[name].name, reason);
                return Some(Warning { aside: aside(name, &initial[name]), ..warning });
            }
        }
        None
    }

    /// Tries σ_t = (b² / ρ) δ(ρ μ), μ_t + γ μ + dσ + δ(ρ c² ω) / ρ = f / ρ and ω_t = dμ.
    fn unsolved_equation(&mut self, exact: &PerField<Field>) -> Result<Option<Warning>> {
        let derivatives =
            SpaceDerivatives::of(&mut self.graph, self.setup.k, &self.data.medium, exact)?;
        let source = self.data.source.clone().unwrap_or_default();
        let source = self.graph.divided(&source, self.data.medium.density.expr());
        let right_sides = PerField {
            sigma: derivatives.delta_mu,
            mu: self.graph.difference(&source, &derivatives.resistance),
            omega: derivatives.d_mu,
        };
        let most_disagreement = self.most_disagreement();
        for name in [Sigma, Omega, Mu] {
            // δ of a 1-form is in the equation of the 0-form. On a surface it takes the curvature.
            let j = name.form_degree(self.setup.dimension(), self.setup.k);
            if j == Some(0) && self.graph.manifold() == Manifold::Surface {
                continue;
            }
            let rate = self.graph.time_derivative(&exact[name])?;
            let residual = self.graph.difference(&rate, &right_sides[name]);
            let residual = self.graph.tangential(&residual);
            let times = self.times_for(&residual);
            let gap = self.size(&residual, &times);
            if gap == 0.0 {
                continue;
            }
            let mut size = self.size(&rate, &times).max(self.size(&right_sides[name], &times));
            if name == Mu {
                size = size.max(self.size(&source, &times));
            }
            if self.graph.manifold() == Manifold::Surface && self.complex.mesh.has_curved_cells() {
                // Where both sides vanish on the smooth surface, they are nothing but the cells' misfit.
                size = size.max(self.usual_rate(name, &exact.mu)?);
            }
            if gap > most_disagreement * size {
                return Ok(Some(self.residual_warning(name, gap)));
            }
        }
        Ok(None)
    }

    /// The size that a field's rate would have in a wave with this `mu`: σ_t ≈ b μ_t, and c ω_t ≈ μ_t.
    fn usual_rate(&mut self, name: FieldName, mu: &Field) -> Result<f64> {
        let rate = self.graph.time_derivative(mu)?;
        let rate = match name {
            Sigma => self.graph.scaled(self.data.medium.b.expr(), &rate),
            Mu => rate,
            Omega => self.graph.divided(&rate, self.data.medium.c.expr()),
        };
        Ok(self.largest_size(&rate))
    }

    fn residual_warning(&self, name: FieldName, gap: f64) -> Warning {
        let equation = match name {
            Sigma if self.data.medium.density.constant.is_none() => "∂σ/∂t = (b² / ρ) δ(ρ μ)",
            Sigma if self.data.medium.b.constant == Some(1.0) => "∂σ/∂t = δμ",
            Sigma => "∂σ/∂t = b² δμ",
            Omega => "∂ω/∂t = dμ",
            Mu if self.data.source.is_some() => "the equation with this source",
            Mu => "the equation with a zero source",
        };
        let way_out = if name == Mu && self.data.exact_u.is_some() {
            phrases!["Leave out the source, and it follows from ", Term::ExactU, "."]
        } else if self.graph.manifold() == Manifold::Surface {
            "A missing field is zero.".into()
        } else {
            let all_follow = " alone, the fields and the source all follow.";
            phrases!["A missing field is zero. From ", Term::ExactU, all_follow]
        };
        Warning::new("not-a-solution", "exact", phrases![disagreement(equation, gap), way_out])
    }
}

fn disagreement(with: &str, gap: f64) -> String {
    // The largest of some samples is good to about two digits.
    let gap = figure(rounded(gap, 2));
    format!("it disagrees with {with}, by up to {gap}, {CONSEQUENCE}. ")
}
