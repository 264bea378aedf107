//! Shapes, holes and users' own meshes.

use crate::Triangulation;
use crate::linear::{difference, divide};
use crate::mesh::Homology;
use crate::tests::support::*;
use faer::Mat;
use serde_json::{Value, json};

/// The triangles of `mesh`, with each point moved by `place`.
fn moved(mesh: Value, place: impl Fn([f64; 2]) -> [f64; 2]) -> Triangulation {
    let simulation = simulate(&with(&rough(0), json!({ "mesh": mesh })));
    let mut mesh = simplices_of(&simulation).to_triangulation();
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
            assert_eq!(mesh_of(&simulation).betti(Homology::Absolute), [1, holes, 0], "{mesh}");
            // A coarser mesh has cells that must bridge a hole's few edges.
            if n >= 8 {
                for cell in mesh_of(&simulation).simplices() {
                    assert!(cell.least_height() > 0.2 * cell.longest_edge(), "{mesh}");
                }
            }
        }
    }
}

#[test]
fn the_harmonic_space_has_one_dimension_for_each_hole() {
    for (shape, holes) in SHAPES {
        for boundary in BOUNDARIES {
            let changes = json!({ "boundary": boundary, "mesh": { "shape": shape, "n": 6 } });
            let simulation = simulate(&with(&rough(1), changes));
            let space = &simulation.discretisation().segment.middle;
            let hodge = simulation.problem.hodge().unwrap();

            // The harmonic parts of four random fields span the harmonic space.
            let mut parts = Vec::new();
            for seed in 1..=4 {
                let numbers: Vec<f64> = noise(seed).take(space.len).collect();
                let mut x = space.load(&numbers);
                let norm = space.norm_squared(&x).sqrt();
                divide(&mut x, norm);
                parts.push(hodge.split(&x).unwrap().harmonic);
            }
            let sizes = Mat::from_fn(space.len, 4, |i, j| parts[j][i]).singular_values().unwrap();
            let large = sizes.iter().filter(|&&size| size > 1e-4).count();
            let round_off = sizes.iter().filter(|&&size| size < 1e-11).count();
            assert_eq!([large, round_off], [holes, 4 - holes], "{shape}: {sizes:?}");
        }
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
            assert!(discretisation.segment.middle.norm_squared(&state.mu) > 1e-6, "{shape}");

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
            let space = &simulation.discretisation().segment.middle;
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
    for setup in every_complex() {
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
    for setup in every_complex() {
        let run_on = |mesh: &Triangulation| after(&with(&setup, json!({ "mesh": mesh })), 7);
        let together = run_on(&both);
        assert_eq!(mesh_of(&together).betti(Homology::Absolute), [2, 0, 0]);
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
        "k": 0, "degree": 1, "boundary": "natural", "projection": "l2", "dt": 1e-6,
        "initial": { "mu": ["1 + x"] },
    });
    let on_cells_graded_by = |power: i32| {
        let mesh = moved(json!({ "n": 8 }), |point| point.map(|x| x.powi(power)));
        after(&with(&setup, json!({ "mesh": mesh })), 10)
    };
    assert_eq!(on_cells_graded_by(7).warnings(), [""; 0]);

    let simulation = on_cells_graded_by(9);
    let [warning] = simulation.warnings() else { panic!("{:?}", simulation.warnings()) };
    assert!(warning.starts_with("mesh: The harmonic part of μ cannot be found"), "{warning}");
    // ∫ (1 + x)² over the square is 7/3.
    assert_near(simulation.energies().e.powi(2), 7.0 / 3.0, 1e-9, "E²");
}
