//! The built-in shapes with curved cells.

use super::conservation::assert_conserved;
use super::domains::harmonic_dimension;
use super::frequencies::error_of;
use super::modes::still;
use super::sample::{paired, sample};
use crate::forms::Tangents;
use crate::mesh::{Domain, InversionSearch, Joining, Manifold, Mesh};
use crate::point::Point;
use crate::reference_cell::{HIGHEST_ORDER, Rule, on_part};
use crate::tests::support::*;
use crate::time::Integrator;
use crate::{Setup, Shape, ShapeMesh, Simulation};
use serde_json::{Value, json};
use std::f64::consts::PI;
use strum::VariantArray;

/// Each round shape, with its area or volume.
const ROUND: [(&str, f64); 8] = [
    ("disc", 0.25 * PI),
    ("annulus", 0.21 * PI),
    ("two-holes", 1.0 - 2.0 * 0.0144 * PI),
    ("ball", PI / 6.0),
    ("shell", 4.0 / 3.0 * PI * (0.125 - 0.008)),
    ("ring", 2.0 * PI * PI * 0.35 * 0.0225),
    ("sphere", PI),
    ("torus", 4.0 * PI * PI * 0.35 * 0.15),
];

pub fn curved(shape: &str, n: usize) -> Value {
    json!({ "shape": shape, "n": n, "curved": true })
}

/// The area or the volume of the cells as they are.
pub fn true_measure(simulation: &Simulation) -> f64 {
    let mesh = mesh_of(simulation);
    let rule = Rule::new(mesh.dimension(), 10);
    let of_cell = |cell| {
        let terms = rule.points.iter().zip(&rule.weights);
        terms.map(|(&at, weight)| weight * mesh.map(cell).tangent(at).det.abs()).sum::<f64>()
    };
    (0..mesh.cell_count()).map(of_cell).sum()
}

/// A rough wave on a curved `shape`, for each k.
fn rough_on(shape: &str, n: usize) -> Vec<Value> {
    let blank = json!({ "mesh": curved(shape, n) });
    let rough = match (dimension_of(&blank), axes_of(&blank)) {
        (2, 2) => rough,
        (2, _) => rough_surface,
        _ => rough_solid,
    };
    (0..=dimension_of(&blank)).map(|k| with(&rough(k), blank.clone())).collect()
}

/// The same on a shape of each manifold, with each boundary condition.
fn rough_on_each_manifold() -> Vec<Value> {
    let bowls = varied(
        &rough_on("sphere", 3),
        &[json!({ "mesh": with(&curved("sphere", 3), json!({ "cut": "z > 0.6" })) })],
    );
    let setups = [rough_on("annulus", 3), rough_on("ball", 2), bowls].concat();
    varied(&setups, &BOUNDARIES.map(|kind| json!({ "boundary": kind })))
}

#[test]
fn each_round_shape_nears_its_measure_as_the_degree_rises() {
    for (shape, measure) in ROUND {
        let n = if SOLIDS.contains(&shape) { 4 } else { 8 };
        for (degree, most) in [(1, 1e-2), (2, 5e-4), (3, 5e-5)] {
            let simulation =
                simulate(&with(&still(0, curved(shape, n)), json!({ "degree": degree })));
            assert_near(
                true_measure(&simulation) / measure,
                1.0,
                most,
                format!("{shape} {degree}"),
            );
        }
    }
}

#[test]
fn no_cell_of_a_shape_is_inverted_at_any_size_or_order() {
    let mut search = InversionSearch::default();
    for &shape in Shape::VARIANTS.iter().filter(|shape| !shape.rounds().is_empty()) {
        let largest_n = if shape.manifold() == Manifold::Plane { 64 } else { 7 };
        for (order, n) in
            (2..=HIGHEST_ORDER).flat_map(|order| (1..=largest_n).map(move |n| (order, n)))
        {
            let domain = Domain::from(ShapeMesh::new(shape, n).curved(true));
            let simplices = domain.simplices().unwrap();
            let blending = domain.blending(&simplices, &[], order).unwrap();
            let mesh = Mesh::new(simplices.clone(), &blending, &Joining::none(&simplices), None);
            assert!(mesh.has_curved_cells());
            for cell in mesh.curved_cells() {
                assert_eq!(
                    search.fault_of(mesh.map(cell), &|| format!("of {shape:?} {n} {order}")),
                    None
                );
            }
        }
    }
}

#[test]
fn only_the_cells_at_a_round_boundary_are_curved() {
    let disc = simulate(&still(0, curved("disc", 8)));
    assert_eq!(mesh_of(&disc).curved_cells().count(), mesh_of(&disc).topology.boundary().count());
    for shape in ["square", "l-shape", "cube"] {
        let [straight, asked] = [json!({ "shape": shape, "n": 2 }), curved(shape, 2)].map(|mesh| {
            let wave = if shape == "cube" { rough_solid(1) } else { rough(1) };
            after(&with(&wave, json!({ "mesh": mesh })), 3).coefficients()
        });
        assert_eq!(json!(straight), json!(asked));
    }
}

