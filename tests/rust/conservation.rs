//! What Crank–Nicolson keeps.

use crate::tests::support::*;
use serde_json::{Value, json};

/// The largest relative drift of E and of H, looked at twenty times.
fn drift(setup: &Value, steps: usize) -> [f64; 2] {
    let mut simulation = simulate(setup);
    let start = simulation.energies();
    (0..20).fold([0.0; 2], |[e, h], _| {
        simulation.step(steps / 20).unwrap();
        let now = simulation.energies();
        [e.max((now.e / start.e - 1.0).abs()), h.max((now.h / start.h - 1.0).abs())]
    })
}

#[track_caller]
fn assert_conserved(setups: impl Iterator<Item = Value>, time_steps: &[f64]) {
    let runs =
        setups.flat_map(|setup| time_steps.iter().map(move |dt| with(&setup, json!({ "dt": dt }))));
    let report = |mut setup: Value| {
        let [e, h] = drift(&setup, 10_000);
        setup["initial"].take();
        let kept = e <= 1e-13 && h <= 1e-12;
        (!kept).then(|| format!("E {e:.1e}, H {h:.1e}: {setup}\n"))
    };
    let failures: String = runs.filter_map(report).collect();
    assert!(failures.is_empty(), "\n{failures}");
}

#[test]
fn crank_nicolson_conserves_both_energies_at_any_time_step() {
    let setups = every_complex().map(|setup| with(&setup, json!({ "mesh": { "n": 8 } })));
    assert_conserved(setups, &[1e-4, 1e-3, 0.01, 0.03, 0.1, 0.25, 1.0, 10.0, 100.0, 1000.0]);
}

#[test]
fn crank_nicolson_conserves_both_energies_in_every_space() {
    let setups = every_space().map(|setup| with(&setup, json!({ "mesh": { "n": 2 } })));
    assert_conserved(setups, &[1e-4, 0.02, 0.3, 1000.0]);
}

/// At the two edges of where a step goes unrefined: the mesh's shortest waves, and long ones.
#[test]
fn crank_nicolson_conserves_both_energies_without_refinement() {
    for setup in every_space() {
        let mu = vec!["sin(37x y + 11x) + sin(29y) + 1"; if setup["k"] == 1 { 2 } else { 1 }];
        let setup = with(&setup, json!({ "mesh": { "n": 3 }, "initial": { "mu": mu } }));
        let dt = 0.99 / simulate(&setup).problem.complex.frequency_estimate;
        assert_conserved(std::iter::once(setup), &[dt]);
    }
    let initial = json!({ "mu": ["exp(-40 ((x - 0.4)^2 + (y - 0.55)^2))", "0"] });
    let smooth = json!({ "k": 1, "mesh": { "n": 32 }, "initial": initial });
    assert_conserved(std::iter::once(smooth), &[0.023]);
}

#[test]
fn crank_nicolson_conserves_both_energies_around_holes() {
    let holes = json!({ "mesh": { "shape": "two-holes", "n": 4 } });
    assert_conserved(
        every_complex().map(|setup| with(&setup, holes.clone())),
        &[0.005, 0.3, 1000.0],
    );
}

#[test]
fn the_composition_conserves_both_energies() {
    let fourth = json!({ "integrator": "crank-nicolson-4", "mesh": { "n": 3 } });
    assert_conserved(
        every_complex().map(|setup| with(&setup, fourth.clone())),
        &[1e-3, 0.25, 1000.0],
    );
}

#[test]
fn crank_nicolson_runs_back_to_its_first_state_and_backward_euler_does_not() {
    for setup in every_complex() {
        let source = vec!["sin(3t) x + exp(-(x - t)^2)"; if setup["k"] == 1 { 2 } else { 1 }];
        for (integrator, returns) in
            [("crank-nicolson", true), ("crank-nicolson-4", true), ("backward-euler", false)]
        {
            let setup = with(&setup, json!({ "integrator": integrator, "source": source }));
            let mut simulation = after(&setup, 40);
            simulation.reverse();
            simulation.step(40).unwrap();
            assert_eq!(simulation.time(), 0.0);
            let gap = gap(&simulation, &simulate(&setup));
            assert!(if returns { gap < 1e-11 } else { gap > 0.1 }, "{gap:e} for {setup}");
        }
    }
}

#[test]
fn any_split_of_the_steps_gives_the_same_bits() {
    for (integrator, _) in crate::time::Integrator::NAMES {
        let setup = with(
            &rough(1),
            json!({ "integrator": integrator, "dt": 0.02, "source": ["t x", "cos(x t)"] }),
        );
        let (whole, mut split) = (after(&setup, 12), simulate(&setup));
        for count in [1, 0, 4, 7] {
            split.step(count).unwrap();
            split.energies();
        }
        assert_eq!(split.state.fields(), whole.state.fields());
        assert_eq!((split.time(), split.energies()), (whole.time(), whole.energies()));
    }
}
