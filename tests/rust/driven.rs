//! Rules of the boundary that follow a wave.

use super::integrators::order_of;
use super::losses::assert_balance_holds;
use super::sample::{paired, sample};
use crate::tests::support::*;
use crate::time::Integrator;
use serde_json::{Value, json};
use strum::VariantArray;

/// A plane wave, whose loads are assembled once, and a pulse, whose loads are not.
fn waves(setup: &Value) -> [Vec<String>; 2] {
    [
        k_form(setup, "sin(2x + y - 3t)", "cos(x - y + 2t)"),
        k_form(setup, "exp(-(x + y - 4 sin(t))^2)", "0"),
    ]
}

#[test]
fn the_energy_balance_holds_with_a_driven_boundary() {
    let mut setups = Vec::new();
    for setup in every_k() {
        let [u, _] = waves(&setup);
        for kind in ["natural", "open"] {
            let boundary = json!([{ "where": "x < 0.001", "kind": kind, "u": u }]);
            let driven = with(
                &setup,
                json!({ "boundary": boundary, "medium": { "density": "1 + 999 (y > 0.5)" } }),
            );
            setups.push(with(&driven, json!({ "integrator": "crank-nicolson-4", "medium": null })));
            setups.push(driven);
        }
    }
    for (setup, dt) in paired(1, &sample(10, &setups), &[1e-4, 0.01, 0.1]) {
        assert_balance_holds(&setup, dt);
    }
}

/// Over thousands of periods, a port's work and losses grow to 10⁴ times E². The last bit of either is then
/// more than 1e-12 of E².
#[test]
fn the_balance_of_a_long_run_holds_to_the_last_bits_of_the_work() {
    for setup in every_k() {
        let [u, _] = waves(&setup);
        let boundary = json!([{ "where": "x < 0.001", "kind": "open", "u": u }]);
        for (integrator, dt) in [("crank-nicolson", 10.0), ("crank-nicolson-4", 1.0)] {
            let keys = json!({ "boundary": boundary, "initial": null, "integrator": integrator, "dt": dt });
            let now = after(&with(&setup, keys), 10_000).energies();
            let allowed = 1e-13 * now.e.powi(2) + 4.0 * f64::EPSILON * now.work;
            assert_near(now.e.powi(2), now.work - now.lost, allowed, &setup);
        }
    }
}

#[test]
fn a_wave_that_does_not_separate_has_the_same_loads() {
    for setup in every_k() {
        let driven = |u: &[String]| {
            after(&with(&setup, json!({ "boundary": [{ "kind": "open", "u": u }] })), 5)
        };
        let [separated, _] = waves(&setup);
        // The factor is 1, but no rule parts x from t in it.
        let general: Vec<String> = separated.iter().map(|u| format!("{u} (x t > -9)")).collect();
        assert_near(gap(&driven(&separated), &driven(&general)), 0.0, 1e-12, &setup);
    }
}

#[test]
fn each_integrator_has_its_order_in_time_under_boundary_data() {
    // These u lie in the spaces, so all the error is the integrator's.
    let solutions = [
        (0, json!(["(1 + x y) sin(3t + 1)"])),
        (1, json!(["(y + x) sin(3t + 1)", "(1 - x) exp(t)"])),
        (2, json!(["(1 + x - y) sin(3t + 1)"])),
    ];
    for (k, u) in solutions {
        for kind in ["natural", "open"] {
            for &integrator in Integrator::VARIANTS {
                let order = order_of(integrator);
                let end = if order > 2.0 { 1.0 } else { 0.25 };
                let [coarse, fine] = [128, 256].map(|steps| {
                    let setup = json!({
                        "k": k, "mesh": { "n": 1 }, "dt": end / steps as f64, "integrator": integrator,
                        "medium": { "density": "3" }, "boundary": [{ "kind": kind, "u": u }], "exact": { "u": u },
                    });
                    let run = after(&setup, steps);
                    run.problem.distance_from_exact(&run.state, run.time()).unwrap()
                });
                assert_near(
                    (coarse / fine).log2(),
                    order,
                    0.1,
                    format!("{integrator:?}, {kind}, {u}"),
                );
            }
        }
    }
}

/// A pulse of velocity g carries E² = 2 ∫ g² dx times the strip's width.
#[test]
fn an_open_side_lets_its_wave_in_and_the_echo_out() {
    let setup = json!({
        "k": 0, "degree": 4, "mesh": grid(&[20, 1], [0.05, 0.05, 0.0]), "dt": 0.002,
        "boundary": [{ "where": "x < 0.001", "kind": "open", "u": ["erf(12 (t - x - 0.45))"] }, { "kind": "natural" }],
    });
    let mut run = after(&setup, 475);
    assert_eq!(run.warnings(), [""; 0]);
    let carried = 2.0 * 0.05 * 24.0 * f64::sqrt(2.0 / std::f64::consts::PI);
    assert_near(run.energies().e.powi(2) / carried, 1.0, 1e-3, "inside");
    run.step(1100).unwrap();
    assert!(run.energies().e.powi(2) < 1e-6 * carried);
}

