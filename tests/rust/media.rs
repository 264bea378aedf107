//! A medium changes only the inner products, so every law of the method holds in it.

use super::conservation::{STEPS, assert_conserved, assert_drift_within};
use super::sample::paired;
use crate::tests::support::*;
use serde_json::{Value, json};

const LENS: &str = "1 - 0.4 exp(-6 ((x - 0.5)^2 + (y - 0.4)^2))";

fn in_medium(setup: &Value, speed: Value) -> Value {
    with(setup, json!({ "medium": { "speed": speed } }))
}

#[test]
fn a_smooth_medium_keeps_both_energies() {
    let boundary =
        json!([{ "where": "x < 0.001 || x > 0.999", "kind": "essential" }, { "kind": "natural" }]);
    for setup in every_k() {
        let setup = in_medium(&setup, json!({ "sigma": "0.6 + 0.3 y", "omega": LENS }));
        assert_conserved(
            &with(&setup, json!({ "boundary": boundary })),
            &[1e-4, 0.02, 0.3, 1000.0],
        );
    }
}

#[test]
fn a_hundredfold_jump_in_speed_keeps_both_energies() {
    let jumps = [
        json!({ "medium": { "speed": "1 + 99 (x > 0.5)" }, "boundary": "essential" }),
        json!({ "medium": { "speed": "1 - 0.99 (x > 0.5)" }, "boundary": "natural" }),
    ];
    for (setup, dt) in paired(1, &varied(&every_k(), &jumps), &[1e-4, 1e-3, 0.1, 1000.0]) {
        // That is the cube of the same test without a medium. Its cells straddle the jump.
        let mut setup = if dimension_of(&setup) == 3 { with_n(&setup, 3) } else { setup };
        // Most of this ω stands still in the channel, which is the case of the next test.
        if setup["mesh"]["periodic"].is_array() && k_of(&setup) == 0 {
            setup["initial"]["omega"] = Value::Null;
        }
        assert_conserved(&setup, &[dt]);
    }
}

#[test]
fn with_a_stationary_field_the_drift_of_long_steps_grows_with_the_ratio_of_the_speeds() {
    let whirl = ["x < 0.5 ? 2 cos(2pi x) sin(pi y) : 0", "x < 0.5 ? sin(2pi x) cos(pi y) : 0"];
    for (periodic, omega) in [(json!([]), whirl), (json!(["y"]), ["1", "0"])] {
        for ratio in [10.0, 100.0, 1000.0] {
            let setup = json!({
                "k": 0, "mesh": { "n": 4, "periodic": periodic }, "boundary": "natural",
                "medium": { "speed": format!("x < 0.5 ? 1 : 1 / {ratio}") },
                "initial": { "mu": ["cos(2x + y)"], "omega": omega },
            });
            assert_drift_within(ratio / 10.0, STEPS, &setup, &[1000.0]);
        }
    }
}

/// At speed c, a wave does in Δt / c what it does at speed 1 in Δt. Then σ is c² δu, and μ is c times
/// as large.
#[test]
fn a_constant_speed_only_rescales_time() {
    for setup in every_k() {
        let u = k_form(&setup, "sin(2x + y) x", "cos(3y) + x y");
        let setup = with(&setup, json!({ "boundary": "open", "initial": { "u": u } }));
        let usual = after(&setup, 10).energies();
        for speed in [1e-9, 340.0, 3e8] {
            let scaled = with(&in_medium(&setup, json!(speed)), json!({ "dt": 0.05 / speed }));
            let found = after(&scaled, 10).energies();
            let ratios = [found.e / speed / usual.e, found.lost / (speed * speed) / usual.lost];
            assert_all_near(&ratios, &[1.0; 2], 1e-10, &scaled);
        }
    }
}

