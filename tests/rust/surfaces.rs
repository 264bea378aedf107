//! Surfaces in space. The tests of the theorems sweep them too.

use super::modes::{dense_eigenvalues, frequencies};
use crate::mesh::triangle_normal;
use crate::point::{Point, Vector};
use crate::tests::support::*;
use crate::{Setup, Simulation, SurfaceMesh};
use serde_json::{Value, json};
use std::f64::consts::PI;

pub fn on(k: usize, mesh: Value) -> Value {
    json!({ "k": k, "mesh": mesh, "dt": 0.05 })
}

/// A flat mesh of 6 × 3 squares, each point of which is moved into space.
pub fn sheet(place: impl Fn(f64, f64) -> Point) -> Value {
    let mut mesh = grid(&[6, 3], [0.25, 0.25, 0.0]);
    for point in mesh["points"].as_array_mut().unwrap() {
        *point = json!(place(point[0].as_f64().unwrap(), point[1].as_f64().unwrap()).as_slice());
    }
    mesh
}

/// Up a wall at x = 0.5, and back overhead at a slant from x = 1.
pub fn folded(x: f64, y: f64) -> Point {
    let [floor, wall, roof] = [0.0, 0.5, 1.0].map(|start| (x - start).clamp(0.0, 0.5));
    Point::new(floor - 0.6 * roof, y, wall + 0.8 * roof)
}

#[test]
fn a_folded_sheet_has_the_flat_sheets_frequencies() {
    for setup in spaces_in(2).iter().filter(|setup| setup["degree"] != 3) {
        let on_mesh = |mesh| frequencies(&with(setup, json!({ "mesh": mesh, "initial": {} })), 8);
        let flat = on_mesh(grid(&[6, 3], [0.25, 0.25, 0.0]));
        assert_all_near(&on_mesh(sheet(folded)), &flat, 1e-12 * flat[7], setup);
    }
}

/// The surface's vector is the plane's, turned by a right angle.
#[test]
fn a_leaning_sheet_has_the_planes_waves_with_losses_and_a_driven_side() {
    for k in 0..=2 {
        let run = |mesh: Value, scalar: &str, vector: Value| {
            let u = if k == 1 { vector } else { json!([scalar]) };
            let rules = json!([
                { "where": "y < 0.001", "kind": "open", "u": u },
                { "where": "y > 0.749", "kind": "natural", "u": u },
            ]);
            let speed = json!({ "sigma": "2 - y", "omega": "0.5" });
            let medium = json!({ "density": "1 + y", "speed": speed, "damping": "y" });
            let changes =
                json!({ "boundary": rules, "medium": medium, "source": u, "initial": { "mu": u } });
            after(&with(&on(k, mesh), changes), 10).energies()
        };
        let [a, b] = ["sin(3y - 2t) + x", "x y cos(t)"];
        let flat = run(grid(&[6, 3], [0.25, 0.25, 0.0]), a, json!([a, b]));
        // Along the sheet, x / 0.6 is what x was. The terms with z are normal to it.
        let [a, b] = [a, b].map(|formula| formula.replace('x', "(x / 0.6)"));
        let vector = json!([format!("-0.6 {b} - 0.8 z t"), a, format!("-0.8 {b} + 0.6 z t")]);
        let found = run(sheet(|x, y| Point::new(0.6 * x, y, 0.8 * x)), &a, vector);
        let figures = |one: &crate::Energies| [one.e, one.h, one.work, one.lost];
        assert_all_near(&figures(&found), &figures(&flat), 1e-10 * flat.h, k);
    }
}

#[test]
fn the_spheres_frequencies_converge_to_those_of_the_spherical_harmonics() {
    for k in 0..=2 {
        // A vector has each frequency in both families, and a scalar has the constant.
        let copies = if k == 1 { 2 } else { 1 };
        let mut exact = vec![0.0; 2 - copies];
        for l in 1..=3 {
            exact.extend(vec![2.0 * f64::sqrt((l * (l + 1)) as f64); copies * (2 * l + 1)]);
        }
        let error = |n: usize| {
            let found = frequencies(&on(k, json!({ "shape": "sphere", "n": n })), exact.len());
            found.iter().zip(&exact).map(|(found, exact)| (found - exact).abs()).fold(0.0, f64::max)
        };
        let [coarse, fine] = [error(8), error(16)];
        assert_near((coarse / fine).log2(), 2.0, 0.15, k);
        assert!(fine < 0.003 * exact[exact.len() - 1], "{fine}");
    }
}