#[test]
fn neighbours_meet_along_their_facet_and_their_fields_have_one_trace_there() {
    for (shape, _) in ROUND {
        let simulation = simulate(&with(
            &still(1, curved(shape, 3)),
            json!({ "degree": 3, "boundary": "natural" }),
        ));
        let mesh = mesh_of(&simulation);
        let on_facet = mesh.scattered_reference(1).xy().push(0.0) / 2.0;
        let on_facet = if mesh.dimension() == 2 { on_facet.x * Point::x() } else { on_facet };
        for space in &simulation.discretisation().complex.spaces[..mesh.dimension()] {
            let x: Vec<f64> = noise(5).take(space.dofs.len).collect();
            for facet in mesh.topology.facets() {
                let [one, other] = facet.cells.map(|cell| {
                    let corners = mesh.topology.corners_in(cell, facet);
                    let at = on_part(&corners, on_facet);
                    let tangent = mesh.map(cell).tangent(at);
                    let value = space.on_cell(&x, cell).at(at);
                    // The normal points out of the first cell.
                    let sign = if cell == facet.cells[0] { 1.0 } else { -1.0 };
                    let normal = sign * tangent.facet(&corners).0;
                    let trace = Tangents::of(&tangent).wedge(normal, space.element.j, value);
                    (mesh.map(cell).point(at), if space.element.j == 0 { value } else { trace })
                });
                assert_near((one.0 - other.0).norm(), 0.0, 1e-13, shape);
                assert_near((one.1 - other.1).norm(), 0.0, 1e-10, shape);
            }
        }
    }
}

#[test]
fn the_lowest_frequencies_of_the_disc_the_sphere_and_the_ball_are_right_to_many_digits() {
    // The sphere's first mode is the constant.
    for (shape, n, degree, count, most) in
        [("disc", 8, 4, 1, 1e-9), ("sphere", 8, 3, 2, 1e-6), ("ball", 4, 3, 1, 1e-5)]
    {
        let error =
            error_of(&with(&still(0, curved(shape, n)), json!({ "degree": degree })), count);
        assert!(error < most, "{shape}: {error:e}");
    }
}

#[test]
fn the_frequencies_of_the_disc_and_the_sphere_converge_at_twice_the_degree() {
    for (shape, count, ns) in [("disc", 12, [16, 32]), ("sphere", 6, [4, 8])] {
        let forms: Vec<Value> = (0..=2).map(|k| still(k, curved(shape, 0))).collect();
        let setups = varied(&forms, &[1, 2, 3, 4].map(|degree| json!({ "degree": degree })));
        for (setup, boundary) in paired(1, &setups, &BOUNDARIES) {
            let setup = with(&setup, json!({ "boundary": boundary }));
            let [coarse, fine] = ns.map(|n| error_of(&with_n(&setup, n), count));
            // The disc has whole rings of cells, so its h does not quite halve.
            let [few, many] =
                ns.map(|n| mesh_of(&simulate(&with_n(&setup, n))).cell_count() as f64);
            let order = (coarse / fine).log((many / few).sqrt());
            let shortfall = 2.0 * setup["degree"].as_f64().unwrap() - order;
            assert!(shortfall < 0.25, "{setup}: {coarse:e} {fine:e}");
        }
    }
}

#[test]
fn the_harmonic_dimensions_are_the_betti_numbers() {
    for (shape, betti) in [
        ("disc", &[1, 0, 0][..]),
        ("annulus", &[1, 1, 0]),
        ("two-holes", &[1, 2, 0]),
        ("ball", &[1, 0, 0, 0]),
        ("shell", &[1, 0, 1, 0]),
        ("ring", &[1, 1, 0, 0]),
        ("sphere", &[1, 0, 1]),
        ("torus", &[1, 2, 1]),
    ] {
        let dimension = betti.len() - 1;
        for k in 0..=dimension {
            for (boundary, j) in [("natural", k), ("essential", dimension - k)] {
                let setup =
                    with(&still(k, curved(shape, 2)), json!({ "boundary": boundary, "degree": 2 }));
                assert_eq!(harmonic_dimension(&setup), betti[j], "{setup}");
            }
        }
    }
}

#[test]
fn crank_nicolson_conserves_both_energies() {
    let media = [json!({}), json!({ "medium": { "density": "1 + x y", "speed": "2 - x" } })];
    for setup in sample(6, &varied(&rough_on_each_manifold(), &media)) {
        assert_conserved(&setup, &[1e-3, 0.1, 1000.0]);
    }
}

