//! The paper's error estimates, as slopes with an absolute error beside each.

use crate::tests::support::*;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::f64::consts::PI;

/// How far an order may be from its whole number, as `docs/method.md` states it.
const SLACK: f64 = 0.05;
const COARSE: usize = 16;
const FINE: usize = 32;
const LOOKS: usize = 10;
const STEPS_PER_LOOK: usize = 20;

/// The orders that the spaces allow: one more than the degree up to which each holds all polynomials.
fn optimal_orders(space: &Value) -> BTreeMap<&'static str, u32> {
    let r = space["degree"].as_u64().unwrap() as u32;
    // d V0 has the order of V1, and d V1 that of V2.
    let [v0, v1, v2] = if space["family"] == "full" { [r + 2, r + 1, r] } else { [r + 1, r, r] };
    match k_of(space) {
        0 => [("mu", v0), ("d_mu", v1), ("omega", v1), ("energy_norm", v1)].into(),
        1 => [
            ("sigma", v0),
            ("d_sigma", v1),
            ("mu", v1),
            ("d_mu", v2),
            ("omega", v2),
            ("energy_norm", v2),
        ]
        .into(),
        _ => [("sigma", v1), ("d_sigma", v2), ("mu", v2), ("energy_norm", v2)].into(),
    }
}

/// Each error of a standing wave, as a root mean square over time. At a single time it would depend
/// on the phase of the short waves that the projection starts.
fn mean_errors(space: &Value, n: usize) -> BTreeMap<String, f64> {
    let wave = standing(k_of(space), space["boundary"].as_str().unwrap());
    // The error in time must stay below that of the best space, which is 1e-11.
    let changes = json!({
        "degree": space["degree"], "family": space["family"], "mesh": { "n": n },
        "integrator": "crank-nicolson-4", "dt": 0.001,
    });
    let mut simulation = simulate(&with(&wave, changes));
    let mut errors: BTreeMap<String, f64> = BTreeMap::new();
    for _ in 0..LOOKS {
        simulation.step(STEPS_PER_LOOK).unwrap();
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
fn remainder(order: u32) -> f64 {
    let factorial: u32 = (1..=order).product();
    10.0 * (PI / FINE as f64).powf(order.into()) / f64::from(factorial)
}

fn assert_optimal_orders(family: &str) {
    let mut spaces = every_space();
    spaces.retain(|space| space["family"] == family);
    assert_eq!(spaces.len(), 24, "three k, two boundaries and four degrees");

    for space in spaces {
        let coarse = mean_errors(&space, COARSE);
        let fine = mean_errors(&space, FINE);
        let orders = optimal_orders(&space);
        assert!(fine.keys().eq(orders.keys()), "{fine:?}");
        for (name, order) in orders {
            let what = format!("{name} for {space}");
            assert_near((coarse[name] / fine[name]).log2(), order.into(), SLACK, &what);
            assert!(fine[name] < remainder(order), "error {} of {what}", fine[name]);
        }
    }
}

#[test]
fn every_trimmed_space_has_its_optimal_order_in_every_norm() {
    assert_optimal_orders("trimmed");
}

#[test]
fn every_full_space_has_its_optimal_order_in_every_norm() {
    assert_optimal_orders("full");
}

#[test]
fn the_energy_norm_has_order_one_half_on_the_papers_vector_example() {
    let u = ["-exp(-t) sin(pi x)^2 sin(pi y)^2", "-exp(-t) x^2 y^2 (x - 1)^2 (y - 1)^2"];
    let [coarse, fine] = [32, 64].map(|n| {
        let setup = json!({ "k": 1, "mesh": { "n": n }, "dt": 1e-4, "exact": { "u": u } });
        after(&setup, 4).errors().unwrap().energy_norm
    });
    assert_near((coarse / fine).log2(), 0.5, SLACK, "order");
}