#[test]
fn the_harmonic_spaces_have_the_dimensions_of_the_betti_numbers() {
    let cut = |shape, cut| json!({ "shape": shape, "n": 4, "cut": cut });
    let cube = |axes| json!({ "shape": "cube", "n": 3, "periodic": axes });
    // Under an essential boundary the order of the numbers is reversed, and a zero mean takes the last.
    for (mesh, boundary, expected) in [
        (json!({ "shape": "sphere", "n": 2 }), "essential", &[1, 0, 1][..]),
        (json!({ "shape": "torus", "n": 2 }), "essential", &[1, 2, 1]),
        (cut("sphere", "abs(z - 0.5) > 0.35"), "natural", &[1, 1, 0]),
        (cut("sphere", "abs(z - 0.5) > 0.35"), "essential", &[0, 1, 0]),
        (cut("sphere", "abs(z - 0.5) < 0.2"), "natural", &[2, 0, 0]),
        (cut("torus", "x > 0.75 && z > 0.5"), "natural", &[1, 2, 0]),
        (json!({ "n": 3, "periodic": ["x", "y"] }), "essential", &[1, 2, 1]),
        (json!({ "n": 3, "periodic": ["x"] }), "natural", &[1, 1, 0]),
        (json!({ "shape": "two-holes", "n": 5, "periodic": ["x", "y"] }), "essential", &[0, 3, 0]),
        (cube(json!(["x", "y", "z"])), "essential", &[1, 3, 3, 1]),
        (cube(json!(["x", "y"])), "natural", &[1, 2, 1, 0]),
        (cube(json!(["z"])), "essential", &[0, 0, 1, 0]),
    ] {
        for (k, &expected) in expected.iter().enumerate() {
            let setup = with(&on(k, mesh.clone()), json!({ "boundary": boundary, "degree": 1 }));
            let simulation = simulate(&setup);
            assert_eq!(simulation.discretisation().harmonic_dimension(), expected, "{setup}");
            let zeros =
                dense_eigenvalues(&simulation).iter().filter(|&&value| value < 1e-8).count();
            // The dense matrix still has the constants that a zero mean takes out.
            assert_eq!(
                zeros,
                expected + simulation.discretisation().mu_space().zero_means.count(),
                "{setup}"
            );
        }
    }
}

#[test]
fn a_closed_piece_keeps_its_mean_beside_a_piece_that_loses_it() {
    let mut mesh =
        json!(simplices_of(&simulate(&on(0, json!({ "shape": "sphere", "n": 1 })))).to_domain());
    mesh["points"].as_array_mut().unwrap().extend([
        json!([2, 0, 0]),
        json!([3, 0, 0]),
        json!([2, 1, 1]),
    ]);
    mesh["triangles"].as_array_mut().unwrap().push(json!([12, 13, 14]));
    let simulation = after(&with(&on(2, mesh), json!({ "initial": { "mu": ["1"] } })), 20);
    assert_near(simulation.probe_3d(0.5, 0.5, 1.0).unwrap().mu[0], 1.0, 1e-12, "on the sphere");
    assert_near(simulation.probe_3d(2.2, 0.2, 0.2).unwrap().mu[0], 0.0, 1e-12, "on the triangle");
    assert_eq!(simulation.discretisation().harmonic_dimension(), 1);
}

