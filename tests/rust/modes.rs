//! The modes: none is missed or spurious, and a run from one stays in it.

use super::sample::paired;
use crate::discretisation::Load;
use crate::modes::Modes;
use crate::tests::support::*;
use crate::{Formulas, ModeFamily, Setup, Shape, ShapeMesh, Simulation};
use faer::{Mat, Side};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::f64::consts::PI;

pub fn still(k: usize, mesh: Value) -> Value {
    json!({ "k": k, "mesh": mesh, "dt": 0.05 })
}

pub fn in_mode(setup: &Value, mode: usize) -> Value {
    with(setup, json!({ "initial": { "mode": mode } }))
}

pub fn frequencies(setup: &Value, count: usize) -> Vec<f64> {
    simulate(setup).modes(count).unwrap().iter().map(|mode| mode.frequency).collect()
}

/// Every λ², from the dense matrices that users get. A mean that is held at zero adds a 0.
pub fn dense_eigenvalues(simulation: &Simulation) -> Vec<f64> {
    use faer::linalg::solvers::Solve;
    let dense = |matrix: &crate::nalgebra_sparse::CsrMatrix<f64>| {
        let mut dense = Mat::zeros(matrix.nrows(), matrix.ncols());
        for (row, column, &value) in matrix.triplet_iter() {
            dense[(row, column)] = value;
        }
        dense
    };
    let matrices = simulation.matrices();
    let mass = dense(&matrices.mass.mu);
    let mut stiffness = Mat::zeros(mass.nrows(), mass.ncols());
    let away = [(&matrices.d.mu, &matrices.mass.omega), (&matrices.d.delta, &matrices.mass.sigma)];
    for pair in away {
        if let (Some(d), Some(next_mass)) = pair {
            stiffness += dense(d).transpose() * dense(next_mass) * dense(d);
        }
    }
    if let (Some(d), Some(mass_below)) = (&matrices.d.sigma, &matrices.mass.sigma) {
        let b = &mass * dense(d);
        stiffness += &b * dense(mass_below).llt(Side::Lower).unwrap().solve(b.transpose());
    }
    let root = mass.llt(Side::Lower).unwrap();
    for _side in 0..2 {
        root.L().solve_lower_triangular_in_place(&mut stiffness);
        stiffness = stiffness.transpose().to_owned();
    }
    stiffness.self_adjoint_eigenvalues(Side::Lower).unwrap()
}

/// Holds up to 100 modes against a dense solver, and checks that each is a mode of its family.
fn assert_complete(setup: &Value) {
    let simulation = simulate(setup);
    let discretisation = simulation.discretisation();
    let dimension = discretisation.mu_space().dimension();
    let count = dimension.min(100);
    if count == 0 {
        return assert!(simulation.modes(1).is_err());
    }
    let all = dense_eigenvalues(&simulation);
    let expected = &all[all.len() - dimension..];
    let round_off = 1e-13 * all[all.len() - 1];

    let modes = Modes::new(discretisation, count, &|_share| ()).unwrap();
    assert!(modes.list.is_sorted_by_key(|mode| mode.frequency), "{setup}");
    for (index, mode) in modes.list[..count].iter().enumerate() {
        let what = format!("mode {index} of {setup}");
        let squared = mode.frequency.powi(2);
        assert_near(squared, expected[index], 1e-10 * squared + round_off, &what);

        let state = modes.state(discretisation, index);
        let load = discretisation.subcomplex.middle.load(&state.mu);
        for other in 0..=index {
            let product = crate::linear::dot(&load, modes.shapes.col_as_slice(other));
            assert_near(product, f64::from(other == index), 1e-12, &what);
        }

        let mut workspace = discretisation.workspace();
        let mut rate = discretisation.zeros();
        discretisation.rate(&state, Load::default(), &mut rate, &mut workspace);
        let shares = discretisation.squared_norms(&rate, &mut workspace);
        let of_others = match mode.family {
            _ if setup["family"] == "nodal" => 0.0,
            ModeFamily::Sigma => shares.omega,
            ModeFamily::Omega => shares.sigma,
            ModeFamily::Harmonic => shares.sigma + shares.omega,
        };
        assert_near(of_others, 0.0, 1e-3 * round_off, &what);
    }
}

