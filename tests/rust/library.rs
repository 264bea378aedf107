//! What the library opens to its users: matrices, coefficients, the builder and threads.

use crate::nalgebra_sparse::CsrMatrix;
use crate::nalgebra_sparse::na::DVector;
use crate::tests::support::*;
use crate::{
    Boundary, BoundaryRule, Diagonal, Family, Formulas, Groups, Integrator, Projection, Setup,
    Shape, ShapeMesh, Simulation, Triangulation,
};
use serde_json::{Value, json};

/// Every space, on a grid and on an unstructured mesh.
fn on_both_meshes() -> Vec<Value> {
    let mut setups = Vec::new();
    for setup in spaces_in(2) {
        setups.push(with(&setup, json!({ "mesh": { "n": 3 } })));
        setups.push(with(&setup, json!({ "mesh": { "shape": "annulus", "n": 5 } })));
    }
    setups
}

fn vector(coefficients: &[f64]) -> DVector<f64> {
    DVector::from_column_slice(coefficients)
}

#[test]
fn mass_matrices_are_symmetric_and_give_the_norms_of_the_coefficients() {
    for setup in on_both_meshes() {
        let simulation = after(&setup, 3);
        let x = simulation.coefficients();
        let mass = simulation.matrices().mass;
        let norms = simulation.energies().norms;
        let unknowns = simulation.unknowns();
        for (x, mass, norm, unknowns) in [
            (x.sigma, mass.sigma, norms.sigma, unknowns.sigma),
            (Some(x.mu), Some(mass.mu), Some(norms.mu), Some(unknowns.mu)),
            (x.omega, mass.omega, norms.omega, unknowns.omega),
        ] {
            assert_eq!(x.as_ref().map(Vec::len), unknowns, "{setup}");
            assert_eq!(mass.as_ref().map(CsrMatrix::nrows), unknowns, "{setup}");
            assert_eq!(norm.is_some(), unknowns.is_some(), "{setup}");
            if let (Some(x), Some(mass), Some(norm)) = (x, mass, norm) {
                let x = vector(&x);
                assert!(mass == mass.transpose(), "{setup}");
                assert_near(x.dot(&(&mass * &x)).sqrt(), norm, 1e-13, &setup);
            }
        }
    }
}

#[test]
fn the_derivative_matrices_form_a_complex() {
    for setup in on_both_meshes() {
        let d = simulate(&setup).matrices().d;
        assert_eq!(d.sigma.is_some(), k_of(&setup) > 0);
        assert_eq!(d.mu.is_some(), k_of(&setup) < 2);
        if let (Some(curl), Some(div)) = (d.sigma, d.mu) {
            let product = &div * &curl;
            assert!(product.nnz() > 0, "{setup}");
            assert!(product.values().iter().all(|&value| value == 0.0), "{setup}");
        }
    }
}

/// A step of Crank–Nicolson solves the three equations at the mean of its two states.
#[test]
fn a_step_solves_the_equations_of_the_open_matrices() {
    for setup in on_both_meshes() {
        let mut simulation = simulate(&setup);
        let matrices = simulation.matrices();
        let before = simulation.coefficients();
        simulation.step(1).unwrap();
        let after = simulation.coefficients();
        let dt = simulation.time();
        let mean = |before: &[f64], after: &[f64]| (vector(before) + vector(after)) / 2.0;
        let rate = |before: &[f64], after: &[f64]| (vector(after) - vector(before)) / dt;

        let mass = &matrices.mass.mu;
        let mu = mean(&before.mu, &after.mu);
        // M μ′ + M D⁻ σ + Dᵀ M⁺ ω, which must vanish
        let mut mu_residual = mass * rate(&before.mu, &after.mu);
        assert!(mu_residual.amax() > 1e-3, "nothing moves: {setup}");

        if let (Some(before), Some(after)) = (&before.sigma, &after.sigma) {
            let d = matrices.d.sigma.as_ref().unwrap();
            let sigma_mass = matrices.mass.sigma.as_ref().unwrap();
            let residual = sigma_mass * rate(before, after) - d.transpose() * (mass * &mu);
            assert_near(residual.amax(), 0.0, 1e-11, format_args!("σ of {setup}"));
            mu_residual += mass * (d * mean(before, after));
        }
        if let (Some(before), Some(after)) = (&before.omega, &after.omega) {
            let d = matrices.d.mu.as_ref().unwrap();
            let omega_mass = matrices.mass.omega.as_ref().unwrap();
            let residual = omega_mass * (rate(before, after) - d * &mu);
            assert_near(residual.amax(), 0.0, 1e-11, format_args!("ω of {setup}"));
            mu_residual += d.transpose() * (omega_mass * mean(before, after));
        }
        assert_near(mu_residual.amax(), 0.0, 1e-11, format_args!("μ of {setup}"));
    }
}

