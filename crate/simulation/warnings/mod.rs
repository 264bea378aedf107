//! Data that the spaces cannot hold as it was typed. It runs, but never silently as another wave.

mod boundary;
mod jumps;
mod samples;

use super::data::Data;
use crate::complex::{Boundary, Complex, DIMENSION};
use crate::discretisation::FieldName;
use crate::error::place;
use crate::formula::{Field, Graph};
use crate::mesh::{Domain, Mesh};
use crate::setup::Setup;
use samples::Samples;

/// What is smaller than this share of a field's largest value passes without a word.
const NOTICEABLE: f64 = 5e-3;

pub const NO_DEFLATION: &str = "mesh: The harmonic part of μ cannot be found, because the smallest \
    cells are too small beside the domain, so the energies may drift in their last digits. Improve \
    the mesh.";

pub fn find(setup: &Setup, complex: &Complex, data: &Data) -> Vec<String> {
    let mut checker = Checker { setup, complex, graph: &data.graph, warnings: Vec::new() };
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
    if let Some(source) = &data.source {
        checker.check_source(source);
    }
    checker.warnings
}

struct Checker<'a> {
    setup: &'a Setup,
    complex: &'a Complex,
    graph: &'a Graph,
    warnings: Vec<String>,
}

impl Checker<'_> {
    fn check_mesh(&mut self) {
        let Domain::Given(given) = &self.setup.mesh else { return };
        if let Some(warning) = given.seam_warning() {
            self.warnings.push(format!("mesh: {warning}"));
        }
        if let Some(warning) = overlap(&self.complex.mesh) {
            self.warnings.push(format!("mesh: {warning}"));
        }
    }

    fn check_u(&mut self, u: &Field) {
        if self.graph.vanishes(u) {
            return;
        }
        let subject = &u.name;
        let mut samples = Samples::new(&self.complex.mesh, self.graph.sampler(u));
        if let Some(cause) = jumps::find(&mut samples) {
            self.warnings.push(format!(
                "{subject}: {cause}, and σ and ω are derivatives of u, which miss that. Smooth it or \
                 refine the mesh, or give sigma, mu and omega with projection \"l2\"."
            ));
        }
        if let Some(cause) = self.breach_of_boundary(self.setup.k, u) {
            self.warn_of_boundary(subject, &cause, "");
        }
    }

    fn check_initial(&mut self, name: FieldName, field: &Field) {
        let Some(j) = name.form_degree(self.setup.k) else { return };
        if self.graph.vanishes(field) {
            return;
        }
        let subject = subject(name, field);
        let mut samples = Samples::new(&self.complex.mesh, self.graph.sampler(field));
        let reads_derivative = self.setup.projection.reads_derivative(j);
        if reads_derivative && let Some(cause) = jumps::find(&mut samples) {
            self.warnings.push(format!(
                "{subject}: {cause}, and the projection I_h sees only derivatives, so the wave will \
                 differ. Use projection \"l2\", or smooth the data."
            ));
        }

        if let Some(cause) = self.breach_of_boundary(j, field) {
            let or_l2 = ", or projection \"l2\" to change it only near the boundary";
            self.warn_of_boundary(&subject, &cause, if reads_derivative { or_l2 } else { "" });
        }
    }

    /// How a j-form breaks the essential condition, if that is the setup's.
    fn breach_of_boundary(&mut self, j: usize, field: &Field) -> Option<String> {
        if self.setup.boundary != Boundary::Essential {
            return None;
        }
        let mut sampler = self.graph.sampler(field);
        if j < DIMENSION {
            boundary::nonzero_trace(&mut Samples::new(&self.complex.mesh, sampler))
        } else {
            boundary::nonzero_mean(self.complex, &mut sampler, 0.0)
        }
    }

    fn warn_of_boundary(&mut self, subject: &str, cause: &str, other_way_out: &str) {
        self.warnings.push(format!(
            "{subject}: {cause}. Use boundary \"natural\", or data that meets the \
             condition{other_way_out}."
        ));
    }

    /// A source is free on the boundary, but in a space of zero mean it loses its mean.
    fn check_source(&mut self, source: &Field) {
        if self.setup.k != DIMENSION {
            return;
        }
        let mut sampler = self.graph.sampler(source);
        // In the first step and while a wave crosses the domain, at times unlikely to be zeros of f.
        let extent = self.complex.extent;
        for t in [0.37 * self.setup.dt, 0.23 * extent, 0.71 * extent] {
            if let Some(cause) = boundary::nonzero_mean(self.complex, &mut sampler, t) {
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

/// Says where one connected component lies on another, as when a hole was drawn but not cut out.
fn overlap(mesh: &Mesh) -> Option<String> {
    let components = mesh.connected_components();
    if components.count == 1 {
        return None;
    }
    for (cell, triangle) in mesh.triangles().enumerate() {
        let centre = triangle.centre();
        if let Some((found, _)) = mesh.locate(centre)
            && components.of_cell[found] != components.of_cell[cell]
        {
            return Some(format!(
                "Two pieces overlap at {}, and each carries a wave of its own. If that is not meant, \
                 cut or fuse them (in Gmsh, with BooleanDifference or BooleanFragments).",
                place(centre)
            ));
        }
    }
    None
}
