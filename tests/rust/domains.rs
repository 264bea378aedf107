//! Shapes, holes and users' own meshes.

use crate::linear::{difference, divide};
use crate::mesh::{Blending, Domain, Joining, Mesh};
use crate::tests::support::*;
use crate::{Setup, Simulation, Triangulation};
use faer::Mat;
use serde_json::{Value, json};
use std::f64::consts::PI;

/// The triangles of `mesh`, with each point moved by `place`.
fn moved(mesh: Value, place: impl Fn([f64; 2]) -> [f64; 2]) -> Triangulation {
    let simulation = simulate(&with(&rough(0), json!({ "mesh": mesh })));
    let Domain::Triangles(mut mesh) = simplices_of(&simulation).to_domain() else { panic!() };
    mesh.points = mesh.points.into_iter().map(place).collect();
    mesh
}

/// Each shape with its holes.
const SHAPES: [(&str, usize); 5] =
    [("square", 0), ("l-shape", 0), ("disc", 0), ("annulus", 1), ("two-holes", 2)];

#[test]
fn each_shape_has_its_holes_and_even_cells_at_every_size() {
    for (shape, holes) in SHAPES {
        for n in 1..=24 {
            let mesh = json!({ "shape": shape, "n": n });
            let simulation = simulate(&json!({ "k": 2, "degree": 1, "mesh": mesh, "dt": 0.1 }));
            assert_eq!(mesh_of(&simulation).topology.betti(&[]), [1, holes, 0], "{mesh}");
            // A coarser mesh has cells that must bridge a hole's few edges.
            if n >= 8 {
                for cell in mesh_of(&simulation).simplices() {
                    assert!(cell.least_height() > 0.2 * cell.longest_edge(), "{mesh}");
                }
            }
        }
    }
}

/// The dimension of the space that the harmonic parts of random fields span, if it is below 4.
pub fn harmonic_dimension(setup: &Value) -> usize {
    let simulation = simulate(setup);
    let space = &simulation.discretisation().subcomplex.middle;
    let hodge = simulation.problem.hodge().unwrap();
    let mut parts = Vec::new();
    for seed in 1..=4 {
        let numbers: Vec<f64> = noise(seed).take(space.len).collect();
        let mut x = space.load(&numbers);
        let norm = space.norm_squared(&x).sqrt();
        divide(&mut x, norm);
        parts.push(hodge.split(&x).unwrap().harmonic);
    }
    let sizes = Mat::from_fn(space.len, 4, |i, j| parts[j][i]).singular_values().unwrap();
    assert!(sizes.iter().all(|size| !(1e-11..=1e-4).contains(size)), "{setup}: {sizes:?}");
    sizes.iter().filter(|&&size| size > 1e-4).count()
}

#[test]
fn the_harmonic_space_has_one_dimension_for_each_hole() {
    for (shape, holes) in SHAPES {
        for boundary in BOUNDARIES {
            let changes = json!({ "boundary": boundary, "mesh": { "shape": shape, "n": 6 } });
            assert_eq!(harmonic_dimension(&with(&rough(1), changes)), holes, "{shape}");
        }
    }
}

/// By Poincaré–Lefschetz duality, an essential boundary gives the Betti number of n − k.
#[test]
fn the_harmonic_dimensions_are_the_betti_numbers() {
    let in_middle = |axis: &str| format!("abs({axis} - 0.5) < 0.16");
    let [x, y, z] = ["x", "y", "z"].map(in_middle);
    let cut = |shape: &str, cut: String| json!({ "shape": shape, "n": 3, "cut": cut });
    for (mesh, betti) in [
        (cut("square", format!("{x} && {y}")), &[1, 1, 0][..]),
        (cut("square", x.clone()), &[2, 0, 0]),
        (json!({ "shape": "cube", "n": 2 }), &[1, 0, 0, 0]),
        (json!({ "shape": "ball", "n": 2 }), &[1, 0, 0, 0]),
        (json!({ "shape": "ring", "n": 2 }), &[1, 1, 0, 0]),
        (json!({ "shape": "shell", "n": 2 }), &[1, 0, 1, 0]),
        (cut("cube", z.clone()), &[2, 0, 0, 0]),
        (cut("cube", format!("{x} && {y} && {z}")), &[1, 0, 1, 0]),
        // Two bores that cross leave a surface of genus 3.
        (cut("cube", format!("{z} && ({x} || {y})")), &[1, 3, 0, 0]),
    ] {
        let dimension = betti.len() - 1;
        for k in 0..=dimension {
            for (boundary, j) in [("natural", k), ("essential", dimension - k)] {
                let setup = json!({ "k": k, "boundary": boundary, "mesh": mesh, "dt": 0.1 });
                assert_eq!(mesh_of(&simulate(&setup)).topology.betti(&[]), betti, "{mesh}");
                assert_eq!(harmonic_dimension(&setup), betti[j], "{setup}");
            }
        }
    }
}

