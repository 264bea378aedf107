//! Damping and open boundaries: E² − E²(0) = work − lost.

use super::integrators::order_of;
use super::sample::{paired, sample};
use crate::tests::support::*;
use crate::time::Integrator;
use serde_json::{Value, json};
use strum::VariantArray;

const STEPS: usize = 10_000;
const TIME_STEPS: [f64; 6] = [1e-4, 0.01, 0.1, 1.0, 30.0, 1000.0];
/// The largest imbalance over those steps, as a share of the largest E², as `docs/method.md` states it.
const IMBALANCE: f64 = 1e-12;

fn one_open_side() -> Value {
    json!([{ "where": "x > 0.999", "kind": "open" }, { "where": "y < 0.001", "kind": "natural" }])
}

/// Changes to a setup, which lose energy in each way that there is.
fn lossy_changes() -> [Value; 4] {
    let medium = json!({ "speed": { "sigma": "0.6 + 0.3 y", "omega": "1 - 0.5 (x > 0.5)" }, "damping": "2 y" });
    [
        json!({ "boundary": "open" }),
        json!({ "boundary": one_open_side(), "medium": medium }),
        // It has zero mean for the highest k.
        json!({ "medium": { "damping": "20 x^2" } }),
        // So faint that the wave lasts through all steps, with its harmonic part.
        json!({ "boundary": "natural", "medium": { "damping": "1e-7 (1 + x)" } }),
    ]
}

/// Every k with each kind of loss.
fn lossy_setups() -> Vec<Value> {
    varied(&every_k(), &lossy_changes())
}

#[track_caller]
pub fn assert_balance_holds(setup: &Value, dt: f64) {
    let setup = with(setup, json!({ "dt": dt }));
    let mut simulation = simulate(&setup);
    let start = simulation.energies().e.powi(2);
    let mut largest = start;
    let mut worst: f64 = 0.0;
    for _ in 0..50 {
        simulation.step(STEPS / 50).unwrap();
        let now = simulation.energies();
        largest = largest.max(now.e * now.e);
        worst = worst.max((now.e * now.e - start - now.work + now.lost).abs());
    }
    assert!(simulation.energies().lost > 0.0 || simulation.problem.is_driven(), "{setup}");
    assert_near(worst / largest, 0.0, IMBALANCE, &setup);
}

#[test]
fn the_energy_balance_holds_at_any_time_step() {
    for (setup, dt) in paired(1, &lossy_setups(), &TIME_STEPS) {
        assert_balance_holds(&setup, dt);
    }
}

#[test]
fn the_energy_balance_holds_under_a_source() {
    for setup in sample(7, &lossy_setups()) {
        let source = k_form(&setup, "sin(9t) exp(-9 (x - 0.3)^2)", "cos(5t) y");
        for dt in [1e-3, 0.05] {
            assert_balance_holds(&with(&setup, json!({ "source": source })), dt);
        }
    }
}

#[test]
fn the_energy_balance_holds_at_order_four() {
    for (setup, dt) in paired(1, &sample(7, &lossy_setups()), &TIME_STEPS) {
        assert_balance_holds(&with(&setup, json!({ "integrator": "crank-nicolson-4" })), dt);
    }
}

/// The wall shuts off a part that has no losses, and that holds a field still for k = 0 and 1.
#[test]
fn the_energy_balance_holds_where_a_harmonic_field_loses_nothing() {
    let cut = "0.5 < x < 0.625 || (0.125 < x < 0.375 && 0.375 < y < 0.625)";
    let boundary = json!([{ "where": "x > 0.999", "kind": "open" }, { "kind": "natural" }]);
    for k in 0..=2 {
        let changes = json!({ "degree": 1, "mesh": { "n": 8, "cut": cut }, "boundary": boundary });
        for dt in [0.3, 1000.0] {
            assert_balance_holds(&with(&rough(k), changes.clone()), dt);
        }
    }
}

#[test]
fn the_energy_balance_holds_under_damping_that_is_as_good_as_a_wall() {
    for k in 0..=2 {
        for damping in ["1e3 (x > 0.5)", "1e9 (x > 0.5)"] {
            let changes =
                json!({ "degree": 1, "mesh": { "n": 6 }, "medium": { "damping": damping } });
            for dt in [1e-4, 0.01, 1000.0] {
                assert_balance_holds(&with(&rough(k), changes.clone()), dt);
            }
        }
    }
}

#[test]
fn without_a_source_neither_energy_ever_grows() {
    for setup in lossy_setups() {
        for integrator in ["crank-nicolson", "crank-nicolson-4", "backward-euler"] {
            for dt in [1e-3, 0.1, 3.0, 1000.0] {
                assert_never_grows(&with(&setup, json!({ "integrator": integrator, "dt": dt })));
            }
        }
    }
}

