//! A program written against version 0.1.0, as an outside user would write it. It must compile and
//! pass with every later version, so never change it to suit one.

use hodge_wave::{
    Energies, Error, Errors, Fields, GmshFile, Setup, Simulation, Triangulation, read_gmsh,
};
use serde_json::{Value, json};
use std::f64::consts::{PI, SQRT_2};
use std::fmt::Debug;
use std::ops::Range;

/// The unit square as two triangles, in Gmsh's format 2.2.
const GMSH_SQUARE: &str = "\
$MeshFormat\n2.2 0 8\n$EndMeshFormat
$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes
$Elements\n2\n1 2 2 0 1 1 2 3\n2 2 2 0 1 1 3 4\n$EndElements
";

const ROUND_OFF: f64 = 1e-12;

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance, "{value} is not {expected} ± {tolerance:e}");
}

#[track_caller]
fn number(value: &Value) -> f64 {
    value.as_f64().expect("the reference case has this number")
}

/// A case with all three fields. Its figures are NGSolve's: see `tests/data/README.md`.
fn reference_case() -> Value {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../data/cases.json")).unwrap();
    cases.into_iter().find(|case| case["id"] == "paper-k1-trimmed2-n4-down-essential").unwrap()
}

/// Measuring needs only a shared reference.
fn measure(simulation: &Simulation) -> Result<(Energies, Errors, Fields<Vec<f64>>), Error> {
    let energies: Energies = simulation.energies();
    let errors: Errors = simulation.errors()?;
    // The case's `probe_at`.
    let probe: Option<Fields<Vec<f64>>> = simulation.probe(0.3137, 0.5741);
    Ok((energies, errors, probe.expect("the point is inside the square")))
}

#[test]
fn a_run_agrees_with_ngsolve() -> Result<(), Error> {
    let case = reference_case();
    let setup: Setup = Setup::from_value(&case["setup"])?;
    let mut simulation: Simulation = Simulation::new(&setup)?;
    let unknowns: Fields<usize> = simulation.unknowns();
    assert_eq!(unknowns, Fields { sigma: Some(49), mu: 144, omega: Some(96) });
    let warnings: &[String] = simulation.warnings();
    assert!(warnings.is_empty(), "{warnings:?}");

    let steps: usize = 4;
    simulation.step(steps)?;
    assert_near(simulation.time(), 4e-4, ROUND_OFF);

    let expected = &case["expected"]["end"];
    let (energies, errors, probe) = measure(&simulation)?;
    let Energies { e, h, work, norms, .. } = energies;
    assert_near(e, number(&expected["E"]), 1e-8 * e);
    assert_near(h, number(&expected["H"]), 1e-8 * h);
    let e_at_start = number(&case["expected"]["start"]["E"]);
    assert_near(work, number(&expected["E"]).powi(2) - e_at_start.powi(2), 1e-7);

    let Fields { sigma, mu, omega } = norms;
    for (name, norm) in [("sigma", sigma), ("mu", Some(mu)), ("omega", omega)] {
        assert_near(norm.unwrap(), number(&expected["norms"][name]), 1e-7 * e);
    }

    let Errors { sigma, d_sigma, mu, d_mu, omega, .. } = errors;
    let distances: [(&str, Option<f64>); 5] = [
        ("sigma", sigma),
        ("d_sigma", d_sigma),
        ("mu", Some(mu)),
        ("d_mu", d_mu),
        ("omega", omega),
    ];
    for (name, distance) in distances {
        let expected_distance = number(&expected["errors"][name]);
        assert_near(distance.unwrap(), expected_distance, 1e-5 * expected_distance);
    }

    let Fields { sigma, mu, omega } = probe;
    assert_near(sigma.unwrap()[0], number(&expected["probe"]["sigma"][0]), 1e-7 * e);
    assert_near(mu[0], number(&expected["probe"]["mu"][0]), 1e-7 * e);
    assert_near(mu[1], number(&expected["probe"]["mu"][1]), 1e-7 * e);
    assert_near(omega.unwrap()[0], number(&expected["probe"]["omega"][0]), 1e-7 * e);
    assert_eq!(simulation.probe(2.0, 2.0), None);
    Ok(())
}

