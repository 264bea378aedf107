//! The steps are the schemes that they are named for.

use crate::discretisation::Load;
use crate::linear::{difference, largest};
use crate::tests::support::*;
use crate::time::crank_nicolson::{self, SplitSolver};
use nalgebra::Matrix2;
use serde_json::json;

#[test]
fn the_remedies_change_the_plain_step_only_by_round_off() {
    // The longer step is refined, and with a natural boundary and k = 0 it is deflated too.
    for dt in [0.001, 1.0] {
        for setup in every_complex() {
            let setup = with(&with_n(&setup, 2), json!({ "dt": dt }));
            let mut run = simulate(&setup);
            let discretisation = run.discretisation();
            let mut solver = SplitSolver::new(&discretisation.subcomplex, dt / 2.0).unwrap();
            let mut plain = discretisation.zeros();
            crank_nicolson::step(
                &mut solver,
                discretisation,
                dt,
                Load::default(),
                &run.state,
                &mut plain,
            );

            let e = discretisation.e_squared(&plain, &mut discretisation.workspace()).sqrt();
            assert_near(e / run.energies().e, 1.0, 1e-12, &setup);
            run.step(1).unwrap();
            let gap = largest(&difference(&plain.mu, &run.state.mu));
            assert_near(gap / largest(&plain.mu), 0.0, 1e-11, &setup);
        }
    }
}

/// A mode under constant damping obeys (p, q)′ = A (p, q). The stability function of Gauss–Legendre
/// with two stages is the (2, 2) Padé approximant of the exponential.
#[test]
fn with_losses_a_step_of_order_four_is_gauss_legendre() {
    let [dt, gamma] = [0.4, 0.7];
    for setup in every_k() {
        let changes = json!({
            "dt": dt, "integrator": "crank-nicolson-4", "medium": { "damping": gamma },
            "initial": { "mode": 1 },
        });
        let setup = with(&with_n(&setup, 3), changes);
        let mut run = simulate(&setup);
        let lambda = run.modes(1).unwrap()[0].frequency;
        let z = dt * Matrix2::new(-gamma, -lambda, lambda, 0.0);
        let even = Matrix2::identity() + z * z / 12.0;
        let pade = (even - z / 2.0).try_inverse().unwrap() * (even + z / 2.0);

        run.step(1).unwrap();
        assert_near(run.energies().norms.mu, pade[(0, 0)].abs(), 1e-10, &setup);
        assert_near(run.energies().e, pade.column(0).norm(), 1e-10, &setup);
    }
}
