//! What Crank–Nicolson keeps.

use super::sample::{paired, sample};
use crate::tests::support::*;
use crate::time::Integrator;
use serde_json::{Value, json};
use strum::VariantArray;

pub const STEPS: usize = 10_000;
const LOOKS: usize = 20;
/// The largest relative drifts over those steps, as `docs/method.md` states them.
const DRIFT_OF_E: f64 = 1e-13;
const DRIFT_OF_H: f64 = 1e-12;
/// They hold for cells up to so many times as long as thick. Beyond, they grow with that ratio squared.
const STOUT: f64 = 10.0;

const ELEMENTS: [(&str, usize); 6] =
    [("trimmed", 1), ("trimmed", 3), ("trimmed", 4), ("full", 1), ("full", 2), ("full", 4)];

#[track_caller]
pub fn assert_conserved(setup: &Value, time_steps: &[f64]) {
    assert_conserved_over(STEPS, setup, time_steps);
}

#[track_caller]
fn assert_conserved_over(steps: usize, setup: &Value, time_steps: &[f64]) {
    assert_drift_within(1.0, steps, setup, time_steps);
}

/// `multiple` is that of the stated bounds.
#[track_caller]
pub fn assert_drift_within(multiple: f64, steps: usize, setup: &Value, time_steps: &[f64]) {
    for dt in time_steps {
        let setup = with(setup, json!({ "dt": dt }));
        let mut simulation = simulate(&setup);
        let start = simulation.energies();
        for _ in 0..LOOKS {
            simulation.step(steps / LOOKS).unwrap();
            let now = simulation.energies();
            assert_near(now.e / start.e, 1.0, multiple * DRIFT_OF_E, format_args!("E of {setup}"));
            assert_near(now.h / start.h, 1.0, multiple * DRIFT_OF_H, format_args!("H of {setup}"));
        }
    }
}

#[test]
fn crank_nicolson_conserves_both_energies_at_any_time_step_in_the_plane() {
    let time_steps = [1e-4, 1e-3, 0.01, 0.03, 0.1, 0.25, 1.0, 10.0, 100.0, 1000.0];
    for (setup, dt) in paired(2, &complexes_in(2), &time_steps) {
        assert_conserved(&with_n(&setup, 8), &[dt]);
    }
}

#[test]
fn crank_nicolson_conserves_both_energies_at_any_time_step_in_a_solid() {
    for (setup, dt) in paired(1, &complexes_in(3), &[1e-4, 0.01, 0.1, 10.0, 1000.0]) {
        assert_conserved(&with(&with_n(&setup, 3), json!({ "degree": 1 })), &[dt]);
    }
}

#[test]
fn crank_nicolson_conserves_both_energies_in_every_space_of_the_plane() {
    for (setup, dt) in paired(1, &spaces_in(2), &[1e-4, 0.02, 0.3, 1000.0]) {
        assert_conserved(&with_n(&setup, 2), &[dt]);
    }
}

/// On two tetrahedra, since the highest degrees are costly.
#[test]
fn crank_nicolson_conserves_both_energies_in_the_spaces_of_a_solid() {
    let points = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.1], [0.0, 1.0, 0.0], [0.2, 0.0, 1.0], [1.0; 3]];
    let mesh = json!({ "points": points, "tetrahedra": [[0, 1, 2, 3], [1, 2, 3, 4]] });
    let mut spaces = spaces_in(3);
    spaces.retain(|setup| setup["boundary"] == "natural");
    for (setup, dt) in paired(1, &sample(10, &spaces), &[1e-4, 0.02, 0.3, 1000.0]) {
        assert_conserved(&with(&setup, json!({ "mesh": mesh })), &[dt]);
    }
}

/// At the two edges of where a step goes unrefined: the mesh's shortest waves, and long ones.
#[test]
fn crank_nicolson_conserves_both_energies_without_refinement() {
    for setup in sample(10, &spaces_in(2)) {
        let short_waves = "sin(37x y + 11x) + sin(29y) + 1";
        let mu = k_form(&setup, short_waves, short_waves);
        let setup = with(&setup, json!({ "mesh": { "n": 3 }, "initial": { "mu": mu } }));
        let highest_frequency = simulate(&setup).discretisation().frequency_estimate();
        assert_conserved(&setup, &[0.99 / highest_frequency]);
    }
    let initial = json!({ "mu": ["exp(-40 ((x - 0.4)^2 + (y - 0.55)^2))", "0"] });
    let long_waves = json!({ "k": 1, "mesh": { "n": 32 }, "initial": initial });
    assert_conserved(&long_waves, &[0.023]);
}

#[test]
fn crank_nicolson_conserves_both_energies_around_holes() {
    for (setup, dt) in paired(2, &complexes_in(2), &[0.005, 0.3, 1000.0]) {
        assert_conserved(&with(&setup, json!({ "mesh": { "shape": "two-holes", "n": 4 } })), &[dt]);
    }
}