#[test]
fn a_natural_rule_drives_a_run_that_can_be_reversed() {
    for setup in every_k() {
        let [_, u] = waves(&setup);
        let setup = with(&setup, json!({ "boundary": [{ "kind": "natural", "u": u }] }));
        let mut run = after(&setup, 10);
        assert!(run.energies().work.abs() > 1e-3);
        run.reverse();
        run.step(10).unwrap();
        assert_near(gap(&run, &simulate(&setup)), 0.0, 1e-12, &setup);
    }
}

#[test]
fn a_faulty_wave_is_refused_by_name() {
    let rule = |rule: Value| {
        with(&rough(1), json!({ "boundary": [{ "where": "y > 2", "kind": "open" }, rule] }))
    };
    let ways_round = ["boundary[1].u: an essential rule", "open", "k equal to the dimension"];
    assert_refused(&rule(json!({ "kind": "essential", "u": ["t", "0"] })), &ways_round);
    assert_refused(
        &rule(json!({ "kind": "open", "u": ["t"] })),
        &["boundary[1].u: ", "2 formulas"],
    );
    assert_refused(&rule(json!({ "kind": "open", "u": ["0", "t +"] })), &["boundary[1].u[1]: "]);
    assert_refused(
        &rule(json!({ "kind": "open", "u": ["sqrt(t - 1)", "0"] })),
        &["boundary[1].u: ", "not finite"],
    );
    let many = vec![json!({ "kind": "open", "u": ["t", "0"] }); 101];
    assert_refused(&with(&rough(1), json!({ "boundary": many })), &["101 rules with a u"]);
}

#[test]
fn a_wave_that_does_not_drive_as_meant_is_warned_of() {
    let warnings = |kind: &str, u: &str, exact: Value| {
        let boundary =
            json!([{ "where": "x < 0.001", "kind": kind, "u": [u] }, { "kind": "natural" }]);
        simulate(
            &json!({ "k": 0, "mesh": { "n": 4 }, "dt": 0.1, "boundary": boundary, "exact": exact }),
        )
        .warnings()
        .join("\n")
    };
    assert_eq!(warnings("open", "sin(9t) sin(pi y)", json!(null)), "");
    assert!(
        warnings("natural", "sin(9t) sin(pi y)", json!(null))
            .starts_with("boundary[0].u: it sends nothing in")
    );
    assert!(
        warnings("open", "step(t - 1)", json!(null))
            .starts_with("boundary[0].u: it jumps at t = 1,")
    );

    for (u, words) in [
        ("(t - x > 0.3) cos(9 (t - x))", "it jumps at t = 0.3,"),
        ("exp(-1e6 (y - 0.51)^2) sin(9 (t - x))", "it has detail near"),
    ] {
        let warning = warnings("open", u, json!(null));
        assert!(warning.starts_with(&format!("boundary[0].u: {words}")), "{warning}");
    }
    assert_eq!(warnings("open", "max(0, t - x - 0.3) cos(9 (t - x))", json!(null)), "");

    let exact = json!({ "u": ["cos(2 (x - 1)) cos(2t)"] });
    for kind in ["natural", "open"] {
        assert_eq!(warnings(kind, "cos(2 (x - 1)) cos(2t) + 5", exact.clone()), "");
        let other = warnings(kind, "sin(2 (t - x))", exact.clone());
        assert!(
            other.contains(&format!("breaks the {kind} boundary"))
                && other.contains("boundary[0].u"),
            "{other}"
        );
    }
    // An open side needs only the part that comes in.
    assert_eq!(warnings("open", "cos(2 (t - x + 1)) / 2", exact), "");
}

#[test]
fn a_prescribed_value_is_reached_unless_it_is_warned_of_for_its_start() {
    for (u, initial, is_fit) in [
        ("tanh(t)^2", json!(null), true),
        ("1 + tanh(t)^2", json!(null), false),
        ("2 - tanh(t)^2", json!({ "u": ["2"] }), true),
    ] {
        let setup = json!({
            "k": 2, "mesh": { "n": 4 }, "dt": 0.1, "medium": { "damping": "6" },
            "boundary": [{ "kind": "natural", "u": [u] }], "initial": initial,
        });
        let run = after(&setup, 200);
        let warnings = run.warnings().join("\n");
        if is_fit {
            assert_eq!(warnings, "");
            assert_near(run.displacement(0.3, 0.4, 0.0).unwrap().unwrap()[0], 1.0, 1e-9, u);
        } else {
            assert!(warnings.contains("differs from the run's u by 1,"), "{warnings}");
        }
    }
}
