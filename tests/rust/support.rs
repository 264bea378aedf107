//! Setups and assertions that the tests share.

// The wasm tests use only some of this.
#![cfg_attr(target_arch = "wasm32", allow(dead_code))]

use crate::lab::{Lab, Rival};
use crate::mesh::{Manifold, Mesh, Simplices};
use crate::point::Point;
use crate::{Error, Integrator, Setup, Simulation};
use serde_json::{Value, json};
use std::fmt::Display;

#[cfg(not(target_arch = "wasm32"))]
pub use test as law;
#[cfg(target_arch = "wasm32")]
pub use wasm_bindgen_test::wasm_bindgen_test as law;

pub const BOUNDARIES: [&str; 2] = ["essential", "natural"];
pub const SOLIDS: [&str; 4] = ["cube", "ball", "ring", "shell"];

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

#[track_caller]
pub fn assert_refused(setup: &Value, words: &[&str]) {
    let message = refusal(setup);
    assert!(words.iter().all(|word| message.contains(word)), "{words:?} are not in: {message}");
}

pub fn lab(setup: &Value, rivals: &[Integrator]) -> Lab {
    let rivals: Vec<Rival> = rivals.iter().copied().map(Rival::Integrator).collect();
    lab_with_modes(setup, &rivals, 0)
}

pub fn lab_with_modes(setup: &Value, rivals: &[Rival], modes: usize) -> Lab {
    Lab::new(&Setup::from_value(setup).unwrap(), rivals, modes, &|_progress| ()).unwrap()
}

pub fn mesh_of(simulation: &Simulation) -> &Mesh {
    &simulation.discretisation().complex.mesh
}

