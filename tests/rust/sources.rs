//! The work that a source does, and the paper's bounds on both energies.

use crate::tests::support::*;
use serde_json::{Value, json};
use std::f64::consts::PI;

fn driven(setup: &Value, source: &str) -> Value {
    let source = if setup["k"] == 1 { vec![source, "0"] } else { vec![source] };
    with(setup, json!({ "source": source }))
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
            let setup =
                with(&driven(&setup, source), json!({ "dt": dt, "integrator": integrator }));
            let (start, end) = (simulate(&setup).energies(), after(&setup, 51).energies());
            assert!(end.work.abs() > 1e-4, "{setup}");
            assert_near(
                end.e.powi(2) - start.e.powi(2),
                end.work,
                1e-13 * start.e.max(end.e).powi(2),
                &setup,
            );
        }
    }
}

#[test]
fn both_energies_keep_to_the_papers_bounds() {
    for (setup, random) in every_complex().zip(noise(7)) {
        // f = sin(a t) g with ‖g‖ = 1, near resonance, for N half periods: ∫‖f‖ = 2N/a, ∫‖f_t‖ = 2N.
        let (a, halves) = (4.5 + random, 6.0);
        let source = format!("2 sin({a} t) sin(pi x) cos(pi y)");
        let setup = with(&driven(&setup, &source), json!({ "dt": halves * PI / a / 90.0 }));
        for setup in [with(&setup, json!({ "initial": {} })), setup] {
            let mut simulation = simulate(&setup);
            let (start, forcing) =
                (simulation.energies(), simulation.problem.forcing.clone().unwrap());
            for _ in 0..90 {
                simulation.step(1).unwrap();
                let now = simulation.energies();
                assert!(now.e <= start.e + 2.0 * 2.0 * halves / a, "{setup}");
                assert!(now.h <= start.h + 4.0 + 2.0 * 2.0 * halves, "{setup}");
            }
            let steps = (0..90).map(|i| f64::from(i) * simulation.problem.dt);
            let integral: f64 =
                steps.map(|t| forcing.norm_integral(t, t + simulation.problem.dt).unwrap()).sum();
            assert_near(integral, 2.0 * halves / a, 1e-9, "∫‖f‖");
        }
    }
}

#[test]
fn a_source_is_the_same_whether_or_not_it_separates() {
    for setup in every_complex() {
        let [split, whole] = ["exp(x) exp(-t) + sin(y - 9t)", "exp(x - t) + max(-2, sin(y - 9t))"];
        let [split, whole] = [split, whole].map(|source| after(&driven(&setup, source), 10));
        assert_near(gap(&split, &whole), 0.0, 1e-11, &setup);
    }
}

#[test]
fn a_long_step_integrates_its_source() {
    // A constant on a free drum feels no force, so μ is ∫ f dt.
    let setup = json!({ "k": 0, "boundary": "natural", "mesh": { "n": 2 }, "dt": 3.0, "source": ["cos(20t)"] });
    assert_near(after(&setup, 1).probe(0.3, 0.3).unwrap().mu[0], 60f64.sin() / 20.0, 1e-11, "μ");
}

#[test]
fn a_source_that_stops_being_finite_leaves_the_run_as_it_was() {
    for source in ["sqrt(1 - t) x", "sqrt(1 - t + x^2 y^2)"] {
        let mut simulation = after(&driven(&rough(0), source), 20);
        let before = simulation.energies();
        let message = simulation.step(5).unwrap_err().to_string();
        assert!(message.starts_with("source") && message.contains("not finite"), "{message}");
        assert_eq!((simulation.time(), simulation.energies()), (1.0, before));
    }
}
