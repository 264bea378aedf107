//! Given meshes with curved cells: Gmsh's files, a setup's `curves`, and their refinement.

use super::curved::{curved, true_measure};
use super::modes::{frequencies, still};
use crate::mesh::Blending;
use crate::point::Point;
use crate::tests::reference::{compare_frequencies, numbers};
use crate::tests::support::*;
use crate::{Setup, Simulation, read_gmsh, read_mesh};
use serde_json::{Value, json};

fn bytes_of(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/curved-meshes/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn mesh_in(name: &str) -> Value {
    json!(read_mesh(&bytes_of(name)).unwrap())["mesh"].take()
}

/// Those of `expected.json` that have this `key`, with the name of their file.
fn rows_with(key: &str, count: usize) -> Vec<(String, Value)> {
    let mut rows: Vec<Value> = serde_json::from_slice(&bytes_of("expected.json")).unwrap();
    rows.retain(|row| !row[key].is_null());
    assert_eq!(rows.len(), count);
    rows.into_iter().map(|row| (row["file"].as_str().unwrap().into(), row)).collect()
}

/// A right triangle with legs of 1, and these `curves`.
fn triangle(curves: Value) -> Value {
    still(
        0,
        json!({ "points": [[0, 0], [1, 0], [0, 1], [9, 9]], "triangles": [[0, 1, 2]], "curves": curves }),
    )
}

#[test]
fn each_cell_of_a_file_has_gmshs_map() {
    for (name, row) in rows_with("points", 6) {
        let file = read_mesh(&bytes_of(&name)).unwrap();
        assert!(file.notes.iter().all(|note| !note.contains("straight")), "{name}");
        let mesh = file.domain.simplices().unwrap();
        let blending = Blending::through(&mesh, &file.curves).unwrap();
        let at = Point::new(0.15, 0.25, if mesh.dimension() == 3 { 0.35 } else { 0.0 });
        assert_eq!(row["cells"], mesh.cells.len());
        for cell in 0..mesh.cells.len() {
            let point = blending.on_map(&mesh, cell, |map| map.point(at));
            assert_all_near(point.as_slice(), &numbers(&row["points"][cell]), 1e-9, &name);
        }
    }
}

#[test]
fn a_file_has_gmshs_measure_and_its_refinement_keeps_it() {
    for (name, row) in rows_with("measure", 7) {
        let setup =
            Setup::from_value(&with(&still(0, mesh_in(&name)), json!({ "degree": 1 }))).unwrap();
        let [whole, refined] = [0, 1].map(|times| {
            true_measure(&Simulation::new(&setup.clone().refined(times).unwrap()).unwrap())
        });
        // On a surface the area is no polynomial, and Gmsh's rule is coarser. An edge within 1e-9 of straight is straight.
        let tolerance = if name.starts_with("sphere") { 1e-6 } else { 1e-9 };
        assert_near(whole, row["measure"].as_f64().unwrap(), tolerance, &name);
        assert_near(refined, whole, tolerance, &name);
    }
}

#[test]
fn a_ball_of_second_order_has_the_reference_frequencies() {
    let (name, row) = rows_with("spectra", 1).remove(0);
    for case in row["spectra"].as_array().unwrap() {
        compare_frequencies(&with(&case["setup"], json!({ "mesh": mesh_in(&name) })), case);
    }
}

#[test]
fn the_frequencies_of_a_refined_file_converge_at_twice_the_degree() {
    let setup = with(&still(1, mesh_in("disc-order3-v22.msh")), json!({ "degree": 2 }));
    let setup = Setup::from_value(&setup).unwrap();
    let [a, b, c] = [1, 2, 3].map(|times| {
        Simulation::new(&setup.clone().refined(times).unwrap()).unwrap().modes(1).unwrap()[0]
            .frequency
    });
    assert_near(((a - b) / (b - c)).log2(), 4.0, 0.15, "order");
}

#[test]
fn a_shape_with_regions_is_split_along_its_curves() {
    for (shape, n) in [("annulus", 4), ("ball", 2), ("sphere", 2)] {
        let mesh = with(&curved(shape, n), json!({ "regions": { "first": [0] } }));
        let setup = Setup::from_value(&with(&still(0, mesh), json!({ "degree": 2 }))).unwrap();
        let [whole, refined] =
            [0, 2].map(|times| Simulation::new(&setup.clone().refined(times).unwrap()).unwrap());
        assert_near(true_measure(&refined), true_measure(&whole), 1e-7, shape);
        assert_eq!(mesh_of(&refined).topology.betti(&[]), mesh_of(&whole).topology.betti(&[]));
    }
}

#[test]
fn an_inverted_cell_is_refused_by_its_number_with_gmshs_cure() {
    for (name, row) in rows_with("first_inverted", 2) {
        let [cell, element] = ["cell", "element"].map(|key| &row["first_inverted"][key]);
        let cause = read_mesh(&bytes_of(&name)).unwrap_err().cause;
        assert!(
            cause.contains(&format!(" {cell} (the file's element {element}) is inverted")),
            "{cause}"
        );
        assert!(cause.contains("Mesh.HighOrderOptimize = 2"), "{cause}");
        assert_eq!(
            row["cells"],
            read_gmsh(&bytes_of(&name)).unwrap().domain().cell_count() as usize
        );
    }
    // A node at a quarter of its edge makes the Jacobian vanish at the corner.
    let with_middle_at = |x: f64| triangle(json!([{ "corners": [0, 1], "nodes": [[x, 0]] }]));
    simulate(&with_middle_at(0.26));
    for x in [0.25, 0.1] {
        assert_refused(
            &with_middle_at(x),
            &["mesh: triangle 0 is inverted", "(0, 0)", "HighOrderOptimize"],
        );
    }
}

#[test]
fn a_cell_that_folds_only_between_the_points_of_a_lattice_is_found_and_counted_before_the_cut() {
    // Along the lower edge, x′ is least at 4/9 + 1/18 of the way, between two points of the lattice.
    let folded = |third: f64| {
        let mesh = json!({
            "points": [[0, 0], [1, 0], [0, 1], [1, 1]], "triangles": [[1, 3, 2], [0, 1, 2]], "cut": "x > 0.5",
            "curves": [{ "corners": [0, 1], "nodes": [[third, 0], [1.0 - third, 0]] }],
        });
        still(0, mesh)
    };
    // x′(½) = 0 for a first node at 13/27.
    simulate(&folded(13.0 / 27.0 - 1e-4));
    assert_refused(&folded(13.0 / 27.0 + 1e-4), &["triangle 1 is inverted", "(0.5"]);
}

#[test]
fn the_frequencies_of_a_nearly_inverted_cell_do_not_depend_on_the_order_of_its_points() {
    let points = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
    let [one, other] = [[0, 1, 2], [2, 0, 1]].map(|order| {
        let at = |corner| order.iter().position(|&own| own == corner).unwrap();
        let curves = json!([{ "corners": [at(0), at(1)], "nodes": [[0.265, 0]] }]);
        let mesh = json!({ "points": order.map(|corner| points[corner]), "triangles": [[0, 1, 2]], "curves": curves });
        let mut fine = grid(&[40, 40], [1e-4; 3]);
        // Many small cells beside it make the mesh's own rule a coarse one.
        let count = fine["points"].as_array().unwrap().len();
        for point in fine["points"].as_array_mut().unwrap() {
            point[0] = json!(point[0].as_f64().unwrap() - 1.0);
        }
        fine["points"].as_array_mut().unwrap().extend(mesh["points"].as_array().unwrap().clone());
        fine["triangles"].as_array_mut().unwrap().push(json!([count, count + 1, count + 2]));
        fine["curves"] = curves;
        fine["curves"][0]["corners"] = json!([count + at(0), count + at(1)]);
        frequencies(&with(&still(0, fine), json!({ "degree": 3 })), 1)[0]
    });
    assert_near(one / other, 1.0, 1e-8, "frequency");
}

#[test]
fn curved_false_leaves_the_straight_mesh_that_the_released_reader_gives() {
    let name = "disc-order4-v41-binary.msh";
    let released = read_gmsh(&bytes_of(name)).unwrap();
    assert!(released.notes[0].contains("curved edges become straight"));
    let straightened = with(&mesh_in(name), json!({ "curved": false }));
    let [one, other] =
        [straightened, json!(released)["mesh"].take()].map(|mesh| frequencies(&still(0, mesh), 3));
    assert_eq!(one, other);
}

#[test]
fn a_file_of_a_higher_order_is_straightened_with_a_note() {
    let file = read_mesh(&bytes_of("disc-order5-v41-binary.msh")).unwrap();
    assert!(file.curves.is_empty());
    assert!(
        file.notes[0].contains("become straight")
            && file.notes[0].contains("ElementOrder = 2, 3 or 4")
    );
}

#[test]
fn a_files_builder_has_its_curves() {
    let name = "ball-order3-v22.msh";
    let setup = read_mesh(&bytes_of(name)).unwrap().builder(0, 0.1).build().unwrap();
    let from_json = simulate(&json!({ "k": 0, "mesh": mesh_in(name), "dt": 0.1 }));
    assert_eq!(true_measure(&Simulation::new(&setup).unwrap()), true_measure(&from_json));
}

#[test]
fn a_curve_runs_from_its_first_corner_and_needs_no_nodes_inside_its_cell() {
    // A parabola adds two thirds of its chord times its height.
    let parabola = triangle(json!([{ "corners": [1, 0], "nodes": [[0.5, -0.3]] }]));
    assert_near(true_measure(&simulate(&parabola)), 0.5 + 0.2, 1e-14, "area");
    let [forward, backward] = [([0, 1], [0, 1]), ([1, 0], [1, 0])].map(|(corners, order)| {
        let nodes = order.map(|node| [[0.3, -0.1], [0.7, -0.03]][node]);
        frequencies(
            &with(
                &triangle(json!([{ "corners": corners, "nodes": nodes }])),
                json!({ "degree": 4 }),
            ),
            2,
        )
    });
    assert_all_near(&forward, &backward, 1e-11, "frequencies");
}

#[test]
fn curves_that_do_not_fit_their_mesh_are_refused() {
    let edge = json!({ "corners": [0, 1], "nodes": [[0.5, -0.1]] });
    let changed = |changes: Value| json!([with(&edge, changes)]);
    for (curves, words) in [
        (json!({}), ["mesh.curves", "a list"]),
        (changed(json!({ "points": [] })), ["mesh.curves[0].points", "unknown key"]),
        (changed(json!({ "corners": [0] })), ["mesh.curves[0].corners", "2 or 3 indices"]),
        (
            changed(json!({ "corners": [0, 1, 2, 3, 4] })),
            ["mesh.curves[0].corners", "2 or 3 indices"],
        ),
        (changed(json!({ "corners": [0, 3] })), ["mesh.curves[0]", "not those of an edge"]),
        (changed(json!({ "corners": [0, 77] })), ["mesh.curves[0]", "not those of an edge"]),
        (changed(json!({ "corners": [1, 1] })), ["mesh.curves[0]", "not those of an edge"]),
        (changed(json!({ "nodes": [] })), ["mesh.curves[0].nodes", "1, 2, 3, 4, 5"]),
        (
            changed(json!({ "corners": [0, 1, 2], "nodes": [[0, 0], [0, 0]] })),
            ["nodes", "1, 3, 6, 10"],
        ),
        (changed(json!({ "nodes": [[0.5, 0, 0]] })), ["mesh.curves[0].nodes[0]", "2 numbers"]),
        (changed(json!({ "nodes": [[0.5, -1e300]] })), ["mesh.curves[0]", "far away"]),
        (json!([edge, with(&edge, json!({ "corners": [1, 0] }))]), ["mesh.curves[1]", "curve 0"]),
    ] {
        assert_refused(&triangle(curves), &words);
    }
    assert_refused(&still(0, json!({ "n": 2, "curves": [edge] })), &["mesh.curves", "curved"]);
    let plain = with(&grid(&[1, 1], [1.0; 3]), json!({ "curved": true }));
    assert_refused(&still(0, plain), &["mesh.curved", "ElementOrder"]);
}

#[test]
fn periodic_sides_must_be_curved_alike() {
    // The points 0 and 4 end an edge of the left side, and 3 and 7 its twin.
    let left = json!({ "corners": [0, 4], "nodes": [[-0.05, 0.5]] });
    let right = json!({ "corners": [3, 7], "nodes": [[2.95, 0.5]] });
    let with_curves = |curves: Value| {
        still(0, with(&grid(&[3, 3], [1.0; 3]), json!({ "periodic": ["x"], "curves": curves })))
    };
    assert_near(true_measure(&simulate(&with_curves(json!([left, right])))), 9.0, 1e-13, "area");
    assert_refused(&with_curves(json!([left])), &["mesh.periodic", "(0, 0.5)", "curved otherwise"]);
}
