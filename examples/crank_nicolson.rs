//! Crank–Nicolson as a plain loop over the library's matrices, beside the library's own run.
//!
//! `docs/tutorial.md` derives it. Run it with `cargo run --example crank_nicolson`.

// `stack!` needs to find the crate under its own name.
use hodge_wave::nalgebra_sparse::na as nalgebra;
use hodge_wave::{Formulas, Setup, Shape, ShapeMesh, Simulation};
use nalgebra::{DMatrix, DVector, stack};
use std::error::Error;

const DT: f64 = 0.25;
const STEPS: usize = 100;

/// U = (σ, μ, ω) as one column.
fn state(simulation: &Simulation) -> DVector<f64> {
    let fields = simulation.coefficients();
    let parts = [fields.sigma.unwrap_or_default(), fields.mu, fields.omega.unwrap_or_default()];
    DVector::from_vec(parts.concat())
}

#[allow(clippy::toplevel_ref_arg, reason = "it is in the code that `stack!` writes")]
fn main() -> Result<(), Box<dyn Error>> {
    let setup = Setup::builder(1, ShapeMesh::new(Shape::Square, 4), DT)
        .initial(Formulas::new().mu(["sin(pi x)^2 sin(pi y)^2", "x y (1 - x) (1 - y)"]))
        .build()?;
    let mut simulation = Simulation::new(&setup)?;

    let matrices = simulation.matrices();
    let mass_sigma = DMatrix::from(&matrices.mass.sigma.ok_or("k = 0 has no σ")?);
    let mass_mu = DMatrix::from(&matrices.mass.mu);
    let mass_omega = DMatrix::from(&matrices.mass.omega.ok_or("k = 2 has no ω")?);
    let curl = DMatrix::from(&matrices.d.sigma.ok_or("k = 0 has no σ")?);
    let div = DMatrix::from(&matrices.d.mu.ok_or("k = 2 has no ω")?);

    // B U′ + A U = 0
    let mass_curl = &mass_mu * curl;
    let mass_div = &mass_omega * div;
    let b = stack![
        mass_sigma, 0, 0;
        0, mass_mu, 0;
        0, 0, mass_omega
    ];
    let a = stack![
        0, -mass_curl.transpose(), 0;
        mass_curl, 0, mass_div.transpose();
        0, -&mass_div, 0
    ];

    let left = (&b + &a * (DT / 2.0)).lu();
    let right = &b - &a * (DT / 2.0);
    let mut u = state(&simulation);
    for _ in 0..STEPS {
        u = left.solve(&(&right * u)).ok_or("the matrix of the step is singular")?;
    }

    let norm = |v: &DVector<f64>| v.dot(&(&b * v)).sqrt();
    simulation.step(STEPS)?;
    let distance = norm(&(&u - state(&simulation)));
    println!("after the loop     E = {:.11}", norm(&u));
    println!("after step({STEPS})    E = {:.11}", simulation.energies().e);
    println!("the two states are {distance:.0e} apart");
    assert!(distance < 1e-12, "the loop has left the library's run");
    Ok(())
}

#[test]
fn the_plain_loop_gets_the_librarys_state() -> Result<(), Box<dyn Error>> {
    main()
}