#[test]
fn every_integrator_balances_work_and_losses_or_nears_crank_nicolson() {
    let surroundings = json!({ "medium": { "damping": "1 + x" }, "boundary": "open", "dt": 2e-4 });
    for setup in sample(4, &rough_on_each_manifold()) {
        let setup = with(
            &setup,
            with(&surroundings, json!({ "source": k_form(&setup, "x sin(9t)", "y") })),
        );
        let reference = after(&setup, 50);
        let [start, end] = [simulate(&setup).energies(), reference.energies()];
        let balance = end.e.powi(2) - start.e.powi(2) - end.work + end.lost;
        assert_near(balance, 0.0, 1e-13 * start.e.powi(2), &setup);
        for integrator in Integrator::VARIANTS {
            let other = after(&with(&setup, json!({ "integrator": integrator })), 50);
            assert_near(other.energies().e / end.e, 1.0, 1e-3, format!("{integrator:?} {setup}"));
        }
    }
}

/// No constant lies in the last space, but the constraint and the force of a constant are exact all the same.
#[test]
fn a_top_form_keeps_its_zero_mean_and_a_constant_source_does_nothing() {
    for shape in ["annulus", "ball"] {
        let setup = rough_on(shape, 2).pop().unwrap();
        let free = after(&setup, 20);
        let pushed = after(&with(&setup, json!({ "source": ["50"] })), 20);
        assert!(gap(&free, &pushed) < 1e-12, "{shape}");

        let (space, mesh) = (free.discretisation().mu_space(), mesh_of(&free));
        let rule = Rule::new(mesh.dimension(), 4);
        let mut integral = 0.0;
        for cell in 0..mesh.cell_count() {
            for (&at, weight) in rule.points.iter().zip(&rule.weights) {
                let value = space.on_cell(&free.state.mu, cell).at(at).x;
                integral += weight * mesh.map(cell).tangent(at).det.abs() * value;
            }
        }
        assert_near(integral, 0.0, 1e-14, shape);
    }
}

#[test]
fn the_probe_finds_each_point_of_each_cell() {
    for (shape, _) in ROUND {
        let simulation = simulate(&with(&still(0, curved(shape, 2)), json!({ "degree": 3 })));
        let mesh = mesh_of(&simulation);
        for index in 0..4 * mesh.cell_count() {
            let (cell, at) = (index / 4, mesh.scattered_reference(index));
            let (found, reference) = mesh.locate(mesh.map(cell).point(at)).unwrap();
            assert_eq!(found, cell, "{shape}");
            assert_near((reference - at).norm(), 0.0, 1e-12, shape);
        }
    }
}

#[test]
fn the_probe_reaches_the_circle_and_no_further() {
    let initial = json!({ "mu": ["x + 2y"] });
    let changes = json!({ "degree": 3, "boundary": "natural", "initial": initial });
    let annulus = simulate(&with(&still(0, curved("annulus", 8)), changes.clone()));
    let sphere = simulate(&with(&still(0, curved("sphere", 8)), changes));
    for angle in (0..100).map(|step| 0.0631 * f64::from(step)) {
        let at = |radius: f64| [0.5 + radius * angle.cos(), 0.5 + radius * angle.sin()];
        for [x, y] in [0.2, 0.2001, 0.4999, 0.5].map(at) {
            assert_near(annulus.probe(x, y).unwrap().mu[0], x + 2.0 * y, 1e-3, "inside");
        }
        for [x, y] in [0.1999, 0.5001].map(at) {
            assert!(annulus.probe(x, y).is_none());
        }
        // A surface gives its nearest point.
        let [x, y] = at(0.5);
        for [off_x, off_y] in [0.45, 0.5, 0.56].map(at) {
            assert_near(
                sphere.probe_3d(off_x, off_y, 0.5).unwrap().mu[0],
                x + 2.0 * y,
                1e-4,
                "sphere",
            );
        }
    }
}