/// Duality fails where cells meet only at a vertex or along an edge, as a cut may leave them.
#[test]
fn the_harmonic_fields_of_a_pinched_domain_are_counted() {
    for shape in ["square", "cube"] {
        let four_arms = "(abs(x - 0.5) < 0.16) == (abs(y - 0.5) < 0.16)";
        let mesh = json!({ "shape": shape, "n": 3, "cut": four_arms });
        for k in 1..dimension_of(&json!({ "mesh": mesh })) {
            for boundary in BOUNDARIES {
                let setup = json!({ "k": k, "boundary": boundary, "mesh": mesh, "dt": 0.1 });
                let is_around_middle = k == 1 && boundary == "natural";
                assert_eq!(harmonic_dimension(&setup), usize::from(is_around_middle), "{setup}");
                assert_eq!(lab(&setup, &[]).info.harmonic_fields, usize::from(is_around_middle));
            }
        }
    }
}

#[test]
fn each_solid_has_its_holes_its_volume_and_even_cells_at_every_size() {
    let ball = |radius: f64| 4.0 / 3.0 * PI * radius.powi(3);
    for (shape, betti, volume) in [
        ("cube", [1, 0, 0, 0], 1.0),
        ("ball", [1, 0, 0, 0], ball(0.5)),
        ("ring", [1, 1, 0, 0], 2.0 * PI * 0.35 * PI * 0.15 * 0.15),
        ("shell", [1, 0, 1, 0], ball(0.5) - ball(0.2)),
    ] {
        for n in 1..=13 {
            let setup = json!({ "k": 0, "mesh": { "shape": shape, "n": n }, "dt": 0.1 });
            let domain = Setup::from_value(&setup).unwrap().mesh;
            let simplices = domain.simplices().unwrap();
            let mesh = Mesh::new(
                simplices.clone(),
                &Blending::default(),
                &Joining::none(&simplices),
                None,
            );
            assert_eq!(mesh.topology.betti(&[]), betti, "{setup}");
            assert_eq!(mesh.cell_count() as f64, domain.cell_count(), "{setup}");
            for cell in mesh.simplices() {
                assert!(cell.least_height() > 0.1 * cell.longest_edge(), "{setup}");
            }
            if n == 13 {
                assert_near(mesh.measure() / volume, 1.0, 0.03, &setup);
            }
        }
    }
}

#[test]
fn a_cut_square_is_the_l_shape() {
    for setup in complexes_in(2) {
        let run_on = |mesh: Value| after(&with(&setup, json!({ "mesh": mesh })), 5).energies();
        let cut = run_on(json!({ "n": 4, "cut": "x > 0.5 && y > 0.5" }));
        let l_shape = run_on(json!({ "shape": "l-shape", "n": 4 }));
        assert_near(cut.norms.mu, l_shape.norms.mu, 1e-12, &setup);
        assert_near(cut.h, l_shape.h, 1e-12 * l_shape.h, &setup);
    }
}

#[test]
fn the_numbering_and_orientation_of_tetrahedra_do_not_change_the_wave() {
    for setup in complexes_in(3) {
        let plain = after(&setup, 5);
        let Domain::Tetrahedra(mut mesh) = simplices_of(&plain).to_domain() else { panic!() };
        let last = mesh.points.len() - 1;
        mesh.points.reverse();
        for (index, corners) in mesh.tetrahedra.iter_mut().enumerate() {
            *corners = corners.map(|point| last - point);
            corners.rotate_left(index % 4);
        }
        let renumbered = after(&with(&setup, json!({ "mesh": mesh })), 5);
        let mu_of = |run: &Simulation| run.probe_3d(0.3, 0.65, 0.42).unwrap().mu;
        assert_all_near(&mu_of(&renumbered), &mu_of(&plain), 1e-9, &setup);
    }
}

