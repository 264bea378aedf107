//! The density, and materials by region.

use super::conservation::assert_conserved;
use super::sample::{paired, sample};
use crate::tests::support::*;
use crate::{Setup, Simulation};
use serde_json::{Value, json};

/// `setup` with this `material` where x > 0.5.
pub fn half_filled(setup: &Value, material: Value) -> Value {
    let setup = with_region(setup, "right", |centre| centre.x > 0.5);
    with(&setup, json!({ "medium": { "regions": { "right": material } } }))
}

fn frequencies(setup: &Value, count: usize) -> Vec<f64> {
    simulate(setup).modes(count).unwrap().iter().map(|mode| mode.frequency).collect()
}

#[test]
fn both_energies_keep_their_bounds_across_a_thousandfold_jump_in_density() {
    let mut setups = Vec::new();
    for setup in every_complex() {
        // The same speed, the same tension, and a light half.
        for (density, speed) in [(1e3, 1.0), (1e3, 1e-3f64.sqrt()), (1e-3, 1.0)] {
            let setup = with(&setup, json!({ "degree": 4 - dimension_of(&setup) }));
            setups.push(half_filled(&setup, json!({ "density": density, "speed": speed })));
        }
    }
    for (setup, dt) in paired(1, &sample(14, &setups), &[1e-3, 0.01, 0.05, 1.0, 1000.0]) {
        assert_conserved(&setup, &[dt]);
    }
}

#[test]
fn a_constant_density_changes_only_the_scale_of_the_energy() {
    let nodal = with(&rough(1), json!({ "family": "nodal", "medium": { "speed": "2" } }));
    let lossy = json!({ "boundary": "open", "medium": { "damping": "x" } });
    for setup in [every_k(), varied(&every_k(), &[lossy]), vec![nodal]].concat() {
        let plain = after(&setup, 20);
        for density in [1e-24, 4.0, 1e24] {
            let mut dense = setup.clone();
            dense["medium"]["density"] = json!(density);
            let dense = after(&dense, 20);
            assert_near(gap(&plain, &dense), 0.0, 1e-11, &setup);
            assert_near(
                dense.energies().e / plain.energies().e / f64::sqrt(density),
                1.0,
                1e-12,
                &setup,
            );
        }
    }
}

#[test]
fn a_region_is_the_same_as_a_formula_that_jumps_on_its_edge() {
    // The root is undefined outside the region.
    let material =
        json!({ "density": "3 + sqrt(x - 0.49)", "speed": { "sigma": "0.5" }, "damping": "2" });
    let medium = json!({
        "density": "x > 0.5 ? 3 + sqrt(x - 0.49) : 1",
        "speed": { "sigma": "x > 0.5 ? 0.5 : 1" },
        "damping": "2 (x > 0.5)",
    });
    for setup in every_k_in_boxes() {
        let u = k_form(&setup, "sin(2x + y - 3t)", "cos(x - y + 2t)");
        let driven = json!({ "initial": null, "exact": { "u": u }, "boundary": [{ "kind": "open", "u": u }] });
        for setup in [with(&setup, driven), setup] {
            let by_region = after(&half_filled(&setup, material.clone()), 5);
            let by_formula = after(&with(&setup, json!({ "medium": medium })), 5);
            assert_near(gap(&by_region, &by_formula), 0.0, 1e-11, &setup);
            assert_eq!(by_region.warnings().len(), by_formula.warnings().len(), "{setup}");
        }
    }
}

#[test]
fn regions_are_counted_before_the_cut_and_follow_a_refinement() {
    let mut setup = half_filled(&rough(0), json!({ "density": "9" }));
    setup["mesh"]["cut"] = json!("y < 0.25");
    setup["boundary"] = json!("natural");
    setup["initial"] = json!({ "mu": ["1"] });
    for times in 0..=2 {
        let run =
            Simulation::new(&Setup::from_value(&setup).unwrap().refined(times).unwrap()).unwrap();
        assert_eq!(mesh_of(&run).cell_count(), 24 << (2 * times));
        assert_near(run.energies().e.powi(2), 0.75 * (0.5 + 0.5 * 9.0), 1e-13, times);
    }
}

