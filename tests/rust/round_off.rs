//! Extreme cells, speeds and time steps give the right wave, or a word on round-off.

use super::sample::paired;
use crate::Simulation;
use crate::discretisation::FieldName;
use crate::linear::{difference, largest};
use crate::tests::support::*;
use crate::time::Integrator;
use serde_json::{Value, json};
use strum::VariantArray;

fn warns_of(run: &Simulation, words: &str) -> bool {
    run.warnings().iter().any(|warning| warning.contains(words))
}

fn is_spoiled(run: &Simulation) -> bool {
    warns_of(run, "round-off spoils the projection")
}

/// The largest difference between two runs' coefficients, as a share of the largest of its field.
fn largest_gap(a: &Simulation, b: &Simulation) -> f64 {
    let gap = |field| {
        let [a, b] = [a, b].map(|run| run.state.fields()[field]);
        largest(&difference(a, b)) / largest(b)
    };
    FieldName::ALL.map(gap).into_iter().fold(0.0, f64::max)
}

/// `setup` with the speed `contrast` where it `is_fast`, and 1 elsewhere.
fn with_contrast(setup: &Value, is_fast: &str, contrast: f64) -> Simulation {
    let medium = json!({ "speed": format!("{is_fast} ? {contrast:e} : 1") });
    simulate(&with(setup, json!({ "medium": medium, "dt": 1e-30 })))
}

/// A weight that is constant on each room changes no projection.
#[test]
fn i_h_does_not_see_the_speed_of_another_room() {
    for (setup, contrast) in
        paired(3, &every_complex_in_boxes(), &[1e-7, 1e-5, 1e3, 1e6, 1e7, 1e13])
    {
        let n = if dimension_of(&setup) == 2 { 9 } else { 3 };
        let mut setup = with_n(&setup, n);
        setup["mesh"]["cut"] = json!(format!("abs(x - 0.5) < 0.5 / {n}"));
        let mild = with_contrast(&setup, "x > 0.5", 2.0);
        let run = with_contrast(&setup, "x > 0.5", contrast);
        assert_near(largest_gap(&run, &mild), 0.0, 1e-11, format_args!("{contrast}: {setup}"));
        assert!(!(is_spoiled(&run) && (1e-6..=1e6).contains(&contrast)), "{contrast}: {setup}");
    }
}

/// As the contrast grows, a projection tends to a limit, like 1 over the contrast squared.
#[test]
fn a_projection_beside_a_very_fast_region_is_right_or_warned_of() {
    for setup in every_complex_in_boxes() {
        let (n, reach) = if dimension_of(&setup) == 2 { (8, "1/4") } else { (3, "1/6") };
        let side = format!("x > 0.5 + {reach}");
        let island = format!("max(abs(x - 0.5), abs(y - 0.5)) < {reach}");
        for (projection, is_fast) in [("ih", &side), ("ih", &island), ("l2", &island)] {
            let setup = with(&with_n(&setup, n), json!({ "degree": 1, "projection": projection }));
            let limit = with_contrast(&setup, is_fast, 2e4);
            assert!(!is_spoiled(&limit), "{is_fast}: {setup}");
            for contrast in [1e5, 1e6, 1e7, 1e9, 1e13] {
                let run = with_contrast(&setup, is_fast, contrast);
                let gap = largest_gap(&run, &limit);
                let is_excused = is_spoiled(&run) && contrast > 1e6;
                assert!(gap < 1e-7 || is_excused, "{gap} with {contrast} at {is_fast}: {setup}");
            }
        }
    }
}

/// A square or a cube of two layers, of which the lower has this `thickness`.
fn with_sliver(dimension: usize, thickness: f64) -> Value {
    let mut mesh = grid(&[1, 2, 1][..dimension], [1.0, 0.5, 1.0]);
    for point in mesh["points"].as_array_mut().unwrap().iter_mut().filter(|point| point[1] == 0.5) {
        point[1] = json!(thickness);
    }
    mesh
}

