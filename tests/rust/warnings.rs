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

fn gaussian(width: f64) -> String {
    format!("exp(-((x - 0.3)^2 + (y - 0.4)^2) / (2 * {width}^2)) / (2 pi * {width}^2)")
}

#[test]
fn data_that_the_mesh_cannot_see_is_named_with_its_place() {
    let free = json!({ "boundary": "natural", "mesh": { "n": 16 } });
    let mut unseen = vec![
        ("1 / hypot(x - 0.3, y - 0.4)".to_owned(), "singular at (0.3, 0.4)"),
        ("1 + 0.02 / hypot(x - 0.3, y - 0.4)".to_owned(), "singular at (0.3, 0.4)"),
        ("hypot(x - 0.3, y - 0.4) < 0.002".to_owned(), "finer mesh"),
        ("|x - 0.3| < 1e-4 && |y - 0.4| < 1e-4".to_owned(), "near (0.3, 0.4)"),
        ("exp(-((x + y - 0.7) / 0.001)^2)".to_owned(), "finer mesh"),
        ("|x - 0.51| < 1e-6".to_owned(), "near (0.51, "),
        ("sech(3000 (x - 0.3))^2".to_owned(), "near (0.3, "),
        ("1e-6 / (1e-6 + (x - 0.3)^2 + (y - 0.4)^2)".to_owned(), "near (0.3, 0.4)"),
        ("sin(200 pi x) sin(200 pi y)".to_owned(), "finer mesh"),
        (format!("cos(pi x) + {}", gaussian(0.001)), "near (0.3, 0.4)"),
    ];
    for width in [1e-7, 1e-4, 0.001, 0.002, 0.004] {
        unseen.push((gaussian(width), "finer mesh"));
    }
    for (formula, words) in unseen {
        for k in 0..=2 {
            let form = k_form(&json!({ "k": k }), &formula, "0");
            for (field, data) in [
                ("source: ", json!({ "source": form })),
                ("initial.mu: ", json!({ "initial": { "mu": form } })),
                ("initial.mu: ", json!({ "initial": { "mu": form }, "projection": "l2" })),
                ("initial.u: ", json!({ "initial": { "u": form } })),
            ] {
                let found = warnings(with(&with(&free, data), json!({ "k": k })));
                let first = found.lines().next().unwrap_or_default();
                assert!(first.starts_with(field) && first.contains(words), "{formula}: {found}");
            }
        }
    }
}

#[test]
fn a_narrow_source_is_found_whenever_it_acts() {
    let narrow = gaussian(0.001);
    for source in [
        format!("(5 < t < 6) {narrow}"),
        "exp(-((x - 0.5)^2 + (y - 0.5)^2)/1e-6 - (t - 2)^2/0.001)".to_owned(),
        format!("(5 < t < 5.1) sin(x t) {narrow}"),
        narrow.replace("0.3", "0.3 - t/9"),
    ] {
        let found = warnings(json!({ "source": [source] }));
        assert!(found.starts_with("source: it has detail"), "{source}: {found}");
    }
}

#[test]
fn a_spike_that_only_the_derivative_shows_matters_only_to_i_h() {
    let mu = ["cos(pi x) + exp(-((x - 0.3)^2 + (y - 0.41)^2) / 0.0005^2)"];
    let setup = json!({ "boundary": "natural", "initial": { "mu": mu } });
    assert!(warnings(setup.clone()).starts_with("initial.mu: its derivative"));
    assert_eq!(warnings(with(&setup, json!({ "projection": "l2" }))), "");
}

#[test]
fn resolved_data_and_smooth_modes_on_coarse_meshes_get_no_warning() {
    let r = "hypot(x - 0.5, y - 0.5)";
    for (n, formula) in [
        (1, "cos(pi x) cos(pi y)".to_owned()),
        (1, "cos(2 pi x) cos(pi y)".to_owned()),
        (2, "cos(3 pi x) cos(4 pi y)".to_owned()),
        (4, "cos(6 pi x) cos(6 pi y)".to_owned()),
        (40, "cos(20 pi x) cos(20 pi y)".to_owned()),
        (4, gaussian(0.07)),
        (16, gaussian(0.02)),
        (64, gaussian(0.01)),
        (8, format!("sin(20 {r}) / {r}")),
        (8, format!("besselj(0, 20 {r})")),
        (8, format!("{r} < 0.3 ? exp(-1 / (1 - {r}^2 / 0.09)) : 0")),
        (16, "1 / (1 + exp(100 (x - 0.2)))".to_owned()),
    ] {
        for (k, degree) in [(0, 1), (1, 2), (2, 1), (2, 4)] {
            let form = k_form(&json!({ "k": k }), &formula, "0");
            let changes = json!({
                "k": k, "degree": degree, "boundary": "natural", "mesh": { "n": n },
                "initial": { "mu": form }, "source": form,
            });
            assert_eq!(warnings(changes), "", "{formula} at n = {n}");
        }
    }
    // The field at a re-entrant corner is unbounded, but has a finite energy.
    let corner =
        json!({ "k": 2, "boundary": "natural", "initial": { "mu": [format!("{r}^(-1/3)")] } });
    assert_eq!(warnings(corner), "");
}

