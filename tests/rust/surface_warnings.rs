//! The warnings and refusals of setups on surfaces.

use super::surfaces::{folded, on, sheet};
use crate::tests::support::*;
use serde_json::{Value, json};

#[test]
fn a_u_whose_divergence_gathers_on_edges_is_warned_of() {
    let warnings = |k: usize, cut: Option<&str>, changes: Value| {
        let setup = on(k, json!({ "shape": "sphere", "n": 8, "cut": cut }));
        simulate(&with(&setup, changes)).warnings().concat()
    };
    let upward = json!({ "u": ["0", "0", "1"] });
    assert!(warnings(1, None, json!({ "initial": upward })).contains("points out of the surface"));
    assert_eq!(warnings(1, None, json!({ "initial": upward, "degree": 1 })), "");
    let tangential = ["-4(x - 0.5)(z - 0.5)", "-4(y - 0.5)(z - 0.5)", "1 - 4(z - 0.5)^2"];
    assert_eq!(warnings(1, None, json!({ "initial": { "u": tangential } })), "");

    let natural = |u: &str| json!({ "boundary": "natural", "initial": { "u": [u] } });
    assert!(warnings(2, Some("z < 0.5"), natural("z")).contains("natural boundary condition"));
    assert_eq!(warnings(2, Some("z < 0.5"), natural("max(0, z - 0.6)^3")), "");
}

#[test]
fn a_crease_excuses_no_wrong_solution() {
    let changes =
        json!({ "boundary": "natural", "exact": { "mu": ["1"] }, "initial": { "mu": ["0.9"] } });
    let warnings = simulate(&with(&on(0, sheet(folded)), changes)).warnings().concat();
    assert!(warnings.contains("disagrees with the exact solution"), "{warnings}");
}

#[test]
fn data_that_jumps_or_breaks_the_boundary_is_warned_of_and_smooth_data_is_not() {
    let sphere = json!({ "shape": "sphere", "n": 8 });
    // A ring of the torus's points lies in z = 0.5, and its edges run along circles about the axis.
    let gutter = json!({ "shape": "torus", "n": 8, "cut": "z > 0.5" });
    let mut split = sheet(folded);
    let corner = split["points"][0].clone();
    split["points"].as_array_mut().unwrap().push(corner);
    split["triangles"][0][0] = json!(28);
    for (k, mesh, mu, words) in [
        (0, &sphere, json!(["x > 0.37"]), "it jumps at (0.37,"),
        (0, &sphere, json!(["z > 0.5"]), "it jumps at"),
        (0, &sphere, json!(["exp(80 (z - 1))"]), ""),
        (0, &gutter, json!(["1"]), "it breaks the essential"),
        (0, &gutter, json!(["z - 0.5"]), ""),
        (1, &gutter, json!(["0.5 - y", "x - 0.5", "0"]), "its tangential component"),
        (1, &gutter, json!(["0", "0", "1"]), ""),
        (2, &gutter, json!(["1"]), "zero mean"),
        (2, &sphere, json!(["1"]), ""),
        (0, &split, json!(["0"]), "Two points coincide at (0, 0, 0)"),
    ] {
        let warnings = simulate(&with(&on(k, mesh.clone()), json!({ "initial": { "mu": mu } })))
            .warnings()
            .join("\n");
        assert!(
            warnings.contains(words) && warnings.is_empty() == words.is_empty(),
            "{mu}: {warnings}"
        );
    }
}

#[test]
fn what_is_no_surface_with_two_sides_is_refused_by_name() {
    let points: Vec<_> =
        (0..5).map(|i| [(1.3 * i as f64).cos(), (1.3 * i as f64).sin(), (i % 2) as f64]).collect();
    let of = |triangles: Value| on(1, json!({ "points": points, "triangles": triangles }));
    let moebius: Vec<_> = (0..5).map(|i| [i, (i + 1) % 5, (i + 2) % 5]).collect();
    assert_refused(&of(json!(moebius)), &["mesh:", "one-sided", "oriented"]);
    assert_refused(&of(json!([[0, 1, 2], [0, 1, 3], [1, 0, 4]])), &["branches", "three triangles"]);
    assert_refused(&of(json!([[0, 1, 2], [2, 1, 0]])), &["triangles 0 and 1 overlap"]);
    assert_refused(&of(json!([[0, 1, 1]])), &["triangle 0 is degenerate", "(1, 0, 0)"]);

    let sphere = on(1, json!({ "shape": "sphere", "n": 2 }));
    for (changes, words) in [
        (json!({ "k": 3 }), &["k:", "on a surface"][..]),
        (json!({ "family": "nodal" }), &["family:", "in the plane"]),
        (json!({ "initial": { "mu": ["x", "y"] } }), &["initial.mu:", "3 formulas"]),
        (json!({ "exact": { "u": ["x", "y", "t"] } }), &["exact.u:", "on a surface"]),
        (
            json!({ "mesh": { "shape": "torus", "n": 4, "periodic": ["x"] } }),
            &["mesh.periodic:", "surface"],
        ),
        (
            json!({ "mesh": { "points": [[0, 0, 0], [1, 0], [0, 1, 0]], "triangles": [[0, 1, 2]] } }),
            &["mesh.points[1]:", "3 numbers"],
        ),
    ] {
        assert_refused(&with(&sphere, changes), words);
    }
}

#[test]
fn a_damping_that_dips_just_below_zero_is_warned_of_and_one_that_dips_further_is_refused() {
    let damped = |damping| {
        with(
            &on(0, json!({ "shape": "torus", "n": 4 })),
            json!({ "medium": { "damping": damping } }),
        )
    };
    assert!(
        simulate(&damped("x - 0.05")).warnings()[0]
            .starts_with("medium.damping: it falls to -0.04")
    );
    for damping in ["x - 0.2", "-0.001"] {
        assert_refused(&damped(damping), &["medium.damping", "must not be negative"]);
    }
}
