//! Whatever comes in, an answer or a clear error comes out, and never a panic.
//!
//! The seed is fixed. `PROPTEST_CASES` sets the number of cases.

use crate::formula::{Graph, Variable};
use crate::read_gmsh;
use crate::tests::gmsh::PLATES;
use crate::tests::support::*;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

fn config() -> Config {
    Config { rng_seed: RngSeed::Fixed(2020), failure_persistence: None, ..Config::default() }
}

fn formula() -> impl Strategy<Value = String> {
    let pieces = "x y t pi e 0 1 2.5 1e308 1e-320 . , + - * / ^ ** ² ⁻ ( ) ( ) [ ] | √ sin( log( max( atan2( step( np. é \0 _";
    let pieces: Vec<_> = pieces.split(' ').chain([" "]).collect();
    prop::collection::vec(select(pieces), 0..9).prop_map(|pieces| pieces.concat())
}

fn any_value() -> impl Strategy<Value = Value> {
    let words = vec![
        "full",
        "natural",
        "l2",
        "rk4",
        "backward-euler",
        "crank-nicolson-4",
        "disc",
        "l-shape",
        "up",
    ];
    let leaf = prop_oneof![
        (-1..5).prop_map(Value::from),
        select(vec![0.5, 1e-300, 1e-9, 1e4, 1e300]).prop_map(Value::from),
        select(words).prop_map(Value::from),
        formula().prop_map(Value::from),
        Just(Value::Null),
    ];
    leaf.prop_recursive(2, 6, 3, |inner| prop::collection::vec(inner, 0..3).prop_map(Value::from))
}

fn check_setup(setup: &Value) {
    match try_simulate(setup) {
        Ok(mut simulation) => {
            if let Err(error) = simulation.step(2) {
                assert!(mentions(&error.to_string(), "blew up|not finite"), "{error}");
            }
            assert!(simulation.energies().e.is_finite(), "{setup}");
        }
        Err(error) => assert!(error.field.is_some() && error.cause.len() > 10, "{error}"),
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_text_is_a_formula_or_has_a_fault_within_it(texts in prop::collection::vec(prop_oneof![formula(), ".{0,12}"], 40)) {
        for text in texts {
            let mut graph = Graph::default();
            match graph.parse(&text) {
                Ok(expr) => {
                    let slope = graph.derivative(expr, Variable::X).unwrap();
                    graph.separate(slope);
                    graph.compile(&[expr, slope]).run(&[[0.3, 0.4]], 0.5);
                }
                Err(error) => prop_assert!(error.span.unwrap().end <= text.chars().count().max(1), "{}", text),
            }
        }
    }

    #[test]
    fn a_damaged_gmsh_file_is_a_mesh_or_is_refused(
        plate in select(PLATES.to_vec()),
        damage in prop::collection::vec((any::<Index>(), prop_oneof![any::<u8>(), select(b"0129 -\n$".to_vec())]), 1..4),
    ) {
        let mut bytes = plate.1.to_vec();
        damage.into_iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = byte);
        match read_gmsh(&bytes) {
            Ok(file) => check_setup(&with(&rough(1), json!({ "mesh": file.mesh, "degree": 1 }))),
            Err(error) => prop_assert!(error.cause.len() > 10),
        }
    }

    #[test]
    fn any_setup_runs_or_is_refused_by_name(k in 0..3usize, changes in prop::collection::vec((any::<Index>(), any_value()), 12)) {
        let paths = "k degree family boundary dt integrator projection source mesh mesh/n mesh/shape mesh/diagonal initial/mu initial/u exact/u exact/mu other";
        for (path, value) in changes {
            let mut setup = rough(k);
            *path.get(&Vec::from_iter(paths.split(' '))).split('/').fold(&mut setup, |at, key| &mut at[key]) = value;
            check_setup(&setup);
        }
    }

    #[test]
    fn any_triangles_run_or_are_refused_by_name(
        setup in select(Vec::from_iter(every_space())),
        points in prop::collection::vec(prop::array::uniform2(select(vec![0.0, 1.0, -1.0, 0.5, 1e-9, 3.0, 1e7])), 5),
        triangles in prop::collection::vec(prop::sample::subsequence(vec![0, 1, 2, 3, 4], 3), 1..4),
    ) {
        check_setup(&with(&setup, json!({ "mesh": { "points": points, "triangles": triangles } })));
    }
}