/// The figures are roots of the layered cavity's equations, which `tests/unit/material-lessons.spec.ts` solves.
#[test]
fn a_metal_cube_half_filled_with_glass_has_its_exact_frequencies() {
    let cube = json!({ "k": 1, "degree": 4, "mesh": { "shape": "cube", "n": 2 }, "dt": 1 });
    let lowest_of_light = |material: Value| -> Vec<f64> {
        let modes = simulate(&half_filled(&cube, material)).modes(6).unwrap();
        modes
            .iter()
            .filter(|mode| mode.family == crate::ModeFamily::Omega)
            .map(|mode| mode.frequency)
            .collect()
    };
    let glass = lowest_of_light(json!({ "density": "4", "speed": "1/2" }));
    assert_all_near(&glass[..3], &[2.61091, 2.62453, 2.62453], 5e-4, "permittivity 4");
    let ferrite = lowest_of_light(json!({ "speed": "1/2" }));
    assert_all_near(&ferrite[..3], &[2.45222, 3.03041, 3.03041], 1e-3, "permeability 4");
}

/// A rope with the same speed all along has tan(λ / 2) = 0 or ∞, whatever its halves weigh.
#[test]
fn the_modes_are_found_across_a_jump_of_a_million() {
    let strip = json!({ "k": 0, "degree": 4, "boundary": "natural", "dt": 1, "mesh": grid(&[12, 1], [1.0 / 12.0, 0.1, 0.0]) });
    for density in [1e-6, 1e3, 1e6] {
        let found = frequencies(&half_filled(&strip, json!({ "density": density })), 3);
        assert_all_near(&found, &[0.0, 1.0, 2.0].map(|n| n * std::f64::consts::PI), 1e-7, density);
    }
}

#[test]
fn the_hodge_decomposition_is_orthogonal_in_the_density() {
    for setup in every_complex() {
        let setup = half_filled(
            &with(&setup, json!({ "degree": 1 })),
            json!({ "density": "1000 (1 + y)" }),
        );
        let run = simulate(&setup);
        let space = &run.discretisation().subcomplex.middle;
        let parts = run.problem.hodge().unwrap().split(&run.state.mu).unwrap();
        let sum: f64 = [parts.exact, parts.coexact, parts.harmonic]
            .iter()
            .map(|part| space.norm_squared(part))
            .sum();
        assert_near(sum, space.norm_squared(&run.state.mu), 1e-11 * sum, &setup);
    }
}

#[test]
fn the_stability_limit_is_sharp_across_a_jump_in_density() {
    for (setup, density) in paired(1, &sample(7, &every_complex()), &[1e-3, 1e3]) {
        let setup =
            with(&setup, json!({ "integrator": "leapfrog", "degree": 4 - dimension_of(&setup) }));
        let setup = half_filled(&setup, json!({ "density": density, "speed": "0.9" }));
        let start = simulate(&setup);
        let limit = start.stability_limit().unwrap();
        let stable = after(&with(&setup, json!({ "dt": 0.995 * limit })), 3000);
        assert!(stable.energies().e < 20.0 * start.energies().e, "{setup}");
        assert!(
            simulate(&with(&setup, json!({ "dt": 1.005 * limit }))).step(20_000).is_err(),
            "{setup}"
        );
    }
}

/// The impedances 1 and 4 reflect −3/5 of a velocity, and pass on 2/5.
#[test]
fn a_true_solution_across_two_materials_converges_and_gets_no_warning() {
    let velocity =
        "(x < 0.5 ? sin(3 (t - x)) - 0.6 sin(3 (t + x - 1)) : 0.4 sin(3 (t - 2x + 0.5)))";
    // Where δ acts on u, it is ρ u that is continuous, as a pressure is.
    let pressure =
        "(x < 0.5 ? sin(3 (t - x)) + (15/17) sin(3 (t + x - 1)) : (4/17) sin(3 (t - 2x + 0.5)))";
    for (k, u) in [(0, vec![velocity]), (1, vec![velocity, pressure]), (2, vec![pressure])] {
        let setup = json!({
            "k": k, "degree": 4, "mesh": { "n": 8 }, "dt": 0.01, "integrator": "crank-nicolson-4",
            "boundary": [{ "kind": "open", "u": u }], "exact": { "u": u }, "source": vec!["0"; u.len()],
        });
        let run = after(&half_filled(&setup, json!({ "density": "8", "speed": "1/2" })), 30);
        assert_eq!(run.warnings(), [""; 0], "{k}");
        assert!(run.errors().unwrap().mu < 1e-4, "{:?}", run.errors());
    }
}