#[test]
fn crank_nicolson_conserves_both_energies_around_tunnels_and_cavities() {
    // Each has a harmonic field.
    let cases = [
        (1, "natural", "ring"),
        (1, "essential", "shell"),
        (2, "natural", "shell"),
        (2, "essential", "ring"),
    ];
    for (k, boundary, shape) in cases {
        let changes =
            json!({ "degree": 1, "boundary": boundary, "mesh": { "shape": shape, "n": 2 } });
        assert_conserved(&with(&rough_solid(k), changes), &[0.005, 1000.0]);
    }
}

#[test]
fn crank_nicolson_conserves_both_energies_on_surfaces_and_with_periodic_sides() {
    let time_steps = [1e-4, 0.01, 0.1, 1.0, 10.0, 1000.0];
    for (setup, dt) in paired(2, &on_surfaces_and_periodic_meshes(), &time_steps) {
        assert_conserved(&with_n(&setup, 5), &[dt]);
    }
    let spaces = varied(
        &[0, 1, 2].map(rough_surface),
        &ELEMENTS.map(|(family, degree)| json!({ "family": family, "degree": degree })),
    );
    for (setup, dt) in paired(1, &sample(6, &spaces), &time_steps) {
        assert_conserved(&setup, &[dt]);
    }
    let cube =
        json!({ "mesh": { "shape": "cube", "n": 3, "periodic": ["x", "y", "z"] }, "degree": 1 });
    for (setup, dt) in paired(1, &varied(&[0, 1, 2, 3].map(rough_solid), &[cube]), &time_steps) {
        assert_conserved(&setup, &[dt]);
    }
}

#[test]
fn on_stretched_cells_the_drift_grows_at_most_with_the_aspect_ratio_squared() {
    let cases = [7.0, 1000.0].map(|stretch| [1e-4, 0.01, 1.0].map(|dt| (stretch, dt))).concat();
    for (setup, (stretch, dt)) in paired(1, &every_complex_in_boxes(), &cases) {
        let (counts, degree) =
            if dimension_of(&setup) == 2 { (&[3, 3][..], 2) } else { (&[2; 3][..], 1) };
        let mesh = grid(counts, [0.3, 0.3 / stretch, 0.3]);
        let setup = with(&setup, json!({ "mesh": mesh, "degree": degree }));
        let ratio = simulate(&setup).discretisation().complex.most_stretched.aspect_ratio();
        let multiple = (ratio / STOUT).powi(2).max(1.0);
        assert_drift_within(multiple, STEPS, &setup, &[dt]);
    }
}

#[test]
fn the_composition_conserves_both_energies() {
    let changes = json!({ "integrator": "crank-nicolson-4" });
    for (setup, dt) in paired(1, &complexes_in(2), &[1e-3, 0.25, 1000.0]) {
        assert_conserved(&with(&with_n(&setup, 3), changes.clone()), &[dt]);
    }
    // The bounds are for Crank–Nicolson's steps, of which one step here has five.
    for setup in sample(4, &complexes_in(3)) {
        let setup = with(&with_n(&with(&setup, changes.clone()), 3), json!({ "degree": 1 }));
        assert_conserved_over(STEPS / 5, &setup, &[0.25]);
    }
}

/// The distance from the first state after 40 steps there and 40 back.
fn gap_after_return(setup: &Value, integrator: &str) -> f64 {
    let source = "sin(3t) x + exp(-(x - t)^2)";
    let changes = json!({ "integrator": integrator, "source": k_form(setup, source, source) });
    let setup = with(setup, changes);
    let mut simulation = after(&setup, 40);
    simulation.reverse();
    simulation.step(40).unwrap();
    assert_eq!(simulation.time(), 0.0);
    gap(&simulation, &simulate(&setup))
}

#[test]
fn crank_nicolson_runs_back_to_its_first_state_and_backward_euler_does_not() {
    for setup in sample(7, &every_complex()) {
        assert_near(gap_after_return(&setup, "crank-nicolson"), 0.0, 1e-11, &setup);
        assert_near(gap_after_return(&setup, "crank-nicolson-4"), 0.0, 1e-11, &setup);
        assert!(gap_after_return(&setup, "backward-euler") > 0.1, "{setup}");
    }
}

#[test]
fn any_split_of_the_steps_gives_the_same_bits() {
    for integrator in Integrator::VARIANTS {
        let source = ["t x", "cos(x t)"];
        let changes = json!({ "integrator": integrator, "dt": 0.02, "source": source });
        let setup = with(&rough(1), changes);
        let whole = after(&setup, 12);
        let mut split = simulate(&setup);
        for count in [1, 0, 4, 7] {
            split.step(count).unwrap();
        }
        assert_eq!(split.state, whole.state);
        assert_eq!(split.time(), whole.time());
        assert_eq!(split.energies(), whole.energies());
    }
}
