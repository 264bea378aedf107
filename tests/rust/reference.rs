//! Agreement with runs computed independently with NGSolve.

use super::support::{assert_near, law, simulate};
use crate::Simulation;
use serde_json::{Value, json};

/// Compares whatever `expected` has, to the tolerances in `tests/data/README.md`.
pub fn compare(simulation: &Simulation, expected: &Value, probe_at: &Value, id: &str) {
    let number = |value: &Value| value.as_f64().unwrap();
    let entries = |key: &str| expected[key].as_object().cloned().unwrap_or_default();
    let (found, e) = (json!(simulation.energies()), number(&expected["E"]));
    for key in ["E", "H"] {
        let value = number(&expected[key]);
        assert_near(number(&found[key]), value, 1e-8 * value, format!("{id} {key}"));
    }
    for (field, norm) in entries("norms") {
        assert_near(
            number(&found["norms"][&field]),
            number(&norm),
            1e-7 * e,
            format!("{id} ‖{field}‖"),
        );
    }
    for (field, values) in entries("probe") {
        let found = json!(simulation.probe(number(&probe_at[0]), number(&probe_at[1])));
        for (c, value) in values.as_array().unwrap().iter().enumerate() {
            assert_near(
                number(&found[&field][c]),
                number(value),
                1e-7 * e,
                format!("{id} {field}[{c}]"),
            );
        }
    }
    let errors = json!(simulation.errors().ok());
    for (name, error) in entries("errors") {
        let error = number(&error);
        assert_near(
            number(&errors[&name]),
            error,
            1e-5 * error + 1e-10,
            format!("{id} error of {name}"),
        );
    }
}

#[law]
fn all_reference_cases_agree() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/cases.json")).unwrap();
    assert_eq!(cases.len(), 56);
    for case in cases {
        let (id, mut simulation) = (case["id"].as_str().unwrap(), simulate(&case["setup"]));
        assert_eq!(json!(simulation.unknowns()), case["unknowns"], "{id}");
        assert_eq!(simulation.warnings(), [""; 0], "{id}");
        compare(&simulation, &case["expected"]["start"], &case["probe_at"], id);
        simulation.step(case["steps"].as_u64().unwrap() as usize).unwrap();
        compare(&simulation, &case["expected"]["end"], &case["probe_at"], id);
    }
}
