//! The paper's error estimates, as slopes with an absolute error beside each.

use super::sample::sample;
use crate::tests::support::*;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::ops::RangeInclusive;

const LOOKS: usize = 10;

/// Two meshes, and how far an order between them may be from its whole number, as `docs/method.md`
/// states it.
struct Refinement {
    coarse: usize,
    fine: usize,
    slack: RangeInclusive<f64>,
}

const IN_PLANE: Refinement = Refinement { coarse: 16, fine: 32, slack: -0.05..=0.05 };

/// The orders that the spaces allow: one more than the degree up to which each holds all polynomials.
fn optimal_orders(space: &Value) -> BTreeMap<&'static str, u32> {
    let r = space["degree"].as_u64().unwrap() as u32;
    let dimension = dimension_of(space);
    let k = k_of(space);
    // d V(j) has the order of V(j + 1).
    let order_of = |j: usize| match j {
        _ if space["family"] == "full" => r + (dimension - j) as u32,
        0 => r + 1,
        _ => r,
    };
    let mut orders = BTreeMap::from([("mu", order_of(k))]);
    if k > 0 {
        orders.extend([("sigma", order_of(k - 1)), ("d_sigma", order_of(k))]);
    }
    if k < dimension {
        orders.extend([("d_mu", order_of(k + 1)), ("omega", order_of(k + 1))]);
    }
    orders.insert("energy_norm", order_of(dimension.min(k + 1)));
    orders
}

/// Each error of the setup's exact solution or else of a standing wave, as a root mean square over time. At a single time it would depend
/// on the phase of the short waves that the projection starts.
fn mean_errors(space: &Value, n: usize) -> BTreeMap<String, f64> {
    // The error in time must stay below that of the best space: 1e-11 in the plane.
    let (dt, steps_per_look) = if dimension_of(space) == 2 { (0.001, 20) } else { (0.01, 2) };
    let changes = json!({ "integrator": "crank-nicolson-4", "dt": dt });
    let space = with_n(space, n);
    let problem = if space["exact"].is_null() { standing(&space) } else { space };
    let mut simulation = simulate(&with(&problem, changes));
    let mut errors: BTreeMap<String, f64> = BTreeMap::new();
    for _ in 0..LOOKS {
        simulation.step(steps_per_look).unwrap();
        for (name, error) in json!(simulation.errors().unwrap()).as_object().unwrap() {
            *errors.entry(name.clone()).or_default() += error.as_f64().unwrap().powi(2);
        }
    }
    for error in errors.values_mut() {
        *error = (*error / LOOKS as f64).sqrt();
    }
    errors
}

/// Taylor's remainder over a cell, for a wave sin(πx) of height 10. That is the height of μ.
fn remainder(order: u32, diameter: f64) -> f64 {
    let factorial: u32 = (1..=order).product();
    10.0 * (PI * diameter).powf(order.into()) / f64::from(factorial)
}

fn assert_optimal_orders(space: &Value, refinement: &Refinement) {
    let coarse = mean_errors(space, refinement.coarse);
    let fine = mean_errors(space, refinement.fine);
    let ratio = refinement.fine as f64 / refinement.coarse as f64;
    let stretch = if dimension_of(space) == 2 { 1.0 } else { 3f64.sqrt() };
    let orders = optimal_orders(space);
    assert!(fine.keys().eq(orders.keys()), "{fine:?}");
    for (name, order) in orders {
        let what = format!("{name} for {space}");
        let found = (coarse[name] / fine[name]).log(ratio);
        assert!(refinement.slack.contains(&(found - f64::from(order))), "order {found} of {what}");
        let bound = remainder(order, stretch / refinement.fine as f64);
        assert!(fine[name] < bound, "error {} of {what}", fine[name]);
    }
}

/// Those for every k and boundary.
fn spaces_of(dimension: usize, family: &str, degrees: RangeInclusive<u64>) -> Vec<Value> {
    let mut spaces = spaces_in(dimension);
    spaces.retain(|space| space["family"] == family);
    spaces.retain(|space| degrees.contains(&space["degree"].as_u64().unwrap()));
    assert_eq!(spaces.len(), 2 * (dimension + 1) * degrees.count());
    spaces
}

#[test]
fn trimmed_spaces_of_the_plane_have_their_optimal_order_in_every_norm() {
    for space in sample(4, &spaces_of(2, "trimmed", 1..=4)) {
        assert_optimal_orders(&space, &IN_PLANE);
    }
}

#[test]
fn full_spaces_of_the_plane_have_their_optimal_order_in_every_norm() {
    for space in sample(4, &spaces_of(2, "full", 1..=4)) {
        assert_optimal_orders(&space, &IN_PLANE);
    }
}

#[test]
fn whitney_forms_in_a_solid_have_their_optimal_order_in_every_norm() {
    for space in sample(4, &spaces_of(3, "trimmed", 1..=1)) {
        assert_optimal_orders(&space, &Refinement { coarse: 6, fine: 8, slack: -0.25..=0.25 });
    }
}

