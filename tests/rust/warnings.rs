//! Data that the method would change gets a warning, and other data gets none.

use crate::tests::support::*;
use serde_json::{Value, json};

fn warnings(changes: Value) -> String {
    let base = json!({ "k": 0, "mesh": { "n": 8 }, "dt": 0.1 });
    simulate(&with(&base, changes)).warnings().join("\n")
}

#[test]
fn data_that_jumps_or_breaks_the_boundary_condition_is_named_with_the_way_out() {
    let disc = "step(0.04 - (x - 0.5)^2 - (y - 0.5)^2)";
    for (changes, words) in [
        (json!({ "initial": { "mu": [disc] } }), ["initial.mu:", "jumps", "\"l2\""]),
        (
            json!({ "k": 2, "initial": { "u": ["1 + cos(pi x)"] } }),
            ["initial.u:", "zero mean", "\"natural\""],
        ),
        (json!({ "initial": { "u": [disc] } }), ["initial.u:", "jumps", "\"l2\""]),
        (
            json!({ "initial": { "mu": ["1"] } }),
            ["initial.mu:", "boundary condition", "\"natural\""],
        ),
        (
            json!({ "boundary": "natural", "initial": { "mu": ["5x + 0.1 sign(0.5 - x)"] } }),
            ["mu:", "jumps", "l2"],
        ),
        (
            json!({ "boundary": "natural", "initial": { "mu": ["abs(y - 0.3)/(y - 0.3)"] } }),
            ["mu:", "jumps", "l2"],
        ),
        (
            json!({ "boundary": "natural", "initial": { "mu": ["atan2(y - 0.5, x - 0.5)"] } }),
            ["mu:", "jumps", "l2"],
        ),
        (
            json!({ "boundary": "natural", "initial": { "mu": ["tanh(3000(x - 0.4))"] } }),
            ["mu:", "jump", "l2"],
        ),
        (json!({ "k": 1, "initial": { "mu": [disc, "0"] } }), ["initial.mu:", "jumps", "\"l2\""]),
        (
            json!({ "k": 1, "initial": { "mu": ["1", "0"] } }),
            ["initial.mu:", "normal component", "\"natural\""],
        ),
        (
            json!({ "k": 1, "initial": { "omega": ["x"] } }),
            ["initial.omega:", "mean", "\"natural\""],
        ),
        (json!({ "k": 2, "source": ["sin(t)"] }), ["source:", "mean", "\"natural\""]),
    ] {
        let found = warnings(changes.clone());
        assert!(words.iter().all(|word| found.contains(word)), "{changes}: {found}");
    }
}

#[test]
fn data_that_the_method_keeps_gets_no_warning() {
    let disc = json!({ "shape": "disc", "n": 6 });
    let r2 = "((x - 0.5)^2 + (y - 0.5)^2)";
    for changes in [
        json!({ "initial": { "mu": ["exp(-60((x - 0.4)^2 + (y - 0.55)^2))"] } }),
        json!({ "initial": { "mu": ["sin(9 pi x) sin(7 pi y)"] } }),
        json!({ "initial": { "mu": [format!("max(0, 0.2 - sqrt({r2}))")] } }),
        json!({ "initial": { "mu": [format!("(0.1 - {r2})^2 step(0.1 - {r2})")] } }),
        json!({ "projection": "l2", "initial": { "mu": [format!("step(0.1 - {r2})")] } }),
        json!({ "boundary": "natural", "initial": { "mu": ["1 + step(x - 2)"] } }),
        json!({ "k": 2, "initial": { "mu": ["sign(x - 0.5)"] } }),
        json!({ "mesh": disc, "initial": { "mu": [format!("0.25 - {r2}")] } }),
        json!({ "k": 1, "mesh": disc, "initial": { "mu": ["0.5 - y", "x - 0.5"] } }),
    ] {
        assert_eq!(warnings(changes.clone()), "", "{changes}");
    }
}

#[test]
fn connected_components_that_overlap_are_warned_of() {
    for (left, overlaps) in [(0.1, true), (2.0, false)] {
        let points = json!([[0, 0], [1, 0], [0, 1], [left, 0.1], [left + 0.2, 0.1], [left, 0.3]]);
        let mesh = json!({ "points": points, "triangles": [[0, 1, 2], [3, 4, 5]] });
        assert_eq!(warnings(json!({ "mesh": mesh })).contains("overlap"), overlaps);
    }
}