/// For μ = sin πx sin πy on the unit square, ‖μ‖ = 1 / 2 and ‖dμ‖ = π / √2.
#[test]
fn the_errors_of_a_zero_state_are_the_norms_of_the_exact_solution() -> Result<(), Error> {
    let setup = Setup::from_json(
        r#"{ "k": 0, "mesh": { "n": 8 }, "dt": 0.1,
             "initial": { "mu": ["0"] }, "exact": { "mu": ["sin(pi x) sin(pi y)"] } }"#,
    )?;
    let errors = Simulation::new(&setup)?.errors()?;
    assert_eq!(errors.sigma, None);
    assert_near(errors.mu, 0.5, 1e-8);
    assert_near(errors.energy_norm, PI / SQRT_2, 1e-8);
    Ok(())
}

/// μ = x lies in the space, and its norm on the unit square is 1 / √3.
#[test]
fn a_run_on_a_given_mesh_returns_when_reversed() -> Result<(), Error> {
    let square = Triangulation {
        points: vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]],
        triangles: vec![[0, 1, 2], [0, 2, 3]],
    };
    let GmshFile { mesh, notes, .. } = read_gmsh(GMSH_SQUARE.as_bytes())?;
    assert_eq!(mesh, square);
    assert_eq!(notes, Vec::<String>::new());

    let setup = Setup::from_value(&json!({
        "k": 2, "boundary": "natural", "mesh": mesh, "dt": 0.1, "initial": { "mu": ["x"] },
    }))?;
    let mut simulation = Simulation::new(&setup)?;
    simulation.step(7)?;
    assert_near(simulation.energies().e, 1.0 / 3.0_f64.sqrt(), ROUND_OFF);
    simulation.reverse();
    simulation.step(7)?;
    assert_eq!(simulation.time(), 0.0);
    assert_near(simulation.probe(0.25, 0.5).unwrap().mu[0], 0.25, ROUND_OFF);

    let Triangulation { points, triangles } = Triangulation::default();
    assert!(points.is_empty() && triangles.is_empty());
    Ok(())
}

/// The example of "Refusals" in `docs/api.md`.
#[test]
fn a_refusal_names_the_field_and_the_characters() {
    let json = r#"{ "k": 0, "mesh": { "n": 8 }, "dt": 0.1, "source": ["x + z"] }"#;
    let Err(error) = Setup::from_json(json).and_then(|setup| Simulation::new(&setup)) else {
        panic!("z is accepted as a name");
    };
    let Error { field, span, cause, .. } = error.clone();
    assert_eq!(field, Some(String::from("source[0]")));
    assert_eq!(span, Some(Range::<usize> { start: 4, end: 5 }));
    let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(error);
    assert_eq!(boxed.to_string(), format!("source[0]: {cause}"));
}

/// The compiler checks the traits of the plain data types.
const _: () = {
    const fn is_data<T: Clone + Debug + Send + Sync>() {}
    const fn is_comparable<T: Clone + Debug + Send + Sync + PartialEq>() {}
    is_data::<Setup>();
    is_data::<GmshFile>();
    is_comparable::<Error>();
    is_comparable::<Energies>();
    is_comparable::<Errors>();
    is_comparable::<Fields<f64>>();
    is_comparable::<Triangulation>();
};

#[test]
fn results_serialise_with_the_names_that_javascript_sees() -> Result<(), Error> {
    let setup = Setup::from_value(&reference_case()["setup"])?;
    let (energies, errors, _) = measure(&Simulation::new(&setup)?)?;
    assert_eq!(json!(energies)["E"], energies.e);
    assert_eq!(json!(energies)["H"], energies.h);
    assert_eq!(json!(errors)["energy_norm"], errors.energy_norm);
    let without_sigma = Fields { sigma: None, mu: 1, omega: Some(2) };
    assert_eq!(json!(without_sigma), json!({ "mu": 1, "omega": 2 }));
    let file = read_gmsh(GMSH_SQUARE.as_bytes())?;
    assert_eq!(json!(file)["mesh"]["triangles"], json!([[0, 1, 2], [0, 2, 3]]));
    Ok(())
}
