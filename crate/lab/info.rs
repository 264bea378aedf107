//! What the page is told of a run once, before its first step.

use super::meter::Meter;
use super::race::Race;
use crate::discretisation::Fields;
use crate::mesh::Point;
use crate::simulation::Problem;
use serde::Serialize;
use std::cell::LazyCell;
use std::f64::consts::PI;

/// The figures of a run that no step changes.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct RunInfo {
    pub unknowns: Fields<usize>,
    pub cells: usize,
    /// The numbers of connected components and of holes.
    pub betti: [usize; 2],
    /// The lower left and upper right corners of the bounding box.
    pub bounds: [Point; 2],
    /// The size of the domain.
    pub extent: f64,
    /// The two ends of each boundary edge.
    pub outline: Vec<[Point; 2]>,
    pub warnings: Vec<String>,
    pub has_source: bool,
    pub has_exact: bool,
    /// For each runner, the largest stable Δt if there is one.
    pub limits: Vec<Option<f64>>,
    /// About the largest value that σ, μ or ω will take.
    pub field_range: f64,
    /// About the largest value that u will take.
    pub displacement_range: f64,
}

impl RunInfo {
    pub(super) fn new(problem: &Problem, race: &Race, meter: &Meter) -> Self {
        let complex = &problem.discretisation.complex;
        let mesh = &complex.mesh;
        let area: f64 = mesh.triangles().map(|cell| cell.area()).sum();
        // A standing wave peaks at twice its root mean square, and so about does a spread-out pulse.
        let field_range = 2.0 * meter.usual_energy / area.sqrt();
        // At the frequency λ, u is μ / λ. H / E is a mean frequency, and π / extent about the lowest.
        let frequency = f64::max(meter.first_h / meter.usual_energy, PI / complex.extent);

        // It takes hundreds of solves, so it is found only if a runner needs it, and then once.
        let highest_frequency = LazyCell::new(|| problem.discretisation.highest_frequency());
        let mut limits = Vec::new();
        for runner in &race.runners {
            limits.push(runner.simulation.integrator.stability_limit(|| *highest_frequency));
        }

        let first = &race.runners[0].simulation;
        Self {
            unknowns: first.unknowns(),
            cells: mesh.cells.len(),
            betti: mesh.betti(),
            bounds: mesh.bounds(),
            extent: complex.extent,
            outline: mesh.boundary().map(|edge| mesh.ends(edge)).collect(),
            warnings: first.warnings().to_vec(),
            has_source: problem.has_source(),
            has_exact: problem.has_exact(),
            limits,
            field_range,
            displacement_range: field_range / frequency,
        }
    }
}