#[test]
fn an_exact_solution_is_held_to_the_boundary_condition() {
    for k in 0..=2 {
        for (boundary, other) in [("essential", "natural"), ("natural", "essential")] {
            let setup = standing(&with(&rough(k), json!({ "boundary": boundary, "dt": 0.01 })));
            assert_eq!(warnings(setup.clone()), "", "{setup}");
            let found = warnings(with(&setup, json!({ "boundary": other })));
            assert!(found.starts_with("exact.u") && found.lines().count() == 1, "{found}");
            assert!(found.contains(&format!("breaks the {other} boundary condition")), "{found}");
        }
    }
    let late = json!({ "exact": { "u": ["t^2 x"] } });
    assert!(warnings(late).contains("breaks the essential boundary condition"));
}

#[test]
fn the_modes_of_a_disc_meet_the_conditions_on_its_polygon() {
    // The first zeros of J₁ and J₁′, from Abramowitz and Stegun's Table 9.5.
    let (dirichlet, neumann) = (3.831705970, 1.841183781);
    for (k, boundary, zero) in [
        (0, "essential", dirichlet),
        (2, "natural", dirichlet),
        (0, "natural", neumann),
        (2, "essential", neumann),
    ] {
        let define = json!({
            "r": "hypot(x - 0.5, y - 0.5)", "theta": "atan2(y - 0.5, x - 0.5)", "lambda": 2.0 * zero,
        });
        for n in [4, 8, 20] {
            let changes = json!({
                "k": k, "boundary": boundary, "mesh": { "shape": "disc", "n": n }, "define": define,
                "exact": { "u": ["besselj(1, lambda r) cos(theta) cos(lambda t)"] }, "source": ["0"],
            });
            assert_eq!(warnings(changes.clone()), "", "{changes}");
        }
    }
}

#[test]
fn an_exact_solution_is_held_to_the_initial_data_and_the_source() {
    let mode = "sin(pi x) sin(pi y)";
    let u = [format!("{mode} sin(sqrt(2) pi t)")];
    let mu = [format!("{mode} cos(sqrt(2) pi t)")];
    for (changes, beginning) in [
        (json!({ "exact": { "u": u }, "initial": { "mu": [mode] } }), "initial.mu: it disagrees"),
        (
            json!({ "exact": { "u": u }, "initial": { "u": [mode] } }),
            "initial.u (omega = du): it disagrees",
        ),
        (json!({ "exact": { "u": u }, "source": [mode] }), "exact: it disagrees with the equation"),
        (
            json!({ "exact": { "u": [format!("{mode} sin(4.44 t)")] }, "source": ["0"] }),
            "exact: it disagrees with the equation with a zero source",
        ),
        (
            json!({ "exact": { "mu": mu }, "initial": { "mu": mu } }),
            "exact: it disagrees with ∂ω/∂t",
        ),
        (json!({ "exact": { "u": u }, "source": ["3 < t < 3.1"] }), "exact: it disagrees"),
        (json!({ "exact": { "mu": mu } }), "initial.mu: it disagrees"),
    ] {
        let found = warnings(changes.clone());
        assert!(found.starts_with(beginning), "{changes}: {found}");
    }

    let agreeing = json!({
        "exact": { "u": [format!("{mode} sin(t)")] },
        "initial": { "mu": ["(cos(pi (x - y)) - cos(pi (x + y))) / 2"] },
        "source": [format!("(2 pi^2 - 1) {mode} sin(t)")],
    });
    assert_eq!(warnings(agreeing), "");
}

