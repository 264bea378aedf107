//! What the page is told of a run once, before its first step.

use super::Coordinates;
use super::race::{ListedMode, Modal, Race, Swing};
use super::render::Renderer;
use crate::complex::Boundary;
use crate::discretisation::Fields;
use crate::mesh::Manifold;
use crate::message::Warning;
use crate::point::{centroid, distance};
use serde::Serialize;
use std::f64::consts::PI;
use strum::VariantArray;

/// The figures of a run that no step changes.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct RunInfo {
    pub unknowns: Fields<usize>,
    pub cells: usize,
    pub manifold: Manifold,
    /// Whether some opposite sides are joined.
    pub is_periodic: bool,
    /// The numbers of connected components, of holes or tunnels, and of cavities.
    pub betti: [usize; 3],
    /// How many handles a surface has, as a torus has one and a pretzel three.
    pub handles: usize,
    /// How many closed loops the boundary of a mesh of triangles has.
    pub rims: usize,
    /// The lowest and the highest corner of the bounding box.
    pub bounds: [Coordinates; 2],
    /// How far the domain reaches from the centre of that box.
    pub radius: f64,
    /// For each form degree, the dimension of its space. A mean that is held at zero does not count.
    pub space_dimensions: Vec<usize>,
    /// For each form degree, how many independent fields no wave moves.
    pub harmonic_dimensions: Vec<usize>,
    /// That number for this k.
    pub harmonic_fields: usize,
    /// The size of the domain.
    pub extent: f64,
    pub warnings: Vec<Warning>,
    pub has_source: bool,
    /// Whether some part of the boundary sends in a wave.
    pub is_driven: bool,
    /// Whether either does work.
    pub has_loads: bool,
    pub has_exact: bool,
    pub has_losses: bool,
    pub has_damping: bool,
    /// Whether a cut or a stroke has taken cells away.
    pub has_walls: bool,
    /// Whether some of those lie within the bounding box, where a picture shows them.
    pub shows_walls: bool,
    /// Whether some speed of this k differs from place to place.
    pub has_uneven_speed: bool,
    pub has_uneven_density: bool,
    /// The kinds that some facet has.
    pub boundaries: Vec<Boundary>,
    /// For each runner, the largest stable Δt if there is one. With losses it errs on the safe side.
    pub limits: Vec<Option<f64>>,
    /// For each runner, its lowest modes, if they were asked for.
    pub modes: Vec<Vec<ListedMode>>,
    /// For each runner, the mode that it starts in. It is empty unless the setup has `initial.mode`.
    pub swings: Vec<Swing>,
    /// About the largest value that σ, μ or ω will take.
    pub field_range: f64,
    /// About the largest value that u will take.
    pub displacement_range: f64,
    /// About the largest value that the energy's density will take.
    pub energy_range: f64,
}

impl RunInfo {
    pub(super) fn new(race: &mut Race, renderer: &Renderer) -> Self {
        let problem = race.problem().clone();
        let complex = &problem.discretisation.complex;
        let mesh = &complex.mesh;
        // A standing wave peaks at twice its root mean square, and so about does a spread-out pulse.
        // It is largest where the medium is lightest.
        let [lightest, _] = problem.discretisation.ranges.density;
        let field_range = 2.0 * race.usual_energy / (lightest * mesh.measure()).sqrt();
        // At the frequency λ, u is μ / λ. H / E is a mean frequency, and the other about the lowest.
        let frequency = f64::max(
            race.diagnostics[0].first_h_squared.sqrt() / race.usual_energy,
            PI / problem.discretisation.crossing_time(),
        );

        let limits =
            race.runners.iter().map(|runner| runner.simulation.stability_limit()).collect();

        let mut modes = Vec::new();
        let mut swings = Vec::new();
        for runner in &mut race.runners {
            let modal = race.diagnostics[runner.problem].modal.as_ref();
            modes.push(modal.map(Modal::list).unwrap_or_default());
            swings.extend(modal.and_then(|modal| modal.swing(&mut runner.simulation)));
        }

        let betti = mesh.topology.betti(&[]);
        let harmonic_dimensions = problem.discretisation.harmonic_dimensions();
        let centre = mesh.bounds().centre();
        let first = &race.runners[0].simulation;
        Self {
            unknowns: first.unknowns(),
            cells: mesh.cell_count(),
            manifold: mesh.manifold,
            is_periodic: mesh.is_periodic(),
            betti: [betti[0], betti[1], betti[2]],
            handles: if mesh.dimension() == 2 { mesh.topology.handles(&betti) } else { 0 },
            rims: if mesh.dimension() == 2 { mesh.topology.rims() } else { 0 },
            bounds: [mesh.bounds().low.into(), mesh.bounds().high.into()],
            radius: mesh.points.iter().map(|&point| distance(point, centre)).fold(0.0, f64::max),
            space_dimensions: complex.spaces.iter().map(|space| space.dimension()).collect(),
            harmonic_fields: harmonic_dimensions[problem.discretisation.k],
            harmonic_dimensions,
            extent: complex.extent,
            warnings: first.warnings.clone(),
            has_source: problem.has_source(),
            is_driven: problem.is_driven(),
            has_loads: problem.has_loads(),
            has_exact: problem.has_exact(),
            has_losses: problem.discretisation.losses.is_some(),
            has_damping: renderer.shading.has_damping(),
            has_walls: !problem.walls.is_empty(),
            shows_walls: problem.walls.iter().any(|wall| mesh.bounds().holds(centroid(wall))),
            has_uneven_speed: renderer.shading.has_slower_parts(),
            has_uneven_density: renderer.shading.has_denser_parts(),
            boundaries: Boundary::VARIANTS
                .iter()
                .copied()
                .filter(|&kind| complex.boundary.has(kind))
                .collect(),
            limits,
            modes,
            swings,
            field_range,
            displacement_range: field_range / frequency,
            // A wave whose μ swings to ±A has about ρ A² / 2 there.
            energy_range: lightest * field_range * field_range / 2.0,
        }
    }
}
