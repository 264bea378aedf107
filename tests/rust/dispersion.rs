//! The speeds of short waves, against closed forms and against the runs themselves.

use super::modes::{frequencies, in_mode, still};
use crate::lab::Dispersion;
use crate::tests::support::*;
use crate::{Family, Integrator};
use serde_json::json;
use std::f64::consts::TAU;
use strum::VariantArray;

fn speed_of_mesh(family: Family, degree: usize, cells: f64) -> Option<f64> {
    Dispersion::new(family, degree).speeds(cells, Integrator::CrankNicolson, 0.1).of_mesh
}

#[test]
fn linear_elements_have_the_dispersion_of_a_string_with_its_consistent_mass() {
    for cells in [2.0, 2.5, 4.0, 10.0, 100.0] {
        let kappa = TAU / cells;
        let lambda = f64::sqrt(6.0 * (1.0 - kappa.cos()) / (2.0 + kappa.cos()));
        assert_near(
            speed_of_mesh(Family::Trimmed, 1, cells).unwrap(),
            lambda / kappa,
            1e-12,
            cells,
        );
    }
    assert_eq!(speed_of_mesh(Family::Trimmed, 1, 1.9), None);
}

#[test]
fn each_wave_along_x_is_a_mode_of_the_periodic_square() {
    for (family, name) in [(Family::Trimmed, "trimmed"), (Family::Full, "full")] {
        for degree in 2..=3 {
            let setup = still(0, json!({ "n": 3, "periodic": ["x", "y"] }));
            let setup = with(&setup, json!({ "degree": degree, "family": name }));
            let all = frequencies(&setup, 21);
            for waves in [1.0, 2.0] {
                let due = TAU * waves * speed_of_mesh(family, degree, 3.0 / waves).unwrap();
                assert_near(due, TAU * waves, 0.15 * due, &setup);
                assert!(all.iter().any(|found| (found - due).abs() < 1e-9), "{due}: {all:?}");
            }
        }
    }
}

#[test]
fn the_error_of_the_speed_has_twice_the_order_of_the_elements() {
    for degree in 1..=4 {
        let error = |cells| speed_of_mesh(Family::Trimmed, degree, cells).unwrap() - 1.0;
        assert_near((error(5.0) / error(10.0)).log2(), 2.0 * degree as f64, 0.3, degree);
    }
}

#[test]
fn the_computed_speed_is_that_at_which_each_integrator_turns_the_mode() {
    let (n, dt) = (5.0, 0.02);
    let setup = with(&still(0, json!({ "n": 5, "periodic": ["x", "y"] })), json!({ "degree": 1 }));
    for &integrator in Integrator::VARIANTS {
        let setup = with(&in_mode(&setup, 2), json!({ "dt": dt, "integrator": integrator }));
        let angle = lab_with_modes(&setup, &[], 0).info.swings[0].angle.unwrap();
        let speeds = Dispersion::new(Family::Trimmed, 1).speeds(n, integrator, n * dt);
        assert_near(speeds.computed.unwrap(), angle / (TAU * dt), 1e-9, &setup);
    }
}
