//! A bad setup is refused with its field, its value and what is allowed.

use super::allocation::with_peak_bytes;
use crate::complex::Boundary;
use crate::message::{Term, phrases};
use crate::setup::limits;
use crate::setup::memory::Estimate;
use crate::tests::support::*;
use crate::{Error, Integrator, Setup};
use serde_json::json;

#[test]
fn a_refusal_names_the_field_the_value_and_what_is_allowed() {
    let points = json!([[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, -1]]);
    let mesh = |triangles| json!({ "mesh": { "points": points, "triangles": triangles } });
    for (changes, words) in [
        (json!({ "k": 3 }), &["k: 3", "0 to 2"][..]),
        (json!({ "k": null }), &["k: it is missing"]),
        (json!({ "degree": 2.5 }), &["degree: 2.5", "1 to 4"]),
        (json!({ "degree": "2" }), &["degree: \"2\"", "whole number"]),
        (json!({ "family": "ful" }), &["family: \"ful\"", "\"trimmed\", \"full\""]),
        (json!({ "dt": 0 }), &["dt: 0", "positive"]),
        (json!({ "dt": 1e9 }), &["dt: 1e9", "too large"]),
        (json!({ "version": 2, "novelty": 1 }), &["version: 2", "newer"]),
        (json!({ "bounday": "natural" }), &["bounday: unknown key", "boundary"]),
        (json!({ "mesh": { "n": 0 } }), &["mesh.n: 0", "1 or more"]),
        (json!({ "mesh": { "n": 317 } }), &["mesh.n: n = 317", "2 million"]),
        (json!({ "mesh": { "n": 1e300 } }), &["mesh.n", "2 million"]),
        (json!({ "mesh": { "shape": "two-holes", "n": 300 } }), &["mesh.n", "memory"]),
        (json!({ "mesh": { "shape": "cone", "n": 2 } }), &["mesh.shape: \"cone\"", "\"annulus\""]),
        (
            json!({ "mesh": { "points": [[0, 0, 0, 0]], "triangles": [] } }),
            &["mesh.points[0]: a list of 4", "2 numbers", "3 on a surface"],
        ),
        (mesh(json!([])), &["mesh: there are no triangles"]),
        (mesh(json!([[0, 1, 6]])), &["mesh: triangle 0", "point 6"]),
        (mesh(json!([[0, 1, -1]])), &["mesh.triangles[0][2]: -1"]),
        (mesh(json!([[0, 1, 3]])), &["degenerate"]),
        (mesh(json!([[0, 1, 2], [0, 1, 4]])), &["overlap"]),
        (mesh(json!([[0, 1, 2], [0, 1, 4], [0, 1, 5]])), &["three triangles"]),
        (json!({ "initial": { "mu": ["x"] } }), &["initial.mu: a list of 1", "2 formulas"]),
        (json!({ "initial": { "mu": ["x", 0] } }), &["initial.mu[1]: 0", "in quotes"]),
        (
            json!({ "initial": { "u": ["x", "y"], "omega": ["x"] } }),
            &["initial.omega", "follows from u"],
        ),
        (json!({ "initial": { "omega": ["1e200 x"] } }), &["initial", "too large"]),
        (json!({ "k": 0, "initial": { "sigma": ["x"] } }), &["initial.sigma", "k = 0"]),
        (json!({ "source": ["0", "log(x - 1)"] }), &["source[1]", "not finite"]),
        (json!({ "source": ["pow(x, y, 1)", "0"] }), &["source[0]", "comma", "two arguments"]),
        (json!({ "exact": { "u": ["x", "sin("] } }), &["exact.u[1]"]),
        (json!({ "source": ["z", "0"] }), &["source[0]", "z", "plane"]),
        (json!({ "mesh": { "n": 2, "cut": "x < 2" } }), &["mesh.cut", "leaves nothing"]),
        (json!({ "mesh": { "n": 2, "cut": "x < t" } }), &["mesh.cut", "depends on t"]),
        (json!({ "mesh": { "n": 2, "cut": "x - y" } }), &["mesh.cut", "must be a condition"]),
        (json!({ "mesh": { "n": 2, "cut": "x < (" } }), &["mesh.cut"]),
    ] {
        assert_refused(&with(&rough(1), changes), words);
    }
}

