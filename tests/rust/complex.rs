//! The structure that the method rests on.

use crate::complex::{FiniteElementSpace, Quadrature, Segment};
use crate::discretisation::FieldName;
use crate::formula::Graph;
use crate::linear::{Scratch, difference};
use crate::mesh::facet_normal;
use crate::point::{Point, Vector};
use crate::tests::support::*;
use serde_json::{Value, json};

/// Every complex, on the tuned path and on a general mesh. With k = 1 all three spaces take part.
fn on_both_meshes() -> Vec<Value> {
    let mut setups = Vec::new();
    for setup in every_space() {
        if k_of(&setup) == 1 {
            setups.push(with(&setup, json!({ "mesh": { "n": 3, "diagonal": "up" } })));
            setups.push(with(&setup, json!({ "mesh": { "shape": "annulus", "n": 3 } })));
        }
    }
    assert_eq!(setups.len(), 32);
    setups
}

/// A random field with whole coefficients, so that D is exact.
fn random(space: &FiniteElementSpace, seed: u64) -> Vec<f64> {
    let mut x = vec![0.0; space.dofs.len];
    for (index, number) in noise(seed).take(x.len()).enumerate() {
        if space.dofs.is_free[index] {
            x[index] = (50.0 * number).round();
        }
    }
    x
}

#[test]
fn d_of_d_is_zero() {
    for setup in on_both_meshes() {
        let simulation = simulate(&setup);
        let v0 = &simulation.discretisation().complex.spaces[0];
        let Segment { below, middle, above } = &simulation.discretisation().segment;
        let mut curl = middle.zeros();
        let mut div_curl = above.zeros();
        below.d.apply(&random(v0, 1), &mut curl);
        middle.d.apply(&curl, &mut div_curl);
        assert_eq!(div_curl, above.zeros(), "{setup}");
        // The coarse annulus has no inner vertex, so its lowest V0 may be empty.
        assert!(middle.norm_squared(&curl) > 0.0 || v0.dofs.unknowns() == 0, "{setup}");
    }
}

/// What of a j-form two cells must agree on: its value, its normal part or its tangential part.
fn trace(space: &FiniteElementSpace, value: Vector, normal: Vector) -> Vector {
    match space.element.j {
        0 => value,
        j if j + 1 == space.mesh.dimension => value.dot(&normal) * normal,
        _ => value.cross(&normal),
    }
}

#[test]
fn traces_are_continuous_and_vanish_on_an_essential_boundary() {
    for setup in on_both_meshes() {
        let simulation = simulate(&setup);
        let mesh = mesh_of(&simulation);
        let mut numbers = noise(3).map(f64::abs);
        for space in &simulation.discretisation().complex.spaces[..mesh.dimension] {
            let x = random(space, 2);
            let mut largest: f64 = 0.0;
            for facet in mesh.facets() {
                let corners = mesh.corners(&facet.vertices);
                let weights: Vec<f64> = numbers.by_ref().take(corners.len()).collect();
                let sum: Point = corners.iter().zip(&weights).map(|(corner, &w)| w * corner).sum();
                let point = sum / weights.iter().sum::<f64>();
                let [left, right] = facet.cells.map(|cell| {
                    let simplex = mesh.simplex(cell);
                    let value = space.on_cell(&x, cell).at(simplex.reference(point));
                    // A j-form with whole coefficients grows like 1 / h^j.
                    let size = simplex.least_height().powi(space.element.j as i32);
                    (trace(space, value, facet_normal(&corners)), size)
                });
                let (left, right) = (left.0 * left.1, right.0 * left.1);
                largest = largest.max(left.norm());
                if !facet.is_boundary() {
                    assert_near((left - right).norm(), 0.0, 1e-10, &setup);
                } else if setup["boundary"] == "essential" {
                    assert_near(left.norm(), 0.0, 1e-10, &setup);
                }
            }
            assert!(largest > 0.1 || space.dofs.unknowns() == 0, "no trace is seen: {setup}");
        }
    }
}

/// The paper's Lemma: δ_h I_h v = Q_h δv for v in the domain of δ, and ‖d I_h v‖ ≤ ‖dv‖.
#[test]
fn the_projection_commutes_with_delta_and_does_not_increase_d() {
    for (seed, setup) in every_space().into_iter().enumerate() {
        let k = k_of(&setup);
        let c: Vec<f64> = noise(seed as u64).take(6).map(|number| 3.0 * number).collect();
        let wave = |c: &[f64]| {
            format!("x (1 - x) y (1 - y) sin(({}) x + ({}) y + ({}))", c[0], c[1], c[2])
        };
        let texts = k_form(&setup, &wave(&c[..3]), &wave(&c[3..]));
        let mut graph = Graph::new(2);
        let v = graph.field("v", &texts).unwrap();

        // μ starts as I_h v, so σ′ is δ_h I_h v and ω′ is d I_h v.
        let simulation = simulate(&with(&setup, json!({ "initial": { "mu": texts } })));
        let discretisation = simulation.discretisation();
        let mut rate = discretisation.zeros();
        discretisation.rate(&simulation.state, None, &mut rate, &mut discretisation.workspace());

        if let Some(space) = discretisation.space(FieldName::Sigma) {
            let delta_v = graph.delta(k, &v).unwrap();
            let mut quadrature = Quadrature::for_loads(space);
            let mut projected = quadrature.load(&mut graph.sampler(&delta_v), 0.0).unwrap();
            discretisation.sigma_mass.solve(&mut projected, &mut Scratch::default());
            let gap = difference(&projected, &rate.sigma);
            assert_near(discretisation.segment.below.norm_squared(&gap).sqrt(), 0.0, 1e-11, &setup);
        }
        if let Some(space) = discretisation.space(FieldName::Omega) {
            let dv = graph.d(k, &v).unwrap();
            let norm = Quadrature::for_errors(space).norm(&mut graph.sampler(&dv), 0.0).unwrap();
            let projected = discretisation.segment.above.norm_squared(&rate.omega).sqrt();
            assert!(projected <= norm * (1.0 + 1e-13), "{setup}");
            assert!(projected > 0.5 * norm, "most of dv is lost: {setup}");
        }
    }
}

#[test]
fn both_projections_keep_what_is_in_the_space() {
    for setup in every_space() {
        let holds_linear_fields = setup["boundary"] == "natural" && setup["degree"] != 1;
        if !holds_linear_fields {
            continue;
        }
        for projection in ["ih", "l2"] {
            let fields = json!({ "mu": k_form(&setup, "1 + 2x - y", "x - 3") });
            let changes = json!({ "projection": projection, "initial": fields, "exact": fields });
            let errors = simulate(&with(&setup, changes)).errors().unwrap();
            assert_near(errors.mu, 0.0, 1e-11, &setup);
        }
    }
}

#[test]
fn initial_u_gives_sigma_and_omega() {
    let base = json!({ "k": 1, "boundary": "natural", "mesh": { "n": 3 }, "dt": 0.1 });
    let with_u = json!({ "u": ["x y^2", "sin(x)"], "mu": ["x", "1"] });
    let by_hand = json!({ "sigma": ["cos(x) - 2x y"], "mu": ["x", "1"], "omega": ["y^2"] });
    let from_u = simulate(&with(&base, json!({ "initial": with_u })));
    let from_fields = simulate(&with(&base, json!({ "initial": by_hand })));
    assert_near(gap(&from_u, &from_fields), 0.0, 1e-13, "gap");
}
