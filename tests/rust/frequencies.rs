//! The frequencies of the modes converge to the exact and to the published ones.

use super::modes::{frequencies, still};
use super::sample::paired;
use crate::tests::support::*;
use serde_json::{Value, json};
use std::f64::consts::PI;

/// The largest relative error among the modes whose true frequency is known, of so many.
pub fn error_of(setup: &Value, count: usize) -> f64 {
    let lab = lab_with_modes(setup, &[], count);
    let mut largest: f64 = 0.0;
    for mode in &lab.info.modes[0] {
        let exact = mode.exact.unwrap();
        largest = largest.max((mode.frequency - exact).abs() / exact.max(1.0));
    }
    largest
}

#[test]
fn the_frequencies_converge_to_the_exact_ones() {
    // The order is 2r, but 2 where flat facets stand for a round boundary.
    let cases = [
        ("square", 2, [16, 32], 20, 3.8, 2e-4),
        ("disc", 2, [16, 32], 20, 1.9, 5e-4),
        ("cube", 2, [3, 6], 6, 3.3, 6e-3),
        ("ball", 1, [8, 12], 4, 1.9, 2.5e-2),
    ];
    for (shape, degree, ns, count, order, finest) in cases {
        let dimension = if SOLIDS.contains(&shape) { 3 } else { 2 };
        let forms: Vec<_> = (0..=dimension).map(|k| still(k, json!({ "shape": shape }))).collect();
        for (setup, boundary) in paired(1, &forms, &BOUNDARIES) {
            let setup = with(&setup, json!({ "degree": degree, "boundary": boundary }));
            let [coarse, fine] = ns.map(|n| error_of(&with_n(&setup, n), count));
            let found = (coarse / fine).log(ns[1] as f64 / ns[0] as f64);
            assert!(fine < finest && found > order, "{setup}: {coarse:e} {fine:e}");
        }
    }
}

#[test]
fn the_sphere_and_the_periodic_boxes_have_their_exact_frequencies_too() {
    for (mesh, dimension, count, most) in [
        (json!({ "shape": "sphere", "n": 12 }), 2, 17, 6e-3),
        (json!({ "n": 8, "periodic": ["x", "y"] }), 2, 17, 2e-2),
        (json!({ "n": 8, "periodic": ["y"] }), 2, 12, 2e-2),
        (json!({ "shape": "cube", "n": 4, "periodic": ["x", "z"] }), 3, 6, 3e-2),
    ] {
        let forms: Vec<_> = (0..=dimension).map(|k| still(k, mesh.clone())).collect();
        for (setup, boundary) in paired(1, &forms, &BOUNDARIES) {
            let setup = with(&setup, json!({ "degree": 2, "boundary": boundary }));
            let error = error_of(&setup, count);
            assert!(error < most, "{setup}: {error:e}");
        }
    }
}

#[test]
fn the_known_frequencies_are_the_textbooks() {
    let known = |k: usize, shape: &str, more: Value| -> Vec<f64> {
        let setup = with(&still(k, json!({ "shape": shape, "n": 4 })), more);
        lab_with_modes(&setup, &[], 4).info.modes[0].iter().filter_map(|mode| mode.exact).collect()
    };
    let twice = |roots: [f64; 4]| roots.map(|root| 2.0 * root);
    // Roots of Bessel's functions, from Abramowitz and Stegun's tables 9.5 and 10.6.
    let of_drum = twice([2.404_825_557_7, 3.831_705_970_2, 3.831_705_970_2, 5.135_622_301_8]);
    assert_all_near(&known(0, "disc", json!({})), &of_drum, 1e-9, "disc");
    let of_ball = twice([PI, 4.493_409, 4.493_409, 4.493_409]);
    assert_all_near(&known(0, "ball", json!({})), &of_ball, 1e-5, "ball");
    let slow = json!({ "medium": { "speed": { "sigma": "0.25" } } });
    let of_square = [2f64.sqrt(), 5f64.sqrt(), 5f64.sqrt(), 8f64.sqrt()].map(|m| PI * m / 4.0);
    assert_all_near(&known(1, "square", slow), &of_square, 1e-14, "square");

    let mixed = json!({ "boundary": [{ "where": "x < 0.001", "kind": "natural" }] });
    for unknown in [mixed, json!({ "medium": { "speed": "1 + x" } })] {
        assert_eq!(known(0, "square", unknown), [0.0; 0]);
    }
    assert_eq!(known(0, "annulus", json!({})), [0.0; 0]);
}

#[test]
fn the_frequencies_converge_to_the_published_ones_where_the_modes_are_singular() {
    // λ² for a domain of side 2: Dauge's benchmark, and third Trefethen and Betcke's.
    let published =
        [1.47562182408, 3.53403136678, 9.6397238440219, PI * PI, PI * PI, 11.3894793979];
    let errors = |setup: &Value, published: &[f64]| -> Vec<f64> {
        let found = frequencies(setup, published.len());
        found.iter().zip(published).map(|(f, p)| (f * f / 4.0 / p - 1.0).abs()).collect()
    };
    let l_shape = still(1, json!({ "shape": "l-shape" }));
    let [coarse, fine] = [24, 48].map(|n| errors(&with_n(&l_shape, n), &published));
    for (coarse, fine) in coarse.iter().zip(fine) {
        // A singularity r^(2/3) allows the order 4/3.
        assert!(fine < 6e-4 && (coarse / fine).log2() > 1.3, "{coarse:e} {fine:e}");
    }

    let fichera = still(1, json!({ "shape": "cube", "cut": "x > 0.5 && y > 0.5 && z > 0.5" }));
    let [coarse, fine] = [4, 8].map(|n| errors(&with_n(&fichera, n), &[3.21987])[0]);
    assert!(fine < 0.02 && (coarse / fine).log2() > 1.2, "{coarse:e} {fine:e}");
}