#[test]
fn no_mode_is_missed_or_spurious_in_any_space_of_the_plane() {
    for setup in spaces_in(2) {
        assert_complete(&with_n(&with(&setup, json!({ "initial": null })), 3));
    }
}

#[test]
fn no_mode_is_missed_or_spurious_in_a_solid() {
    for setup in complexes_in(3) {
        let setup = with(&setup, json!({ "initial": null }));
        assert_complete(&setup);
        for (shape, n) in [("cube", 1), ("ball", 2), ("ring", 3), ("shell", 2)] {
            let mesh = json!({ "shape": shape, "n": n });
            assert_complete(&with(&setup, json!({ "degree": 1, "mesh": mesh })));
        }
    }
}

#[test]
fn no_mode_is_missed_or_spurious_with_media_and_mixed_boundaries() {
    let ends =
        json!([{ "where": "abs(x - 0.5) > 0.499", "kind": "essential" }, { "kind": "open" }]);
    let two_speeds = json!({ "sigma": "0.3 + x y", "omega": "1 + 99 (x > 0.5)" });
    for setup in every_k() {
        let setup = with(&setup, json!({ "initial": null }));
        assert_complete(&with(&setup, json!({ "boundary": ends })));
        assert_complete(&with(
            &setup,
            json!({ "medium": { "speed": two_speeds, "damping": "x" } }),
        ));
    }
    let nodal =
        with(&still(1, json!({ "shape": "l-shape", "n": 6 })), json!({ "family": "nodal" }));
    assert_complete(&nodal);
    assert_complete(&with(&nodal, json!({ "medium": { "speed": two_speeds } })));
}

#[test]
fn a_frequency_is_found_as_often_as_it_is_repeated() {
    // 36 equal rooms, and then one room with 49 holes.
    let rooms = "cos(12 pi x - pi/4) > 0.5 || cos(12 pi y - pi/4) > 0.5";
    let holes = "cos(15 pi x - 1.5 pi) > 0 && cos(15 pi y - 1.5 pi) > 0";
    for k in 0..=2 {
        for boundary in BOUNDARIES {
            for mesh in [json!({ "n": 24, "cut": rooms }), json!({ "n": 15, "cut": holes })] {
                assert_complete(&with(
                    &still(k, mesh),
                    json!({ "degree": 1, "boundary": boundary }),
                ));
            }
        }
    }
    let modes = simulate(&still(1, json!({ "n": 15, "cut": holes }))).modes(60).unwrap();
    assert_eq!(modes.iter().filter(|mode| mode.family == ModeFamily::Harmonic).count(), 49);
}

#[test]
fn frequencies_that_are_nearly_equal_are_told_apart() {
    let rooms = json!({ "n": 24, "cut": "mod(floor(24x), 4) > 2.5 || mod(floor(24y), 4) > 2.5" });
    let small_rooms =
        json!({ "n": 26, "cut": "mod(floor(26x), 3) > 1.5 || mod(floor(26y), 3) > 1.5" });
    let cubes = "mod(floor(7x), 2) + mod(floor(7y), 2) + mod(floor(7z), 2) > 0";
    let cubes = json!({ "shape": "cube", "n": 7, "cut": cubes });
    let spaces = [
        (0, &small_rooms, "essential"),
        (1, &rooms, "essential"),
        (1, &rooms, "natural"),
        (2, &rooms, "essential"),
        (2, &small_rooms, "natural"),
        (1, &cubes, "natural"),
        (2, &cubes, "essential"),
    ];
    let setups = spaces.map(|(k, mesh, boundary)| {
        with(&still(k, mesh.clone()), json!({ "degree": 1, "boundary": boundary }))
    });
    let slopes = ["1e-3 x", "1e-5 (x + y^2)", "1e-7 (x + y^2)", "1e-9 sin(9x + y)", "1e-11 y"];
    for (setup, slope) in paired(1, &setups, &slopes) {
        assert_complete(&with(&setup, json!({ "medium": { "speed": format!("1 + {slope}") } })));
    }
}

