//! The structure that the method rests on.

use crate::complex::{Forms, Quadrature};
use crate::formula::Graph;
use crate::linear::add_scaled;
use crate::tests::support::*;
use serde_json::{Value, json};

/// Every space, on the tuned path and on a general mesh.
fn on_both_meshes() -> impl Iterator<Item = Value> {
    let meshes = [
        json!({ "mesh": { "n": 3, "diagonal": "up" } }),
        json!({ "mesh": { "shape": "annulus", "n": 3 } }),
    ];
    let setups = every_space().filter(|setup| setup["k"] == 1);
    setups.flat_map(move |setup| meshes.clone().map(|mesh| with(&setup, mesh)))
}

/// A random field with whole coefficients, so that D is exact.
fn random(forms: &Forms, seed: u64) -> Vec<f64> {
    let free = forms.numbering.free.iter();
    free.zip(noise(seed)).map(|(&free, x)| if free { (50.0 * x).round() } else { 0.0 }).collect()
}

#[test]
fn d_of_d_is_zero() {
    for setup in on_both_meshes() {
        let problem = simulate(&setup).problem;
        let [v0, v1, v2] = &problem.wave.spaces;
        let (mut curl, mut div) = (v1.zeros(), v2.zeros());
        v0.d.apply(&random(&problem.complex.forms[0], 1), &mut curl);
        v1.d.apply(&curl, &mut div);
        assert!(div.iter().all(|&value| value == 0.0), "{setup}");
        assert!(v1.norm_squared(&curl) > 0.0 || problem.complex.forms[0].unknowns() == 0);
    }
}

#[test]
fn traces_are_continuous_and_vanish_on_an_essential_boundary() {
    for setup in on_both_meshes() {
        let problem = simulate(&setup).problem;
        let mesh = &problem.complex.mesh;
        for (j, forms) in problem.complex.forms[..2].iter().enumerate() {
            let x = random(forms, 2);
            for (edge, share) in mesh.edges.iter().zip(noise(3)) {
                let [a, b] = mesh.ends(edge);
                let point = [0, 1].map(|c| a[c] + share.abs() * (b[c] - a[c]));
                let [left, right] = edge.cells.map(|cell| {
                    let v = forms
                        .on_cell(&x, cell)
                        .map(|part| part.at(mesh.triangle(cell).reference(point)));
                    if j == 0 { v[0] } else { v[0] * (b[1] - a[1]) - v[1] * (b[0] - a[0]) }
                });
                let clamped = edge.is_boundary() && setup["boundary"] == "essential";
                assert_near(left, if clamped { 0.0 } else { right }, 1e-10, &setup);
            }
        }
    }
}

/// The paper's Lemma: δ_h I_h v = Q_h δv for v in the domain of δ, and ‖d I_h v‖ ≤ ‖dv‖.
#[test]
fn the_projection_commutes_with_delta_and_does_not_increase_d() {
    for (setup, seed) in every_space().zip(0..) {
        let k = setup["k"].as_u64().unwrap() as usize;
        let mut numbers = noise(seed).map(|x| 3.0 * x);
        let mut wave = || {
            let [a, b, c] = [0; 3].map(|_| numbers.next().unwrap());
            format!("x (1 - x) y (1 - y) sin(({a}) x + ({b}) y + ({c}))")
        };
        let texts = vec![wave(), wave()][..if k == 1 { 2 } else { 1 }].to_vec();
        let simulation = simulate(&with(&setup, json!({ "initial": { "mu": texts } })));
        let (problem, mut graph) = (&simulation.problem, Graph::default());
        let (wave, v) = (&problem.wave, graph.field("v", &texts).unwrap());
        let mut rate = wave.zeros();
        wave.rate(&simulation.state, &[], &mut rate);

        if let [Some(below), ..] = problem.forms() {
            let delta = graph.delta(k, &v).unwrap();
            let mut projected =
                Quadrature::for_loads(below).load(&mut graph.sampler(&delta), 0.0).unwrap();
            wave.masses[0].solve(&mut projected);
            add_scaled(-1.0, &rate.sigma, &mut projected);
            assert_near(wave.spaces[0].norm_squared(&projected).sqrt(), 0.0, 1e-11, &setup);
        }
        if let [.., Some(above)] = problem.forms() {
            let dv = graph.d(k, &v).unwrap();
            let norm = Quadrature::for_errors(above).norm(&mut graph.sampler(&dv), 0.0).unwrap();
            let projected = wave.spaces[2].norm_squared(&rate.omega).sqrt();
            assert!(0.5 * norm < projected && projected <= norm * (1.0 + 1e-13), "{setup}");
        }
    }
}

#[test]
fn both_projections_keep_what_is_in_the_space() {
    for setup in every_space().filter(|s| s["boundary"] == "natural" && s["degree"] != 1) {
        for projection in ["ih", "l2"] {
            let mu = ["1 + 2x - y", "x - 3"][..if setup["k"] == 1 { 2 } else { 1 }].to_vec();
            let changes =
                json!({ "projection": projection, "initial": { "mu": mu }, "exact": { "mu": mu } });
            assert_near(simulate(&with(&setup, changes)).errors().unwrap().mu, 0.0, 1e-11, &setup);
        }
    }
}

#[test]
fn initial_u_gives_sigma_and_omega() {
    let base = json!({ "k": 1, "boundary": "natural", "mesh": { "n": 3 }, "dt": 0.1 });
    let from_u = json!({ "initial": { "u": ["x y^2", "sin(x)"], "mu": ["x", "1"] } });
    let by_hand =
        json!({ "initial": { "sigma": ["cos(x) - 2x y"], "mu": ["x", "1"], "omega": ["y^2"] } });
    assert_near(
        gap(&simulate(&with(&base, from_u)), &simulate(&with(&base, by_hand))),
        0.0,
        1e-13,
        "gap",
    );
}
