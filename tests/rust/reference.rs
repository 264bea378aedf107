//! Agreement with runs computed independently with NGSolve.

use super::gmsh::REGION_FILES;
use super::models::FILES;
use super::support::{assert_all_near, assert_near, law, mentions, simulate, with};
use crate::Simulation;
use serde_json::{Value, json};

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

pub fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(number).collect()
}

/// Compares E, H and the norms, to the tolerances in `tests/data/README.md`. The balance, the probe and the errors
/// are compared where `expected` has them.
pub fn compare(simulation: &Simulation, expected: &Value, probe_at: &Value, id: &str) {
    let energies = json!(simulation.energies());
    for name in ["E", "H"] {
        let energy = number(&expected[name]);
        assert_near(number(&energies[name]), energy, 1e-8 * energy, format!("{id} {name}"));
    }

    for name in ["work", "lost"] {
        if let Some(entry) = expected[name].as_f64() {
            let tolerance = 1e-7 * (number(&expected["E"]).powi(2) + entry.abs());
            assert_near(number(&energies[name]), entry, tolerance, format!("{id} {name}"));
        }
    }

    let tolerance = 1e-7 * number(&expected["E"]);
    let [found, norms] =
        [&energies, expected].map(|energies| energies["norms"].as_object().unwrap());
    assert!(found.keys().eq(norms.keys()), "{id} has the fields {found:?}");
    for (field, norm) in norms {
        assert_near(number(&found[field]), number(norm), tolerance, format!("{id} ‖{field}‖"));
    }

    if let Some(probe) = expected["probe"].as_object() {
        let found = json!(match numbers(probe_at)[..] {
            [x, y, z] => simulation.probe_3d(x, y, z),
            [x, y] => simulation.probe(x, y),
            _ => panic!("{probe_at} is no point"),
        });
        for (field, values) in probe {
            let what = format!("{id} {field}");
            assert_all_near(&numbers(&found[field]), &numbers(values), tolerance, what);
        }
    }

    if let Some(errors) = expected["errors"].as_object() {
        let found = json!(simulation.errors().unwrap());
        for (name, error) in errors {
            let error = number(error);
            let what = format!("{id} error of {name}");
            assert_near(number(&found[name]), error, 1e-5 * error + 1e-10, what);
        }
    }
}

fn run_case(case: &Value) -> Simulation {
    let id = case["id"].as_str().unwrap();
    let expected = &case["expected"];
    let mut simulation = simulate(&case["setup"]);
    assert_eq!(json!(simulation.unknowns()), case["unknowns"], "{id}");
    // `compare` passes over what is absent, so a case must have all that it can.
    for record in [&expected["start"], &expected["end"]] {
        assert!(record["probe"].is_object(), "{id} has no probe");
        assert_eq!(record["errors"].is_object(), case["setup"]["exact"].is_object(), "{id}");
    }

    compare(&simulation, &expected["start"], &case["probe_at"], id);
    simulation.step(case["steps"].as_u64().unwrap() as usize).unwrap();
    compare(&simulation, &expected["end"], &case["probe_at"], id);
    simulation
}

#[law]
fn all_reference_cases_in_the_plane_agree() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/cases.json")).unwrap();
    assert_eq!(cases.len(), 56);
    for case in cases {
        assert_eq!(run_case(&case).warnings(), [""; 0], "{}", case["id"]);
    }
}

#[law]
fn all_reference_cases_in_solids_agree() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/solids.json")).unwrap();
    assert_eq!(cases.len(), 52);
    for case in &cases {
        let simulation = run_case(case);
        // The data of the others meets no boundary condition, on purpose.
        if case["setup"]["exact"].is_object() {
            assert_eq!(simulation.warnings(), [""; 0], "{}", case["id"]);
        }
    }
}

#[law]
fn all_reference_cases_with_media_and_mixed_boundaries_agree() {
    let files =
        [(include_str!("../data/media.json"), 41), (include_str!("../data/more-media.json"), 13)];
    for (file, count) in files {
        let cases: Vec<Value> = serde_json::from_str(file).unwrap();
        assert_eq!(cases.len(), count);
        for case in cases {
            let end = &case["expected"]["end"];
            assert!(end["work"].is_number() && end["lost"].is_number(), "{}", case["id"]);
            run_case(&case);
        }
    }
}

