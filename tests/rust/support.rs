// The wasm tests use only some of this.
#![cfg_attr(target_arch = "wasm32", allow(dead_code))]

use crate::{Error, Setup, Simulation};
use serde_json::{Value, json};

#[cfg(not(target_arch = "wasm32"))]
pub use test as law;
#[cfg(target_arch = "wasm32")]
pub use wasm_bindgen_test::wasm_bindgen_test as law;

pub fn try_simulate(setup: &Value) -> Result<Simulation, Error> {
    Simulation::new(&Setup::from_value(setup)?)
}

pub fn simulate(setup: &Value) -> Simulation {
    try_simulate(setup).unwrap_or_else(|error| panic!("{error}"))
}

pub fn after(setup: &Value, steps: usize) -> Simulation {
    let mut simulation = simulate(setup);
    simulation.step(steps).unwrap();
    simulation
}

pub fn refusal(setup: &Value) -> String {
    try_simulate(setup).err().unwrap_or_else(|| panic!("{setup} was accepted")).to_string()
}

/// `setup` with the keys of `changes` replaced.
pub fn with(setup: &Value, changes: Value) -> Value {
    let mut setup = setup.clone();
    changes.as_object().unwrap().iter().for_each(|(key, value)| setup[key] = value.clone());
    setup
}

/// A wave of no symmetry that meets no boundary condition, so that every mode takes part.
pub fn rough(k: usize) -> Value {
    let (a, b) = ("cos(2x + y) + exp(-30((x - 0.4)^2 + (y - 0.7)^2))", "sin(3y) + x");
    let initial = match k {
        0 => json!({ "mu": [a], "omega": [b, "x y"] }),
        1 => json!({ "sigma": [a], "mu": [b, "x y"], "omega": ["sin(x - 2y)"] }),
        _ => json!({ "sigma": [b, "x y"], "mu": [a] }),
    };
    json!({ "k": k, "mesh": { "n": 4 }, "dt": 0.05, "initial": initial })
}

/// `rough` for every k and boundary.
pub fn every_complex() -> impl Iterator<Item = Value> {
    let both = |k| ["essential", "natural"].map(|b| with(&rough(k), json!({ "boundary": b })));
    (0..3).flat_map(both)
}

/// `rough` for every k, boundary, degree and family.
pub fn every_space() -> impl Iterator<Item = Value> {
    let spaces = || (1..=4).flat_map(|degree| ["trimmed", "full"].map(|family| (degree, family)));
    every_complex().flat_map(move |setup| {
        spaces().map(move |(degree, family)| {
            with(&setup, json!({ "degree": degree, "family": family }))
        })
    })
}

/// A free standing wave under essential conditions, of frequency π√2.
pub fn standing(k: usize) -> Value {
    let wave = |shape: &str| format!("{shape} cos(sqrt(2) pi t + 1)");
    let u = match k {
        0 => vec![wave("sin(pi x) sin(pi y)")],
        1 => vec![wave("sin(pi x) cos(pi y)"), wave("2 cos(pi x) sin(pi y)")],
        _ => vec![wave("cos(pi x) cos(pi y)")],
    };
    json!({ "k": k, "mesh": { "n": 4 }, "dt": 0.01, "exact": { "u": u }, "source": vec!["0"; u.len()] })
}

/// Seeded numbers from −1 to 1.
pub fn noise(seed: u64) -> impl Iterator<Item = f64> {
    let next = |state: &u64| {
        Some(state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407))
    };
    std::iter::successors(Some(seed), next)
        .skip(2)
        .map(|state| (state >> 11) as f64 / (1u64 << 52) as f64 - 1.0)
}

/// The L2 distance between the states of two runs on the same spaces.
pub fn gap(a: &Simulation, b: &Simulation) -> f64 {
    let mut difference = a.state.clone();
    difference.add_scaled(-1.0, &b.state);
    a.problem.wave.squared_norms(&difference).iter().sum::<f64>().sqrt()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64, what: impl std::fmt::Display) {
    let off = (found - expected).abs();
    assert!(off <= tolerance, "{what}: {found:e} is {off:e} from {expected:e}, over {tolerance:e}");
}

/// Whether `message` holds one of the words of `pattern`, such as `end|after`.
pub fn mentions(message: &str, pattern: &str) -> bool {
    pattern.split('|').any(|word| message.to_lowercase().contains(word))
}
