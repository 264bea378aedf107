//! The work that a source does, and the paper's bounds on both energies.

use super::sample::sample;
use crate::tests::support::*;
use crate::{Integrator, Simulation};
use serde_json::{Value, json};
use std::f64::consts::{LN_2, PI};
use strum::VariantArray;

fn driven(setup: &Value, source: &str) -> Value {
    with(setup, json!({ "source": k_form(setup, source, "0") }))
}

#[test]
fn the_change_of_e_squared_is_the_work() {
    for setup in sample(7, &every_complex()) {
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
    for (setup, random) in every_complex_in_boxes().into_iter().zip(noise(7)) {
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
            let mut integrals = simulation.problem.loads().unwrap();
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

/// A free drum. A source that is the same everywhere meets no force there, so μ is ∫ f dt.
fn free_drum(source: &str, dt: f64) -> Value {
    json!({ "k": 0, "boundary": "natural", "mesh": { "n": 2 }, "dt": dt, "source": [source] })
}

/// Sources with their integrals from 0 to 1.
fn abrupt_sources() -> Vec<(&'static str, f64)> {
    vec![
        ("t < 0.01", 0.01),
        ("sign(t - 0.537)", 0.463 - 0.537),
        ("abs(t - 0.537)", (0.537f64.powi(2) + 0.463f64.powi(2)) / 2.0),
        ("min(t, 0.013)", 0.013 - 0.013f64.powi(2) / 2.0),
        ("max(0, 1 - 1000 |t - 0.42|)", 0.001),
        ("0.42 < t < 0.4201 ? 1e4 : 0", 1.0),
        ("step(1e-8 - (t - 0.42)^2)", 2e-4),
        ("step(1e-8 - t^2 + 0.84t - 0.1764)", 2e-4),
        ("floor(7t)", 3.0),
        ("ceil(7t)", 4.0),
        ("mod(t, 0.03) < 0.0001", 0.0034),
        ("sin(20 pi t) > 0.9999", 0.9999f64.acos() / PI),
        ("step(t - 0.537) sqrt(t - 0.537)", 0.463f64.powf(1.5) / 1.5),
        ("1/sqrt(t)", 2.0),
        ("exp(-((t - 0.537)/1e-5)^2)", 1e-5 * PI.sqrt()),
        ("sech(1e5 (t - 0.537))^2", 2e-5),
        ("2^(-((t - 0.3)/0.001)^2)", 0.001 * (PI / LN_2).sqrt()),
        ("exp(-((t - 0.3)/0.001)^2 - 40) exp(40)", 0.001 * PI.sqrt()),
        ("sqrt((t - 0.01)^2)/(t - 0.01)", 0.98),
        ("if(x < 2 && t < 10, cos(40t), 0)", 40f64.sin() / 40.0),
        ("1/(1 + (1e4 (t - 0.337))^8)", 1e-4 * PI / 4.0 / (PI / 8.0).sin()),
        ("exp(-1e5 t)", 1e-5),
        ("abs(t^2 - 2t + 1)", 1.0 / 3.0),
    ]
}

#[test]
fn a_step_is_cut_where_its_source_switches() {
    for (source, integral) in abrupt_sources() {
        // The second does not separate.
        for source in [format!("({source})"), format!("({source}) exp(x t) exp(-x t)")] {
            for dt in [0.5f64, 0.1] {
                let simulation = after(&free_drum(&source, dt), (1.0 / dt).round() as usize);
                let mu = simulation.probe(0.3, 0.7).unwrap().mu[0];
                if source.starts_with("(1/sqrt(t)) ") {
                    // With few halvings, a pole is beyond a source that does not separate.
                    assert_near(mu, integral, 1e-5, &source);
                    continue;
                }
                assert_near(mu / integral, 1.0, 1e-8, format_args!("{source} at dt = {dt}"));
                assert_eq!(simulation.warnings(), [""; 0], "{source}");
            }
        }
    }
}

#[test]
fn a_small_source_on_a_fine_mesh_is_integrated_as_well_if_it_does_not_separate() {
    let energy = |signal: &str| {
        let source = format!("(hypot(x - 0.23, y - 0.61) < 0.01) {signal}");
        let changes = json!({ "mesh": { "n": 96 }, "degree": 1 });
        after(&with(&free_drum(&source, 0.5), changes), 1).energies().e
    };
    assert_near(energy("sin(100t + 1e-12 x t)") / energy("sin(100t)"), 1.0, 1e-6, "the ratio");
}

#[test]
fn every_integrator_delivers_a_short_pulse_and_takes_it_back() {
    for integrator in Integrator::VARIANTS {
        for source in ["0.0042 < t < 0.0043", "t >= 0.0099", "exp(-pi (1e4 t - 42)^2)"] {
            let setup = with(&free_drum(source, 0.005), json!({ "integrator": integrator }));
            let mut simulation = after(&setup, 2);
            let mu = |simulation: &Simulation| simulation.probe(0.3, 0.7).unwrap().mu[0];
            assert_near(mu(&simulation), 1e-4, 1e-13, &setup);
            simulation.reverse();
            simulation.step(2).unwrap();
            assert_near(mu(&simulation), 0.0, 1e-13, &setup);
        }
    }
}

#[test]
fn an_integral_that_does_not_converge_is_warned_of_once() {
    for source in [
        "step(t - 1) cos(20000 t x)",
        "step(t - 1) cos(1e6 t)",
        "step(t - 1) sign(sin(1e5 t))",
        "step(t - 1) / abs(t - 1.3)",
        "1 < t < 1 + 0.01 x",
    ] {
        let mut simulation = after(&free_drum(source, 0.5), 2);
        let late = |simulation: &Simulation| {
            let warnings = simulation.warnings().iter();
            warnings.filter(|warning| warning.contains("smaller dt")).cloned().collect::<Vec<_>>()
        };
        assert_eq!(late(&simulation), [""; 0], "{source}");
        simulation.step(3).unwrap();
        let [warning] = &late(&simulation)[..] else { panic!("{source}: {:?}", late(&simulation)) };
        assert!(
            warning.starts_with("source: its integral over the step from t = 1 to 1.5"),
            "{warning}"
        );
    }
}

#[test]
fn a_source_that_moves_smoothly_or_cancels_is_not_warned_of() {
    for source in [
        "exp(-200 ((x - t)^2 + (y - 0.5)^2))",
        "max(0, 1 - 20 ((x - t)^2 + (y - 0.5)^2))^4",
        "max(0, 1 - 20 ((x - t + 1)^2 + (y - 0.5)^2))^4",
        "exp(x t) exp(-y t) - exp(t (x - y))",
        "sin(t)^2 + cos(t)^2 - 1",
        "sin(2 pi t/t)",
    ] {
        let setup = with(&free_drum(source, 0.02), json!({ "mesh": { "n": 8 } }));
        assert_eq!(after(&setup, 200).warnings(), [""; 0], "{source}");
    }
}

#[test]
fn the_work_balances_in_a_run_driven_from_rest() {
    for setup in sample(7, &every_complex()) {
        let setup = with(&setup, json!({ "initial": {}, "degree": 1 }));
        let highest_frequency = simulate(&setup).discretisation().frequency_estimate();
        // The second drives the shortest waves, far from resonance, which needs refinement.
        for source in ["sin(4t) exp(x - y)", "cos(40t) sin(37x y + 11x)"] {
            for courant in [0.49, 2.0, 8.0, 19.9] {
                let dt = 2.0 * courant / highest_frequency;
                let setup = with(&driven(&setup, source), json!({ "dt": dt }));
                let mut simulation = simulate(&setup);
                let mut peak: f64 = 0.0;
                let mut imbalance: f64 = 0.0;
                for _ in 0..200 {
                    simulation.step(7).unwrap();
                    let now = simulation.energies();
                    peak = peak.max(now.e.powi(2));
                    imbalance = imbalance.max((now.e.powi(2) - now.work).abs());
                }
                assert_near(imbalance / peak, 0.0, 1e-13, &setup);
            }
        }
    }
}