/// A step holds the harmonic part still. What in it is not harmonic is an error of that step.
#[test]
fn the_harmonic_part_has_no_derivatives_beyond_round_off() {
    for shape in ["annulus", "two-holes"] {
        for boundary in BOUNDARIES {
            let changes = json!({ "boundary": boundary, "mesh": { "shape": shape, "n": 6 } });
            let simulation = simulate(&with(&rough(1), changes));
            let discretisation = simulation.discretisation();
            let mut state = discretisation.zeros();
            let hodge = simulation.problem.hodge().unwrap();
            state.mu = hodge.split(&simulation.state.mu).unwrap().harmonic;
            assert!(discretisation.subcomplex.middle.norm_squared(&state.mu) > 1e-6, "{shape}");

            // H² = ‖δ_h μ‖² + ‖d μ‖², and a derivative multiplies round-off by at most λ.
            let mut rate = discretisation.zeros();
            let h_squared =
                discretisation.h_squared(&state, &mut rate, &mut discretisation.workspace());
            let round_off = f64::EPSILON * simulation.energies().norms.mu;
            let bound = 100.0 * round_off * discretisation.highest_frequency();
            assert_near(h_squared.sqrt(), 0.0, bound, format_args!("{shape}, {boundary}"));
        }
    }
}

#[test]
fn each_part_of_the_hodge_decomposition_splits_into_itself() {
    for (shape, _) in SHAPES {
        for boundary in BOUNDARIES {
            let changes = json!({ "boundary": boundary, "mesh": { "shape": shape, "n": 12 } });
            let simulation = simulate(&with(&rough(1), changes));
            let space = &simulation.discretisation().subcomplex.middle;
            let hodge = simulation.problem.hodge().unwrap();
            let split = |x: &[f64]| {
                let parts = hodge.split(x).unwrap();
                [parts.exact, parts.coexact, parts.harmonic]
            };
            for (index, part) in split(&simulation.state.mu).iter().enumerate() {
                let change = difference(&split(part)[index], part);
                let what = format!("part {index} on {shape}, {boundary}");
                assert_near(space.norm_squared(&change).sqrt(), 0.0, 1e-9, what);
            }
        }
    }
}

#[test]
fn a_faint_harmonic_part_leaves_the_steps_linear_to_round_off() {
    // By symmetry the swirl has no harmonic part. The outflow has a large one.
    let run = |outflow: f64| {
        let mu =
            [format!("0.5 - y + {outflow} (x - 0.5)"), format!("x - 0.5 + {outflow} (y - 0.5)")];
        let setup = json!({
            "k": 1, "boundary": "natural", "mesh": { "shape": "annulus", "n": 6 }, "dt": 0.25,
            "initial": { "mu": mu },
        });
        after(&setup, 7).probe(0.1, 0.45).unwrap().mu[0]
    };
    let swirl = run(0.0);
    let outflow = run(1.0) - swirl;
    for share in [1e-2, 1e-4, 1e-5, 1e-6, 3e-7, 1e-8] {
        assert_near(run(share), swirl + share * outflow, 1e-14, share);
    }
}

#[test]
fn the_discs_lowest_frequency_converges_to_the_first_zero_of_j0() {
    // The first zero of the Bessel function J₀ is the lowest frequency of a drum of radius 1.
    let first_zero = 2.404826;
    let radius = 0.5;
    let [coarse, fine] = [32, 64].map(|n| {
        // Long steps of backward Euler are inverse iteration: only the lowest mode is left.
        // Twice as many would damp that too, down to round-off.
        let setup = json!({
            "k": 0, "mesh": { "shape": "disc", "n": n }, "dt": 1.0, "integrator": "backward-euler",
            "initial": { "mu": ["0.25 - (x - 0.5)^2 - (y - 0.5)^2"] },
        });
        let energies = after(&setup, 10).energies();
        let frequency = energies.h / energies.e;
        frequency * radius - first_zero
    });
    assert!(0.0 < fine && fine < 3e-4, "{fine}");
    // The polygon lies within O(h²) of the circle.
    assert_near((coarse / fine).log2(), 2.0, 0.1, "order");
}

/// The same formulas, for a domain that was scaled and then shifted.
fn in_new_units(formulas: &Value, scale: f64, offset: f64) -> Value {
    let old_coordinate = |axis: &str| format!("(({axis} - ({offset:e}))/{scale:e})");
    // In capitals, the x of exp is safe from being replaced.
    let text = formulas.to_string().replace("exp", "EXP");
    let text = text.replace('x', &old_coordinate("x")).replace('y', &old_coordinate("y"));
    text.parse().unwrap()
}

