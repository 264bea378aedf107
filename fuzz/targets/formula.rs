//! Any text as an exact solution, which is parsed, differentiated twice, separated and evaluated.

#![no_main]

use hodge_wave::{Setup, Simulation};
use serde_json::json;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let setup =
        json!({ "k": 0, "degree": 1, "mesh": { "n": 1 }, "dt": 0.1, "exact": { "u": [text] } });
    match Setup::from_value(&setup).and_then(|setup| Simulation::new(&setup)) {
        Ok(simulation) => assert!(simulation.energies().e.is_finite()),
        Err(error) => assert!(error.to_string().len() > 10),
    }
});
