//! The structure that the method rests on.

use crate::Formula;
use crate::complex::LoadRule;
use crate::complex::{FiniteElementSpace, Quadrature, Subcomplex};
use crate::discretisation::FieldName;
use crate::discretisation::Load;
use crate::forms::scalar;
use crate::formula::Graph;
use crate::linear::{Scratch, difference};
use crate::mesh::Manifold;
use crate::point::{Point, Vector};
use crate::tests::support::*;
use serde_json::{Value, json};

/// Every complex, on boxes, general meshes, periodic meshes and surfaces. With 0 < k < n three spaces take part.
fn on_all_meshes() -> Vec<Value> {
    let mut setups = Vec::new();
    for setup in every_space() {
        let dimension = dimension_of(&setup);
        let ball = json!({ "shape": "ball", "n": 1, "cut": "x < 0.5" });
        let meshes = match dimension {
            2 => vec![
                json!({ "n": 3, "diagonal": "up" }),
                json!({ "shape": "annulus", "n": 3 }),
                json!({ "n": 3, "periodic": ["x"] }),
                json!({ "shape": "torus", "n": 2 }),
                json!({ "shape": "sphere", "n": 3, "cut": "z > 0.7" }),
            ],
            _ if setup["mesh"]["n"] == 2 => vec![
                setup["mesh"].clone(),
                json!({ "shape": "cube", "n": 3, "periodic": ["x", "z"] }),
                ball,
            ],
            _ => vec![setup["mesh"].clone(), ball],
        };
        if (1..dimension).contains(&k_of(&setup)) {
            setups.extend(
                meshes.iter().map(|mesh| with(&setup, json!({ "mesh": mesh, "initial": {} }))),
            );
        }
    }
    assert_eq!(setups.len(), 80 + 64);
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
    let mut curved = on_all_meshes();
    curved.retain(|setup| {
        ["annulus", "ball", "torus"].iter().any(|&one| setup["mesh"]["shape"] == one)
    });
    curved.iter_mut().for_each(|setup| setup["mesh"]["curved"] = json!(true));
    for setup in [on_all_meshes(), curved].concat() {
        let simulation = simulate(&setup);
        let lowest = &simulation.discretisation().complex.spaces[k_of(&setup) - 1];
        let Subcomplex { below, middle, above } = &simulation.discretisation().subcomplex;
        let mut d = middle.zeros();
        let mut d_of_d = above.zeros();
        below.d.apply(&random(lowest, 1), &mut d);
        middle.d.apply(&d, &mut d_of_d);
        assert_eq!(d_of_d, above.zeros(), "{setup}");
        // A coarse mesh has no inner vertex, so its lowest V0 may be empty.
        assert!(middle.norm_squared(&d) > 0.0 || lowest.dofs.unknowns() == 0, "{setup}");
    }
}

/// What of a j-form two cells must agree on: its value, its normal part or its tangential part.
fn trace(space: &FiniteElementSpace, value: Vector, corners: &[Point], normal: Vector) -> Vector {
    match space.element.j {
        0 => value,
        _ if space.mesh.manifold == Manifold::Surface => {
            scalar(value.dot(&(corners[1] - corners[0])))
        }
        j if j + 1 == space.mesh.dimension() => value.dot(&normal) * normal,
        _ => value.cross(&normal),
    }
}

