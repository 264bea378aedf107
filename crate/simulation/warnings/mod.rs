//! Data that the spaces cannot hold as it was typed. It runs, but never silently as another wave.

mod boundary;
mod exact;
mod interpolant;
mod jumps;
mod resolution;
mod samples;

use super::data::Data;
use super::source::Source;
use crate::complex::{Boundary, Complex, DIMENSION, Quadrature};
use crate::discretisation::FieldName;
use crate::error::place;
use crate::formula::{Field, Graph};
use crate::mesh::{Domain, Point};
use crate::setup::Setup;
use resolution::Unresolved;
use samples::Samples;

/// What is smaller than this share of a field's largest value passes without a word.
const NOTICEABLE: f64 = 5e-3;

pub const NO_DEFLATION: &str = "mesh: The harmonic part of μ cannot be found, because the smallest \
    cells are too small beside the domain, so the energies may drift in their last digits. Improve \
    the mesh.";

pub fn find(setup: &Setup, complex: &Complex, data: &Data, source: Option<&Source>) -> Vec<String> {
    let graph = data.graph.clone();
    let mut checker =
        Checker { setup, complex, data, graph, unresolved: Vec::new(), warnings: Vec::new() };
    checker.check_mesh();
    for (field, doubt) in data.graph.capitals.doubts() {
        checker.warnings.push(format!("{field}: {doubt}."));
    }
    if let Some(u) = &data.initial_u {
        checker.check_u(u);
    }
    for name in FieldName::ALL {
        checker.check_initial(name, &data.initial[name]);
    }
    if let Some(source) = source {
        checker.check_source_is_resolved(source);
    }
    if let Some(source) = &data.source {
        checker.check_mean_of_source(source);
    }
    if let Some(exact) = &data.exact {
        checker.check_exact(exact);
    }
    checker.warnings
}

struct Checker<'a> {
    setup: &'a Setup,
    complex: &'a Complex,
    data: &'a Data,
    /// That of the data, with whatever the checks derive from it.
    graph: Graph,
    /// The names of the formulas that were found unresolved. What follows from them is so too.
    unresolved: Vec<String>,
    warnings: Vec<String>,
}

impl<'a> Checker<'a> {
    fn samples(&mut self, field: &Field, t: f64) -> Option<Samples<'a>> {
        Samples::new(&self.complex.mesh, &mut self.graph, field, t)
    }

    /// In the first step and while a wave crosses the domain, at times unlikely to be zeros of a field.
    fn times(&self) -> [f64; 3] {
        let extent = self.complex.extent;
        [0.37 * self.setup.dt.min(0.1 * extent), 0.23 * extent, 0.71 * extent]
    }

    fn check_mesh(&mut self) {
        let Domain::Given(given) = &self.setup.mesh else { return };
        if let Some(warning) = given.seam_warning() {
            self.warnings.push(format!("mesh: {warning}"));
        }
    }

    fn check_u(&mut self, u: &Field) {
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
        self.check_essential_condition(subject, self.setup.k, &mut samples, "");
    }

    fn check_initial(&mut self, name: FieldName, field: &Field) {
        let Some(j) = name.form_degree(self.setup.k) else { return };
        let Some(mut samples) = self.samples(field, 0.0) else { return };
        let subject = subject(name, field);
        let reads_derivative = self.setup.projection.reads_derivative(j);
        if !self.warn_if_unresolved(&subject, "it", j, field, &mut samples) && reads_derivative {
            self.check_derivative(&subject, j, field, &mut samples);
        }
        let or_l2 = ", or projection \"l2\" to change it only near the boundary";
        let other_way_out = if reads_derivative { or_l2 } else { "" };
        self.check_essential_condition(&subject, j, &mut samples, other_way_out);
    }

    /// For a j-form whose derivative the projection reads.
    fn check_derivative(&mut self, subject: &str, j: usize, field: &Field, samples: &mut Samples) {
        if let Some(cause) = jumps::find(samples) {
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

    /// Initial data need not meet a natural condition, and an exact solution has a check of its own.
    fn check_essential_condition(
        &mut self,
        subject: &str,
        j: usize,
        samples: &mut Samples,
        other_way_out: &str,
    ) {
        if self.setup.boundary == Boundary::Essential
            && !subject.starts_with("exact")
            && let Some(cause) = boundary::breach(self.complex, j, samples)
        {
            self.warnings.push(format!(
                "{subject}: {cause}. Use boundary \"natural\", or data that meets the \
                 condition{other_way_out}."
            ));
        }
    }

    /// Gives whether the formula that this j-form comes from has been found unresolved, now or before.
    fn warn_if_unresolved(
        &mut self,
        subject: &str,
        what: &str,
        j: usize,
        field: &Field,
        samples: &mut Samples,
    ) -> bool {
        if self.unresolved.contains(&field.name) {
            return true;
        }
        let bounds = self.graph.bounds(&field.components);
        let points_per_side = Quadrature::points_for_loads(&self.complex.spaces[j]);
        let cause = match resolution::find(samples, bounds, points_per_side) {
            None => return false,
            Some(Unresolved::Pole(point)) => format!(
                "is singular at {}, where no mesh resolves it and its energy may be infinite. Smooth \
                 it there, as 1/sqrt(r^2 + 0.01) does 1/r",
                self.place(point)
            ),
            Some(Unresolved::Detail(point)) => format!(
                "has detail near {} that is too narrow for the mesh to resolve, so the wave depends \
                 on where the cells lie. Use a finer mesh, or widen the detail to a cell or more",
                self.place(point)
            ),
        };
        self.warnings.push(format!("{subject}: {what} {cause}."));
        self.unresolved.push(field.name.clone());
        true
    }

    /// A point that is known only roughly, to a thousandth of the domain.
    fn place(&self, point: Point) -> String {
        let unit = 10f64.powf(self.complex.extent.log10().round() - 3.0);
        place(point.map(|coordinate| (coordinate / unit).round() * unit + 0.0))
    }

    fn check_source_is_resolved(&mut self, source: &Source) {
        let snapshots: Vec<(&Field, f64)> = match source {
            Source::Separated(terms) => terms.space_factors.iter().map(|f| (f, 0.0)).collect(),
            Source::General(f) => self.times().map(|t| (f, t)).to_vec(),
        };
        for (f, t) in snapshots {
            if let Some(mut samples) = self.samples(f, t) {
                let what = if f.derived { "the source that follows from it" } else { "it" };
                self.warn_if_unresolved(&f.name, what, self.setup.k, f, &mut samples);
            }
        }
    }

    /// A source is free on the boundary, but in a space of zero mean it loses its mean.
    fn check_mean_of_source(&mut self, source: &Field) {
        // The mean of an exact solution has a check of its own.
        if self.setup.k != DIMENSION || source.derived {
            return;
        }
        for t in self.times() {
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

/// Where a field was typed, and which derivative of that is meant.
fn subject(name: FieldName, field: &Field) -> String {
    if !field.derived {
        return field.name.clone();
    }
    let derivative = match name {
        FieldName::Sigma => "sigma = δu",
        FieldName::Mu => "mu = ∂u/∂t",
        FieldName::Omega => "omega = du",
    };
    format!("{} ({derivative})", field.name)
}