#[test]
fn a_bad_solid_is_refused_likewise() {
    let points =
        json!([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, -1], [1, 1, 1], [1, 1, 0]]);
    let mesh = |tetrahedra| json!({ "mesh": { "points": points, "tetrahedra": tetrahedra } });
    for (changes, words) in [
        (json!({ "k": 4 }), &["k: 4", "0 to 3"][..]),
        (json!({ "family": "full", "degree": 4 }), &["degree: 4", "3"]),
        (json!({ "initial": { "mu": ["x", "y"] } }), &["initial.mu: a list of 2", "3 formulas"]),
        (json!({ "k": 3, "initial": { "omega": ["x"] } }), &["initial.omega", "k = 3"]),
        (mesh(json!([])), &["mesh: there are no tetrahedra"]),
        (mesh(json!([[0, 1, 2]])), &["mesh.tetrahedra[0]", "4"]),
        (mesh(json!([[0, 1, 2, 7]])), &["mesh: tetrahedron 0", "point 7"]),
        (mesh(json!([[0, 1, 2, 6]])), &["tetrahedron 0", "flat", "move a corner"]),
        (mesh(json!([[0, 1, 2, 3], [0, 1, 2, 5]])), &["overlap", "remove one"]),
        (mesh(json!([[0, 1, 2, 3], [0, 1, 2, 4], [0, 1, 2, 5]])), &["three tetrahedra", "remove"]),
    ] {
        assert_refused(&with(&rough_solid(1), changes), words);
    }
}

#[test]
fn a_mesh_that_is_too_large_is_refused_with_the_largest_n_that_fits() {
    for setup in every_complex_in_boxes() {
        let shapes = if dimension_of(&setup) == 2 { &["square", "disc"][..] } else { &SOLIDS };
        for shape in shapes {
            let check = |n: usize| {
                let setup = with(&setup, json!({ "mesh": { "shape": shape, "n": n } }));
                limits::check(&Setup::from_value(&setup)?, &[Integrator::CrankNicolson], None)
            };
            let message = check(1_000_000).unwrap_err().to_string();
            let (_, number) = message.split_once("The largest that fits is n = ").unwrap();
            let largest: usize = number.parse().unwrap();
            assert!(check(largest).is_ok(), "{message}");
            assert!(check(largest + 1).is_err(), "{message}");
        }
    }
}

#[test]
fn the_cube_fits_at_n_24_and_at_n_12_for_degree_2() {
    for (degree, n) in [(1, 24), (2, 12)] {
        let setup = with(&with_n(&rough_solid(1), n), json!({ "degree": degree }));
        limits::check(&Setup::from_value(&setup).unwrap(), &[Integrator::CrankNicolson], None)
            .unwrap();
    }
}

/// The sizes are those of "The largest meshes" in the second release's `docs/performance.md`.
#[test]
fn the_largest_meshes_of_a_release_still_fit() {
    let uneven = json!({ "speed": "1 + x y", "damping": "1 + x" });
    for (shape, k, degree, n, changes) in [
        ("cube", 1, 1, 28, json!({})),
        ("cube", 1, 2, 14, json!({})),
        ("cube", 2, 1, 27, json!({})),
        ("cube", 0, 3, 11, json!({})),
        ("ball", 0, 3, 10, json!({})),
        ("ring", 1, 1, 32, json!({})),
        ("ring", 2, 2, 17, json!({})),
        ("shell", 3, 1, 30, json!({})),
        ("cube", 1, 1, 22, json!({ "medium": uneven, "boundary": "open" })),
        ("cube", 2, 2, 8, json!({ "medium": uneven, "integrator": "crank-nicolson-4" })),
        ("square", 1, 2, 316, json!({})),
        ("square", 1, 2, 240, json!({ "boundary": "open" })),
        ("disc", 0, 3, 166, json!({ "medium": uneven })),
    ] {
        let mesh = json!({ "shape": shape, "n": n });
        let setup = json!({ "k": k, "degree": degree, "dt": 0.01, "mesh": mesh });
        Setup::from_value(&with(&setup, changes)).unwrap();
    }
}

