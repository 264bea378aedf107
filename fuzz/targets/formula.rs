//! Any text as an exact solution, which is parsed, differentiated twice, separated and evaluated.
//!
//! It gives a run of finite energy, or a refusal that says where the fault lies.

#![no_main]

use hodge_wave::{Error, Setup, Simulation};
use serde_json::json;

/// What a refusal may blame: the formula, a derivative of it, or the size of the data it gives.
const FIELDS: [&str; 3] = ["exact.u[0]", "exact.u", "initial"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    match simulate(text) {
        Ok(simulation) => {
            let energy = simulation.energies().e;
            assert!(energy.is_finite() && energy >= 0.0, "the energy is {energy}");
        }
        Err(error) => {
            assert_names_its_field(&error);
            assert_span_lies_within(text, &error);
        }
    }
});

fn simulate(text: &str) -> Result<Simulation, Error> {
    let json =
        json!({ "k": 0, "degree": 1, "mesh": { "n": 1 }, "dt": 0.1, "exact": { "u": [text] } });
    let setup = Setup::from_value(&json)?;
    Simulation::new(&setup)
}

fn assert_names_its_field(error: &Error) {
    let Some(field) = &error.field else {
        panic!("no field is named: {error}");
    };
    assert!(FIELDS.contains(&field.as_str()), "another field is blamed: {error}");
}

/// A span counts characters, so one within their number cannot cut a character in two.
fn assert_span_lies_within(text: &str, error: &Error) {
    let Some(span) = &error.span else {
        let is_about_values = error.cause.contains("finite") || error.cause.contains("involved");
        assert!(is_about_values, "a fault in the text has no span: {error}");
        return;
    };
    assert_eq!(error.field.as_deref(), Some("exact.u[0]"), "a span of no formula: {error}");
    assert!(span.end <= text.chars().count(), "{span:?} passes the end: {error}");
    assert!(span.start < span.end || text.is_empty(), "{span:?} marks nothing: {error}");
}
