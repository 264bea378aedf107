//! Each integrator's order, and what it does to the energy.

use crate::tests::support::*;
use serde_json::json;

const ORDERS: [(&str, f64); 6] = [
    ("crank-nicolson", 2.0),
    ("crank-nicolson-4", 4.0),
    ("backward-euler", 1.0),
    ("forward-euler", 1.0),
    ("leapfrog", 2.0),
    ("rk4", 4.0),
];

#[test]
fn each_integrator_has_its_order_in_time_under_a_source() {
    // These u lie in the spaces, so all the error is the integrator's.
    let solutions = [
        json!({ "k": 0, "u": ["x (1 - x) y (1 - y) sin(3t + 1)"] }),
        json!({ "k": 1, "u": ["x (1 - x) sin(3t + 1)", "y (1 - y) exp(t)"] }),
        json!({ "k": 2, "u": ["(3x^2 - 2x^3 - 1/2) sin(3t + 1)"] }),
    ];
    for (solution, (integrator, order)) in solutions.iter().flat_map(|s| ORDERS.map(|o| (s, o))) {
        let [coarse, fine] = [128, 256].map(|steps| {
            let setup = json!({
                "k": solution["k"], "degree": 4, "mesh": { "n": 1 }, "dt": 0.25 / steps as f64 * if order > 2.0 { 4.0 } else { 1.0 },
                "integrator": integrator, "exact": { "u": solution["u"] },
            });
            let errors = after(&setup, steps).errors().unwrap();
            [errors.sigma, Some(errors.mu), errors.omega].into_iter().flatten().fold(0.0, f64::hypot)
        });
        assert_near((coarse / fine).log2(), order, 0.1, format!("{integrator} on {solution}"));
        assert!(fine < 10f64.powf(-2.0 * order), "{integrator}: {fine:e}");
    }
}

fn energies(integrator: &str, k: usize, steps: usize) -> Vec<f64> {
    let mut simulation =
        simulate(&with(&standing(k), json!({ "integrator": integrator, "dt": 0.02 })));
    let start = simulation.energies().e;
    let mut next = || simulation.step(1).map(|()| simulation.energies().e / start).unwrap();
    (0..steps).map(|_| next()).collect()
}

#[test]
fn backward_euler_and_rk4_lose_energy_and_forward_euler_gains_it_at_every_step() {
    for k in 0..3 {
        // A wave of frequency ω loses a factor of √(1 + ω² Δt²) a step.
        let factor = (1.0 + 2.0 * (0.02 * std::f64::consts::PI).powi(2)).sqrt();
        let (backward, rk4) = (energies("backward-euler", k, 100), energies("rk4", k, 100));
        assert!(backward.is_sorted_by(|a, b| a > b) && rk4.is_sorted_by(|a, b| a > b));
        assert_near(backward[99], factor.powi(-100), 0.01, "backward Euler");
        assert!(rk4[99] > 0.99);
        let forward = energies("forward-euler", k, 100);
        assert!(forward.is_sorted_by(|a, b| a < b) && forward[99] > factor.powi(100));
    }
}

#[test]
fn leapfrogs_energy_wobbles_without_drifting() {
    for k in 0..3 {
        let all = energies("leapfrog", k, 4000);
        let wobble = |part: &[f64]| part.iter().map(|e| (e - 1.0).abs()).fold(0.0, f64::max);
        assert!((1e-4..3e-3).contains(&wobble(&all[..500])));
        assert!(wobble(&all[3500..]) < 1.2 * wobble(&all[..500]));
    }
}

#[test]
fn the_stability_limits_are_those_of_the_highest_frequency() {
    let setup = with(&rough(1), json!({ "mesh": { "n": 16 } }));
    assert_near(simulate(&setup).problem.highest_frequency(), 180.867, 5e-4, "frequency");
    for (integrator, expected) in [("leapfrog", 0.011058), ("rk4", 0.015638)] {
        let limit = simulate(&with(&setup, json!({ "integrator": integrator }))).stability_limit();
        assert_near(limit.unwrap(), expected, 5e-7, integrator);
    }
}

#[test]
fn an_explicit_integrator_is_stable_just_below_its_limit_and_blows_up_just_above() {
    for (setup, integrator) in
        every_complex().flat_map(|s| ["leapfrog", "rk4"].map(|i| (s.clone(), i)))
    {
        let setup = with(&setup, json!({ "integrator": integrator }));
        let start = simulate(&setup);
        let limit = start.stability_limit().unwrap();
        let stable = after(&with(&setup, json!({ "dt": 0.995 * limit })), 3000);
        assert!(stable.energies().e < 20.0 * start.energies().e, "{setup}");

        let mut unstable = simulate(&with(&setup, json!({ "dt": 1.005 * limit })));
        let message = unstable.step(20_000).unwrap_err().to_string();
        assert!(
            message.contains("blew up at t = ") && message.contains("stability limit"),
            "{message}"
        );
        assert!(unstable.energies().e.is_finite());
    }
}