/// A strip of width 1 has λ² = π² + (mπ / length)². The mesh moves them all alike, and stretches their
/// gaps alike, by a few per cent.
#[test]
fn the_crowded_modes_of_a_long_duct_are_all_found() {
    let length = 4000;
    let duct = with(&still(0, grid(&[length, 1], [1.0; 3])), json!({ "degree": 3 }));
    let found = frequencies(&duct, 20);
    let rise = |m: usize| found[m - 1].powi(2) - found[0].powi(2);
    let unit = rise(2) / 3.0;
    assert_near(unit / (PI / length as f64).powi(2), 1.0, 0.05, "the first gap");
    for m in 3..=20 {
        assert_near(rise(m) / unit, (m * m - 1) as f64, 0.1, m);
    }
}

#[test]
fn the_modes_do_not_depend_on_the_units() {
    let simplices = simplices_of(&simulate(&still(1, json!({ "shape": "annulus", "n": 8 }))));
    let scaled = |length: f64, speed: &str| {
        let points: Vec<_> =
            simplices.points.iter().map(|p| [length * p.x, length * p.y]).collect();
        let triangles: Vec<_> = simplices.cells.iter().map(|cell| cell.to_vec()).collect();
        let mesh = json!({ "points": points, "triangles": triangles });
        let setup = json!({ "k": 1, "mesh": mesh, "dt": 1e-20, "medium": { "speed": speed } });
        frequencies(&setup, 12)
    };
    let usual = scaled(1.0, "1");
    for (length, speed) in [(1e-9, 3e8), (1e7, 1e-3)] {
        let found = scaled(length, &speed.to_string());
        let in_usual_units: Vec<f64> = found.iter().map(|lambda| lambda * length / speed).collect();
        assert_all_near(&in_usual_units, &usual, 1e-10, length);
    }
}

#[test]
fn very_slow_modes_are_right_or_refused() {
    // The modes of σ are those of a drum with the speed b. This mesh has 9, and then those of ω.
    let with_speed = |b: &str| {
        with(
            &still(1, json!({ "n": 4 })),
            json!({ "degree": 1, "medium": { "speed": { "sigma": b } } }),
        )
    };
    let of_drum = frequencies(&with(&still(0, json!({ "n": 4 })), json!({ "degree": 1 })), 9);
    let slow: Vec<f64> =
        frequencies(&with_speed("1e-7"), 9).iter().map(|lambda| 1e7 * lambda).collect();
    assert_all_near(&slow, &of_drum, 1e-9, "slow");

    let half = json!({ "boundary": "natural", "medium": { "speed": "x < 0.5 ? 1e-12 : 1" } });
    for setup in [with_speed("1e-9"), with(&still(0, json!({ "n": 12 })), half)] {
        assert_refused(&in_mode(&setup, 2), &["round-off", "speeds differ too much"]);
    }
}

#[test]
fn runs_from_different_modes_are_orthonormal() {
    let setup =
        with(&still(1, json!({ "shape": "cube", "n": 2 })), json!({ "boundary": "natural" }));
    let numbers = [1, 2, 3, 4, 5, 19, 20, 21, 22, 50, 51, 100];
    let runs = numbers.map(|number| simulate(&in_mode(&setup, number)));
    let space = &runs[0].discretisation().subcomplex.middle;
    for (i, run) in runs.iter().enumerate() {
        assert_near(run.energies().e, 1.0, 1e-13, numbers[i]);
        for other in &runs[..i] {
            let product = crate::linear::dot(&space.load(&run.state.mu), &other.state.mu);
            assert_near(product, 0.0, 1e-12, numbers[i]);
        }
    }
}

