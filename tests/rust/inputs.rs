//! Input as people type and save it is understood, or the user is told.

use super::support::{after, assert_near, in_plane, law, refusal};
use crate::formula::{Graph, Sites};
use crate::{Setup, Simulation};
use regex_lite::Regex;
use serde_json::{Value, json};

const POINT: [f64; 2] = [0.3, 0.7];

fn matches(pattern: &Value, text: &str) -> bool {
    Regex::new(&format!("(?i){}", pattern.as_str().unwrap())).unwrap().is_match(text)
}

fn check_formula(row: &Value, typed: &str) {
    if let Some(expected) = row["value"].as_f64() {
        let definitions = serde_json::from_value(row["define"].clone()).unwrap_or_default();
        let mut graph = Graph::with_definitions(2, &definitions).unwrap();
        let expr = graph.read("formula", typed).unwrap();
        let mut program = graph.compile(&[expr]);
        program.run(&Sites { points: &[in_plane(POINT)], cells: None, t: 0.0 });
        assert_near(program.output(0)[0], expected, 1e-14, typed);
    } else {
        let setup = json!({ "k": 0, "mesh": { "n": 2 }, "dt": 0.1, "initial": { "mu": [typed] } });
        let message = refusal(&setup);
        assert!(matches(&row["refusal"], &message), "{typed}: {message}");
    }
}

fn check_run(row: &Value) {
    let id = &row["id"];
    let simulation = after(&row["setup"], row["steps"].as_u64().unwrap_or(0) as usize);
    let warnings = simulation.warnings();
    let (found, expected) = if let Some(mu) = row["mu"].as_f64() {
        (simulation.probe(POINT[0], POINT[1]).unwrap().mu[0], mu)
    } else if let Some(e) = row["E"].as_f64() {
        (simulation.energies().e, e)
    } else {
        assert!(warnings.iter().any(|text| matches(&row["warning"], text)), "{id}: {warnings:?}");
        return;
    };
    assert_near(found / expected, 1.0, row["within"].as_f64().unwrap(), id);
}

#[law]
fn every_listed_input_holds() {
    let rows: Vec<Value> = serde_json::from_str(include_str!("../data/inputs.json")).unwrap();
    assert_eq!(rows.len(), 44);
    for row in rows {
        match row["typed"].as_str() {
            Some(typed) => check_formula(&row, typed),
            None => check_run(&row),
        }
    }
}

#[law]
fn a_setup_may_be_edited_by_hand() {
    let edited = r#"{
        // A drum, // with a comment
        "k": 0, "boundary": " Natural ", "integrator": "Crank–Nicolson 4", "projection": "L2",
        "mesh": { "shape": "L shape", "n": 2, /* coarse */ },
        "dt": 0.1, "initial": { "mu": ["2",], },
    }"#;
    let simulation = Simulation::new(&Setup::from_json(edited).unwrap()).unwrap();
    // The L-shape has the area 3/4.
    assert_near(simulation.energies().e, 3f64.sqrt(), 1e-14, "E");

    let message = Setup::from_json(&edited.replace("0.1,", "0.1")).unwrap_err().to_string();
    assert!(message.contains("line 5"), "{message}");
}