#[test]
fn traces_are_continuous_and_vanish_on_an_essential_boundary() {
    for setup in on_all_meshes() {
        let simulation = simulate(&setup);
        let mesh = mesh_of(&simulation);
        let mut numbers = noise(3).map(f64::abs);
        for space in &simulation.discretisation().complex.spaces[..mesh.dimension()] {
            let x = random(space, 2);
            let mut largest: f64 = 0.0;
            for facet in mesh.topology.facets() {
                let weights: Vec<f64> = numbers.by_ref().take(mesh.dimension()).collect();
                let [left, right] = facet.cells.map(|cell| {
                    let corners = mesh.corners_in(cell, facet);
                    let sum: Point =
                        corners.iter().zip(&weights).map(|(corner, &w)| w * corner).sum();
                    let point = sum / weights.iter().sum::<f64>();
                    let simplex = mesh.simplex(cell);
                    let value = space.on_cell(&x, cell).at(simplex.reference(point));
                    trace(space, value, &corners, mesh.outward_normal(facet))
                });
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
        let dimension = dimension_of(&setup);
        let wave = |c: &[f64]| {
            let phase = format!("({}) x + ({}) y + ({})", c[0], c[1], c[2]);
            match dimension {
                2 => format!("x (1 - x) y (1 - y) sin({phase})"),
                // A coarse solid integrates only a polynomial to round-off.
                _ => format!("4x (1 - x) y (1 - y) z (1 - z) ({phase})"),
            }
        };
        let texts = k_form(&setup, &wave(&c[..3]), &wave(&c[3..]));
        let formulas: Vec<Formula> = texts.iter().map(Formula::from).collect();
        let mut graph = Graph::new(dimension);
        let v = graph.field("v", &formulas).unwrap();

        // μ starts as I_h v, so σ′ is δ_h I_h v and ω′ is d I_h v.
        let simulation = simulate(&with(&setup, json!({ "initial": { "mu": texts } })));
        let discretisation = simulation.discretisation();
        let mut rate = discretisation.zeros();
        discretisation.rate(
            &simulation.state,
            Load::default(),
            &mut rate,
            &mut discretisation.workspace(),
        );

        if k > 0 {
            let space = discretisation.space(FieldName::Sigma).unwrap();
            let delta_v = graph.delta(k, &v).unwrap();
            let mut quadrature = Quadrature::for_loads(space);
            let mut projected = quadrature.load(&mut graph.sampler(&delta_v).at(0.0)).unwrap();
            discretisation.sigma_mass.solve(&mut projected, &mut Scratch::default());
            let gap = difference(&projected, rate.fields().sigma);
            assert_near(
                discretisation.subcomplex.below.norm_squared(&gap).sqrt(),
                0.0,
                1e-11,
                &setup,
            );
        }
        if k < dimension {
            let space = discretisation.space(FieldName::Omega).unwrap();
            let dv = graph.d(k, &v).unwrap();
            let norm = Quadrature::for_errors(space).norm(&mut graph.sampler(&dv).at(0.0)).unwrap();
            let projected =
                discretisation.subcomplex.above.norm_squared(rate.fields().omega).sqrt();
            assert!(projected <= norm * (1.0 + 1e-13), "{setup}");
            let least_share = if dimension == 2 { 0.5 } else { 0.1 };
            assert!(projected > least_share * norm, "most of dv is lost: {setup}");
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
            let second = if dimension_of(&setup) == 2 { "x - 3" } else { "x - 3z" };
            let fields = json!({ "mu": k_form(&setup, "1 + 2x - y", second) });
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

#[test]
fn in_a_solid_d_is_grad_curl_and_div_and_delta_their_adjoint() {
    let vector = ["x y z", "x^2", "y z^2"];
    let [div, minus_div] = ["3y z", "-3y z"];
    let curl = ["z^2", "x y", "2x - x z"];
    for (k, u, by_hand) in [
        (0, &["x y z"][..], json!({ "omega": ["y z", "x z", "x y"] })),
        (1, &vector, json!({ "sigma": [minus_div], "omega": curl })),
        (2, &vector, json!({ "sigma": curl, "omega": [div] })),
        (3, &["x y z"], json!({ "sigma": ["-y z", "-x z", "-x y"] })),
    ] {
        let base = with(&rough_solid(k), json!({ "boundary": "natural" }));
        let from_u = simulate(&with(&base, json!({ "initial": { "u": u } })));
        let from_fields = simulate(&with(&base, json!({ "initial": by_hand })));
        assert!(from_u.energies().e > 0.1);
        assert_near(gap(&from_u, &from_fields), 0.0, 1e-13, k);
    }
}
