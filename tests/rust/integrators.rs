//! Each integrator's order, and what it does to the energy.

use super::sample::sample;
use crate::tests::support::*;
use crate::time::Integrator;
use serde_json::json;
use std::f64::consts::{PI, SQRT_2};
use strum::VariantArray;

pub fn order_of(integrator: Integrator) -> f64 {
    match integrator {
        Integrator::BackwardEuler | Integrator::ForwardEuler => 1.0,
        Integrator::CrankNicolson | Integrator::Leapfrog => 2.0,
        Integrator::CrankNicolson4 | Integrator::Rk4 => 4.0,
    }
}

#[test]
fn each_integrator_has_its_order_in_time_under_a_source() {
    // These u lie in the spaces, so all the error is the integrator's.
    let solutions = [
        ("square", 0, json!(["x (1 - x) y (1 - y) sin(3t + 1)"])),
        ("square", 1, json!(["x (1 - x) sin(3t + 1)", "y (1 - y) exp(t)"])),
        ("square", 2, json!(["(3x^2 - 2x^3 - 1/2) sin(3t + 1)"])),
        ("cube", 2, json!(["x (1 - x) sin(3t + 1)", "0", "z (1 - z) exp(t)"])),
        ("cube", 3, json!(["(3z^2 - 2z^3 - 1/2) sin(3t + 1)"])),
    ];
    for (shape, k, u) in solutions {
        for &integrator in Integrator::VARIANTS {
            let order = order_of(integrator);
            // The schemes of order 4 take longer steps, to stay clear of round-off.
            let end = if order > 2.0 { 1.0 } else { 0.25 };
            let [coarse, fine] = [128, 256].map(|steps| {
                let setup = json!({
                    "k": k, "degree": 4, "mesh": { "shape": shape, "n": 1 },
                    "dt": end / steps as f64,
                    "integrator": integrator, "exact": { "u": u },
                });
                let errors = after(&setup, steps).errors().unwrap();
                let sigma = if k > 0 { errors.sigma.unwrap() } else { 0.0 };
                let omega = if k < dimension_of(&setup) { errors.omega.unwrap() } else { 0.0 };
                errors.mu.hypot(sigma).hypot(omega)
            });
            assert_near((coarse / fine).log2(), order, 0.1, format!("{integrator:?} on {u}"));
            assert!(fine < 0.01f64.powf(order), "{integrator:?}: {fine:e}");
        }
    }
}

const DT: f64 = 0.02;

/// E over its first value, after each step of the standing wave.
fn energies(integrator: &str, k: usize, steps: usize) -> Vec<f64> {
    let changes = json!({ "boundary": "essential", "integrator": integrator, "dt": DT });
    let mut simulation = simulate(&standing(&with(&rough(k), changes)));
    let start = simulation.energies().e;
    let mut energies = Vec::new();
    for _ in 0..steps {
        simulation.step(1).unwrap();
        energies.push(simulation.energies().e / start);
    }
    energies
}

#[test]
fn backward_euler_and_rk4_lose_energy_and_forward_euler_gains_it_at_every_step() {
    // An Euler step changes the size of a wave of frequency λ by the factor √(1 + λ² Δt²).
    let factor = f64::hypot(1.0, SQRT_2 * PI * DT);
    for k in 0..=2 {
        let backward = energies("backward-euler", k, 100);
        assert!(backward.is_sorted_by(|before, after| before > after));
        assert_near(backward[99], factor.powi(-100), 0.01, "backward Euler");

        let rk4 = energies("rk4", k, 100);
        assert!(rk4.is_sorted_by(|before, after| before > after));
        assert!(rk4[99] > 0.99);

        // The mesh's higher frequencies grow faster still.
        let forward = energies("forward-euler", k, 100);
        assert!(forward.is_sorted_by(|before, after| before < after));
        assert!(forward[99] > factor.powi(100));
    }
}

#[test]
fn leapfrogs_energy_wobbles_without_drifting() {
    let wobble = |energies: &[f64]| energies.iter().map(|e| (e - 1.0).abs()).fold(0.0, f64::max);
    for k in 0..=2 {
        let all = energies("leapfrog", k, 4000);
        let early = wobble(&all[..500]);
        let late = wobble(&all[3500..]);
        // For one frequency λ it is up to (λ Δt)² / 8, which is 1e-3 here.
        assert!((1e-4..3e-3).contains(&early), "{early}");
        assert!(late < 1.2 * early, "{late} after {early}");
    }
}

#[test]
fn the_stability_limits_are_those_of_the_highest_frequency() {
    // From NGSolve's matrices for k = 1, degree 2 and n = 16: see `tests/data/README.md`.
    let highest_frequency = 180.867;
    let setup = with(&rough(1), json!({ "mesh": { "n": 16 } }));
    let found = simulate(&setup).discretisation().highest_frequency();
    assert_near(found, highest_frequency, 5e-4, "frequency");

    // How far each scheme's region of stability reaches along the imaginary axis.
    for (integrator, reach) in [("leapfrog", 2.0), ("rk4", 2.0 * SQRT_2)] {
        let limit = simulate(&with(&setup, json!({ "integrator": integrator }))).stability_limit();
        assert_near(limit.unwrap(), reach / highest_frequency, 5e-8, integrator);
    }
}

#[test]
fn an_explicit_integrator_is_stable_just_below_its_limit_and_blows_up_just_above() {
    for setup in sample(7, &every_complex()) {
        for integrator in ["leapfrog", "rk4"] {
            let setup = with(&setup, json!({ "integrator": integrator }));
            let start = simulate(&setup);
            let limit = start.stability_limit().unwrap();
            let stable = after(&with(&setup, json!({ "dt": 0.995 * limit })), 3000);
            assert!(stable.energies().e < 20.0 * start.energies().e, "{setup}");

            let mut unstable = simulate(&with(&setup, json!({ "dt": 1.005 * limit })));
            let message = unstable.step(20_000).unwrap_err().to_string();
            assert!(message.starts_with(&format!("{integrator} blew up at t = ")), "{message}");
            assert!(message.contains("stability limit"), "{message}");
            assert!(unstable.energies().e.is_finite());
        }
    }
}
