//! Races, pokes, the families of waves and the displacement.

use crate::lab::{InscribedBall, Lab, Reading, ShownField, Stop, Wanted};
use crate::linear::difference;
use crate::tests::support::*;
use crate::time::Integrator;
use crate::{Setup, Simulation};
use serde_json::json;
use std::cell::RefCell;
use std::f64::consts::{PI, SQRT_2};

pub const EVERYTHING: Wanted = Wanted {
    probe: None,
    shown: ShownField::Mu,
    h: true,
    costly: true,
    families: true,
    from_start: false,
};

/// The first runner's reading after some steps.
pub fn reading_after(lab: &mut Lab, steps: usize) -> Reading {
    for _ in 0..steps {
        lab.race.step();
    }
    lab.race.measure(EVERYTHING).unwrap().runs.remove(0).unwrap()
}

#[test]
fn a_poke_counts_as_work_so_the_drift_stays_at_round_off() {
    for moving in every_complex() {
        let at_rest = with(&moving, json!({ "initial": {} }));
        for setup in [at_rest, moving] {
            let mut lab = lab(&setup, &[]);
            let z = if dimension_of(&setup) == 2 { 0.0 } else { 0.4 };
            for ([x, y], sign) in [([0.3, 0.6], 1.0), ([0.0, 1.0], -1.0), ([0.7, 0.2], -1.0)] {
                let mesh = mesh_of(&lab.race.runners[0].simulation);
                let is_surface = axes_of(&setup) > dimension_of(&setup);
                let on_surface = mesh.simplex((20.0 * x) as usize % mesh.cell_count()).centre();
                lab.race
                    .poke(if is_surface { on_surface } else { [x, y, z].into() }, sign)
                    .unwrap();
                let reading = reading_after(&mut lab, 20);
                assert!(reading.work.abs() > 1e-3, "{setup}");
                assert!(
                    reading.e <= lab.race.measure(EVERYTHING).unwrap().bound.unwrap(),
                    "{setup}"
                );
                assert!(reading.drift_e < 1e-14, "{setup}");
                assert!(reading.drift_h.unwrap() < 1e-13, "{setup}");
            }
        }
    }
}

#[test]
fn a_poke_outside_the_domain_changes_nothing() {
    let mut lab = lab(&rough(1), &[]);
    lab.race.poke(in_plane([2.0, 0.5]), 1.0).unwrap();
    assert_eq!(lab.race.runners[0].simulation.state, lab.race.problem().start);
}

#[test]
fn a_runner_that_blows_up_stops_and_the_others_go_on() {
    let setup = with(&rough(1), json!({ "integrator": "rk4", "dt": 0.2 }));
    let mut lab = lab(&setup, &[Integrator::CrankNicolson]);
    assert!(lab.info.limits[0].unwrap() < 0.2);
    assert_eq!(lab.info.limits[1], None);
    for _ in 0..50 {
        lab.race.step();
        lab.race.measure(EVERYTHING).unwrap();
    }
    let stopped_at = lab.race.runners[0].simulation.time();
    assert!(stopped_at < 2.0);
    assert_eq!(lab.race.runners[0].stop, Some(Stop::BlowUp { t: stopped_at }));
    assert_eq!(lab.race.runners[1].stop, None);
    assert_eq!(lab.race.time, 10.0);

    lab.race.reset();
    assert_eq!(lab.race.runners[0].stop, None);
    assert_eq!(lab.race.time, 0.0);
}

#[test]
fn time_stays_with_the_last_runner_to_stop() {
    let setup = with(&rough(1), json!({ "integrator": "rk4", "dt": 0.2 }));
    let mut lab = lab(&setup, &[Integrator::ForwardEuler]);
    for _ in 0..200 {
        lab.race.step();
        lab.race.measure(EVERYTHING).unwrap();
    }
    assert!(lab.race.runners.iter().all(|runner| runner.stop.is_some()));
    let [first, last] = [0, 1].map(|runner| lab.race.runners[runner].simulation.time());
    assert!(first < last);
    assert_eq!(lab.race.measure(EVERYTHING).unwrap().t, last);
}

#[test]
fn a_runner_whose_source_fails_stops_with_the_cause() {
    let mut lab = lab(&with(&rough(0), json!({ "source": ["sqrt(1 - t) x"] })), &[]);
    for _ in 0..30 {
        lab.race.step();
    }
    let Some(Stop::Failure { field, reason }) = &lab.race.runners[0].stop else {
        panic!("it ran on")
    };
    assert_eq!(field.as_deref(), Some("source"));
    assert!(reason.starts_with("the source is not finite at t = 1.0"), "{reason}");
    assert_eq!(lab.race.time, 1.0);
}

