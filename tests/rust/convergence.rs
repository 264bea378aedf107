//! The paper's error estimates, as slopes with an absolute error beside each.

use crate::tests::support::*;
use serde_json::json;

#[test]
fn every_space_has_its_optimal_order_in_h() {
    for space in every_space().into_iter().filter(|setup| setup["boundary"] == "essential") {
        let (k, r) = (space["k"].as_u64().unwrap() as usize, space["degree"].as_f64().unwrap());
        let [coarse, fine] = [8, 16].map(|n| {
            let changes = json!({ "degree": r, "family": space["family"], "mesh": { "n": n }, "dt": 0.005, "integrator": "crank-nicolson-4" });
            json!(after(&with(&standing(k, "essential"), changes), 20).errors().unwrap())
        });
        // The method's order is r in every norm. The fields that do better are not held to it.
        for (name, error) in
            fine.as_object().unwrap().iter().filter(|(name, _)| *name != "energy_norm")
        {
            let (error, what) = (error.as_f64().unwrap(), format!("{name} for {space}"));
            let order = (coarse[name].as_f64().unwrap() / error).log2();
            assert!(order > r - 0.15, "order {order} of {what}");
            assert!(error < 40.0 * 0.1f64.powf(r), "error {error} of {what}");
        }
    }
}

#[test]
fn the_energy_norm_has_order_r_on_a_standing_wave() {
    for (k, r) in (0..3).flat_map(|k| (1..=3).map(move |r| (k, r))) {
        let [coarse, fine] = [16, 32].map(|n| {
            let changes = json!({ "degree": r, "mesh": { "n": n }, "dt": 0.005, "integrator": "crank-nicolson-4" });
            after(&with(&standing(k, "essential"), changes), 50).errors().unwrap().energy_norm
        });
        assert_near((coarse / fine).log2(), f64::from(r), 0.15, format!("k = {k}"));
    }
}

#[test]
fn the_energy_norm_has_order_one_half_on_the_papers_vector_example() {
    let u = ["-exp(-t) sin(pi x)^2 sin(pi y)^2", "-exp(-t) x^2 y^2 (x - 1)^2 (y - 1)^2"];
    let [coarse, fine] = [32, 64].map(|n| {
        let setup = json!({ "k": 1, "mesh": { "n": n }, "dt": 1e-4, "exact": { "u": u } });
        after(&setup, 4).errors().unwrap().energy_norm
    });
    assert_near((coarse / fine).log2(), 0.5, 0.05, "order");
}
