//! Any text as an exact solution, which is parsed, differentiated twice, separated, checked and
//! stepped with. Its second and third lines define the names a and b.
//!
//! It gives a run of finite energy, or a refusal that says where the fault lies.

#![no_main]

use hodge_wave::{Error, Setup, Simulation};
use serde_json::json;

/// Where each line of the text goes.
const PATHS: [&str; 3] = ["exact.u[0]", "define.a", "define.b"];
/// What else a refusal may blame: a derivative of the formula, or the size of the data it gives.
const OTHER_FIELDS: [&str; 2] = ["exact.u", "initial"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut lines = text.splitn(PATHS.len(), '\n');
    let formulas = PATHS.map(|_| lines.next().unwrap_or("1"));
    match simulate(formulas) {
        Ok(mut simulation) => {
            if let Err(error) = simulation.step(1) {
                let is_known = error.cause.contains("blew up") || error.cause.contains("finite");
                assert!(is_known, "a step fails for an unknown cause: {error}");
            }
            let energy = simulation.energies().e;
            assert!(energy.is_finite() && energy >= 0.0, "the energy is {energy}");
        }
        Err(error) => assert_says_where(formulas, &error),
    }
});

fn simulate([u, a, b]: [&str; 3]) -> Result<Simulation, Error> {
    let json = json!({
        "k": 0, "degree": 1, "mesh": { "n": 1 }, "dt": 0.1,
        "define": { "a": a, "b": b }, "exact": { "u": [u] },
    });
    Simulation::new(&Setup::from_value(&json)?)
}

/// A span counts characters, so one within their number cannot cut a character in two.
fn assert_says_where(formulas: [&str; 3], error: &Error) {
    let Some(field) = error.field.as_deref() else {
        panic!("no field is named: {error}");
    };
    let line = PATHS.iter().position(|&path| path == field);
    assert!(line.is_some() || OTHER_FIELDS.contains(&field), "another field is blamed: {error}");
    let Some(span) = &error.span else {
        let causes = ["finite", "involved", "circular", "a formula in quotes"];
        let needs_none = causes.iter().any(|cause| error.cause.contains(cause));
        assert!(needs_none, "a fault in the text has no span: {error}");
        return;
    };
    let text = formulas[line.unwrap_or_else(|| panic!("a span of no formula: {error}"))];
    assert!(span.end <= text.chars().count(), "{span:?} passes the end: {error}");
    assert!(span.start < span.end || text.is_empty(), "{span:?} marks nothing: {error}");
}
