//! A sketch's oscillators and its slower medium.

use crate::setup::reader::Reader;
use crate::setup::sketch::Sketch;
use crate::tests::support::*;
use crate::{Error, Setup, Simulation};
use serde_json::{Value, json};

fn try_sketched(setup: &Value, sketch: &Value) -> Result<Simulation, Error> {
    let sketch = Sketch::read(&Reader::new(sketch))?;
    Simulation::new(&Setup::from_value(setup)?.with_sketch(sketch)?)
}

fn e_after(setup: &Value, sketch: &Value) -> f64 {
    let mut simulation = try_sketched(setup, sketch).unwrap();
    simulation.step(20).unwrap();
    simulation.energies().e
}

#[test]
fn an_oscillator_moves_any_material_alike() {
    let sketch = json!({ "oscillators": [{ "at": [0.52, 0.5], "period": 0.4 }] });
    for k in 0..=2 {
        let setup = |density| json!({ "k": k, "mesh": { "n": 8 }, "dt": 0.02, "medium": { "density": density } });
        let [light, heavy] = ["1", "9"].map(|density| e_after(&setup(density), &sketch));
        assert_near(heavy / light, 3.0, 1e-12, k);
        assert_eq!(try_sketched(&setup("x < 0.5 ? 1 : 4"), &sketch).unwrap().warnings(), [""; 0]);
    }
}

#[test]
fn an_oscillator_reaches_through_periodic_sides() {
    for k in 0..=2 {
        let setup = json!({ "k": k, "mesh": { "n": 8, "periodic": ["x", "y"] }, "dt": 0.02 });
        let [in_middle, in_corner] = [[0.52, 0.47], [0.02, 0.97]]
            .map(|at| e_after(&setup, &json!({ "oscillators": [{ "at": at, "period": 0.4 }] })));
        // Joined cells list their corners in another order, and so have other Gauss points.
        assert_near(in_corner / in_middle, 1.0, 1e-6, k);
    }
}

#[test]
fn oscillators_in_one_place_add_up_by_their_phases() {
    for k in 0..=2 {
        let setup = json!({ "k": k, "mesh": { "n": 8 }, "dt": 0.02, "define": { "lag": 90 } });
        let with_phases = |phases: &[Value]| {
            let at_phase = |phase| json!({ "at": [0.4, 0.5], "period": 0.4, "phase": phase });
            let oscillators: Vec<Value> = phases.iter().map(at_phase).collect();
            e_after(&setup, &json!({ "oscillators": oscillators }))
        };
        // sin(θ) + sin(θ − 120°) = sin(θ − 60°)
        assert_near(with_phases(&[json!(0), json!(120)]), with_phases(&[json!(60)]), 1e-12, "sum");
        assert_near(with_phases(&[json!(0), json!("2 lag")]), 0.0, 1e-12, "opposite");
        assert!(with_phases(&[json!(60)]) > 0.01);
    }
}

#[test]
fn a_slow_stroke_is_the_medium_that_its_formula_gives() {
    let slow = |x, speed| json!({ "kind": "slow", "spots": [[x, -1], [x, 2]], "width": 0.5, "speed": speed });
    let eraser = json!({ "kind": "erase", "spots": [[0.625, -1], [0.625, 2]], "width": 0.25 });
    let dot = json!({ "kind": "slow", "spots": [[0.4, 0.3]], "width": 0.42, "speed": 0.8 });
    for (strokes, factor) in [
        (json!([slow(0.5, 0.5)]), "0.25 < x < 0.75 ? 0.5 : 1"),
        (json!([slow(0.5, 0.5), slow(0.75, 0.25)]), "x > 0.5 ? 0.25 : x > 0.25 ? 0.5 : 1"),
        (json!([slow(0.5, 0.5), eraser]), "0.25 < x < 0.5 ? 0.5 : 1"),
        (json!([dot]), "hypot(x - 0.4, y - 0.3) < 0.21 ? 0.8 : 1"),
    ] {
        let in_medium = |speed: String| with(&rough(1), json!({ "medium": { "speed": speed } }));
        let drawn = e_after(&in_medium("1 + y".into()), &json!({ "strokes": strokes }));
        let typed = e_after(&in_medium(format!("(1 + y) ({factor})")), &json!({}));
        assert_near(drawn, typed, 1e-13, factor);
    }
}

#[test]
fn a_faulty_sketch_is_refused_by_name() {
    let at_phase = |phase| json!({ "at": [0.4, 0.5], "period": 0.4, "phase": phase });
    let standstill = json!({ "kind": "slow", "spots": [[0, 0]], "speed": 0 });
    for (sketch, words) in [
        (
            json!({ "oscillators": [at_phase("0"), at_phase("x")] }),
            "oscillators[1].phase: it must be",
        ),
        (json!({ "oscillators": [at_phase("lag")] }), "oscillators[0].phase"),
        (json!({ "oscillators": vec![at_phase("0"); 17] }), "17 oscillators, and the limit is 16"),
        (json!({ "strokes": [standstill] }), "strokes[0].speed"),
    ] {
        let message = try_sketched(&rough(0), &sketch).err().unwrap().to_string();
        assert!(message.contains(words), "{message}");
    }
}
