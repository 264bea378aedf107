//! What each integrator does to each mode, as the page measures it.

use super::lab::{EVERYTHING, reading_after};
use super::modes::{in_mode, still};
use crate::Integrator;
use crate::lab::{Lab, Rival};
use crate::tests::support::*;
use serde_json::json;
use std::f64::consts::PI;

fn energies_by_mode(lab: &mut Lab) -> Vec<Vec<f64>> {
    let runs = lab.race.measure(EVERYTHING).unwrap().runs;
    runs.into_iter().map(|reading| reading.unwrap().modes.unwrap().lowest).collect()
}

#[test]
fn crank_nicolson_keeps_each_modes_energy_and_backward_euler_takes_most_from_the_highest() {
    for setup in every_k() {
        let mut lab = lab_with_modes(&setup, &[Rival::Integrator(Integrator::BackwardEuler)], 20);
        let start = energies_by_mode(&mut lab).remove(0);
        for _ in 0..10 {
            lab.race.step();
        }
        let after = energies_by_mode(&mut lab);
        assert_all_near(&after[0], &start, 1e-11, &setup);
        let kept =
            |mode: usize| (1.0 + (0.05 * lab.info.modes[0][mode].frequency).powi(2)).powi(-10);
        let due: Vec<f64> = (0..start.len()).map(|mode| start[mode] * kept(mode)).collect();
        assert_all_near(&after[1], &due, 1e-11, &setup);
    }
}

#[test]
fn all_modes_together_hold_both_energies() {
    let setup = with(&rough(1), json!({ "degree": 1, "initial": { "mu": ["x y^2", "sin(5x)"] } }));
    let mut lab = lab_with_modes(&setup, &[], 100);
    let reading = reading_after(&mut lab, 1);
    let by_mode = reading.modes.unwrap();
    assert_near(by_mode.rest, 0.0, 1e-14, "the rest");
    let energies = by_mode.lowest;
    let weighted = energies.iter().zip(&lab.info.modes[0]).map(|(e, m)| e * m.frequency.powi(2));
    assert_near((2.0 * energies.iter().sum::<f64>()).sqrt(), reading.e, 1e-13, "E");
    assert_near((2.0 * weighted.sum::<f64>()).sqrt(), reading.h.unwrap(), 1e-11, "H");
}

#[test]
fn each_integrator_turns_a_mode_by_its_own_angle() {
    use Integrator::*;
    let rivals = [BackwardEuler, ForwardEuler, Leapfrog, Rk4].map(Rival::Integrator);
    let setup = in_mode(&with(&still(1, json!({ "n": 3 })), json!({ "degree": 1 })), 3);
    let mut lab = lab_with_modes(&setup, &rivals, 0);
    let z = 0.05 * lab.info.swings[0].frequency;
    let of_rk4 = (z - z.powi(3) / 6.0).atan2(1.0 - z * z / 2.0 + z.powi(4) / 24.0);
    let due = [2.0 * (z / 2.0).atan(), z.atan(), z.atan(), 2.0 * (z / 2.0).asin(), of_rk4];
    let angles: Vec<f64> = lab.info.swings.iter().map(|swing| swing.angle.unwrap()).collect();
    assert_all_near(&angles, &due, 1e-12, "angle");

    let phase = reading_after(&mut lab, 1).phase.unwrap();
    assert_all_near(&phase, &[due[0].cos(), due[0].sin()], 1e-12, "phase");

    // Five substeps can turn a mode by more than half a circle.
    let long = with(&setup, json!({ "dt": 0.05 * 4.0 / z, "integrator": "crank-nicolson-4" }));
    let p = 1.0 / (4.0 - 4f64.cbrt());
    let due = 8.0 * (2.0 * p).atan() + 2.0 * (2.0 * (1.0 - 4.0 * p)).atan();
    assert!(due > PI);
    assert_near(lab_with_modes(&long, &[], 0).info.swings[0].angle.unwrap(), due, 1e-12, "long");

    let damped = with(&setup, json!({ "medium": { "damping": "x" } }));
    let harmonic = in_mode(&with(&rough(0), json!({ "boundary": "natural" })), 1);
    for setup in [damped, harmonic] {
        assert_eq!(lab_with_modes(&setup, &[], 0).info.swings[0].angle, None);
    }
}

#[test]
fn a_harmonic_mode_has_no_h_that_could_drift_until_it_is_poked() {
    let mut lab = lab(&in_mode(&still(1, json!({ "shape": "annulus", "n": 8 })), 1), &[]);
    assert_eq!(reading_after(&mut lab, 1).drift_h, None);
    lab.race.poke(in_plane([0.15, 0.5]), 1.0).unwrap();
    assert!(reading_after(&mut lab, 1).drift_h.unwrap() < 1e-13);
}