/// With flat cells, the errors of the derivatives would fall at order 1 at most.
#[test]
fn waves_on_the_sphere_converge_at_the_optimal_order_without_a_warning() {
    // z is a spherical harmonic of the frequency √8. Its gradient along the sphere is that of z / 2r.
    let define = json!({ "a": "x - 0.5", "b": "y - 0.5", "c": "z - 0.5", "L": "sqrt(8)" });
    let gradient = ["-4 a c", "-4 b c", "1 - 4 c^2"].map(|part| format!("({part}) sin(L t) / L"));
    let turned = ["2 b", "-2 a", "0"].map(|part| format!("({part}) sin(L t) / L"));
    let scalar = ["c cos(L t)"];
    for (k, exact) in [
        (0, json!({ "mu": scalar, "omega": gradient })),
        (1, json!({ "sigma": ["-c cos(L t)"], "mu": gradient })),
        (2, json!({ "sigma": turned.map(|part| format!("-{part}")), "mu": scalar })),
    ] {
        let initial = json!(exact);
        let changes =
            json!({ "degree": 3, "dt": 0.01, "integrator": "crank-nicolson-4", "define": define });
        let setup = with(
            &changes,
            json!({ "k": k, "mesh": curved("sphere", 0), "exact": exact, "initial": initial }),
        );
        let [coarse, fine] = [4, 8].map(|n| after(&with_n(&setup, n), 30));
        assert_eq!(fine.warnings(), [""; 0]);
        let [coarse, fine] = [coarse, fine].map(|run| json!(run.errors().unwrap()));
        for name in ["sigma", "mu", "omega"].into_iter().filter(|name| exact[name].is_array()) {
            let order = (coarse[name].as_f64().unwrap() / fine[name].as_f64().unwrap()).log2();
            assert!(order > 2.8, "{name} has the order {order} for k = {k}");
        }
    }
}

#[test]
fn the_builder_curves_a_shape_as_json_does_and_the_nodal_family_refuses_it() {
    let mesh = ShapeMesh::new(Shape::Disc, 4).curved(true);
    assert_eq!(json!(mesh)["curved"], true);
    let built = Simulation::new(&Setup::builder(0, mesh, 0.1).build().unwrap()).unwrap();
    assert_eq!(
        true_measure(&built),
        true_measure(&simulate(&json!({ "k": 0, "mesh": curved("disc", 4), "dt": 0.1 })))
    );

    assert_refused(
        &with(&still(1, curved("disc", 4)), json!({ "family": "nodal" })),
        &["family", "straight cells"],
    );
    assert_refused(
        &still(0, json!({ "n": 4, "curved": "yes" })),
        &["mesh.curved", "true or false"],
    );
}

/// The frequency of that wave is √8 = 2.83.
#[test]
fn a_solution_on_the_sphere_is_doubted_only_if_it_is_wrong() {
    let warnings = |n: usize, degree: usize, frequency: f64, speed: f64| {
        let define = json!({ "L": frequency * speed, "S": speed });
        let turned =
            ["2 (0.5 - y)", "2 (x - 0.5)", "0"].map(|part| format!("({part}) S^2 sin(L t) / L"));
        let exact = json!({ "sigma": turned, "mu": ["(z - 0.5) cos(L t)"] });
        let changes = json!({ "degree": degree, "define": define, "medium": { "speed": "S" }, "exact": exact, "initial": exact });
        simulate(&with(&still(2, curved("sphere", n)), changes)).warnings().concat()
    };
    for (n, degree) in
        [2, 4, 8, 16].into_iter().flat_map(|n| (1..=4).map(move |degree| (n, degree)))
    {
        assert_eq!(warnings(n, degree, 8_f64.sqrt(), 1.0), "", "n = {n}, degree {degree}");
    }
    for speed in [0.01, 1.0, 100.0] {
        assert_eq!(warnings(8, 3, 8_f64.sqrt(), speed), "");
        assert!(warnings(8, 3, 2.85, speed).contains("disagrees"), "{speed}");
    }
}

#[test]
fn a_boundary_condition_is_tried_on_the_curve() {
    // A quarter of the unit disc, whose arc lies far from its chord.
    let curves = json!([{ "corners": [1, 2], "nodes": [[0.5_f64.sqrt(), 0.5_f64.sqrt()]] }]);
    let mesh =
        json!({ "points": [[0, 0], [1, 0], [0, 1]], "triangles": [[0, 1, 2]], "curves": curves });
    let warnings = |size: &str| {
        let initial = json!({ "mu": [format!("x {size}"), format!("y {size}")] });
        simulate(&with(&still(1, mesh.clone()), json!({ "initial": initial }))).warnings().concat()
    };
    assert_eq!(warnings("(1 - x^2 - y^2)"), "");
    assert!(warnings("").contains("has size 1 at (0.707107, 0.707107)"), "{}", warnings(""));
}

#[test]
fn a_jump_at_an_edge_of_a_curved_surface_is_not_blamed_on_periodic_sides() {
    // The equator and this meridian run along edges.
    for (n, side) in [(4, "z"), (8, "z"), (4, "y"), (8, "y")] {
        let initial = json!({ "mu": [format!("{side} > 0.5 ? 1 : 0")] });
        let changes = json!({ "degree": 3, "initial": initial });
        let warnings = simulate(&with(&still(0, curved("sphere", n)), changes)).warnings().concat();
        assert!(warnings.contains("jumps at") && !warnings.contains("periodic"), "{warnings}");
    }
}