#[test]
fn units_offset_orientation_and_unused_points_do_not_change_the_wave() {
    for setup in complexes_in(2) {
        let shape = json!({ "shape": "annulus", "n": 5 });
        let plain = after(&with(&setup, json!({ "mesh": shape })), 5).energies();
        for (scale, offset) in [(1e-9, 0.0), (1e3, 5e6), (1e12, -1e12)] {
            let mut mesh = moved(shape.clone(), |point| point.map(|x| scale * x + offset));
            mesh.points.push([-1e300, 0.0]);
            for triangle in mesh.triangles.iter_mut().step_by(2) {
                triangle.reverse();
            }
            let initial = in_new_units(&setup["initial"], scale, offset);
            let changes = json!({ "mesh": mesh, "dt": 0.05 * scale, "initial": initial });
            let scaled = after(&with(&setup, changes), 5).energies();
            // In the plane an L2 norm scales like a length, and that of a derivative not at all.
            let what = format!("{scale:e} {setup}");
            assert_near(scaled.norms.mu / scale, plain.norms.mu, 1e-9, &what);
            assert_near(scaled.h, plain.h, 1e-9 * plain.h, &what);
        }
    }
}

#[test]
fn connected_components_carry_separate_waves() {
    let left = moved(json!({ "n": 3 }), |point| point);
    let right = moved(json!({ "n": 3 }), |[x, y]| [x + 1.5, y]);
    let mut both = left.clone();
    both.points.extend(&right.points);
    for triangle in &right.triangles {
        both.triangles.push(triangle.map(|point| point + left.points.len()));
    }
    for setup in complexes_in(2) {
        let run_on = |mesh: &Triangulation| after(&with(&setup, json!({ "mesh": mesh })), 7);
        let together = run_on(&both);
        assert_eq!(mesh_of(&together).topology.betti(&[]), [2, 0, 0]);
        let apart =
            f64::hypot(run_on(&left).energies().norms.mu, run_on(&right).energies().norms.mu);
        assert_near(together.energies().norms.mu, apart, 1e-11, &setup);
        assert!(together.probe(1.25, 0.5).is_none());
        assert!(together.probe(2.5, 1.0).is_some());
    }
}

#[test]
fn the_projection_converges_on_slender_and_graded_meshes() {
    let slender = moved(json!({ "n": 6 }), |[x, y]| [x, y / 1000.0]);
    let graded = moved(json!({ "n": 8 }), |point| point.map(|x| x.powi(4)));
    for mesh in [slender, graded] {
        let fields = json!({ "sigma": ["1 + x y"], "mu": ["x - y", "2 + x"] });
        let simulation = simulate(&json!({
            "k": 1, "boundary": "natural", "mesh": mesh, "dt": 0.01,
            "initial": fields, "exact": fields,
        }));
        let errors = simulation.errors().unwrap();
        let error = errors.mu.hypot(errors.sigma.unwrap());
        assert_near(error, 0.0, 1e-9 * simulation.energies().e, "error");
    }
}

#[test]
fn a_harmonic_part_that_cannot_be_found_is_warned_of() {
    let setup = json!({
        "k": 0, "degree": 1, "boundary": "natural", "projection": "l2",
        "initial": { "mu": ["1 + x"] },
    });
    let on_cells_graded_by = |power: i32| {
        let mesh = moved(json!({ "n": 8 }), |point| point.map(|x| x.powi(power)));
        let dt = 100.0 / 8f64.powi(power);
        after(&with(&setup, json!({ "mesh": mesh, "dt": dt })), 10)
    };
    let simulation = on_cells_graded_by(9);
    let [warning] = simulation.warnings() else { panic!("{:?}", simulation.warnings()) };
    assert!(warning.contains("times as long as it is thick"), "{warning}");

    let simulation = on_cells_graded_by(12);
    let [_of_stretch, warning] = simulation.warnings() else {
        panic!("{:?}", simulation.warnings())
    };
    assert!(warning.starts_with("mesh: The harmonic part of μ cannot be found"), "{warning}");
    // ∫ (1 + x)² over the square is 7/3.
    assert_near(simulation.energies().e.powi(2), 7.0 / 3.0, 1e-9, "E²");
}
