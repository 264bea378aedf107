//! A run's vectors and matrices, in and out: `set_coefficients`, `displacement`, `dofs`, `loads` and the losses.

use crate::point::Point;
use crate::tests::support::*;
use crate::{Fields, Integrator};
use nalgebra::{DMatrix, DVector};
use nalgebra_sparse::CsrMatrix;
use serde_json::{Value, json};
use strum::VariantArray;

/// With an uneven density, a source, damping and a driven side.
fn with_everything(setup: &Value) -> Value {
    let u = k_form(setup, "sin(2x + y - 3t)", "cos(x - y + 2t)");
    let boundary = json!([{ "where": "x < 0.001", "kind": "open", "u": u }]);
    let medium = json!({ "density": "1 + 2 x y", "damping": "y" });
    with(
        setup,
        json!({ "boundary": boundary, "medium": medium, "source": k_form(setup, "x cos(5t)", "t") }),
    )
}

#[test]
fn a_restarted_run_matches_the_unbroken_one() {
    let nodal = with(&rough(1), json!({ "family": "nodal" }));
    let setups = [every_k(), every_k().iter().map(with_everything).collect(), vec![nodal]].concat();
    for setup in setups {
        for integrator in Integrator::VARIANTS {
            let setup = with(&setup, json!({ "integrator": integrator, "dt": 0.003 }));
            let mut unbroken = after(&setup, 17);
            let mut restarted = after(&with(&setup, json!({ "initial": null })), 2);
            let warnings = restarted.warnings().to_vec();
            restarted.set_coefficients(&unbroken.coefficients(), unbroken.time()).unwrap();
            assert_eq!(restarted.coefficients(), unbroken.coefficients());
            let loses_u = setup["k"] != 0 && setup["boundary"].is_array();
            let new = &restarted.warnings()[warnings.len()..];
            assert_eq!(new.len(), usize::from(loses_u), "{new:?}");
            assert!(new.iter().all(|warning| warning.contains("u lacks that part")));
            let before = unbroken.energies();
            for run in [&mut unbroken, &mut restarted] {
                run.step(30).unwrap();
            }
            assert_eq!(restarted.time(), unbroken.time());
            assert_near(gap(&unbroken, &restarted), 0.0, 1e-13 * before.e, &setup);
            let [whole, part] = [&unbroken, &restarted].map(|run| run.energies());
            assert_all_near(
                &[part.work, part.lost],
                &[whole.work - before.work, whole.lost - before.lost],
                1e-13,
                &setup,
            );
        }
    }
}

#[test]
fn a_run_may_restart_between_its_steps() {
    let exact = json!({ "u": ["x (1 - x) y (1 - y) t^2"] });
    let setup = json!({ "k": 0, "degree": 4, "mesh": { "n": 1 }, "dt": 0.125, "integrator": "crank-nicolson-4", "exact": exact });
    let mut run = simulate(&with(&setup, json!({ "dt": 0.01 })));
    run.set_coefficients(&after(&with(&setup, json!({ "dt": 0.0025 })), 50).coefficients(), 0.125)
        .unwrap();
    run.step(10).unwrap();
    assert_near(run.time(), 0.225, 1e-16, "t");
    assert!(run.errors().unwrap().mu < 1e-9);
    assert_all_near(
        &run.displacement(0.5, 0.5, 0.0).unwrap().unwrap(),
        &[0.225 * 0.225 / 16.0],
        1e-9,
        "u",
    );
}

#[test]
fn faulty_coefficients_are_refused_by_name_and_change_nothing() {
    let mut run = after(&with_everything(&rough(0)), 3);
    let (good, energies) = (run.coefficients(), run.energies());
    let changed = |change: &dyn Fn(&mut Fields<Vec<f64>>)| {
        let mut fields = good.clone();
        change(&mut fields);
        fields
    };
    let cases = [
        (
            changed(&|all| all.mu.push(0.0)),
            1.0,
            "coefficients.mu: its length is 57, but it must have one number for each of the field's 56",
        ),
        (changed(&|all| all.omega = None), 1.0, "coefficients.omega: it is missing"),
        (
            changed(&|all| all.sigma = Some(vec![1.0])),
            1.0,
            "coefficients.sigma: its length is 1, but there is no such field",
        ),
        (changed(&|all| all.mu[7] = f64::NAN), 1.0, "coefficients.mu[7]: it is NaN"),
        (changed(&|all| all.mu[7] = 1e200), 1.0, "coefficients: the data is too large"),
        (good.clone(), f64::INFINITY, "time: "),
        (good.clone(), 1e20, "time: "),
    ];
    for (coefficients, time, start) in cases {
        let message = run.set_coefficients(&coefficients, time).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
        assert_eq!(
            (run.coefficients(), run.energies(), run.time()),
            (good.clone(), energies.clone(), 3.0 * 0.05)
        );
    }
}

#[test]
fn a_mean_that_the_space_lacks_is_left_out_with_a_warning() {
    let setup = json!({ "k": 2, "mesh": { "n": 3 }, "dt": 0.1 });
    let with_mean =
        simulate(&with(&setup, json!({ "boundary": "natural", "initial": { "mu": ["x"] } })));
    let mut run = simulate(&setup);
    let mu = with_mean.coefficients().mu;
    run.set_coefficients(&Fields { mu, ..run.coefficients() }, 0.0).unwrap();
    assert_all_near(&run.probe(0.2, 0.3).unwrap().mu, &[-0.3], 1e-14, "μ");
    assert!(
        run.warnings()[0]
            .starts_with("coefficients.mu: the essential boundary condition asks for a zero mean")
    );
}

