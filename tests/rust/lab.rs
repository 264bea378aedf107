//! Races, pokes, the displacement and the pictures.

use crate::Setup;
use crate::lab::{Canvas, Paint, Race, Shown, Survey, Wanted};
use crate::linear::add_scaled;
use crate::tests::support::*;
use crate::time::Integrator;
use serde_json::{Value, json};

fn race(setup: &Value, rivals: &[Integrator]) -> Race {
    Race::new(&Setup::from_value(setup).unwrap(), rivals, &|_| ()).unwrap()
}

const ALL: Wanted = Wanted { shown: Shown::Mu, h: true, costly: true, families: true };

#[test]
fn a_poke_counts_as_work_so_the_drift_stays_at_round_off() {
    for setup in every_complex().flat_map(|s| [with(&s, json!({ "initial": {} })), s]) {
        let mut race = race(&setup, &[]);
        for (point, sign) in [([0.3, 0.6], 1.0), ([0.0, 1.0], -1.0), ([0.7, 0.2], -1.0)] {
            assert!(race.poke(point, sign).unwrap());
            (0..20).for_each(|_| race.step());
            let row = race.measure(ALL).unwrap();
            let reading = row.runs[0].as_ref().unwrap();
            assert!(reading.work.abs() > 1e-3 && reading.e <= row.bound, "{setup}");
            assert!(reading.drift_e < 1e-14 && reading.drift_h.unwrap() < 1e-13, "{setup}");
        }
        assert!(!race.poke([2.0, 0.5], 1.0).unwrap());
    }
}

#[test]
fn a_runner_that_blows_up_stops_and_the_others_go_on() {
    let mut race = race(
        &with(&rough(1), json!({ "integrator": "rk4", "dt": 0.2 })),
        &[Integrator::CrankNicolson],
    );
    for _ in 0..50 {
        race.step();
        race.measure(ALL).unwrap();
    }
    let message = race.runners[0].stopped.clone().unwrap();
    assert!(message.contains("blew up at t = ") && message.contains("limit"), "{message}");
    assert_eq!(race.time(), 10.0);
    race.reset();
    assert!(race.runners[0].stopped.is_none() && race.time() == 0.0);
}

#[test]
fn each_family_of_waves_keeps_its_own_energy() {
    for boundary in ["essential", "natural"] {
        let changes = json!({ "boundary": boundary, "mesh": { "shape": "annulus", "n": 6 } });
        let mut race = race(&with(&rough(1), changes), &[]);
        let mut families = || {
            (0..30).for_each(|_| race.step());
            let reading = race.measure(ALL).unwrap().runs.remove(0).unwrap();
            let families = reading.families.unwrap();
            assert_near(families.iter().sum(), reading.e.powi(2) / 2.0, 1e-12, "sum");
            families
        };
        for (before, after) in families().into_iter().zip(families()) {
            assert!(before > 1e-4);
            assert_near(after, before, 1e-12, boundary);
        }
    }
}

#[test]
fn the_displacement_has_sigma_and_omega_as_its_derivatives() {
    for k in 0..3 {
        // Without `u` in the setup, it has to be found from σ and ω.
        let (setup, mut rate) = (with(&rough(k), json!({ "boundary": "natural" })), None);
        let simulation = after(&setup, 9);
        let (wave, mut state) = (&simulation.problem.wave, simulation.state.clone());
        let mut mismatch = |simulation: &crate::Simulation| {
            state.mu = Shown::U.of(simulation).unwrap().1.to_vec();
            let rate = rate.insert(wave.zeros());
            wave.rate(&state, &[], rate);
            add_scaled(-1.0, &simulation.state.sigma, &mut rate.sigma);
            add_scaled(-1.0, &simulation.state.omega, &mut rate.omega);
            let [sigma, _, omega] = wave.squared_norms(rate);
            sigma + omega
        };
        // What no u can give stays the same for ever.
        assert_near(mismatch(&simulation), mismatch(&simulate(&setup)), 1e-11, k);
    }
    let fields =
        json!({ "sigma": ["pi sin(pi x) sin(pi y)"], "omega": ["3pi cos(pi x) cos(pi y)"] });
    let setup = json!({ "k": 1, "degree": 4, "mesh": { "n": 8 }, "dt": 0.1, "initial": fields });
    let simulation = simulate(&setup);
    let (forms, u) = Shown::U.of(&simulation).unwrap();
    let (sin, cos) = (std::f64::consts::PI * 0.3).sin_cos();
    let value = forms.value(&u, [0.3, 0.3]).unwrap();
    assert_near(value[0], 2.0 * sin * cos, 1e-4, "u₁");
    assert_near(value[1], sin * cos, 1e-4, "u₂");
}

#[test]
fn every_pixel_in_the_domain_shows_the_value_at_its_centre() {
    for setup in every_space().filter(|setup| setup["k"] != 1) {
        let simulation = simulate(&with(&setup, json!({ "mesh": { "shape": "annulus", "n": 4 } })));
        let (forms, x) = Shown::Mu.of(&simulation).unwrap();
        let paint = Paint {
            width: 50,
            height: 40,
            corner: [-0.103, 1.007],
            pixel: 0.025,
            range: 8.0,
            lines: 0.0,
            spacing: 9.0,
        };
        let (palette, mut pixels) = (Vec::from_iter(1..=4001), Vec::new());
        Canvas { paint: &paint, palette: &palette, ink: 0, pixels: &mut pixels }.draw(forms, &x);
        for (index, &pixel) in pixels.iter().enumerate() {
            let point = [
                -0.103 + ((index % 50) as f64 + 0.5) * 0.025,
                1.007 - ((index / 50) as f64 + 0.5) * 0.025,
            ];
            let expected = forms.value(&x, point).map_or(0.0, |value| 2001.0 + 250.0 * value[0]);
            assert_near(f64::from(pixel), expected, 0.501, &setup);
        }
    }
}

#[test]
fn a_survey_finds_nearly_the_largest_disc() {
    for (shape, largest) in [("square", 0.5), ("l-shape", 0.2929), ("annulus", 0.15)] {
        let simulation = simulate(&with(&rough(0), json!({ "mesh": { "shape": shape, "n": 24 } })));
        let radius = Survey::new(&simulation.problem.complex.mesh).radius;
        assert!(radius > 0.9 * largest && radius < 1.01 * largest, "{radius} in the {shape}");
    }
}