#[test]
fn a_thin_domain_runs_though_its_count_of_cells_is_over_the_limit() {
    let plate = json!({ "shape": "cube", "n": 12, "cut": "z > 0.08" });
    for mesh in [grid(&[700, 1, 1], [0.01; 3]), plate] {
        let setup = with(&rough_solid(1), json!({ "degree": 3, "mesh": mesh }));
        let read = Setup::from_value(&setup).unwrap();
        let by_count = Estimate::from_count(&read, read.mesh.cell_count());
        assert!(by_count.megabytes(&[read.integrator]) > 2000.0);
        after(&setup, 1);
    }
}

#[test]
fn a_thick_domain_is_refused_by_its_symbolic_factor_before_it_is_assembled() {
    let cube = json!({ "shape": "cube", "n": 12, "cut": "x + y + z < 0.2" });
    for (mesh, words) in [
        (grid(&[12, 12, 12], [0.1; 3]), ["mesh.tetrahedra: 10368", "memory", "At most"]),
        (cube, ["mesh.n: n = 12", "memory", "The largest that fits"]),
    ] {
        let setup = with(&rough_solid(1), json!({ "degree": 3, "mesh": mesh }));
        Setup::from_value(&setup).unwrap();
        let ((), bytes) = with_peak_bytes(|| assert_refused(&setup, &words));
        assert!(bytes < 100_000_000, "{bytes} bytes");
    }
}

#[test]
fn the_estimate_from_a_mesh_bounds_the_memory_of_its_run() {
    for setup in every_k_in_boxes() {
        let is_flat = dimension_of(&setup) == 2;
        let rod = grid(&[400, 1, 1][..dimension_of(&setup)], [0.01; 3]);
        let (shape, n) = if is_flat { ("square", 48) } else { ("cube", 8) };
        let walls = json!({ "shape": shape, "n": n, "cut": "abs(x - 0.5) < 0.1 && y > 0.3" });
        for mesh in [rod, walls] {
            for medium in [json!(null), json!({ "speed": "1 + x y", "damping": "1 + x" })] {
                let setup = with(&setup, json!({ "mesh": mesh, "medium": medium }));
                let (run, bytes) = with_peak_bytes(|| {
                    let run = after(&setup, 1);
                    run.u().unwrap();
                    run
                });
                let read = Setup::from_value(&setup).unwrap();
                let complex = &run.discretisation().complex;
                let essential = complex.boundary.of(Boundary::Essential);
                let estimate = Estimate::from_mesh(&read, &complex.mesh, essential)
                    .megabytes(&[read.integrator]);
                let (megabytes, k, cut) = (bytes as f64 / 1e6, read.k, &mesh["cut"]);
                assert!(
                    megabytes < estimate,
                    "{megabytes} MB for {estimate}: k = {k}, {cut}, {medium}"
                );
            }
        }
    }
}

#[test]
fn what_is_no_setup_at_all_is_refused() {
    assert!(refusal(&json!([1])).starts_with("setup: a list of 1"));
    assert!(Setup::from_json("{").unwrap_err().to_string().contains("not JSON"));
}

#[test]
fn a_hint_after_a_refusal_reaches_its_text_and_its_terms() {
    let error = Error::new(phrases!["lower ", Term::Dt]).in_field("dt").followed_by(", or stop");
    assert_eq!(error.to_string(), "dt: lower dt, or stop");
    assert_eq!(error.phrases, Some(phrases!["lower ", Term::Dt, ", or stop"]));
}

#[test]
fn errors_need_an_exact_solution() {
    let message = simulate(&rough(1)).errors().unwrap_err().to_string();
    assert!(message.starts_with("exact: it is missing"), "{message}");
}

#[test]
fn the_largest_time_step_that_a_refusal_gives_is_accepted() {
    for integrator in ["crank-nicolson", "crank-nicolson-4", "backward-euler"] {
        for n in 2..=6 {
            let setup = with(&rough(0), json!({ "integrator": integrator, "mesh": { "n": n } }));
            let with_dt = |dt: f64| with(&setup, json!({ "dt": dt }));
            let message = refusal(&with_dt(1e9));
            let (_, after_beyond) = message.split_once("beyond ").unwrap();
            let (number, _) = after_beyond.split_once(',').unwrap();
            let largest: f64 = number.parse().unwrap();
            assert!(try_simulate(&with_dt(largest)).is_ok(), "{message}");
            assert!(try_simulate(&with_dt(1.001 * largest)).is_err(), "{message}");
        }
    }
}