#[test]
fn the_displacement_is_the_exact_u_where_that_lies_in_the_space() {
    for setup in every_k_in_boxes() {
        let u = k_form(&setup, "(x + 2y) (1 + t)", "3 - x t");
        let changes = json!({ "degree": 2, "initial": null, "exact": { "u": u }, "boundary": [{ "kind": "natural", "u": u }] });
        let run = after(&with(&setup, changes), 10);
        let z = if run.dimension() == 3 { 0.4 } else { 0.0 };
        assert_all_near(
            &run.displacement(0.2, 0.3, z).unwrap().unwrap(),
            &[1.2, 2.9, 2.9][..u.len()],
            1e-11,
            &setup,
        );
        assert_eq!(run.displacement(2.0, 0.3, z), Ok(None));
    }
}

#[test]
fn each_unknown_names_the_points_of_its_entity_as_the_setup_counts_them() {
    // Point 0 is unused, and the cut takes point 1 away.
    let points = [[9, 9], [0, 0], [1, 0], [0, 1], [1, 1]];
    let mesh = json!({ "points": points, "triangles": [[1, 2, 3], [4, 3, 2]], "cut": "x < 0.5" });
    let setup = json!({ "k": 1, "degree": 1, "boundary": "natural", "mesh": mesh, "dt": 1, "initial": { "sigma": ["x + 2y"] } });
    let run = simulate(&setup);
    let Fields { sigma, mut mu, omega } = run.dofs();
    for (vertices, value) in sigma.unwrap().iter().zip(run.coefficients().sigma.unwrap()) {
        let [x, y] = points[vertices[0]];
        assert_near(value, f64::from(x + 2 * y), 1e-13, "a value at a vertex");
    }
    mu.sort();
    assert_eq!((mu, omega), (vec![vec![2, 3], vec![2, 4], vec![3, 4]], Some(vec![vec![2, 3, 4]])));
}

#[test]
fn the_square_and_the_cube_are_numbered_as_the_docs_say() {
    for (shape, per_box) in [("square", 2), ("cube", 6)] {
        let run =
            simulate(&json!({ "k": 0, "degree": 1, "mesh": { "shape": shape, "n": 3 }, "dt": 1 }));
        let mesh = mesh_of(&run);
        let index = |point: Point, side: f64| {
            point.map(|at| (3.0 * at + 1e-9).floor()).dot(&Point::new(1.0, side, side * side))
                as usize
        };
        assert!(mesh.points.iter().enumerate().all(|(place, &point)| index(point, 4.0) == place));
        assert!(
            mesh.simplices()
                .enumerate()
                .all(|(place, cell)| index(cell.centre(), 3.0) == place / per_box)
        );
    }
}

/// One step of forward Euler, from the equation as `docs/method.md` states it.
#[test]
fn the_matrices_and_the_loads_are_those_of_the_equation() {
    let under_zero_mean = json!({ "medium": { "density": "1 + 2 x y" }, "source": ["x cos(5t)"] });
    let setups = every_k().into_iter().map(|setup| with_everything(&setup));
    for setup in setups.chain([with(&rough(2), under_zero_mean)]) {
        let mut run = after(&with(&setup, json!({ "integrator": "forward-euler", "dt": 0.01 })), 2);
        let (matrices, loads, now) =
            (run.matrices(), run.loads(run.time()).unwrap(), run.coefficients());
        assert_eq!(matrices.loss.is_some(), setup["boundary"].is_array());
        run.step(1).unwrap();
        let next = run.coefficients();

        let dense = |matrix: &CsrMatrix<f64>| DMatrix::from(matrix);
        let vector = |x: &Vec<f64>| DVector::from_column_slice(x);
        let rate = |before, after| (vector(after) - vector(before)) / 0.01;
        let (mass, mu) = (dense(&matrices.mass.mu), vector(&now.mu));
        let mut residual = &mass * rate(&now.mu, &next.mu) - vector(&loads.mu);
        if let Some(loss) = &matrices.loss {
            residual += dense(&loss.mu) * &mu;
        }
        if let Some(omega) = &now.omega {
            let [d, above] =
                [&matrices.d.mu, &matrices.mass.omega].map(|one| dense(one.as_ref().unwrap()));
            residual += d.transpose() * (above * vector(omega));
        }
        if let Some(sigma) = &now.sigma {
            let [d, below] =
                [&matrices.d.sigma, &matrices.mass.sigma].map(|one| dense(one.as_ref().unwrap()));
            residual += &mass * (&d * vector(sigma));
            let mut of_sigma =
                below * rate(sigma, next.sigma.as_ref().unwrap()) - d.transpose() * (&mass * &mu);
            of_sigma -= vector(loads.sigma.as_ref().unwrap());
            if let Some(loss) = &matrices.loss {
                of_sigma += dense(loss.sigma.as_ref().unwrap()) * vector(sigma);
            }
            assert_near(of_sigma.amax(), 0.0, 1e-11, &setup);
        }
        assert_near(residual.amax(), 0.0, 1e-11, &setup);
    }
}