#[test]
fn a_run_from_a_mode_stays_in_it_and_turns_by_twice_the_arctangent() {
    let mut setups = every_k();
    setups.push(with(&still(1, json!({ "n": 6 })), json!({ "family": "nodal" })));
    setups.push(still(1, json!({ "shape": "two-holes", "n": 16 })));
    setups.push(with(&still(1, json!({ "n": 48 })), json!({ "medium": { "speed": "1 + x" } })));
    for setup in setups {
        let number =
            if dimension_of(&setup) == 3 && k_of(&setup) == 0 { 1 } else { 2 + k_of(&setup) };
        for dt in [0.01, 0.7] {
            let mut run = simulate(&with(&in_mode(&setup, number), json!({ "dt": dt })));
            let lambda = run.modes(number).unwrap()[number - 1].frequency;
            let mut due = run.state.mu.clone();
            run.step(25).unwrap();
            let angle = 25.0 * 2.0 * (lambda * dt / 2.0).atan();
            for (due, mu) in due.iter_mut().zip(&run.state.mu) {
                *due = *due * angle.cos() - mu;
            }
            let gap = run.discretisation().subcomplex.middle.norm_squared(&due).sqrt();
            assert_near(gap, 0.0, 1e-10, &setup);
            assert_near(run.energies().h, lambda, 1e-10 * lambda, &setup);
        }
    }
}

#[test]
fn a_mode_keeps_its_sign_on_a_finer_mesh() {
    for n in [5, 8, 13] {
        let drum = simulate(&in_mode(&still(0, json!({ "n": n })), 1));
        assert_near(drum.probe(0.5, 0.5).unwrap().mu[0], 2.0, 0.02, n);
    }
}

#[test]
fn the_search_reports_its_progress_up_to_the_end() {
    let shares = RefCell::new(Vec::new());
    let simulation = simulate(&rough(1));
    Modes::new(simulation.discretisation(), 50, &|share| shares.borrow_mut().push(share)).unwrap();
    let shares = shares.into_inner();
    assert!(shares.len() > 10 && shares.is_sorted() && shares[0] < 0.1);
    assert_eq!(shares.last(), Some(&1.0));
}

#[test]
fn an_exact_solution_adds_nothing_to_a_mode() {
    let setup = in_mode(&standing(&with(&rough(1), json!({ "boundary": "essential" }))), 2);
    assert_near(simulate(&setup).energies().e, 1.0, 1e-13, "E");
    assert_eq!(simulate(&setup).energies().norms.omega, Some(0.0));
}

#[test]
fn modes_that_cannot_be_had_are_refused_by_name() {
    let tiny = with(&still(0, json!({ "n": 3 })), json!({ "degree": 1 }));
    assert_eq!(frequencies(&tiny, 4).len(), 4);
    let refusal = |setup: &Value, count| simulate(setup).modes(count).unwrap_err().to_string();
    assert!(refusal(&tiny, 5).starts_with("count: 5 asks for more modes than there are"));
    assert!(refusal(&tiny, 5).contains("4 unknowns"));
    assert!(refusal(&with(&tiny, json!({ "k": 2 })), 18).contains("18 unknowns, less 1"));
    assert!(refusal(&tiny, 101).contains("the limit is 100"));
    assert!(refusal(&rough(1), 0).contains("counted from 1"));

    assert_refused(&in_mode(&tiny, 5), &["initial.mode", "unknowns"]);
    assert_refused(&in_mode(&rough(1), 101), &["initial.mode", "100"]);
    for mode in [json!(0), json!(1.5), json!("2")] {
        let setup = with(&tiny, json!({ "initial": { "mode": mode } }));
        assert_refused(&setup, &["initial.mode", "whole number"]);
    }
    let both = with(&tiny, json!({ "initial": { "mode": 1, "mu": ["x"] } }));
    assert_refused(&both, &["initial.mode", "mu is given too"]);
    assert_refused(&with(&tiny, json!({ "exact": { "mode": 1 } })), &["exact.mode", "unknown key"]);
    assert_refused(&in_mode(&still(1, json!({ "n": 300 })), 100), &["initial.mode", "memory"]);
}

#[test]
fn the_builder_takes_a_mode() {
    let builder = Setup::builder(0, ShapeMesh::new(Shape::Square, 8), 0.1).initial_mode(1);
    let simulation = Simulation::new(&builder.build().unwrap()).unwrap();
    assert_near(simulation.energies().h, 2f64.sqrt() * PI, 1e-3, "H");
    assert!(builder.initial(Formulas::new().mu(["x"])).build().is_err());
}
