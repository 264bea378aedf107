//! Data that the spaces cannot hold as it was typed. It runs, but never silently as another wave.

mod boundary;
mod exact;
mod initial;
mod interpolant;
mod jumps;
mod medium;
mod open;
mod resolution;
mod round_off;
mod samples;
mod source;

use super::data::Data;
use super::source::{Source, event_times};
use crate::complex::{Complex, points_for_loads};
use crate::discretisation::{Discretisation, FieldName};
use crate::formula::{Field, Graph, Interval};
use crate::mesh::BoundingBox;
use crate::point::{Point, place};
use crate::setup::Setup;
use resolution::Unresolved;
pub use round_off::spoiled_projection;
use samples::{Samples, largest_scale};

/// What is smaller than this share of a field's largest value passes without a word.
const NOTICEABLE: f64 = 5e-3;

/// A field that varies by less than this share of its size at another time is not there yet.
const FAINT: f64 = 1e-6;
/// A field is looked at after so many of its events, within so many crossings of the domain.
const MOST_EVENTS: usize = 6;
const CROSSINGS: f64 = 50.0;

pub const NO_DEFLATION: &str = "mesh: The harmonic part of μ cannot be found, because the smallest \
    cells are too small beside the domain, so the energies may drift in their last digits. Improve \
    the mesh.";

pub fn find(
    setup: &Setup,
    discretisation: &Discretisation,
    data: &Data,
    source: Option<&Source>,
) -> Vec<String> {
    let mut checker = Checker {
        setup,
        complex: &discretisation.complex,
        crossing_time: discretisation.crossing_time(),
        data,
        graph: data.graph.clone(),
        unresolved: Vec::new(),
        warnings: Vec::new(),
    };
    for (field, doubt) in data.graph.capitals.doubts() {
        checker.warnings.push(format!("{field}: {doubt}."));
    }
    checker.check_stretch();
    checker.check_medium();
    if let Some(u) = &data.initial_u {
        checker.check_u(u);
    }
    for name in FieldName::ALL {
        checker.check_initial(name, &data.initial[name]);
    }
    if let Some(source) = source {
        checker.check_source(source);
    }
    if let Some(exact) = &data.exact {
        checker.check_exact(exact);
    }
    checker.warnings
}

struct Checker<'a> {
    setup: &'a Setup,
    complex: &'a Complex,
    crossing_time: f64,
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
        let points_per_side =
            points_for_loads(&self.complex.mesh, self.complex.spaces[j].element.degree());
        let cause = match resolution::find(samples, bounds, points_per_side) {
            None => return false,
            Some(Unresolved::Pole(point)) => format!(
                "is singular at {}, where no mesh resolves it and its energy may be infinite. Smooth \
                 it there, as 1/sqrt(r^2 + 0.01) does 1/r",
                self.rough_place(point)
            ),
            Some(Unresolved::Detail(point)) => format!(
                "has detail near {} that is too narrow for the mesh to resolve, so the wave depends \
                 on where the cells lie. Use a finer mesh, or widen the detail to a cell or more",
                self.rough_place(point)
            ),
        };
        self.warnings.push(format!("{subject}: {what} {cause}."));
        self.unresolved.push(field.name.clone());
        true
    }

    /// A point that is known only roughly, to a thousandth of the domain.
    fn rough_place(&self, point: Point) -> String {
        let unit = 10f64.powf(self.complex.extent.log10().round() - 3.0);
        // Adding 0 turns −0 into 0.
        let rounded = point.map(|coordinate| (coordinate / unit).round() * unit + 0.0);
        place(rounded, self.complex.dimension())
    }
}

/// Where a field was typed, and which derivative of that is meant.
pub fn subject(name: FieldName, field: &Field) -> String {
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