#[law]
fn all_reference_frequencies_agree() {
    let files = [include_str!("../data/modes.json"), include_str!("../data/more-modes.json")];
    let cases = files.map(|file| serde_json::from_str::<Vec<Value>>(file).unwrap()).concat();
    assert_eq!(cases.len(), 37 + 20);
    for case in &cases {
        compare_frequencies(&case["setup"], case);
    }
}

pub fn compare_frequencies(setup: &Value, case: &Value) {
    let expected = numbers(&case["frequencies"]);
    let modes = simulate(setup).modes(expected.len()).unwrap();
    assert!(modes.len() == expected.len() && modes.len() >= 6);
    for (mode, expected) in modes.iter().zip(expected) {
        assert_near(
            mode.frequency,
            expected,
            case["within"].as_f64().unwrap_or(1e-8) * expected,
            format!("{} {}", case["id"], case["file"]),
        );
    }
}

/// A `file` has so many runs and spectra.
fn compare_all(file: &str, count: usize) {
    let cases: Vec<Value> = serde_json::from_str(file).unwrap();
    assert_eq!(cases.len(), count);
    for case in &cases {
        if case["frequencies"].is_array() {
            compare_frequencies(&case["setup"], case);
            continue;
        }
        let simulation = run_case(case);
        if case["setup"]["exact"].is_object() {
            assert_eq!(simulation.warnings(), [""; 0], "{}", case["id"]);
        }
    }
}

#[law]
fn all_reference_cases_with_materials_and_driven_boundaries_agree() {
    compare_all(include_str!("../data/materials.json"), 43);
}

#[law]
fn all_reference_cases_with_periodic_sides_agree() {
    compare_all(include_str!("../data/periodic.json"), 19);
}

#[law]
fn all_reference_cases_on_surfaces_agree() {
    compare_all(include_str!("../data/surfaces.json"), 24);
}

#[law]
fn all_reference_cases_on_curved_cells_agree() {
    compare_all(include_str!("../data/curved.json"), 22);
}

#[law]
fn all_reference_frequencies_of_files_agree() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../data/files/expected.json")).unwrap();
    assert_eq!(cases.len(), 29);
    for case in &cases {
        let mut files = REGION_FILES.iter().chain(&FILES);
        let (_, bytes) = files.find(|(name, _)| case["file"] == *name).unwrap();
        if let Some(pattern) = case["refusal"].as_str() {
            assert!(mentions(&crate::read_mesh(bytes).unwrap_err().cause, pattern));
            continue;
        }
        let file = crate::read_mesh(bytes).unwrap();
        assert_eq!(file.domain.cell_count(), number(&case["cells"]));
        let noted = ["torus-turned-faces.off", "sphere-order2-v41-binary.msh"];
        assert_eq!(file.notes.len(), usize::from(noted.iter().any(|&one| case["file"] == one)));
        compare_frequencies(&with(&case["setup"], json!({ "mesh": json!(file)["mesh"] })), case);
    }
}

/// The rows that bound the memory are for `tests/unit/memory.spec.ts`.
#[law]
fn all_hard_cases_agree() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/hard.json")).unwrap();
    let cases: Vec<_> = cases.iter().filter(|case| case["megabytes"].is_null()).collect();
    assert_eq!(cases.len(), 3);
    for case in cases {
        let simulation = simulate(&case["setup"]);
        if case["frequencies"].is_array() {
            let expected = number(&case["frequencies"][0]);
            let found = simulation.modes(1).unwrap()[0].frequency;
            assert_near(found, expected, 1e-8 * expected, &case["id"]);
        } else {
            let point = numbers(&case["probe_at"]);
            let mu = simulation.probe(point[0], point[1]).unwrap().mu;
            assert_all_near(&mu, &numbers(&case["mu"]), number(&case["within"]), &case["id"]);
        }
    }
}