#[test]
fn a_set_up_reports_its_stages_in_order() {
    let stages = RefCell::new(Vec::new());
    let setup = Setup::from_value(&rough(1)).unwrap();
    Lab::new(&setup, &[], 0, &|progress| stages.borrow_mut().push(progress.stage)).unwrap();
    let expected = json!(["meshing", "assembling", "projecting", "factoring", "measuring"]);
    assert_eq!(json!(stages.into_inner()), expected);
}

#[test]
fn each_family_of_waves_keeps_its_own_energy() {
    // Each has a harmonic field.
    for (wave, boundary, shape, n) in [
        (rough(1), "essential", "annulus", 6),
        (rough(1), "natural", "annulus", 6),
        (rough_solid(1), "natural", "ring", 3),
        (rough_solid(1), "essential", "shell", 2),
        (rough_solid(2), "natural", "shell", 2),
        (rough_solid(2), "essential", "ring", 3),
    ] {
        let changes = json!({ "boundary": boundary, "mesh": { "shape": shape, "n": n } });
        let mut lab = lab(&with(&wave, changes), &[]);
        let mut energies_later = || {
            let reading = reading_after(&mut lab, 30);
            let families = reading.families.unwrap();
            let energies = [families.curl, families.gradient, families.harmonic];
            assert_near(energies.iter().sum(), reading.e.powi(2) / 2.0, 1e-12, "sum");
            energies
        };
        let before = energies_later();
        let after = energies_later();
        assert!(before.iter().all(|&energy| energy > 1e-4), "{shape} {boundary}: {before:?}");
        assert_all_near(&after, &before, 1e-12, boundary);
    }
}

/// ‖δ_h u − σ‖² + ‖d u − ω‖²
fn mismatch_of_u(simulation: &Simulation) -> f64 {
    let discretisation = simulation.discretisation();
    let state = &simulation.state;
    let u = simulation.u().unwrap();
    let mut derivatives = discretisation.zeros();
    let mut workspace = discretisation.workspace();
    let mut with_u_as_mu = discretisation.zeros();
    with_u_as_mu.mu = u;
    discretisation.sigma_omega_rate(
        &with_u_as_mu,
        Default::default(),
        &mut derivatives,
        &mut workspace,
    );
    derivatives.sigma_omega = difference(&derivatives.sigma_omega, &state.sigma_omega);
    discretisation.e_squared(&derivatives, &mut workspace)
}

#[test]
fn the_displacement_has_sigma_and_omega_as_its_derivatives() {
    // Without `u` in the setup, it has to be found from σ and ω. These are ones that some u has:
    // a curl, a σ of zero mean, and the gradient of a function that is zero on the boundary.
    let initial_data = [
        json!({ "mu": ["x"], "omega": ["x", "-y"] }),
        json!({ "sigma": ["x - 0.5"], "mu": ["y", "x y"], "omega": ["x + y"] }),
        json!({ "sigma": ["(1 - 2x) y (1 - y)", "x (1 - x) (1 - 2y)"], "mu": ["x"] }),
    ];
    for (k, initial) in initial_data.into_iter().enumerate() {
        let changes = json!({ "boundary": "natural", "projection": "l2", "initial": initial });
        for steps in [0, 9] {
            let simulation = after(&with(&rough(k), changes.clone()), steps);
            assert_near(mismatch_of_u(&simulation).sqrt(), 0.0, 1e-11, format_args!("k = {k}"));
        }
    }
}

#[test]
fn the_probe_of_u_reads_the_field_that_sigma_and_omega_come_from() {
    // These are δu and du of u = (2 sin πx cos πy, cos πx sin πy).
    let fields =
        json!({ "sigma": ["pi sin(pi x) sin(pi y)"], "omega": ["3pi cos(pi x) cos(pi y)"] });
    let setup = json!({ "k": 1, "degree": 4, "mesh": { "n": 8 }, "dt": 0.1, "initial": fields });
    let wanted = Wanted { probe: Some(in_plane([0.3, 0.3])), shown: ShownField::U, ..EVERYTHING };
    let reading = lab(&setup, &[]).race.measure(wanted).unwrap().runs.remove(0).unwrap();
    let (sin, cos) = (PI * 0.3).sin_cos();
    assert_all_near(&reading.probe.unwrap(), &[2.0 * sin * cos, sin * cos], 1e-4, "u");
}

#[test]
fn the_inscribed_disc_is_nearly_the_largest() {
    // In the L it touches two outer sides and the re-entrant corner: r + r/√2 = ½.
    let in_l_shape = 0.5 / (1.0 + 1.0 / SQRT_2);
    let in_annulus = (0.5 - 0.2) / 2.0;
    for (shape, largest) in [("square", 0.5), ("l-shape", in_l_shape), ("annulus", in_annulus)] {
        let simulation = simulate(&with(&rough(0), json!({ "mesh": { "shape": shape, "n": 24 } })));
        let radius = InscribedBall::new(mesh_of(&simulation)).radius;
        assert!(radius > 0.9 * largest && radius < 1.01 * largest, "{radius} in the {shape}");
    }
}
