//! Shapes, holes and users' own meshes.

use crate::tests::support::*;
use faer::Mat;
use serde_json::{Value, json};

/// `mesh` with each point moved by `place`.
fn moved(mesh: Value, place: impl Fn([f64; 2]) -> [f64; 2]) -> Value {
    let problem = simulate(&with(&rough(0), json!({ "mesh": mesh }))).problem;
    let points: Vec<_> = problem.complex.mesh.points.iter().copied().map(place).collect();
    json!({ "points": points, "triangles": problem.complex.mesh.cells })
}

const SHAPES: [(&str, usize); 5] =
    [("square", 0), ("l-shape", 0), ("disc", 0), ("annulus", 1), ("two-holes", 2)];

#[test]
fn each_shape_has_its_holes_and_even_cells_at_every_size() {
    for ((shape, holes), n) in SHAPES.into_iter().flat_map(|s| (1..=24).map(move |n| (s, n))) {
        let setup = json!({ "k": 2, "degree": 1, "mesh": { "shape": shape, "n": n }, "dt": 0.1 });
        let mesh = &simulate(&setup).problem.complex.mesh;
        assert_eq!(mesh.betti(), [1, holes], "{setup}");
        let flattest =
            mesh.triangles().map(|t| t.least_height() / t.longest_side()).fold(1.0, f64::min);
        assert!(n < 8 || flattest > 0.2, "{flattest} for {setup}");
    }
}

#[test]
fn the_harmonic_space_has_one_dimension_for_each_hole() {
    for ((shape, holes), boundary) in
        SHAPES.into_iter().flat_map(|s| ["essential", "natural"].map(|b| (s, b)))
    {
        let changes = json!({ "boundary": boundary, "mesh": { "shape": shape, "n": 6 } });
        let problem = simulate(&with(&rough(1), changes)).problem;
        let space = &problem.wave.spaces[1];
        let parts = [1, 2, 3, 4].map(|seed| {
            let mut x = space.load(&noise(seed).take(space.len).collect::<Vec<_>>());
            let norm = space.norm_squared(&x).sqrt();
            x.iter_mut().for_each(|value| *value /= norm);
            problem.hodge().unwrap().split(&x).unwrap().harmonic
        });
        let sizes = Mat::from_fn(space.len, 4, |i, j| parts[j][i]).singular_values().unwrap();
        assert!(sizes[..holes].iter().all(|&size| size > 1e-4), "{shape}: {sizes:?}");
        assert!(sizes[holes..].iter().all(|&size| size < 1e-11), "{shape}: {sizes:?}");
    }
}

#[test]
fn the_discs_lowest_frequency_converges_to_the_first_zero_of_j0() {
    let [coarse, fine] = [32, 64].map(|n| {
        // Long steps of backward Euler are inverse iteration: only the lowest mode is left.
        // Twice as many would damp that too, down to round-off.
        let setup = json!({
            "k": 0, "mesh": { "shape": "disc", "n": n }, "dt": 1.0, "integrator": "backward-euler",
            "initial": { "mu": ["0.25 - (x - 0.5)^2 - (y - 0.5)^2"] },
        });
        let energies = after(&setup, 10).energies();
        energies.h / energies.e * 0.5 - 2.404826
    });
    assert!(0.0 < fine && fine < 3e-4, "{fine}");
    assert_near((coarse / fine).log2(), 2.0, 0.1, "order");
}

#[test]
fn units_offset_orientation_and_unused_points_do_not_change_the_wave() {
    for setup in every_complex() {
        let shape = json!({ "shape": "annulus", "n": 5 });
        let plain = after(&with(&setup, json!({ "mesh": shape })), 5).energies();
        for (scale, offset) in [(1e-9, 0.0), (1e3, 5e6), (1e12, -1e12)] {
            let mut mesh = moved(shape.clone(), |point| point.map(|x| scale * x + offset));
            mesh["points"].as_array_mut().unwrap().push(json!([-1e300, 0]));
            let triangles = mesh["triangles"].as_array_mut().unwrap();
            triangles.iter_mut().step_by(2).for_each(|t| t.as_array_mut().unwrap().reverse());
            let unit = |axis: &str| format!("(({axis} - ({offset:e}))/{scale:e})");
            let initial = setup["initial"].to_string().replace("exp", "EXP");
            let initial =
                initial.replace('x', &unit("x")).replace('y', &unit("y")).replace("EXP", "exp");
            let changes = json!({ "mesh": mesh, "dt": 0.05 * scale, "initial": initial.parse::<Value>().unwrap() });
            let scaled = after(&with(&setup, changes), 5).energies();
            assert_near(
                scaled.norms.mu / scale,
                plain.norms.mu,
                1e-9,
                format!("{scale:e} {setup}"),
            );
            assert_near(scaled.h, plain.h, 1e-9 * plain.h, format!("{scale:e} {setup}"));
        }
    }
}

#[test]
fn separate_pieces_carry_separate_waves() {
    for setup in every_complex() {
        let pieces = [0.0, 1.5].map(|shift| moved(json!({ "n": 3 }), |[x, y]| [x + shift, y]));
        let mut both = pieces[0].clone();
        both["points"]
            .as_array_mut()
            .unwrap()
            .extend(pieces[1]["points"].as_array().unwrap().clone());
        for triangle in pieces[1]["triangles"].as_array().unwrap() {
            let shifted = [0, 1, 2].map(|i| triangle[i].as_u64().unwrap() + 16);
            both["triangles"].as_array_mut().unwrap().push(json!(shifted));
        }
        let [a, b, both] = [&pieces[0], &pieces[1], &both]
            .map(|mesh| after(&with(&setup, json!({ "mesh": mesh })), 7));
        assert_eq!(both.problem.complex.mesh.betti(), [2, 0]);
        assert_near(
            both.energies().norms.mu,
            a.energies().norms.mu.hypot(b.energies().norms.mu),
            1e-11,
            &setup,
        );
        assert!(both.probe(1.25, 0.5).is_none() && both.probe(2.5, 1.0).is_some());
    }
}

#[test]
fn the_projection_converges_on_slender_and_graded_meshes() {
    let slender = moved(json!({ "n": 6 }), |[x, y]| [x, y / 1000.0]);
    let graded = moved(json!({ "n": 8 }), |point| point.map(|x| x.powi(4)));
    for mesh in [slender, graded] {
        let fields = json!({ "sigma": ["1 + x y"], "mu": ["x - y", "2 + x"] });
        let setup = json!({ "k": 1, "boundary": "natural", "mesh": mesh, "dt": 0.01, "initial": fields, "exact": fields });
        let simulation = simulate(&setup);
        let errors = simulation.errors().unwrap();
        assert_near(
            errors.mu.hypot(errors.sigma.unwrap()),
            0.0,
            1e-9 * simulation.energies().e,
            "error",
        );
    }
}
