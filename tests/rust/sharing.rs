//! Equal cells, rows and subdomains are found and stored once, and that changes no result.

use super::support::{
    after, assert_all_near, assert_near, law, mesh_of, noise, rough, rough_solid, simulate,
    spaces_in, with, with_n,
};
use crate::Simulation;
use crate::linear::{Scratch, add_scaled, difference, dot};
use nalgebra::DMatrix;
use serde_json::{Value, json};

#[law]
fn sharing_changes_no_result_on_the_square() {
    for (index, setup) in spaces_in(2).into_iter().enumerate() {
        // Odd sizes are halved unevenly, and so give the most fronts.
        let is_low_degree = setup["degree"] == 1 || setup["degree"] == 2;
        let sizes = if is_low_degree { [1, 2, 5, 13] } else { [1, 2, 3, 5] };
        for (turn, n) in sizes.into_iter().enumerate() {
            let diagonal = if (index + turn).is_multiple_of(2) { "down" } else { "up" };
            compare_with_shaken(&with(&setup, json!({ "mesh": { "n": n, "diagonal": diagonal } })));
        }
    }
}

/// Each of these is the plain square in its first cells, and differs further on.
#[law]
fn sharing_changes_no_result_where_subdomains_differ() {
    let one_side = |kind| json!([{ "where": "x > 0.999", "kind": kind }]);
    for changes in [
        json!({ "medium": { "speed": { "sigma": "1 + (x > 0.75)", "omega": "1 + (y > 0.5)" } } }),
        json!({ "medium": { "speed": "1 + max(0, x - 0.5)^2" } }),
        json!({ "medium": { "damping": "5 (x > 0.5)" } }),
        json!({ "medium": { "damping": "20 max(0, y - 0.5)^2" }, "integrator": "leapfrog", "dt": 1e-3 }),
        json!({ "boundary": "open", "integrator": "crank-nicolson-4" }),
        json!({ "boundary": "open", "medium": { "speed": "1 + (x > 0.75 && y > 0.75)" } }),
        json!({ "boundary": one_side("natural") }),
        json!({ "boundary": one_side("open") }),
        json!({ "mesh": { "shape": "l-shape", "n": 10 } }),
        json!({ "mesh": { "n": 8, "cut": "abs(x - 0.69) < 0.06" }, "medium": { "damping": "2" } }),
    ] {
        for k in 0..=2 {
            compare_with_shaken(&with(&with_n(&rough(k), 8), changes.clone()));
        }
    }
}

#[law]
fn sharing_changes_no_result_in_the_cube() {
    for k in 0..=3 {
        for (n, boundary) in [(4, "essential"), (3, "natural"), (3, "open")] {
            let changes = json!({ "degree": 1, "boundary": boundary });
            compare_with_shaken(&with(&with_n(&rough_solid(k), n), changes));
        }
    }
}

/// The dense sum knows no stencils, and adds each entry's terms in the same order.
#[law]
fn an_assembled_matrix_is_the_sum_of_its_cells_matrices_to_the_last_bit() {
    for changes in [
        json!({ "mesh": { "n": 9 } }),
        json!({ "mesh": { "n": 9 }, "medium": { "speed": "1 + (x > 0.5)" }, "boundary": "natural" }),
        json!({ "mesh": { "shape": "disc", "n": 5 } }),
        json!({ "mesh": { "shape": "cube", "n": 4 }, "degree": 1 }),
    ] {
        for k in 0..=2 {
            let setup = with(&json!({ "k": k, "degree": 2, "dt": 0.1 }), changes.clone());
            let simulation = simulate(&setup);
            let space = simulation.discretisation().mu_space();
            let mut sum = DMatrix::zeros(space.dofs.len, space.dofs.len);
            for cell in 0..space.mesh.cell_count() {
                let (a_k, dofs) = (space.cell_mass(cell), space.dofs.of_cell(cell));
                for (i, &row) in dofs.iter().enumerate() {
                    for (j, &column) in dofs.iter().enumerate() {
                        sum[(row, column)] += a_k[(i, j)];
                    }
                }
            }
            let mass = DMatrix::from(&simulation.matrices().mass.mu);
            assert!(mass == sum.view((0, 0), mass.shape()), "{setup}");
            assert!(mass == mass.transpose(), "{setup}");
        }
    }
}

#[law]
fn a_factor_solves_its_matrix_to_round_off() {
    let a_squared = 0.01;
    for setup in [with_n(&rough(1), 24), with_n(&rough_solid(1), 4), on_slanted_strips(100)] {
        let simulation = simulate(&setup);
        let subcomplex = &simulation.discretisation().subcomplex;
        let load = subcomplex.middle.load(&simulation.state.mu);
        let mut x = load.clone();
        subcomplex.middle.factor(a_squared).unwrap().solve(&mut x, &mut Scratch::default());

        let mut d_x = subcomplex.above.zeros();
        subcomplex.middle.d.apply(&x, &mut d_x);
        let mut product = subcomplex.middle.zeros();
        subcomplex.middle.d_transpose.add(a_squared, &subcomplex.above.load(&d_x), &mut product);
        add_scaled(1.0, &subcomplex.middle.load(&x), &mut product);
        let residual = difference(&product, &load);
        assert!(dot(&residual, &residual) <= 1e-22 * dot(&load, &load), "{}", setup["mesh"]["n"]);
    }
}