/// The bare points and cells of a run.
pub fn simplices_of(simulation: &Simulation) -> Simplices {
    let Mesh { manifold, points, topology, .. } = mesh_of(simulation);
    Simplices { manifold: *manifold, points: points.clone(), cells: topology.cells.clone() }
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

/// Each setup with each of the changes.
pub fn varied(setups: &[Value], changes: &[Value]) -> Vec<Value> {
    let variants = |setup| changes.iter().map(move |changes| with(setup, changes.clone()));
    setups.iter().flat_map(variants).collect()
}

pub fn k_of(setup: &Value) -> usize {
    setup["k"].as_u64().unwrap() as usize
}

fn manifold_of(setup: &Value) -> Manifold {
    let mesh = &setup["mesh"];
    let is_one_of = |shapes: &[&str]| shapes.iter().any(|&shape| mesh["shape"] == shape);
    if is_one_of(&SOLIDS) || mesh["tetrahedra"].is_array() {
        Manifold::Solid
    } else if is_one_of(&["sphere", "torus"]) || mesh["points"][0][2].is_number() {
        Manifold::Surface
    } else {
        Manifold::Plane
    }
}

pub fn dimension_of(setup: &Value) -> usize {
    manifold_of(setup).dimension()
}

pub fn axes_of(setup: &Value) -> usize {
    manifold_of(setup).axes()
}

/// A field of μ's kind for this setup: the scalar `first`, or a vector that starts with both.
pub fn k_form(setup: &Value, first: &str, second: &str) -> Vec<String> {
    let dimension = dimension_of(setup);
    let is_vector = (1..dimension).contains(&k_of(setup));
    let components = if is_vector { axes_of(setup) } else { 1 };
    [first, second, second][..components].iter().map(|&text| text.into()).collect()
}

/// `setup` on its shape with another `n`, if it has a shape. Periodic sides need at least 3.
pub fn with_n(setup: &Value, n: usize) -> Value {
    if setup["mesh"]["points"].is_array() {
        return setup.clone();
    }
    let n = if setup["mesh"]["periodic"].is_array() { n.max(3) } else { n };
    with(setup, json!({ "mesh": with(&setup["mesh"], json!({ "n": n })) }))
}

/// A mesh of so many rectangles or bricks along each axis, with these `sides`. Each is cut into a
/// simplex for every order of the axes.
pub fn grid(counts: &[usize], sides: [f64; 3]) -> Value {
    let dimension = counts.len();
    let strides = [1, counts[0] + 1, (counts[0] + 1) * (counts[1] + 1)];
    let (key, orders): (_, &[&[usize]]) = if dimension == 2 {
        ("triangles", &[&[0, 1], &[1, 0]])
    } else {
        ("tetrahedra", &[&[0, 1, 2], &[0, 2, 1], &[1, 0, 2], &[1, 2, 0], &[2, 0, 1], &[2, 1, 0]])
    };
    let mut points: Vec<Vec<f64>> = Vec::new();
    let mut cells = Vec::new();
    for point in 0..counts.iter().map(|count| count + 1).product() {
        let index = |axis: usize| point / strides[axis] % (counts[axis] + 1);
        points.push((0..dimension).map(|axis| index(axis) as f64 * sides[axis]).collect());
        if (0..dimension).all(|axis| index(axis) < counts[axis]) {
            for &order in orders {
                let mut cell = vec![point];
                for &axis in order {
                    cell.push(cell[cell.len() - 1] + strides[axis]);
                }
                cells.push(cell);
            }
        }
    }
    json!({ "points": points, key: cells })
}

/// `setup` with the cells whose centroids are `inside` as a region of this `name`.
pub fn with_region(setup: &Value, name: &str, inside: impl Fn(Point) -> bool) -> Value {
    let uncut = with(&setup["mesh"], json!({ "cut": null }));
    let plain = simulate(&json!({ "k": 0, "degree": 1, "dt": 1, "mesh": uncut }));
    let mesh = mesh_of(&plain);
    let cells = (0..mesh.cell_count()).filter(|&cell| inside(mesh.simplex(cell).centre()));
    let mut setup = setup.clone();
    setup["mesh"]["regions"][name] = json!(cells.collect::<Vec<_>>());
    setup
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

/// The same in the cube.
pub fn rough_solid(k: usize) -> Value {
    let a = "cos(2x + y - z) + exp(-3((x - 0.4)^2 + (y - 0.7)^2 + z^2))";
    let b = "sin(3y) + x z";
    let vector = json!([b, "x y", "sin(x - 2z)"]);
    let other_vector = json!(["z - y^2", a, "x + y z"]);
    let initial = match k {
        0 => json!({ "mu": [a], "omega": vector }),
        1 => json!({ "sigma": [a], "mu": vector, "omega": other_vector }),
        2 => json!({ "sigma": other_vector, "mu": vector, "omega": [a] }),
        _ => json!({ "sigma": vector, "mu": [a] }),
    };
    json!({ "k": k, "mesh": { "shape": "cube", "n": 2 }, "dt": 0.05, "initial": initial })
}

/// The same on the torus.
pub fn rough_surface(k: usize) -> Value {
    let [scalar, vector] =
        [&rough_solid(0)["initial"]["mu"], &rough_solid(0)["initial"]["omega"]].map(Value::clone);
    let initial = match k {
        0 => json!({ "mu": scalar, "omega": vector }),
        1 => json!({ "sigma": scalar, "mu": vector, "omega": ["sin(x - 2z) + y"] }),
        _ => json!({ "sigma": vector, "mu": scalar }),
    };
    json!({ "k": k, "mesh": { "shape": "torus", "n": 2 }, "dt": 0.05, "initial": initial })
}

/// A rough wave for every k: on a closed surface, on a bowl, on a periodic square, and in a channel.
pub fn on_surfaces_and_periodic_meshes() -> Vec<Value> {
    let bowl = json!({ "shape": "sphere", "n": 3, "cut": "z > 0.6" });
    let mut setups = Vec::new();
    for k in 0..=2 {
        setups.push(with(&rough_surface(k), json!({ "boundary": "essential" })));
        let boundaries = BOUNDARIES.map(|kind| json!({ "boundary": kind }));
        setups.extend(varied(&[with(&rough_surface(k), json!({ "mesh": bowl }))], &boundaries));
        for (axes, kind) in [(json!(["x", "y"]), "natural"), (json!(["y"]), "essential")] {
            setups.push(with(
                &rough(k),
                json!({ "mesh": { "n": 4, "periodic": axes }, "boundary": kind }),
            ));
        }
    }
    setups
}

/// A rough wave for every k and boundary of one dimension.
pub fn complexes_in(dimension: usize) -> Vec<Value> {
    let mut setups = Vec::new();
    for k in 0..=dimension {
        let setup = if dimension == 2 { rough(k) } else { rough_solid(k) };
        for boundary in BOUNDARIES {
            setups.push(with(&setup, json!({ "boundary": boundary })));
        }
    }
    setups
}

/// The same for every degree and family too.
pub fn spaces_in(dimension: usize) -> Vec<Value> {
    let highest_full_degree = if dimension == 2 { 4 } else { 3 };
    let mut setups = Vec::new();
    for setup in complexes_in(dimension) {
        for (family, highest_degree) in [("trimmed", 4), ("full", highest_full_degree)] {
            for degree in 1..=highest_degree {
                setups.push(with(&setup, json!({ "degree": degree, "family": family })));
            }
        }
    }
    setups
}

/// Every k and boundary in the square and the cube.
pub fn every_complex_in_boxes() -> Vec<Value> {
    [complexes_in(2), complexes_in(3)].concat()
}

pub fn every_complex() -> Vec<Value> {
    [every_complex_in_boxes(), on_surfaces_and_periodic_meshes()].concat()
}

/// In a solid, spaces of high degree get the coarsest mesh.
pub fn every_space() -> Vec<Value> {
    let mut setups = spaces_in(2);
    for setup in spaces_in(3) {
        let is_low = setup["family"] == "trimmed" && setup["degree"].as_u64() <= Some(2);
        setups.push(with_n(&setup, if is_low { 2 } else { 1 }));
    }
    setups
}

/// Whether the basis form of a k-form's component has the differential of an axis in it.
pub fn holds_axis(dimension: usize, k: usize, component: usize, axis: usize) -> bool {
    match k {
        0 => false,
        k if k == dimension => true,
        k if k == dimension - 1 => axis != component,
        _ => axis == component,
    }
}

/// A rough wave for every k: in those boxes, on a saddle over the square, and in a periodic channel.
pub fn every_k() -> Vec<Value> {
    let mut saddle = grid(&[4, 4], [0.25; 3]);
    for point in saddle["points"].as_array_mut().unwrap() {
        let [x, y] = [0, 1].map(|axis| point[axis].as_f64().unwrap());
        *point = json!([x, y, (x - 0.5) * (y - 0.4)]);
    }
    let channel = json!({ "mesh": { "n": 4, "periodic": ["y"] } });
    let others = (0..=2).flat_map(|k| {
        [with(&rough_surface(k), json!({ "mesh": saddle })), with(&rough(k), channel.clone())]
    });
    every_k_in_boxes().into_iter().chain(others).collect()
}

/// A rough wave for every k: in the square, and at degree 1 in the cube.
pub fn every_k_in_boxes() -> Vec<Value> {
    let solids = (0..=3).map(|k| with(&rough_solid(k), json!({ "degree": 1 })));
    (0..=2).map(rough).chain(solids).collect()
}

/// A free standing wave of frequency π√n on the square or the cube of dimension n, which meets the
/// setup's boundary condition.
pub fn standing(setup: &Value) -> Value {
    let dimension = dimension_of(setup);
    let k = k_of(setup);
    // An essential condition makes a form's trace vanish. So a component has a cosine along each
    // axis that its basis form holds, and a sine along the others. A natural one swaps the two.
    let is_essential = setup["boundary"] == "essential";
    let mut u = k_form(setup, "", "");
    for (component, formula) in u.iter_mut().enumerate() {
        *formula = format!("{} cos(sqrt({dimension}) pi t + 1)", [1.0, 2.0, -0.5][component]);
        for (axis, name) in ["x", "y", "z"][..dimension].iter().enumerate() {
            let is_held = holds_axis(dimension, k, component, axis);
            let function = if is_held == is_essential { "cos" } else { "sin" };
            *formula += &format!(" {function}(pi {name})");
        }
    }
    let source = vec!["0"; u.len()];
    with(setup, json!({ "initial": null, "exact": { "u": u }, "source": source }))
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
