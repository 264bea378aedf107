//! The tuned path for the uniform square against the general one.

use super::support::{
    after, assert_all_near, assert_near, law, rough, simplices_of, spaces_in, with,
};
use crate::Simulation;
use serde_json::{Value, json};

#[law]
fn the_tuned_path_agrees_with_sparse_cholesky() {
    for (index, setup) in spaces_in(2).into_iter().enumerate() {
        // Odd sizes are halved unevenly, and so give the most kinds of box.
        let is_low_degree = setup["degree"] == 1 || setup["degree"] == 2;
        let sizes = if is_low_degree { [1, 2, 3, 5, 13, 21] } else { [1, 2, 3, 5, 7, 9] };
        for (turn, n) in sizes.into_iter().enumerate() {
            let diagonal = if (index + turn).is_multiple_of(2) { "down" } else { "up" };
            compare_paths(&with(&setup, json!({ "mesh": { "n": n, "diagonal": diagonal } })), true);
        }
    }
}

/// Each medium that is not tuned for is the same on the first small square as at speed 1.
#[law]
fn the_tuned_path_is_taken_only_where_all_small_squares_are_alike() {
    let one_side = |kind| json!([{ "where": "x > 0.999", "kind": kind }]);
    for (changes, is_tuned) in [
        (json!({ "medium": { "speed": { "sigma": "0.6", "omega": "sqrt(2)" } } }), true),
        (json!({ "medium": { "damping": "5 (x > 0.5)" } }), true),
        (json!({ "boundary": "open" }), true),
        (
            json!({ "boundary": [{ "where": "x > 0.999", "kind": "open" }, { "kind": "natural" }] }),
            true,
        ),
        (json!({ "medium": { "speed": "1 + (x > 0.75 && y > 0.75)" } }), false),
        (json!({ "medium": { "speed": "1 + max(0, x - 0.5)^2" } }), false),
        (json!({ "boundary": one_side("natural") }), false),
        (json!({ "boundary": one_side("open") }), false),
    ] {
        for k in 0..=2 {
            compare_paths(&with(&rough(k), changes.clone()), is_tuned);
        }
    }
}

fn compare_paths(setup: &Value, is_tuned: bool) {
    let tuned = after(setup, 3);
    let as_triangles = simplices_of(&tuned).to_triangulation();
    let general = after(&with(setup, json!({ "mesh": as_triangles })), 3);
    assert_eq!(tuned.discretisation().mu_space().is_uniform(), is_tuned, "{setup}");
    assert!(!general.discretisation().mu_space().is_uniform());
    assert_eq!(tuned.unknowns(), general.unknowns(), "{setup}");

    let found = tuned.energies();
    let expected = general.energies();
    assert_near(found.e, expected.e, 1e-11 * expected.e + 1e-13, setup);
    assert_near(found.h, expected.h, 1e-10 * expected.h + 1e-12, setup);
    for [x, y] in [[0.013, 0.021], [0.317, 0.574], [0.99, 0.96], [0.98, 0.03]] {
        assert_all_near(&all_values(&tuned, x, y), &all_values(&general, x, y), 1e-9, setup);
    }
}

fn all_values(simulation: &Simulation, x: f64, y: f64) -> Vec<f64> {
    let fields = simulation.probe(x, y).unwrap();
    [fields.sigma.unwrap_or_default(), fields.mu, fields.omega.unwrap_or_default()].concat()
}