fn assert_never_grows(setup: &Value) {
    let mut simulation = simulate(setup);
    let start = simulation.energies();
    let mut before = start.clone();
    for _ in 0..40 {
        simulation.step(1).unwrap();
        let now = simulation.energies();
        // Each is measured to round-off, and H through derivatives.
        assert!(now.e <= before.e + 1e-14 * start.e, "E of {setup}");
        assert!(now.h <= before.h + 1e-13 * start.h, "H of {setup}");
        assert!(now.lost >= before.lost, "{setup}");
        before = now;
    }
    assert!(before.e < start.e, "{setup}");
}

#[test]
fn each_integrator_keeps_its_order_with_losses() {
    for setup in sample(7, &varied(&every_k(), &lossy_changes()[..3])) {
        let source = k_form(&setup, "sin(3t + 1) x", "exp(t) y");
        let setup = with(&with_n(&setup, 2), json!({ "degree": 1, "source": source }));
        let run = |integrator: Integrator, steps: usize| {
            let method = json!({ "integrator": integrator, "dt": 0.125 / steps as f64 });
            after(&with(&setup, method), steps)
        };
        let truth = run(Integrator::Rk4, 1024);
        for &integrator in Integrator::VARIANTS {
            let order = order_of(integrator);
            let steps = if order > 2.0 { 32 } else { 256 };
            let runs = [steps, 2 * steps].map(|steps| run(integrator, steps));
            let what = format!("{integrator:?} on {setup}");
            let [coarse, fine] = runs.each_ref().map(|run| gap(run, &truth));
            assert_near((coarse / fine).log2(), order, 0.15, &what);

            // The work and the losses are right to the same order.
            let [coarse, fine] = runs.map(|run| {
                let (found, right) = (run.energies(), truth.energies());
                (found.lost - right.lost).hypot(found.work - right.work)
            });
            assert!((coarse / fine).log2() > order - 0.3, "{what}: {coarse:e}, {fine:e}");
        }
    }
}

/// With u = a(t) sin πx sin πy and a″ + γ a′ + 2π² a = 0, a is e^(−γt/2) cos(t √(2π² − γ²/4)).
#[test]
fn even_damping_makes_a_damped_oscillator() {
    let u = "exp(-0.75 t) cos(t sqrt(2 pi^2 - 0.75^2)) sin(pi x) sin(pi y)";
    let setup = json!({
        "k": 0, "degree": 4, "mesh": { "n": 8 }, "dt": 0.01, "integrator": "crank-nicolson-4",
        "medium": { "damping": 1.5 }, "exact": { "u": [u] }, "source": ["0"],
    });
    let simulation = after(&setup, 200);
    assert_eq!(simulation.warnings(), [""; 0]);
    assert_near(simulation.errors().unwrap().mu, 0.0, 1e-5, "the error of μ");
}

#[test]
fn uneven_damping_leaves_a_zero_mean_zero() {
    for &integrator in Integrator::VARIANTS {
        let changes = json!({
            "degree": 1, "dt": 0.002, "integrator": integrator, "medium": { "damping": "30 x" },
            "mesh": { "n": 4, "cut": "0.5 < y < 0.75" },
        });
        let simulation = after(&with(&rough(2), changes), 50);
        let mesh = mesh_of(&simulation);
        let mut integrals = [0.0; 2];
        for cell in mesh.simplices() {
            let centre = cell.centre();
            let value = simulation.probe(centre.x, centre.y).unwrap().mu[0];
            integrals[usize::from(centre.y > 0.5)] += value * cell.measure();
        }
        assert_all_near(&integrals, &[0.0; 2], 1e-14, format!("{integrator:?}"));
    }
}

