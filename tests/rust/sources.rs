//! The work that a source does, and the paper's bounds on both energies.

use crate::tests::support::*;
use serde_json::{Value, json};
use std::f64::consts::PI;

fn driven(setup: &Value, source: &str) -> Value {
    with(setup, json!({ "source": k_form(setup, source, "0") }))
}

#[test]
fn the_change_of_e_squared_is_the_work() {
    for setup in every_complex() {
        for (source, dt, integrator) in [
            ("cos(5t) x + t y^2", 0.01, "crank-nicolson"),
            ("exp(-9(x - t)^2)", 0.3, "crank-nicolson"),
            ("sin(3x - t)", 0.2, "crank-nicolson-4"),
            ("x", 100.0, "crank-nicolson"),
        ] {
            let changes = json!({ "dt": dt, "integrator": integrator });
            let setup = with(&driven(&setup, source), changes);
            let start = simulate(&setup).energies();
            let end = after(&setup, 51).energies();
            assert!(end.work.abs() > 1e-4, "{setup}");
            let change = end.e.powi(2) - start.e.powi(2);
            let largest = start.e.max(end.e).powi(2);
            assert_near(change, end.work, 1e-13 * largest, &setup);
        }
    }
}

/// E(t) ≤ E(0) + 2 ∫‖f‖, and H(t) ≤ H(0) + 4 max ‖f‖ + 2 ∫‖f_t‖.
#[test]
fn both_energies_keep_to_the_papers_bounds() {
    let steps = 90;
    let half_periods = 6.0;
    for (setup, random) in every_complex().into_iter().zip(noise(7)) {
        // f = sin(λ t) g with ‖g‖ = 1, near resonance.
        let lambda = 4.5 + random;
        let source = format!("2 sin({lambda} t) sin(pi x) cos(pi y)");
        let integral_of_f = 2.0 * half_periods / lambda;
        let integral_of_f_t = 2.0 * half_periods;

        let dt = half_periods * PI / lambda / f64::from(steps);
        let moving = with(&driven(&setup, &source), json!({ "dt": dt }));
        let at_rest = with(&moving, json!({ "initial": {} }));
        for setup in [at_rest, moving] {
            let mut simulation = simulate(&setup);
            let mut integrals = simulation.problem.source_integrals().unwrap().unwrap();
            let start = simulation.energies();
            let mut integral = 0.0;
            for _ in 0..steps {
                let t = simulation.time();
                integral += integrals.norm_integral(t, t + dt).unwrap();
                simulation.step(1).unwrap();
                let now = simulation.energies();
                assert!(now.e <= start.e + 2.0 * integral, "{setup}");
                assert!(now.h <= start.h + 4.0 + 2.0 * integral_of_f_t, "{setup}");
            }
            assert_near(integral, integral_of_f, 1e-9, "∫‖f‖");
        }
    }
}

#[test]
fn a_source_is_the_same_whether_or_not_it_separates() {
    for setup in every_complex() {
        let separable = after(&driven(&setup, "exp(x) exp(-t) + sin(y - 9t)"), 10);
        let general = after(&driven(&setup, "exp(x - t) + max(-2, sin(y - 9t))"), 10);
        assert_near(gap(&separable, &general), 0.0, 1e-11, &setup);
    }
}

#[test]
fn a_long_step_integrates_its_source() {
    // A constant on a free drum feels no force, so μ is ∫ f dt.
    let setup = json!({
        "k": 0, "boundary": "natural", "mesh": { "n": 2 }, "dt": 3.0, "source": ["cos(20t)"],
    });
    let mu = after(&setup, 1).probe(0.3, 0.3).unwrap().mu[0];
    assert_near(mu, f64::sin(20.0 * 3.0) / 20.0, 1e-11, "μ");
}

#[test]
fn a_source_that_stops_being_finite_leaves_the_run_as_it_was() {
    for source in ["sqrt(1 - t) x", "sqrt(1 - t + x^2 y^2)"] {
        let mut simulation = after(&driven(&rough(0), source), 20);
        let before = simulation.energies();
        let message = simulation.step(5).unwrap_err().to_string();
        assert!(message.starts_with("source") && message.contains("not finite"), "{message}");
        assert_eq!(simulation.time(), 1.0);
        assert_eq!(simulation.energies(), before);
    }
}
