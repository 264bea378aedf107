//! Periodic sides. The tests of the theorems sweep periodic meshes too.

use crate::tests::support::*;
use crate::{Axis, Formulas, Setup, Shape, ShapeMesh, Simulation};
use serde_json::{Value, json};
use std::f64::consts::TAU;

fn on(mesh: Value) -> Value {
    json!({ "k": 0, "mesh": mesh, "dt": 0.05 })
}

#[test]
fn a_wave_that_is_moved_by_whole_cells_is_the_same_wave() {
    for k in 0..=2 {
        let from = |shift: f64| {
            let bump = format!("exp(cos(2pi (x - {shift})) + sin(2pi y))");
            let setup = with(&on(json!({ "n": 5, "periodic": ["x", "y"] })), json!({ "k": k }));
            after(&with(&setup, json!({ "initial": { "mu": k_form(&setup, &bump, "1") } })), 20)
        };
        let [plain, moved] = [from(0.0), from(0.4)];
        assert_eq!(plain.warnings(), [""; 0]);
        let [here, there] = [plain.probe(0.73, 0.31), moved.probe(0.13, 0.31)].map(Option::unwrap);
        assert_all_near(&there.mu, &here.mu, 1e-11, k);
    }
}

#[test]
fn a_travelling_wave_converges_at_the_optimal_order() {
    let error = |n: usize| {
        let exact = json!({ "u": ["sin(2pi (x + y) - sqrt(8) pi t)"] });
        let changes = json!({ "exact": exact, "dt": 0.002, "integrator": "crank-nicolson-4" });
        let simulation = after(&with(&on(json!({ "n": n, "periodic": ["x", "y"] })), changes), 50);
        assert_eq!(simulation.warnings(), [""; 0]);
        simulation.errors().unwrap().omega.unwrap()
    };
    assert_near((error(8) / error(16)).log2(), 2.0, 0.1, "the order of ω");
}

#[test]
fn a_given_mesh_in_any_units_is_joined_across_its_own_box() {
    let mut mesh = grid(&[12, 3], [250.0, 40.0, 0.0]);
    mesh["periodic"] = json!(["x"]);
    let modes = simulate(&with(&on(mesh), json!({ "boundary": "natural", "degree": 4 }))).modes(3);
    let frequencies: Vec<f64> = modes.unwrap().iter().map(|mode| 3000.0 * mode.frequency).collect();
    assert_all_near(&frequencies, &[0.0, TAU, TAU], 1e-7, "the ring's frequencies");
}

#[test]
fn a_cut_comes_after_the_joining() {
    // It takes the last column, so the side x = 0 is left as a boundary.
    let simulation = simulate(&on(json!({ "n": 4, "periodic": ["x", "y"], "cut": "x > 0.75" })));
    let mesh = mesh_of(&simulation);
    assert_eq!(mesh.topology.boundary().count(), 2 * 4);
    assert_eq!(mesh.topology.betti(&[]), [1, 1, 0]);
    assert_eq!(mesh.periodic_facets().count(), 3);
}

#[test]
fn joined_points_go_by_the_first_and_a_group_may_name_any_of_them() {
    let mesh =
        json!({ "n": 3, "periodic": ["x"], "groups": { "right": [[3, 7], [7, 11], [11, 15]] } });
    let setup = with(&on(mesh), json!({ "degree": 1, "boundary": "natural" }));
    let vertices = |setup: &Value| {
        let mut vertices = simulate(setup).dofs().mu.concat();
        vertices.sort_unstable();
        vertices
    };
    assert_eq!(vertices(&setup), [0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14]);
    let rules = json!([{ "group": "right", "kind": "essential" }, { "kind": "natural" }]);
    assert_eq!(vertices(&with(&setup, json!({ "boundary": rules }))), [1, 2, 5, 6, 9, 10, 13, 14]);
}

#[test]
fn sides_that_cannot_be_joined_are_refused() {
    let mut uneven = grid(&[3, 3], [1.0; 3]);
    uneven["points"][7][1] = json!(1.1);
    for (mesh, axes, words) in [
        (
            json!({ "n": 1 }),
            json!(["x"]),
            &["mesh.periodic", "fewer than three cells across x"][..],
        ),
        (json!({ "n": 2 }), json!(["y"]), &["fewer than three cells across y"]),
        (json!({ "shape": "cube", "n": 2 }), json!(["z"]), &["fewer than three cells across z"]),
        (grid(&[5, 2], [1.0; 3]), json!(["x", "y"]), &["fewer than three cells across y"]),
        (json!({ "shape": "disc", "n": 6 }), json!(["x"]), &["do not match", "no flat side"]),
        (json!({ "shape": "l-shape", "n": 4 }), json!(["x"]), &["do not match", "(0, 0.625)"]),
        (uneven, json!(["x"]), &["do not match", "no twin at x = 3"]),
        (json!({ "n": 4 }), json!(["x", "z"]), &["mesh.periodic[1]", "in the plane"]),
        (json!({ "n": 4 }), json!(["t"]), &["mesh.periodic[0]", r#""x", "y", "z""#]),
        (json!({ "n": 4 }), json!("x"), &["mesh.periodic", "a list of axes"]),
    ] {
        assert_refused(&on(with(&mesh, json!({ "periodic": axes }))), words);
    }
    let nodal = json!({ "k": 1, "family": "nodal" });
    assert_refused(
        &with(&on(json!({ "n": 4, "periodic": ["x"] })), nodal),
        &["family", "periodic"],
    );
}

#[test]
fn data_that_is_not_periodic_and_a_rule_on_a_joined_side_are_warned_of() {
    let setup = with(&on(json!({ "n": 4, "periodic": ["x"] })), json!({ "boundary": "natural" }));
    for (changes, words) in [
        (json!({ "initial": { "mu": ["x"] } }), "initial.mu: it is not periodic"),
        (json!({ "initial": { "u": ["x y"] } }), "initial.u: it is not periodic"),
        (
            json!({ "boundary": [{ "where": "x > 0.999", "kind": "open" }] }),
            "A periodic side is no",
        ),
    ] {
        let warnings = simulate(&with(&setup, changes)).warnings().join("\n");
        assert!(warnings.contains(words), "{warnings}");
    }
    let by_l2 = json!({ "initial": { "mu": ["x"] }, "projection": "l2" });
    assert_eq!(simulate(&with(&setup, by_l2)).warnings(), [""; 0]);
}

#[test]
fn the_builder_joins_the_same_sides() {
    let built = Setup::builder(0, ShapeMesh::new(Shape::TwoHoles, 6), 0.05)
        .periodic([Axis::Y, Axis::X])
        .initial(Formulas::new().mu(["cos(2pi x)"]));
    let mesh = json!({ "shape": "two-holes", "n": 6, "periodic": ["x", "y", "x"] });
    let read = simulate(&with(&on(mesh), json!({ "initial": { "mu": ["cos(2pi x)"] } })));
    assert_eq!(Simulation::new(&built.build().unwrap()).unwrap().state, read.state);
}