#[test]
fn trimmed_spaces_of_degree_two_in_a_solid_have_their_optimal_order_in_every_norm() {
    for space in sample(4, &spaces_of(3, "trimmed", 2..=2)) {
        assert_optimal_orders(&space, &Refinement { coarse: 4, fine: 5, slack: -0.25..=0.25 });
    }
}

/// They are costly, and on meshes so coarse some errors still fall faster than they will in the end.
#[test]
fn full_spaces_of_a_solid_have_their_optimal_order_in_every_norm() {
    for space in sample(4, &spaces_of(3, "full", 1..=1)) {
        assert_optimal_orders(&space, &Refinement { coarse: 3, fine: 4, slack: -0.35..=0.6 });
    }
}

#[test]
fn the_energy_norm_has_order_one_half_on_the_papers_vector_example() {
    let u = ["-exp(-t) sin(pi x)^2 sin(pi y)^2", "-exp(-t) x^2 y^2 (x - 1)^2 (y - 1)^2"];
    let [coarse, fine] = [32, 64].map(|n| {
        let setup = json!({ "k": 1, "mesh": { "n": n }, "dt": 1e-4, "exact": { "u": u } });
        after(&setup, 4).errors().unwrap().energy_norm
    });
    assert_near((coarse / fine).log2(), 0.5, *IN_PLANE.slack.end(), "order");
}

/// A wave that meets no condition, in an uneven medium, with a rule of this `kind` that follows it.
fn with_boundary_data(space: &Value, kind: &str) -> Value {
    let u = k_form(space, "sin(2x + y - 3t)", "cos(x - 2y + 2t)");
    let medium =
        json!({ "density": "1 + x y", "speed": { "sigma": "1 - x / 4", "omega": "0.8 + y / 4" } });
    let boundary = json!([{ "kind": kind, "u": u }]);
    with(
        space,
        json!({ "initial": null, "exact": { "u": u }, "boundary": boundary, "medium": medium }),
    )
}

fn natural_spaces(dimension: usize, degrees: RangeInclusive<u64>) -> Vec<Value> {
    let mut spaces = spaces_of(dimension, "trimmed", degrees);
    spaces.retain(|space| space["boundary"] == "natural");
    spaces
}

#[test]
fn data_on_a_natural_boundary_keeps_the_optimal_order_in_every_norm() {
    for space in sample(4, &natural_spaces(2, 1..=3)) {
        assert_optimal_orders(
            &with_boundary_data(&space, "natural"),
            &Refinement { slack: -0.1..=0.1, ..IN_PLANE },
        );
    }
    for space in natural_spaces(3, 1..=1) {
        let refinement = Refinement { coarse: 4, fine: 8, slack: -0.25..=0.25 };
        assert_optimal_orders(&with_boundary_data(&space, "natural"), &refinement);
    }
}

/// The losses read traces, whose error the projection does not make small. That may cost half an order
/// in the derivatives, and in a σ that is better than μ.
#[test]
fn data_on_an_open_boundary_keeps_the_optimal_order_of_mu_and_omega() {
    for space in sample(4, &natural_spaces(2, 1..=3)) {
        let [coarse, fine] = [16, 32].map(|n| mean_errors(&with_boundary_data(&space, "open"), n));
        let orders = optimal_orders(&space);
        for (&name, &order) in &orders {
            let is_kept =
                ["mu", "omega"].contains(&name) || (name == "sigma" && order == orders["mu"]);
            let lost = f64::from(order) - (coarse[name] / fine[name]).log2();
            assert!(lost < if is_kept { 0.1 } else { 0.6 }, "{name} loses {lost} for {space}");
        }
    }
}

/// A wave in the disc with data on its natural boundary, or one that meets the essential condition.
#[test]
fn curved_cells_keep_the_optimal_order_in_every_norm_on_the_disc() {
    let spaces = [spaces_of(2, "trimmed", 1..=4), spaces_of(2, "full", 1..=2)].concat();
    for space in sample(6, &spaces) {
        let space = with(&space, json!({ "mesh": { "shape": "disc", "curved": true } }));
        let setup = if space["boundary"] == "natural" {
            with_boundary_data(&space, "natural")
        } else {
            // It vanishes on the circle with its derivatives. A top form is odd, and so has zero mean.
            let shape = "40 (0.25 - (x - 0.5)^2 - (y - 0.5)^2)^2";
            let [first, second] = ["sin(2x - 1) cos(2t + 1)", "cos(x + 2y - t)"]
                .map(|wave| format!("{shape} {wave}"));
            with(
                &space,
                json!({ "initial": null, "exact": { "u": k_form(&space, &first, &second) } }),
            )
        };
        let [coarse, fine] = [16, 32].map(|n| mean_errors(&setup, n));
        let mut orders = optimal_orders(&space);
        // The force breaks an essential condition, which leaves the energy norm the order ½.
        orders.retain(|&name, _| name != "energy_norm" || space["boundary"] == "natural");
        for (name, order) in orders {
            // The finer mesh is no subdivision of the coarser, so the slope scatters.
            let lost = f64::from(order) - (coarse[name] / fine[name]).log2();
            assert!(lost < 0.2, "{name} loses {lost} for {setup}");
        }
    }
}