#[test]
fn a_smooth_medium_keeps_the_optimal_orders() {
    let medium =
        json!({ "speed": { "sigma": "0.7 + 0.3 x y", "omega": LENS }, "damping": "1 + x" });
    // It vanishes on the boundary with its first two derivatives, and has zero mean.
    let bump = "sin(pi x)^3 sin(pi y)^3 cos(pi x) cos(t + 1)";
    let boundary = json!([{ "where": "x > 0.999", "kind": "open" }, { "where": "y < 0.001", "kind": "natural" }]);
    for (wave, degree) in paired(1, &[0, 1, 2].map(rough), &[1, 2, 3]) {
        let k = k_of(&wave);
        let u = k_form(&wave, bump, "sin(pi x)^3 sin(pi y)^3 exp(t)");
        let [coarse, fine] = [16, 32].map(|n| {
            let setup = json!({
                "k": k, "degree": degree, "mesh": { "n": n }, "dt": 0.02, "medium": medium,
                "integrator": "crank-nicolson-4", "boundary": boundary, "exact": { "u": u },
            });
            let simulation = after(&setup, 10);
            assert_eq!(simulation.warnings(), [""; 0], "{setup}");
            json!(simulation.errors().unwrap())
        });
        // σ, μ and ω are forms of degree k − 1, k and k + 1.
        for j in k.saturating_sub(1)..=(k + 1).min(2) {
            let field = ["sigma", "mu", "omega"][j + 1 - k];
            let what = format!("{field}, k = {k}, r = {degree}");
            let [coarse, fine] =
                [&coarse, &fine].map(|errors| errors[field].as_f64().expect(&what));
            let order = f64::from(if j == 0 { degree + 1 } else { degree });
            assert_near((coarse / fine).log2(), order, 0.15, what);
        }
    }
}

#[test]
fn the_hodge_decomposition_respects_the_medium_and_the_boundary() {
    let boundary =
        json!([{ "where": "x < 0.001 || x > 0.999", "kind": "essential" }, { "kind": "natural" }]);
    let setup = in_medium(&rough(1), json!({ "sigma": "0.5 + x", "omega": LENS }));
    let mut simulation = simulate(&with(&setup, json!({ "boundary": boundary })));
    let hodge = simulation.problem.hodge().unwrap();
    let families = |simulation: &crate::Simulation| {
        let parts = hodge.split(&simulation.state.mu).unwrap();
        let square = |x| simulation.discretisation().subcomplex.middle.norm_squared(x);
        let norms = simulation.energies().norms;
        [
            norms.sigma.unwrap().powi(2) + square(&parts.exact),
            norms.omega.unwrap().powi(2) + square(&parts.coexact),
            square(&parts.harmonic),
        ]
    };
    let before = families(&simulation);
    // The harmonic field is (0, 1), and the mean of μ₂ = x y is ¼.
    assert_near(before[2], 1.0 / 16.0, 1e-12, "the harmonic part");
    simulation.step(37).unwrap();
    assert_all_near(&families(&simulation), &before, 1e-12, "the families");
}

#[test]
fn the_stability_limit_follows_the_fastest_part_of_the_medium() {
    let setup = with(&rough(1), json!({ "integrator": "leapfrog" }));
    let limit = |speed| simulate(&in_medium(&setup, speed)).stability_limit().unwrap();
    assert_near(limit(json!(4)) * 4.0, limit(json!(1)), 1e-9, "at speed 4");
    let layered = limit(json!("1 + 3 (x > 0.5)"));
    assert!(limit(json!(4)) <= layered && layered < 1.1 * limit(json!(4)), "{layered}");
}

#[test]
fn a_medium_that_cannot_be_is_refused_with_its_place() {
    for (medium, words) in [
        (json!({ "speed": "0" }), &["medium.speed: it is 0 at (", "positive and finite"][..]),
        (json!({ "speed": -2 }), &["medium.speed: it is -2 at ("]),
        (json!({ "speed": "0.9 - x" }), &["medium.speed: it is -0.1 at (1, 0)", "positive"]),
        (json!({ "speed": "x" }), &["medium.speed: it is 0 at (0, "]),
        (json!({ "speed": "1 / hypot(x - 0.5, y - 0.5)" }), &["not finite at (0.5, 0.5)"]),
        (json!({ "speed": "sqrt(x - 0.5)" }), &["medium.speed: it is not finite at ("]),
        (json!({ "speed": "1e60" }), &["medium.speed", "other units"]),
        (json!({ "speed": { "sigma": "y - 2" } }), &["medium.speed.sigma: it is -"]),
        (json!({ "speed": { "omega": "1 + t" } }), &["medium.speed.omega: it depends on t"]),
        (json!({ "speed": { "mu": "1" } }), &["medium.speed.mu: unknown key", "sigma, omega"]),
        (json!({ "speed": ["1"] }), &["medium.speed: a list of 1", "a formula"]),
        (json!({ "damping": "x - 0.1" }), &["medium.damping: it is -0.", "not be negative"]),
        (json!({ "damping": "1 / x" }), &["medium.damping: it is not finite at (0, "]),
        (json!({ "damping": "1e60" }), &["medium.damping: it reaches 1e60", "as a wall"]),
        (json!({ "damping": "a" }), &["medium.damping: it depends on t"]),
        (json!({ "dampening": "1" }), &["medium.dampening: unknown key", "speed, damping"]),
    ] {
        for k in 0..=2 {
            assert_refused(
                &with(&rough(k), json!({ "medium": medium, "define": { "a": "sin(t)^2" } })),
                words,
            );
        }
    }
}