#[test]
fn a_displacement_that_the_density_makes_jump_is_warned_of() {
    let setup = json!({ "k": 2, "boundary": "natural", "mesh": { "n": 4 }, "dt": 0.1, "initial": { "u": ["1 + y"] } });
    let run = simulate(&half_filled(&setup, json!({ "density": "4" })));
    assert!(
        run.warnings()[0].starts_with("initial.u (times the density): it jumps at (0.5, "),
        "{:?}",
        run.warnings()
    );
}

#[test]
fn the_energy_norm_converges_where_damping_meets_a_zero_mean_and_a_density() {
    let [coarse, fine] = [8, 16].map(|n| {
        let setup = json!({
            "k": 2, "mesh": { "n": n }, "dt": 0.001, "medium": { "density": "2 + cos(pi x)", "damping": "9 x" },
            "exact": { "u": ["cos(pi x) sin(t + 1)"] },
        });
        after(&setup, 20).errors().unwrap().energy_norm
    });
    assert_near((coarse / fine).log2(), 2.0, 0.1, "order");
}

#[test]
fn a_source_is_warned_of_by_the_mean_that_it_would_give_mu() {
    let warnings = |source: &str| {
        let setup = json!({ "k": 2, "mesh": { "n": 4 }, "dt": 0.1, "medium": { "density": "1 + 3x" }, "source": [source] });
        simulate(&setup).warnings().len()
    };
    assert_eq!([warnings("(1 + 3x) cos(pi x)"), warnings("cos(pi x)")], [0, 1]);
}

#[test]
fn faulty_materials_are_refused_by_name() {
    let medium =
        |medium: Value| with(&half_filled(&rough(0), json!({})), json!({ "medium": medium }));
    for density in ["0", "-1", "x - 0.5", "1 / 0", "sqrt(-1)", "1 / x"] {
        assert_refused(
            &medium(json!({ "density": density })),
            &["medium.density: ", "positive and finite"],
        );
    }
    assert_refused(&medium(json!({ "density": "1 + t" })), &["medium.density: ", "depends on t"]);
    assert_refused(&medium(json!({ "density": "1e31" })), &["medium.density: ", "other units"]);
    let right = |material: Value| medium(json!({ "regions": { "right": material } }));
    assert_refused(&right(json!({ "density": "0.7 - x" })), &["medium.regions.right.density: "]);
    assert_refused(
        &right(json!({ "speed": { "omega": "0" } })),
        &["medium.regions.right.speed.omega: "],
    );
    assert_refused(
        &right(json!({ "regions": {} })),
        &["medium.regions.right.regions: unknown key"],
    );
    assert_refused(&right(json!({ "damping": "1e20" })), &["medium: its damping reaches 1e20"]);
    let glass = json!({ "regions": { "glass": {} } });
    assert_refused(
        &medium(glass.clone()),
        &["medium.regions.glass: unknown region", "regions are \"right\""],
    );
    assert_refused(
        &with(&rough(0), json!({ "medium": glass })),
        &["it has no regions", "Physical Surface"],
    );

    let mut both = with_region(&right(json!({})), "top", |centre| centre.y > 0.5);
    assert!(try_simulate(&both).is_ok(), "a region without a material may overlap");
    both["medium"]["regions"]["top"] = json!({ "density": "2" });
    assert_refused(&both, &["cell 20 lies in both \"right\" and \"top\""]);
    both["mesh"]["regions"]["top"] = json!([0, 32]);
    assert_refused(&both, &["mesh.regions.top[1]: ", "32 cells"]);

    let nodal = with(&rough(1), json!({ "family": "nodal", "medium": { "density": "1 + x" } }));
    assert_refused(&nodal, &["family: ", "density"]);
}

#[test]
fn a_material_that_is_idle_or_too_fine_is_warned_of() {
    let setup = json!({ "k": 0, "mesh": { "n": 4 }, "dt": 0.1 });
    let mut idle = half_filled(&setup, json!({ "density": "2" }));
    assert_eq!(simulate(&idle).warnings(), [""; 0]);
    idle["mesh"]["cut"] = json!("x > 0.5");
    assert!(
        simulate(&idle).warnings()[0]
            .starts_with("medium.regions.right: the region is empty or cut away")
    );
    let spike = half_filled(
        &setup,
        json!({ "density": "1 + 1e4 exp(-1e6 ((x - 0.71)^2 + (y - 0.33)^2))" }),
    );
    assert!(
        simulate(&spike).warnings()[0]
            .starts_with("medium.regions.right.density: it has detail near")
    );
}
