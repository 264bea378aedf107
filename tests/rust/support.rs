//! Setups and assertions that the tests share.

// The wasm tests use only some of this.
#![cfg_attr(target_arch = "wasm32", allow(dead_code))]

use crate::lab::Lab;
use crate::mesh::{Mesh, Simplices};
use crate::point::Point;
use crate::{Error, Integrator, Setup, Simulation};
use serde_json::{Value, json};
use std::fmt::Display;

#[cfg(not(target_arch = "wasm32"))]
pub use test as law;
#[cfg(target_arch = "wasm32")]
pub use wasm_bindgen_test::wasm_bindgen_test as law;

pub const BOUNDARIES: [&str; 2] = ["essential", "natural"];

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
    match try_simulate(setup) {
        Ok(_) => panic!("{setup} was accepted"),
        Err(error) => error.to_string(),
    }
}

pub fn lab(setup: &Value, rivals: &[Integrator]) -> Lab {
    Lab::new(&Setup::from_value(setup).unwrap(), rivals, &|_stage| ()).unwrap()
}

pub fn mesh_of(simulation: &Simulation) -> &Mesh {
    &simulation.discretisation().complex.mesh
}

/// The bare points and cells of a run.
pub fn simplices_of(simulation: &Simulation) -> Simplices {
    let Mesh { dimension, points, cells, .. } = mesh_of(simulation);
    Simplices { dimension: *dimension, points: points.clone(), cells: cells.clone() }
}

pub fn in_plane([x, y]: [f64; 2]) -> Point {
    Point::new(x, y, 0.0)
}

/// `setup` with the keys of `changes` replaced.
pub fn with(setup: &Value, changes: Value) -> Value {
    let mut setup = setup.clone();
    for (key, value) in changes.as_object().unwrap() {
        setup[key] = value.clone();
    }
    setup
}

pub fn k_of(setup: &Value) -> usize {
    setup["k"].as_u64().unwrap() as usize
}

/// A field of μ's kind for this setup: the scalar `first`, or the vector of both.
pub fn k_form(setup: &Value, first: &str, second: &str) -> Vec<String> {
    if k_of(setup) == 1 { vec![first.into(), second.into()] } else { vec![first.into()] }
}

/// A wave of no symmetry that meets no boundary condition, so that every mode takes part.
pub fn rough(k: usize) -> Value {
    let a = "cos(2x + y) + exp(-30((x - 0.4)^2 + (y - 0.7)^2))";
    let b = "sin(3y) + x";
    let initial = match k {
        0 => json!({ "mu": [a], "omega": [b, "x y"] }),
        1 => json!({ "sigma": [a], "mu": [b, "x y"], "omega": ["sin(x - 2y)"] }),
        _ => json!({ "sigma": [b, "x y"], "mu": [a] }),
    };
    json!({ "k": k, "mesh": { "n": 4 }, "dt": 0.05, "initial": initial })
}

/// `rough` for every k and boundary.
pub fn every_complex() -> Vec<Value> {
    let mut setups = Vec::new();
    for k in 0..=2 {
        for boundary in BOUNDARIES {
            setups.push(with(&rough(k), json!({ "boundary": boundary })));
        }
    }
    setups
}

/// `rough` for every k, boundary, degree and family.
pub fn every_space() -> Vec<Value> {
    let mut setups = Vec::new();
    for setup in every_complex() {
        for degree in 1..=4 {
            for family in ["trimmed", "full"] {
                setups.push(with(&setup, json!({ "degree": degree, "family": family })));
            }
        }
    }
    setups
}

/// A free standing wave of frequency π√2 on the square, which meets the `boundary` condition.
pub fn standing(k: usize, boundary: &str) -> Value {
    let shapes: &[&str] = match (k, boundary) {
        (0, "essential") | (2, "natural") => &["sin(pi x) sin(pi y)"],
        (0, "natural") | (2, "essential") => &["cos(pi x) cos(pi y)"],
        (1, "essential") => &["sin(pi x) cos(pi y)", "2 cos(pi x) sin(pi y)"],
        (1, "natural") => &["cos(pi x) sin(pi y)", "2 sin(pi x) cos(pi y)"],
        _ => panic!("there is no standing wave for k = {k} and boundary {boundary}"),
    };
    let u: Vec<String> =
        shapes.iter().map(|shape| format!("{shape} cos(sqrt(2) pi t + 1)")).collect();
    let source = vec!["0"; u.len()];
    json!({
        "k": k, "boundary": boundary, "mesh": { "n": 4 }, "dt": 0.01,
        "exact": { "u": u }, "source": source,
    })
}

/// Seeded numbers from −1 to 1, by a linear congruential generator with the constants of Knuth's MMIX.
pub fn noise(seed: u64) -> impl Iterator<Item = f64> {
    let mut state = seed;
    let numbers = std::iter::repeat_with(move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let top_53_bits = state >> 11;
        top_53_bits as f64 / (1u64 << 52) as f64 - 1.0
    });
    // The first number still shows its small seed.
    numbers.skip(1)
}

/// The L2 distance between the states of two runs on the same spaces.
pub fn gap(a: &Simulation, b: &Simulation) -> f64 {
    let mut difference = a.state.clone();
    difference.add_scaled(-1.0, &b.state);
    let discretisation = a.discretisation();
    discretisation.e_squared(&difference, &mut discretisation.workspace()).sqrt()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64, what: impl Display) {
    let off = (found - expected).abs();
    assert!(off <= tolerance, "{what}: {found:e} is {off:e} from {expected:e}, over {tolerance:e}");
}

#[track_caller]
pub fn assert_all_near(found: &[f64], expected: &[f64], tolerance: f64, what: impl Display) {
    assert!(!expected.is_empty(), "{what}: there is nothing to compare");
    assert_eq!(found.len(), expected.len(), "{what}");
    for (index, (&found, &expected)) in found.iter().zip(expected).enumerate() {
        assert_near(found, expected, tolerance, format_args!("{what} [{index}]"));
    }
}

/// Whether `message` holds one of the words of `pattern`, such as `end|after`.
pub fn mentions(message: &str, pattern: &str) -> bool {
    pattern.split('|').any(|word| message.to_lowercase().contains(word))
}