#[test]
fn a_medium_is_read_only_within_the_cells_that_are_left() {
    let layers = in_medium(&rough(0), json!("(x < 0.5) + 2 (x > 0.5)"));
    let same = in_medium(&rough(0), json!("1 + (x >= 0.5)"));
    assert_eq!(after(&layers, 3).energies(), after(&same, 3).energies());

    let cut = json!({ "mesh": { "n": 4, "cut": "x > 0.5" } });
    assert!(simulate(&with(&in_medium(&rough(0), json!("0.6 - x")), cut)).energies().e > 0.0);
}

#[test]
fn an_exact_solution_is_checked_against_the_medium() {
    let wave = |speed: &str| format!("sin(pi x) sin(pi y) cos({speed} sqrt(2) pi t)");
    let warnings = |u: String, medium: Value, source: Value| {
        let setup = json!({ "k": 0, "mesh": { "n": 4 }, "dt": 0.1, "medium": medium, "exact": { "u": [u] }, "source": source });
        simulate(&setup).warnings().join(" ")
    };
    assert_eq!(warnings(wave("2"), json!({ "speed": 2 }), json!(["0"])), "");
    assert!(
        warnings(wave("1"), json!({ "speed": 2 }), json!(["0"]))
            .contains("disagrees with the equation")
    );
    assert!(
        warnings(wave("1"), json!({ "damping": 1 }), json!(["0"]))
            .contains("disagrees with the equation")
    );
    // A source made of derivatives misses the force that a jump of c² ω takes.
    assert!(
        warnings(wave("1"), json!({ "speed": "1 + (x > 0.25)" }), json!(null))
            .contains("(c² ω): it jumps at (0.25")
    );
    // This one has the kink that the jump asks for.
    let kinked = String::from("cos(t) sin(2pi x) (x < 0.5 ? 1 : 4)");
    assert!(
        !warnings(kinked, json!({ "speed": "x < 0.5 ? 1 : 0.5" }), json!(null)).contains("jumps")
    );
}

#[test]
fn a_medium_too_narrow_for_the_mesh_is_warned_of() {
    let medium = json!({ "damping": "1000 exp(-1e6 (x - 0.3)^2)" });
    let simulation = simulate(&json!({ "k": 0, "mesh": { "n": 4 }, "dt": 0.1, "medium": medium }));
    assert!(simulation.warnings()[0].starts_with("medium.damping: it has detail near (0.3"));
}

#[test]
fn a_narrow_dip_in_speed_is_warned_of_and_a_wide_one_is_not() {
    let warnings = |speed: &str| {
        let setup = json!({ "k": 0, "mesh": { "n": 8 }, "dt": 0.1, "medium": { "speed": speed } });
        simulate(&setup).warnings().join(" ")
    };
    for speed in ["abs(x - 0.31) < 0.005 ? 0.01 : 1", "abs(x - 0.3)"] {
        assert!(warnings(speed).starts_with("medium.speed: its inverse "), "{speed}");
    }
    assert_eq!(warnings("abs(x - 0.31) < 0.2 ? 0.01 : 1"), "");
}

#[test]
fn damping_that_loses_its_mean_is_warned_of() {
    let warnings = |boundary: &str, damping: &str| {
        let medium = json!({ "damping": damping });
        let setup = json!({ "k": 2, "mesh": { "n": 4 }, "dt": 0.1, "boundary": boundary, "medium": medium });
        simulate(&setup).warnings().join(" ")
    };
    assert!(warnings("essential", "10 x").contains("the damping acts without its mean"));
    assert_eq!([warnings("essential", "10"), warnings("natural", "10 x")], ["", ""]);
}
