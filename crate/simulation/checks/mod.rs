//! The checks of a setup's data. Data that the spaces cannot hold as it was typed still runs, but with a
//! warning that the wave differs.

mod boundary;
mod discrete_delta;
mod driven;
mod exact;
mod initial;
mod interpolant;
mod jumps;
mod medium;
pub mod nodal;
mod open;
mod range;
mod resolution;
mod round_off;
mod samples;
mod source;

use super::data::Data;
use super::domain::rules::Ruling;
use super::source::Source;
use crate::complex::Complex;
use crate::discretisation::{Discretisation, FieldName, PerField};
use crate::formula::{Field, Graph};
use crate::message::{Phrases, Term, Warning, phrases};
use crate::setup::Setup;
pub use range::{check_damping, check_size};
pub use round_off::{no_deflation, spoiled_projection, spoiled_start};
use std::sync::Arc;

/// A fault below this share of a field's largest value gets no warning.
const NOTICEABLE: f64 = 5e-3;

pub fn warnings(
    setup: &Setup,
    discretisation: &Discretisation,
    data: &Data,
    ruling: &Ruling,
    sources: &[Arc<Source>],
) -> Vec<Warning> {
    let mut checker = Checker {
        setup,
        complex: &discretisation.complex,
        crossing_time: discretisation.crossing_time(),
        data,
        ruling,
        graph: data.graph.clone(),
        warnings: Vec::new(),
    };
    for (field, doubt) in data.graph.capitals.doubts() {
        checker.warn("capital", field, doubt + ".");
    }
    checker.check_stretch();
    checker.check_medium();
    if let Some(u) = &data.initial_u {
        checker.check_u(u);
    }
    for form in checker.forms(&data.initial) {
        if form.j >= setup.k || data.u_for_discrete_delta().is_none() {
            checker.check_initial(&form);
        }
    }
    if let Some(source) = sources.iter().find(|source| source.force.facets.is_none()) {
        checker.check_source(source);
    }
    for wave in &data.waves {
        checker.check_wave(wave, sources);
    }
    if let Some(exact) = &data.exact {
        checker.check_exact(exact);
    }
    checker.warnings
}

/// A j-form of the data.
struct Form<'a> {
    j: usize,
    field: &'a Field,
    /// As in a `Warning`.
    aside: Phrases,
}

impl<'a> Form<'a> {
    fn new(j: usize, field: &'a Field) -> Self {
        Self { j, field, aside: Phrases::default() }
    }

    fn warning(&self, code: &'static str, reason: impl Into<Phrases>) -> Warning {
        Warning { aside: self.aside.clone(), ..Warning::new(code, &self.field.name, reason) }
    }
}

/// Says which derivative of u a field is, if it follows from u.
fn aside(name: FieldName, field: &Field) -> Phrases {
    match name {
        _ if !field.derived => Phrases::default(),
        FieldName::Sigma => phrases![" (", Term::Sigma, " = δu)"],
        FieldName::Mu => phrases![" (", Term::Mu, " = ∂u/∂t)"],
        FieldName::Omega => phrases![" (", Term::Omega, " = du)"],
    }
}

struct Checker<'a> {
    setup: &'a Setup,
    complex: &'a Complex,
    crossing_time: f64,
    data: &'a Data,
    ruling: &'a Ruling,
    /// That of the data, with whatever the checks derive from it.
    graph: Graph,
    warnings: Vec<Warning>,
}

impl<'a> Checker<'a> {
    fn warn(&mut self, code: &'static str, field: &str, reason: impl Into<Phrases>) {
        self.warnings.push(Warning::new(code, field, reason));
    }

    /// Those of σ, μ and ω that this k has.
    fn forms(&self, fields: &'a PerField<Field>) -> Vec<Form<'a>> {
        let form = |name: FieldName| {
            let j = name.form_degree(self.setup.dimension(), self.setup.k)?;
            Some(Form { j, field: &fields[name], aside: aside(name, &fields[name]) })
        };
        FieldName::ALL.into_iter().filter_map(form).collect()
    }
}
