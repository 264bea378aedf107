//! The checks of a setup's data. Data that the spaces cannot hold as it was typed still runs, but with a
//! warning that the wave differs.

mod boundary;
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
use super::source::{Source, event_times};
use crate::complex::{Complex, points_for_loads};
use crate::discretisation::{Discretisation, FieldName, PerField};
use crate::formula::{Field, Graph, Interval};
use crate::mesh::BoundingBox;
use crate::message::{Phrases, Term, Warning, phrases};
use crate::point::{Point, Vector, place};
use crate::setup::Setup;
pub use range::{check_damping, check_size};
use resolution::Unresolved;
pub use round_off::{no_deflation, spoiled_projection, spoiled_start};
use samples::{Samples, largest_scale};

/// A fault below this share of a field's largest value gets no warning.
const NOTICEABLE: f64 = 5e-3;

/// A field that varies by less than this share of its size at another time counts as zero.
const FAINT: f64 = 1e-6;
/// A field is looked at after so many of its events, within so many crossings of the domain.
const MOST_EVENTS: usize = 6;
const CROSSINGS: f64 = 50.0;

pub fn warnings(
    setup: &Setup,
    discretisation: &Discretisation,
    data: &Data,
    source: Option<&Source>,
) -> Vec<Warning> {
    let mut checker = Checker {
        setup,
        complex: &discretisation.complex,
        crossing_time: discretisation.crossing_time(),
        data,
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
        checker.check_initial(&form);
    }
    if let Some(source) = source {
        checker.check_source(source);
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

    fn samples(&mut self, field: &Field, t: f64) -> Option<Samples<'a>> {
        Samples::new(&self.complex.mesh, &mut self.graph, field, t)
    }

    fn values(&mut self, field: &Field, t: f64, points: &[Point]) -> Vec<Vector> {
        match self.samples(field, t) {
            Some(mut samples) => samples.at(points),
            None => vec![Vector::zeros(); points.len()],
        }
    }

    /// When to look at a field, avoiding its likely zeros: in the first step, while a wave crosses the
    /// domain, and after the field's first events.
    fn times_for(&mut self, field: &Field) -> Vec<f64> {
        let crossing = self.crossing_time;
        let mut times =
            vec![0.37 * self.setup.dt.min(0.1 * crossing), 0.23 * crossing, 0.71 * crossing];
        let mut events = self.event_times(field);
        events.push(f64::INFINITY);
        for pair in events.windows(2).take(MOST_EVENTS) {
            times.push(pair[0] + 0.37 * crossing.min(pair[1] - pair[0]));
        }
        times
    }

    fn event_times(&mut self, field: &Field) -> Vec<f64> {
        let span = Interval { low: 0.0, high: CROSSINGS * self.crossing_time };
        event_times(&mut self.graph, field, &self.complex.mesh, span)
    }

    /// The samples of a field at those of the times at which it is not zero.
    fn snapshots(&mut self, field: &Field, times: &[f64]) -> Vec<Samples<'a>> {
        times.iter().filter_map(|&t| self.samples(field, t)).collect()
    }

    /// About the largest magnitude of a field at these times.
    fn size(&mut self, field: &Field, times: &[f64]) -> f64 {
        largest_scale(&self.snapshots(field, times))
    }

    fn largest_size(&mut self, field: &Field) -> f64 {
        let times = self.times_for(field);
        self.size(field, &times)
    }

    /// Whether only the far tail of a pulse is in the domain at time `t`, by its bounds.
    fn is_faint(&self, field: &Field, t: f64, largest_size: f64) -> bool {
        let BoundingBox { low, high } = self.complex.mesh.bounds();
        let domain = Interval::box_around(&[low, high]);
        self.graph.bounds(&field.components).variation(domain, t) < FAINT * largest_size
    }

    /// Whether the formula that a field follows from has been found unresolved.
    fn is_unresolved(&self, field: &Field) -> bool {
        self.warnings.iter().any(|one| one.code == "unresolved" && one.field == field.name)
    }

    /// The warning calls the form `what`. A formula gets at most one.
    fn check_resolution(&mut self, form: &Form, what: impl Into<Phrases>, samples: &mut Samples) {
        if self.is_unresolved(form.field) {
            return;
        }
        let bounds = self.graph.bounds(&form.field.components);
        let degree = self.complex.spaces[form.j].element.degree();
        let points_per_side = points_for_loads(&self.complex.mesh, degree);
        let cause = match resolution::find(samples, bounds, points_per_side) {
            None => return,
            Some(Unresolved::Pole(point)) => phrases![
                format!(" is singular at {}", self.rough_place(point)),
                ", where no mesh resolves it and its energy may be infinite. Smooth it there, as \
                 1/sqrt(r^2 + 0.01) does 1/r.",
            ],
            Some(Unresolved::Detail(point)) => phrases![
                format!(" has detail near {}", self.rough_place(point)),
                " that is too narrow for the mesh to resolve, so the wave depends on where the cells \
                 lie. Use ",
                Term::FinerMesh,
                ", or widen the detail to a cell or more.",
            ],
        };
        self.warnings.push(form.warning("unresolved", phrases![what.into(), cause]));
    }

    /// A point that is known only roughly, to a thousandth of the domain.
    fn rough_place(&self, point: Point) -> String {
        let unit = 10f64.powf(self.complex.extent.log10().round() - 3.0);
        // Adding 0 turns −0 into 0.
        let rounded = point.map(|coordinate| (coordinate / unit).round() * unit + 0.0);
        place(rounded, self.complex.dimension())
    }
}