#[test]
fn a_space_with_no_unknowns_has_empty_matrices() {
    // One square has no inner vertex, and one inner edge.
    let simulation = simulate(&json!({ "k": 0, "degree": 1, "mesh": { "n": 1 }, "dt": 0.1 }));
    let d = simulation.matrices().d.mu.unwrap();
    assert_eq!([d.nrows(), d.ncols(), d.nnz()], [1, 0, 0]);
    assert_eq!(simulation.coefficients().mu, [0.0; 0]);
}

#[track_caller]
fn assert_same_setup(built: Setup, json: &Value) {
    assert_eq!(format!("{built:?}"), format!("{:?}", Setup::from_value(json).unwrap()));
}

#[test]
fn the_builder_has_the_keys_and_the_defaults_of_json() {
    let least = Setup::builder(0, ShapeMesh::new(Shape::Square, 3), 0.5);
    assert_same_setup(least.build().unwrap(), &json!({ "k": 0, "mesh": { "n": 3 }, "dt": 0.5 }));

    let most = Setup::builder(1, ShapeMesh::new(Shape::LShape, 4).diagonal(Diagonal::Up), 0.1)
        .degree(3)
        .family(Family::Full)
        .boundary(Boundary::Natural)
        .integrator(Integrator::CrankNicolson4)
        .projection(Projection::L2)
        .initial(Formulas::new().sigma(["x"]).mu(["y", "1"]).omega([String::from("2")]))
        .source(["t", "0"])
        .exact(Formulas::new().u(["x t", "y"]));
    let json = json!({
        "k": 1, "mesh": { "shape": "l-shape", "n": 4, "diagonal": "up" }, "dt": 0.1,
        "degree": 3, "family": "full", "boundary": "natural",
        "integrator": "crank-nicolson-4", "projection": "l2",
        "initial": { "sigma": ["x"], "mu": ["y", "1"], "omega": ["2"] },
        "source": ["t", "0"], "exact": { "u": ["x t", "y"] },
    });
    assert_same_setup(most.build().unwrap(), &json);

    let mesh = one_triangle(0.1 + 0.2);
    let given = Setup::builder(2, mesh.clone(), 1e-3);
    assert_same_setup(given.build().unwrap(), &json!({ "k": 2, "mesh": mesh, "dt": 1e-3 }));
}

fn one_triangle(height: f64) -> Triangulation {
    Triangulation {
        points: vec![[0.0, 0.0], [1.0, 0.0], [0.0, height]],
        triangles: vec![[0, 1, 2]],
    }
}