#[test]
fn both_projections_keep_a_linear_field_in_a_sliver_or_warn() {
    for setup in every_k_in_boxes() {
        let dimension = dimension_of(&setup);
        for (projection, degree) in [("l2", 2), ("ih", 2), ("l2", 3), ("ih", 3)] {
            for thickness in [1e-2, 1e-3, 1e-5, 1e-6, 1e-7, 3e-8, 1e-9] {
                let changes = json!({
                    "mesh": with_sliver(dimension, thickness), "boundary": "natural", "dt": thickness,
                    "degree": degree, "projection": projection,
                    "initial": { "mu": k_form(&setup, "1 + x - 2y", "1 + 2x - 1.3y") },
                });
                let setup = with(&setup, changes);
                let run = match try_simulate(&setup) {
                    Ok(run) => run,
                    Err(refusal) => {
                        assert!(thickness < 1e-7 && refusal.cause.contains("round-off"), "{setup}");
                        continue;
                    }
                };
                assert_eq!(warns_of(&run, "as long as it is thick"), thickness < 1e-4, "{setup}");
                let [x, y, z] = [0.7, thickness / 3.0, 0.2 * (dimension - 2) as f64];
                let expected =
                    [1.0 + x - 2.0 * y, 1.0 + 2.0 * x - 1.3 * y, 1.0 + 2.0 * x - 1.3 * y];
                let mu = run.probe_3d(x, y, z).unwrap().mu;
                if thickness > 1e-7 || !is_spoiled(&run) {
                    assert_all_near(&mu, &expected[..mu.len()], 1e-7, &setup);
                }
            }
        }
    }
}

#[test]
fn the_shortest_time_step_runs_and_leaves_the_state_as_it_is() {
    let losses = [
        json!({}),
        json!({ "boundary": "open" }),
        json!({ "medium": { "damping": "1 + x", "speed": "1e-9" } }),
    ];
    let integrators: Vec<_> =
        Integrator::VARIANTS.iter().map(|name| json!({ "integrator": name })).collect();
    let setups = varied(&varied(&[0, 1, 2].map(rough), &losses), &integrators);
    for (setup, dt) in paired(1, &setups, &[1e-300, 1e-310, 5e-324]) {
        let source = k_form(&setup, "x cos(t)", "exp(x t)");
        let setup = with(&with_n(&setup, 2), json!({ "dt": dt, "source": source }));
        assert_near(largest_gap(&after(&setup, 3), &simulate(&setup)), 0.0, 1e-15, &setup);
    }
}

#[test]
fn the_time_step_is_blamed_only_where_it_is_at_fault() {
    let thin = json!({ "mesh": with_sliver(2, 1e-9), "boundary": "natural", "dt": 1e-20 });
    let message = refusal(&with(&rough(1), thin));
    assert!(message.contains("improve the mesh") && !message.contains("dt"), "{message}");

    let mild_damping = json!({ "medium": { "damping": 1 }, "dt": 1e100 });
    assert_refused(&with(&rough(1), mild_damping), &["dt: 1e100 is too large"]);

    let open = json!({ "boundary": "open", "integrator": "leapfrog", "dt": 1e100 });
    assert_refused(&with(&rough(1), open), &["dt: 1e100 is too large", "lower dt"]);

    // This step is well within leapfrog's limit.
    let huge_source = json!({ "integrator": "leapfrog", "dt": 1e-3, "source": ["1e200"] });
    let message = simulate(&with(&rough(0), huge_source)).step(9).unwrap_err().cause;
    assert!(message.contains("source is too large") && !message.contains("limit"), "{message}");
}

#[test]
fn the_energies_of_tiny_data_are_right_or_warned_of() {
    for k in 0..=2 {
        let scaled_by = |scale: f64| {
            let formula = format!("{scale:e} sin(pi x) sin(pi y)");
            let initial = json!({ "mu": k_form(&rough(k), &formula, &formula) });
            simulate(&with(&rough(k), json!({ "initial": initial })))
        };
        let [plain, tiny] = [1.0, 1e-139].map(|scale| scaled_by(scale).energies());
        assert_near(tiny.e / plain.e * 1e139, 1.0, 1e-12, k);
        assert_near(tiny.h / plain.h * 1e139, 1.0, 1e-12, k);
        for (scale, is_warned_of) in [(1e-139, false), (1e-158, true), (1e-170, true), (0.0, false)]
        {
            assert_eq!(warns_of(&scaled_by(scale), "so small"), is_warned_of, "{scale}, k = {k}");
        }
    }
}
