//! The counterexample: nodal elements keep the energy, and are right only without a re-entrant corner.

use super::lab::EVERYTHING;
use crate::lab::{Rival, ShownField, Wanted};
use crate::tests::support::*;
use serde_json::{Value, json};

fn nodal(setup: &Value) -> Value {
    with(setup, json!({ "family": "nodal" }))
}

fn l_shape(n: usize) -> Value {
    with(&rough(1), json!({ "mesh": { "shape": "l-shape", "n": n } }))
}

#[test]
fn nodal_elements_keep_both_energies() {
    let medium = json!({ "speed": { "sigma": "0.5 + x y", "omega": "1 + (x > 0.5)" } });
    for degree in 1..=4 {
        for (dt, medium) in [(0.002, &Value::Null), (0.25, &medium), (1000.0, &Value::Null)] {
            let setup =
                with(&nodal(&l_shape(4)), json!({ "degree": degree, "dt": dt, "medium": medium }));
            let [start, end] = [0, 1000].map(|steps| after(&setup, steps).energies());
            assert_near(end.e / start.e, 1.0, 1e-13, &setup);
            assert_near(end.h / start.h, 1.0, 1e-12, &setup);
        }
    }
}

#[test]
fn nodal_elements_keep_the_energy_balance() {
    for integrator in ["crank-nicolson", "crank-nicolson-4"] {
        let losses = json!({ "medium": { "damping": "3x" }, "source": ["sin(5t) y", "x"] });
        let setup = with(&with(&nodal(&l_shape(4)), losses), json!({ "integrator": integrator }));
        let [start, end] = [0, 200].map(|steps| after(&setup, steps).energies());
        assert!(end.lost > 0.1);
        assert_near(end.e.powi(2) - start.e.powi(2), end.work - end.lost, 1e-13, integrator);
    }
}

#[test]
fn on_the_square_nodal_elements_converge_with_every_integrator_and_in_a_medium() {
    let free = standing(&nodal(&with(&rough(1), json!({ "boundary": "essential", "dt": 0.001 }))));
    let medium = json!({ "speed": { "sigma": "1 + x y / 2", "omega": "0.7" } });
    let mut setups = vec![with(&free, json!({ "medium": medium, "source": null }))];
    for integrator in ["crank-nicolson", "crank-nicolson-4", "leapfrog", "rk4"] {
        setups.push(with(&free, json!({ "integrator": integrator })));
    }
    for setup in setups {
        let [coarse, fine] = [6, 12].map(|n| after(&with_n(&setup, n), 100).errors().unwrap());
        assert_eq!(fine.d_sigma, None);
        for (coarse, fine) in [
            (coarse.sigma, fine.sigma),
            (coarse.omega, fine.omega),
            (Some(coarse.mu), Some(fine.mu)),
        ] {
            let order = (coarse.unwrap() / fine.unwrap()).log2();
            assert!(order > 1.85 && fine.unwrap() < 0.05, "{setup}: order {order}, error {fine:?}");
        }
    }
}

#[test]
fn on_the_l_shape_nodal_elements_have_no_mode_near_the_lowest() {
    let lowest = |setup: &Value| simulate(setup).modes(1).unwrap()[0].frequency.powi(2) / 4.0;
    // Dauge's benchmark has 1.47562 and then 3.53403. The two at n = 24 are in `more-modes.json`.
    assert_near(lowest(&l_shape(24)), 1.47345, 1e-5, "trimmed");
    assert_near(lowest(&nodal(&l_shape(24))), 3.6245, 1e-4, "nodal");
    for n in [12, 48, 96] {
        assert!(lowest(&nodal(&l_shape(n))) > 3.534, "n = {n}");
    }
}