#[test]
fn the_shapes_have_their_area_and_stout_cells_that_face_outward_at_every_size() {
    for (shape, betti, area) in
        [("sphere", [1, 0, 1], PI), ("torus", [1, 2, 1], 4.0 * PI * PI * 0.35 * 0.15)]
    {
        for n in 1..=24 {
            let setup = with(&on(0, json!({ "shape": shape, "n": n })), json!({ "degree": 1 }));
            let simulation = simulate(&setup);
            let mesh = mesh_of(&simulation);
            assert_eq!(mesh.topology.betti(&[]), betti, "{setup}");
            assert_eq!(
                mesh.cell_count() as f64,
                Setup::from_value(&setup).unwrap().mesh.cell_count()
            );
            for cell in mesh.simplices() {
                let offset = cell.centre().add_scalar(-0.5);
                let core = if shape == "torus" {
                    0.35 * offset.xy().normalize().push(0.0)
                } else {
                    Vector::zeros()
                };
                assert!(cell.normal().dot(&(offset - core)) > 0.0, "{setup}");
                assert!(
                    cell.aspect_ratio() < if n < 8 { 3.0 } else { 1.7 },
                    "{setup}: {}",
                    cell.aspect_ratio()
                );
            }
            if n == 24 {
                assert_near(mesh.measure() / area, 1.0, 0.01, &setup);
            }
        }
    }
}

#[test]
fn a_piece_takes_the_normal_of_its_first_triangle() {
    let rot_at_first = |turned: &dyn Fn(usize) -> bool| {
        let mut mesh = sheet(|x, y| Point::new(x, y, 0.0));
        for (index, corners) in mesh["triangles"].as_array_mut().unwrap().iter_mut().enumerate() {
            if turned(index) {
                corners.as_array_mut().unwrap().reverse();
            }
        }
        let changes = json!({ "boundary": "natural", "initial": { "u": ["-y", "x", "7"] } });
        let simulation = simulate(&with(&on(1, mesh), changes));
        [[0.2, 0.1], [0.3, 0.2], [1.4, 0.7]]
            .map(|[x, y]| simulation.probe_3d(x, y, 0.0).unwrap().omega.unwrap()[0])
    };
    assert_all_near(&rot_at_first(&|index| index % 3 == 1), &[2.0; 3], 1e-12, "as given");
    assert_all_near(&rot_at_first(&|index| index % 3 == 0), &[-2.0; 3], 1e-12, "turned over");
}

#[test]
fn the_probe_takes_the_nearest_point_within_a_cells_size() {
    let changes = json!({ "boundary": "natural", "initial": { "mu": ["x + 2y + 4z"] } });
    let simulation = simulate(&with(&on(0, sheet(folded)), changes));
    let mu = |x, y, z| simulation.probe_3d(x, y, z).map(|fields| fields.mu[0]);
    assert_near(mu(0.1, 0.2, -0.3).unwrap(), 0.5, 1e-12, "under the floor");
    assert_near(mu(0.35, 0.2, 0.2).unwrap(), 1.7, 1e-12, "nearer the wall");
    assert_near(mu(-0.1, -0.1, 0.1).unwrap(), 0.0, 1e-12, "beyond a corner");
    assert_eq!([mu(0.1, 0.2, -0.36), mu(1e300, 0.0, 0.0), mu(f64::NAN, 0.0, 0.0)], [None; 3]);
    assert_eq!(simulation.probe(0.1, 0.2), None);

    let simulation =
        simulate(&with(&on(0, json!({ "shape": "torus", "n": 24 })), json!({ "degree": 1 })));
    let mesh = mesh_of(&simulation);
    let numbers: Vec<f64> = noise(5).take(600).collect();
    for (point, offset) in mesh.scattered_points(200).iter().zip(numbers.chunks(3)) {
        let point = point + 0.01 * Vector::from_column_slice(offset);
        let (cell, reference) = mesh.locate(point).unwrap();
        let all = (0..mesh.cell_count())
            .map(|cell| crate::mesh::distance_to_facet(point, &mesh.corners(cell)));
        assert_near(
            (mesh.simplex(cell).point(reference) - point).norm(),
            all.fold(1.0, f64::min),
            1e-15,
            point,
        );
    }
}