#[test]
fn triangles_that_touch_without_being_joined_get_one_warning() {
    // Beside the triangle (0, 0), (3, 0), (0, 3) lies another, with these corners.
    for (corners, words) in [
        (json!([[3, 0], [3, 3], [0, 3]]), "Two points coincide"),
        (json!([[2, 1], [3, 3], [1, 2]]), "hanging node"),
        (json!([[1.33333, 1.66667], [3, 3], [2, 3]]), "hanging node"),
        (json!([[-1, 0], [4, 0], [1, -1]]), "hanging node"),
        (json!([[0, 0], [3, 0], [0, 3]]), "overlap"),
        (json!([[2, 2], [-1, 2], [2, -1]]), "overlap"),
        (json!([[2, 1.02], [3, 3], [1, 2.02]]), ""),
    ] {
        for (scale, offset) in [(1.0, 0.0), (1e-9, 0.0), (7.0, 1e6)] {
            let mut points: Vec<[f64; 2]> = vec![[0.0, 0.0], [3.0, 0.0], [0.0, 3.0]];
            points.extend(serde_json::from_value::<Vec<[f64; 2]>>(corners.clone()).unwrap());
            let points: Vec<_> = points.iter().map(|p| p.map(|x| scale * x + offset)).collect();
            let mesh = json!({ "points": points, "triangles": [[0, 1, 2], [3, 4, 5]] });
            let found = warnings(json!({ "mesh": mesh, "dt": 0.1 * scale }));
            assert!(found.contains(words), "{corners}: {found}");
            assert_eq!(found.lines().count(), usize::from(!words.is_empty()), "{corners}: {found}");
        }
    }
}

#[test]
fn an_exact_solution_with_a_corner_is_told_that_derivatives_miss_it() {
    for (u, words) in [
        ("sin(pi x) sin(pi y) max(0, t - 0.1)", "(mu = ∂u/∂t): it jumps at t = 0.1"),
        ("min(x, 1 - x) sin(pi y) cos(t)", "(omega = du): it jumps at (0.5"),
        ("sin(pi x) sin(pi y) max(0, t - 0.1)^3", ""),
        // A smooth pulse that has yet to enter.
        ("exp(-100 (x - t + 1.5)^2) sin(pi x) sin(pi y)", ""),
    ] {
        for projection in ["ih", "l2"] {
            let found = warnings(
                json!({ "exact": { "u": [u] }, "projection": projection, "mesh": { "n": 16 } }),
            );
            assert!(found.contains(words), "{u}: {found}");
            assert_eq!(found.lines().count(), usize::from(!words.is_empty()), "{u}: {found}");
        }
    }
}

#[test]
fn a_solid_is_warned_of_as_the_plane_is() {
    let cube = json!({ "shape": "cube", "n": 3 });
    for (changes, words) in [
        (
            json!({ "initial": { "mu": ["x (1 - x) y (1 - y)"] } }),
            ["boundary condition", "natural"],
        ),
        (json!({ "boundary": "natural", "initial": { "mu": ["z > 0.4"] } }), ["jumps", "l2"]),
        (json!({ "k": 1, "initial": { "mu": ["0", "0", "1"] } }), ["tangential", "natural"]),
        (json!({ "k": 2, "initial": { "mu": ["0", "0", "1"] } }), ["normal component", "natural"]),
        (json!({ "k": 3, "source": ["z sin(t)"] }), ["mean", "natural"]),
        (json!({ "mesh": with(&cube, json!({ "cut": "z > 1" })) }), ["mesh.cut", "nothing is cut"]),
    ] {
        let found = warnings(with(&json!({ "mesh": cube }), changes.clone()));
        assert!(words.iter().all(|word| found.contains(word)), "{changes}: {found}");
    }
}

#[test]
fn data_that_meets_the_condition_on_a_sphere_gets_no_warning_on_its_facets() {
    let r2 = "((x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2)";
    for (k, mu) in [
        (0, json!([format!("0.25 - {r2}")])),
        (1, json!(["x - 0.5", "y - 0.5", "z - 0.5"])),
        (2, json!(["0.5 - y", "x - 0.5", "0"])),
    ] {
        let ball = json!({ "shape": "ball", "n": 4 });
        assert_eq!(warnings(json!({ "k": k, "mesh": ball, "initial": { "mu": mu } })), "", "{k}");
    }
}

/// x⁴ has the mean 1/5 and the norm 1/3.
#[test]
fn a_mean_that_is_a_whole_percentage_of_the_norm_is_that_on_every_mesh() {
    for n in 1..=12 {
        let run = simulate(&with(&with_n(&rough(2), n), json!({ "initial": { "mu": ["x^4"] } })));
        let warnings = run.warnings().join(" ");
        assert!(warnings.contains("(60% of its norm)"), "n = {n}: {warnings}");
    }
}