/// A rod along x, one cell thick. Each component of u that depends on x alone is a plane wave in it,
/// if the sides whose axis its basis form holds are essential, and the others natural.
#[test]
fn a_plane_pulse_leaves_through_an_open_end() {
    for setup in every_k_in_boxes() {
        let (dimension, k) = (dimension_of(&setup), k_of(&setup));
        let components = k_form(&setup, "", "").len();
        for component in 0..components {
            let mut boundary = vec![json!({ "where": "x < 1e-9 || x > 1 - 1e-9", "kind": "open" })];
            for (axis, name) in [(1, "y"), (2, "z")].into_iter().take(dimension - 1) {
                let is_held = holds_axis(dimension, k, component, axis);
                let kind = if is_held { "essential" } else { "natural" };
                let sides = format!("{name} < 1e-9 || {name} > 1/16 - 1e-9");
                boundary.push(json!({ "where": sides, "kind": kind }));
            }
            // The pulse is one of σ if its form holds x, and else one of ω.
            let speed = if holds_axis(dimension, k, component, 0) { "0.8" } else { "1.25" };
            let mut u = vec![String::from("0"); components];
            u[component] = format!("exp(-((x - 0.5 - {speed} t) / 0.12)^2)");
            let cut = if dimension == 2 { "y > 1/16" } else { "y > 1/16 || z > 1/16" };
            let shape = if dimension == 2 { "square" } else { "cube" };
            let mesh = simplices_of(&simulate(&json!({
                "k": 0, "degree": 1, "dt": 1, "mesh": { "shape": shape, "n": 16, "cut": cut },
            })));
            let mesh = mesh.to_domain();
            let rod = json!({
                "k": k, "degree": 3, "mesh": mesh, "dt": 0.01, "boundary": boundary,
                "medium": { "speed": { "sigma": 0.8, "omega": 1.25 } },
                "exact": { "u": u }, "source": vec!["0"; components],
            });
            let mut simulation = simulate(&rod);
            let start = simulation.energies().e.powi(2);
            simulation.step(130).unwrap();
            let end = simulation.energies();
            let what = format!("{dimension}D, k = {k}, component {component}");
            assert_near(end.e * end.e / start, 0.0, 1e-5, &what);
            assert_near(end.lost / start, 1.0, 1e-5, &what);
            assert_eq!(simulation.warnings(), [""; 0], "{what}");
        }
    }
}

#[test]
fn a_run_with_losses_refuses_to_run_backwards_and_goes_on_forwards() {
    let setup = with(&rough(1), json!({ "boundary": "open" }));
    let mut simulation = after(&setup, 3);
    simulation.reverse();
    let refusal = simulation.step(1).unwrap_err();
    assert!(refusal.cause.contains("losses cannot be reversed"), "{refusal}");
    simulation.reverse();
    simulation.step(2).unwrap();
    assert_eq!(simulation.state, after(&setup, 5).state);

    // Damping that is zero all over the domain is no loss.
    let mut simulation = after(&with(&rough(1), json!({ "medium": { "damping": "x > 2" } })), 3);
    simulation.reverse();
    simulation.step(3).unwrap();
    assert_eq!(simulation.energies().lost, 0.0);
}

/// Whether E stays under ten times its start.
fn stays_bounded(setup: &Value, dt: f64) -> bool {
    let mut simulation = simulate(&with(setup, json!({ "dt": dt })));
    let start = simulation.energies().e;
    simulation.step(1500).is_ok() && simulation.energies().e < 10.0 * start
}

#[test]
fn a_stability_limit_with_losses_is_safe_and_not_far_off() {
    let mut all_changes = lossy_changes().to_vec();
    all_changes.push(json!({ "medium": { "damping": "2000" } }));
    for setup in sample(7, &varied(&every_k(), &all_changes)) {
        for integrator in ["leapfrog", "rk4"] {
            let setup = with(&setup, json!({ "integrator": integrator }));
            let limit = simulate(&setup).stability_limit().unwrap();
            assert!(stays_bounded(&setup, 0.99 * limit), "{setup}");
            assert!(!stays_bounded(&setup, 1.8 * limit), "{setup}");
        }
    }
}

#[test]
fn damping_all_over_the_domain_gives_forward_euler_a_limit() {
    let setup =
        with(&rough(0), json!({ "integrator": "forward-euler", "medium": { "damping": 30 } }));
    let simulation = simulate(&setup);
    // A mode obeys z² + γ z + λ² = 0, so |1 + Δt z|² = 1 − γ Δt + λ² Δt².
    let limit = 30.0 / simulation.discretisation().highest_frequency().powi(2);
    assert_near(simulation.stability_limit().unwrap(), limit, 1e-12, "the limit");
    assert!(stays_bounded(&setup, 0.98 * limit));
    assert!(!stays_bounded(&setup, 1.1 * limit));
}

#[test]
fn an_open_side_reads_the_speed_within_it_even_far_from_the_origin() {
    let [near, far] = [0.0, 1e6].map(|left: f64| {
        let points = [[left, 0.0], [left + 1.0, 0.0], [left + 1.0, 1.0], [left, 1.0]];
        let setup = json!({
            "k": 0, "mesh": { "points": points, "triangles": [[0, 1, 2], [0, 2, 3]] }, "dt": 0.1,
            "boundary": "open", "initial": { "mu": ["1"] },
            "medium": { "speed": format!("x < {} ? 1 : 5", left + 1.0) },
        });
        after(&setup, 1).energies().lost
    });
    assert_near(far / near, 1.0, 1e-9, "what is lost");
}