#[test]
fn a_start_from_u_has_the_discrete_derivatives_of_its_projection() {
    for k in 0..=2 {
        let setup = on(k, json!({ "shape": "sphere", "n": 4 }));
        let u = k_form(&setup, "x z + y^2", "sin(2x - y)");
        let from_u = simulate(&with(&setup, json!({ "initial": { "u": u } })));
        // If μ starts as u, then σ′ and ω′ are its δ_h and its d.
        let from_mu = simulate(&with(&setup, json!({ "initial": { "mu": u } })));
        let discretisation = from_mu.discretisation();
        let mut rate = discretisation.zeros();
        discretisation.rate(
            &from_mu.state,
            Default::default(),
            &mut rate,
            &mut discretisation.workspace(),
        );
        let [found, expected] = [from_u.state.fields(), rate.fields()];
        if k > 0 {
            assert_all_near(found.sigma, expected.sigma, 1e-10, k);
        }
        if k == 1 {
            assert_all_near(found.omega, expected.omega, 1e-10, k);
        }
    }
}

#[test]
fn errors_are_measured_from_exact_fields_without_their_normal_part() {
    // The lowest spherical harmonic, with λ² = 8.
    let fields = |k| match k {
        0 => {
            json!({ "mu": ["sqrt(8) (z - 0.5) cos(sqrt(8) t)"], "omega": ["0", "0", "sin(sqrt(8) t)"] })
        }
        1 => {
            json!({ "mu": ["0", "0", "cos(sqrt(8) t)"], "sigma": ["sqrt(8) (z - 0.5) sin(sqrt(8) t)"] })
        }
        _ => {
            json!({ "mu": ["sqrt(8) (z - 0.5) cos(sqrt(8) t)"], "sigma": ["(1 - 2y) sin(sqrt(8) t)", "(2x - 1) sin(sqrt(8) t)", "0"] })
        }
    };
    for k in 0..=2 {
        let errors = |n: usize| {
            let changes =
                json!({ "initial": fields(k), "exact": fields(k), "dt": 0.005, "degree": 1 });
            let simulation =
                after(&with(&on(k, json!({ "shape": "sphere", "n": n })), changes), 60);
            assert_eq!(simulation.warnings(), [""; 0], "{k}");
            simulation.errors().unwrap()
        };
        let [coarse, fine] = [errors(8), errors(16)];
        assert!(fine.mu < 0.05 && fine.mu < 0.55 * coarse.mu, "{k}: {coarse:?} {fine:?}");
        assert!(fine.energy_norm < 0.8 * coarse.energy_norm, "{k}: {coarse:?} {fine:?}");
    }
    let wrong = json!({ "mu": ["(z - 0.5) cos(9t)"] });
    let setup = with(
        &on(0, json!({ "shape": "sphere", "n": 8 })),
        json!({ "initial": wrong, "exact": wrong }),
    );
    assert!(simulate(&setup).warnings()[0].contains("it disagrees with"));
}

#[test]
fn the_builder_takes_a_surface_in_any_units() {
    for unit in [1e-25, 1.0, 1e25] {
        let corners = [[0.0; 3], [0.0, unit, unit], [unit, 0.0, unit], [unit, unit, 0.0]];
        let mesh = SurfaceMesh {
            points: corners.into(),
            triangles: vec![[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]],
        };
        let simulation =
            Simulation::new(&Setup::builder(0, mesh, 0.1 * unit).degree(4).build().unwrap())
                .unwrap();
        assert_eq!(simulation.dimension(), 2);
        // The regular tetrahedron is half a flat torus. With the side a, it has λ = 2π / (√3 a) three times.
        let lowest = simulation.modes(2).unwrap()[1].frequency;
        assert_near(lowest * unit, 2.0 * PI / f64::sqrt(6.0), 1e-3, unit);
        assert_near(
            triangle_normal(&corners.map(Point::from))
                .dot(&mesh_of(&simulation).simplex(0).normal()),
            1.0,
            1e-15,
            unit,
        );
    }
}

#[test]
fn the_normal_part_of_a_source_counts_for_nothing() {
    let setup = on(1, sheet(|x, y| Point::new(x, y, 0.0)));
    for source in [["2", "0", "5"], ["2", "0", "sin(x t)"]] {
        let mut loads =
            simulate(&with(&setup, json!({ "source": source }))).problem.loads().unwrap();
        assert_near(
            loads.norm_integral(0.0, 1.0).unwrap(),
            2.0 * f64::sqrt(1.5 * 0.75),
            1e-12,
            "∫ ‖f‖",
        );
    }
}