#[test]
fn the_nodal_fields_are_the_derivatives_of_mu() {
    let mu = json!(["x (1 - x) (1 + y)", "y (1 - y) x"]);
    let setup =
        json!({ "k": 1, "degree": 3, "mesh": { "n": 2 }, "dt": 1e-7, "initial": { "mu": mu } });
    let simulation = after(&nodal(&setup), 1);
    let (x, y) = (0.3, 0.6);
    let fields = simulation.probe(x, y).unwrap();
    let rot = y * (1.0 - y) - x * (1.0 - x);
    let div = (1.0 - 2.0 * x) * (1.0 + y) + (1.0 - 2.0 * y) * x;
    assert_near(fields.sigma.unwrap()[0] / 1e-7, rot, 1e-8, "σ");
    assert_near(fields.omega.unwrap()[0] / 1e-7, div, 1e-8, "ω");
    // 7² nodes of two components, less one on each side's 7. And 6 functions on each of 8 cells.
    assert_eq!(json!(simulation.unknowns()), json!({ "sigma": 48, "mu": 70, "omega": 48 }));
    assert_eq!(simulation.coefficients().sigma.unwrap().len(), 48);
    assert!(simulation.to_vtu().is_ok());
}

#[test]
fn a_nodal_rival_runs_as_it_would_alone() {
    let mut lab = lab_with_modes(&l_shape(6), &[Rival::Nodal], 3);
    let mut alone = crate::tests::support::lab(&nodal(&l_shape(6)), &[]);
    for lab in [&mut lab, &mut alone] {
        lab.race.step();
    }
    assert_eq!(lab.race.runners[1].simulation.state, alone.race.runners[0].simulation.state);
    assert_eq!(lab.info.modes[0][0].exact, lab.info.modes[1][0].exact);

    lab.race.poke(in_plane([0.2, 0.3]), 1.0).unwrap();
    lab.race.step();
    let probe = Some(in_plane([0.2, 0.3]));
    for shown in [ShownField::U, ShownField::Sigma, ShownField::Curl] {
        let wanted = Wanted { probe, shown, from_start: true, ..EVERYTHING };
        for reading in lab.race.measure(wanted).unwrap().runs.into_iter().map(Option::unwrap) {
            assert!(reading.work != 0.0 && reading.probe.is_some());
            assert!(reading.drift_e < 1e-14 && reading.drift_h.unwrap() < 1e-13);
        }
    }
}

#[test]
fn the_nodal_family_is_refused_where_it_has_no_meaning_and_warned_of_where_it_is_wrong() {
    for setup in [rough(0), rough(2), rough_solid(1)] {
        assert_refused(&nodal(&setup), &["family", "k = 1 in the plane"]);
    }
    let one_side = json!([{ "where": "x < 0.001", "kind": "natural" }]);
    for boundary in [json!("natural"), json!("open"), one_side] {
        let setup = with(&nodal(&rough(1)), json!({ "boundary": boundary }));
        assert_refused(&setup, &["family", "essential"]);
    }
    for mesh in [json!({ "shape": "disc", "n": 6 }), json!({ "n": 4, "cut": "x + y > 1.5" })] {
        assert_refused(&with(&nodal(&rough(1)), json!({ "mesh": mesh })), &["family", "parallel"]);
    }

    let at_rest = |setup: &Value| simulate(&with(&nodal(setup), json!({ "initial": null })));
    assert_eq!(at_rest(&rough(1)).warnings(), [""; 0]);
    assert!(at_rest(&l_shape(4)).warnings()[0].contains("re-entrant corner, as at (0.5, 0.5)"));
    // A square that is slit from its centre to the middle of its right side.
    let points = [[0, 0], [1, 0], [1, 1], [-1, 1], [-1, -1], [1, -1], [1, 0]];
    let triangles: Vec<_> = (1..6).map(|next| [0, next, next + 1]).collect();
    let slit = with(&rough(1), json!({ "mesh": { "points": points, "triangles": triangles } }));
    assert!(at_rest(&slit).warnings().iter().any(|text| text.contains("corner, as at (0, 0)")));
}