#[law]
fn cuts_layers_and_mixed_boundaries_keep_most_of_a_grid_shared() {
    let square = with_n(&rough(1), 48);
    let shaken = stored(&shaken(&square, &simulate(&square)));
    for changes in [
        json!({}),
        json!({ "mesh": { "shape": "l-shape", "n": 48 } }),
        json!({ "mesh": { "n": 48, "cut": "abs(x - 0.4) < 0.02 && abs(y - 0.5) > 0.1" } }),
        json!({ "mesh": { "n": 48, "periodic": ["x", "y"] } }),
        json!({ "medium": { "speed": "1 - 0.4 (x > 0.5)" } }),
        json!({ "boundary": [{ "where": "x > 0.999", "kind": "natural" }] }),
    ] {
        let [mass, factor] = stored(&with(&square, changes.clone()));
        assert!(4 * mass < shaken[0] && 2 * factor < shaken[1], "{changes}: {mass} and {factor}");
    }
}

/// The cuts must follow the strips, where any plane crosses a third of them.
#[law]
fn the_factor_of_long_slanted_cells_grows_only_like_their_number() {
    let [_, few] = stored(&on_slanted_strips(500));
    let [_, many] = stored(&on_slanted_strips(2000));
    assert!(many < 5 * few, "{few} and {many}");
}

/// The numbers in M, and in its factor.
fn stored(setup: &Value) -> [usize; 2] {
    let simulation = simulate(setup);
    let discretisation = simulation.discretisation();
    [discretisation.subcomplex.middle.mass.stored(), discretisation.mu_mass.stored()]
}

/// A square that stands on its corner, cut into strips of two triangles. No two are equally wide.
fn on_slanted_strips(count: usize) -> Value {
    let mut points = Vec::new();
    for (line, offset) in noise(1).take(count + 1).enumerate() {
        let across = (line as f64 + 0.1 * offset) / count as f64;
        points.extend([[across, across], [across - 1.0, across + 1.0]]);
    }
    let strip = |i: usize| [[2 * i, 2 * i + 1, 2 * i + 2], [2 * i + 1, 2 * i + 2, 2 * i + 3]];
    let triangles: Vec<_> = (0..count).flat_map(strip).collect();
    with(&rough(1), json!({ "mesh": { "points": points, "triangles": triangles }, "degree": 1 }))
}

/// `setup` on the mesh of its `run`, with each point moved by a little more than round-off.
fn shaken(setup: &Value, run: &Simulation) -> Value {
    let mesh = mesh_of(run);
    let mut offsets = noise(7);
    let mut points = Vec::new();
    for point in &mesh.points {
        let coordinates = point.iter().take(mesh.dimension());
        points
            .push(coordinates.zip(&mut offsets).map(|(x, by)| x + 2e-14 * by).collect::<Vec<_>>());
    }
    let cells: Vec<_> = mesh.topology.cells.iter().map(|cell| cell.to_vec()).collect();
    let key = if mesh.dimension() == 2 { "triangles" } else { "tetrahedra" };
    with(setup, json!({ "mesh": { "points": points, key: cells } }))
}

fn compare_with_shaken(setup: &Value) {
    let shared = after(setup, 3);
    let unshared = after(&shaken(setup, &shared), 3);
    assert!(mesh_of(&shared).translates.count() <= 6, "{setup}");
    assert_eq!(mesh_of(&unshared).translates.count(), mesh_of(&shared).cell_count(), "{setup}");
    assert_eq!(shared.unknowns(), unshared.unknowns(), "{setup}");

    let found = shared.energies();
    let expected = unshared.energies();
    assert_near(found.e, expected.e, 1e-11 * expected.e + 1e-13, setup);
    assert_near(found.h, expected.h, 1e-10 * expected.h + 1e-12, setup);
    for point in [[0.013, 0.021, 0.4], [0.317, 0.574, 0.9], [0.02, 0.96, 0.1], [0.98, 0.03, 0.6]] {
        assert_all_near(&all_values(&shared, point), &all_values(&unshared, point), 1e-9, setup);
    }
}

fn all_values(simulation: &Simulation, [x, y, z]: [f64; 3]) -> Vec<f64> {
    let fields = simulation.probe(x, y).or(simulation.probe_3d(x, y, z)).unwrap();
    [fields.sigma.unwrap_or_default(), fields.mu, fields.omega.unwrap_or_default()].concat()
}