#[test]
fn the_builder_refuses_by_name() {
    let square = ShapeMesh::new(Shape::Square, 2);
    let scalar = Formulas::new().mu(["x"]);
    for (builder, start) in [
        (Setup::builder(3, square, 0.1), "k: 3 is not allowed"),
        (Setup::builder(0, square, 0.1).degree(0), "degree: 0 is not allowed"),
        (Setup::builder(0, square, -1.0), "dt: -1 is not allowed"),
        (Setup::builder(0, square, f64::NAN), "dt: \"NaN\" is not allowed"),
        (Setup::builder(0, one_triangle(f64::INFINITY), 0.1), "mesh.points[2][1]: \"Infinity\""),
        (Setup::builder(0, ShapeMesh::new(Shape::Disc, 0), 0.1), "mesh.n: 0 is not allowed"),
        (Setup::builder(0, ShapeMesh::new(Shape::Square, 5000), 0.1), "mesh.n: n = 5000 gives"),
        (Setup::builder(1, square, 0.1).initial(scalar), "initial.mu: a list of 1 is not allowed"),
    ] {
        let message = builder.build().unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn the_builder_and_json_refuse_in_the_same_words() {
    let flat = |k| Setup::builder(k, ShapeMesh::new(Shape::Square, 2), 0.1);
    let solid = Setup::builder(1, ShapeMesh::new(Shape::Cube, 2), 0.1);
    let x = || Formulas::new().u(["x"]);
    let faulty = [
        flat(3),
        flat(usize::MAX),
        flat(0).degree(5),
        flat(0).family(Family::Nodal),
        solid.family(Family::Full).degree(4),
        Setup::builder(0, ShapeMesh::new(Shape::Ball, 0), 0.1),
        Setup::builder(0, ShapeMesh::new(Shape::Square, 2), 1e101),
        flat(0).boundary_rules(vec![BoundaryRule::everywhere(Boundary::Open); 1001]),
        flat(0).define("a", "1".repeat(100_000)),
        flat(0).initial(Formulas::new().sigma(["x"])),
        flat(0).initial(x().omega(["1", "0"])),
        flat(1).source(["x"]),
        flat(1).exact(x()),
        flat(2).exact(x().sigma(["1", "0"])),
    ];
    for builder in faulty {
        let from_json = Setup::from_value(&json!(builder)).unwrap_err();
        assert_eq!(builder.build().unwrap_err(), from_json);
    }

    // In JSON these keys stand within `mesh` and `initial`.
    let groups = Groups::from([("inlet".into(), vec![vec![0, 1], vec![0, 1, 2]])]);
    for (builder, changes) in [
        (flat(0).groups(groups.clone()), json!({ "mesh": { "n": 2, "groups": groups } })),
        (flat(0).initial_mode(0), json!({ "initial": { "mode": 0 } })),
        (flat(0).initial(x()).initial_mode(1), json!({ "initial": { "u": ["x"], "mode": 1 } })),
    ] {
        let from_json = Setup::from_value(&with(&json!(flat(0)), changes)).unwrap_err();
        assert_eq!(builder.build().unwrap_err(), from_json);
    }
}

fn driven_around_a_hole() -> Value {
    let changes = json!({
        "mesh": { "shape": "annulus", "n": 6 }, "source": ["exp(x t)", "0"],
        "exact": { "mu": ["x t", "y"] },
    });
    with(&rough(1), changes)
}

#[test]
fn a_run_moves_to_another_thread() {
    let mut simulation = after(&driven_around_a_hole(), 2);
    let thread = std::thread::spawn(move || {
        simulation.step(3).unwrap();
        simulation
    });
    assert_eq!(thread.join().unwrap().state, after(&driven_around_a_hole(), 5).state);
}

/// That this compiles shows that a `Simulation` holds no `Cell`, `RefCell` or `OnceCell`.
#[test]
fn threads_measure_one_run_at_once_and_change_nothing() {
    let measure = |run: &Simulation| {
        let values = (run.energies(), run.errors(), run.probe(0.1, 0.5));
        (values, run.coefficients(), run.matrices(), run.to_vtu())
    };
    let mut simulation = after(&driven_around_a_hole(), 2);
    let alone = measure(&simulation);
    std::thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| assert!(measure(&simulation) == alone));
        }
    });
    simulation.step(3).unwrap();
    assert_eq!(simulation.state, after(&driven_around_a_hole(), 5).state);
}
