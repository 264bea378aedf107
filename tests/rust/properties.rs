//! Whatever comes in, an answer or a clear error comes out, and never a panic.
//!
//! The seed is fixed. `PROPTEST_CASES` sets the number of cases.

use crate::formula::{Graph, Interval, Sites, Variable};
use crate::tests::gmsh::{PLATES, SOLID_FILES};
use crate::tests::support::*;
use crate::{Error, read_gmsh};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub fn config() -> Config {
    Config { rng_seed: RngSeed::Fixed(2020), failure_persistence: None, ..Config::default() }
}

fn formula() -> impl Strategy<Value = String> {
    let listed = "x y z t pi e 0 1 2.5 1e308 1e-320 . , + - * / ^ ** ² ⁻ ( ) ( ) [ ] | √ \
                  sin( log( max( atan2( step( np. é \0 _ < >= == && ! ~ ? : if( else not or a b \
                  \\frac \\sqrt \\sin \\, { } _{ ; = $ ⌊ ⌋ θ ₀ besselj( mod( floor( T";
    let mut pieces: Vec<&str> = listed.split(' ').collect();
    pieces.push(" ");
    vec(select(pieces), 0..9).prop_map(|pieces| pieces.concat())
}

fn any_value() -> impl Strategy<Value = Value> {
    let words = "full natural open l2 rk4 backward-euler crank-nicolson-4 disc l-shape up";
    let words: Vec<&str> = words.split(' ').collect();
    let leaf = prop_oneof![
        (-1..5).prop_map(Value::from),
        select(vec![0.5, 1e-300, 1e-9, 1e4, 1e300]).prop_map(Value::from),
        select(words).prop_map(Value::from),
        formula().prop_map(Value::from),
        Just(Value::Null),
    ];
    leaf.prop_recursive(2, 6, 3, |inner| vec(inner, 0..3).prop_map(Value::from))
}

/// A place in a setup to put a random value, with the fields that a refusal may then blame.
const PLACES: [(&str, &[&str]); 23] = [
    // Another k wants other fields.
    ("k", &["k", "initial."]),
    ("degree", &["degree"]),
    ("family", &["family"]),
    ("boundary", &["boundary"]),
    ("medium", &["medium"]),
    ("medium.speed", &["medium.speed", "dt", "mesh", "initial"]),
    ("medium.damping", &["medium.damping"]),
    ("dt", &["dt"]),
    ("integrator", &["integrator"]),
    ("projection", &["projection"]),
    ("source", &["source"]),
    ("mesh", &["mesh"]),
    ("mesh.n", &["mesh.n"]),
    ("mesh.shape", &["mesh.shape"]),
    ("mesh.cut", &["mesh.cut"]),
    ("mesh.diagonal", &["mesh.diagonal"]),
    ("initial.mu", &["initial"]),
    ("initial.u", &["initial"]),
    ("exact.u", &["exact.u"]),
    ("exact.mu", &["exact.mu"]),
    ("define", &["define"]),
    ("define.a", &["define.a"]),
    ("other", &["other"]),
];

/// A phrase from each refusal of a setup that does not mark characters of a formula. Each says what
/// is allowed, what to do, or which cells are at fault.
const SETUP_CAUSES: &str = "it must be |the keys here are |give one or the other|scale it down|is circular|\
    use fewer cells|round-off swamps the step|improve the mesh|not finite at|\
    is degenerate|overlap: both lie on one side|is shared by three|use units from|\
    a speed must |damping must |it depends on t";

/// A phrase from each refusal of a damaged Gmsh file.
const FILE_CAUSES: &str = "not a gmsh mesh file|save with mesh.mshfileversion|it was cut short|\
    the file is damaged in $|made of tetrahedra|elements of type|quadrilaterals|has no triangles|\
    is listed twice|which the file lacks|the surface is not flat|use units from|\
    is degenerate|overlap: both lie on one side|is shared by three";

/// Checks that `setup` runs, or is refused for a known cause in one of the `suspects`.
fn check_setup(setup: &Value, suspects: &[&str]) {
    match try_simulate(setup) {
        Ok(mut simulation) => {
            if let Err(error) = simulation.step(2) {
                assert!(mentions(&error.cause, "blew up at t = |not finite at"), "{error}");
            }
            assert!(simulation.energies().e.is_finite(), "{setup}");
        }
        Err(error) => check_refusal(&error, suspects),
    }
}

fn check_refusal(error: &Error, suspects: &[&str]) {
    let Some(field) = &error.field else { panic!("no field is named: {error}") };
    let is_suspect = suspects.iter().any(|suspect| field.starts_with(suspect));
    assert!(is_suspect, "the fault lies in {suspects:?}, but the refusal is: {error}");
    if error.span.is_some() {
        assert!(
            field.ends_with(']')
                || field == "mesh.cut"
                || field.starts_with("define.")
                || field.starts_with("medium."),
            "a span, but no formula is named: {error}"
        );
    } else {
        assert!(mentions(&error.cause, SETUP_CAUSES), "an unknown cause: {error}");
    }
}

fn check_formula(text: &str) {
    let definitions = [("a", "2x"), ("b", "y < a")].map(|(name, text)| (name.into(), text.into()));
    let mut graph = Graph::with_definitions(2, &definitions.into()).unwrap();
    match graph.read("formula", text) {
        Ok(expr) => {
            let slope = graph.derivative(expr, Variable::X).unwrap();
            graph.separate(slope);
            graph.compile(&[expr, slope]).run(&Sites {
                points: &[in_plane([0.3, 0.4])],
                cells: None,
                t: 0.5,
            });
        }
        Err(error) => {
            let Some(span) = &error.span else { panic!("{text:?} has no span: {error}") };
            assert!(span.end <= text.chars().count(), "{span:?} passes the end of {text:?}");
            assert!(!span.is_empty() || text.is_empty(), "{span:?} marks nothing of {text:?}");
        }
    }
}

/// A formula that can be read, with every operation in it.
fn valid_formula() -> impl Strategy<Value = String> {
    let leaf = select(vec!["x", "y", "t", "(t - 0.4)", "(x - y)", "2", "0.37", "(-3)"]);
    let unary = "- sin cos tan asin acos atan sinh cosh tanh sech asinh acosh atanh exp log log2 \
                 sqrt cbrt erf abs sign step floor ceil";
    let binary = "(A+B) (A-B) (A*B) (A/B) pow(A,B) (A^2) (A<B) (A==B) atan2(A,B) hypot(A,B) mod(A,B) \
                  min(A,B) max(A,B) besselj(1,A) if(A>0,B,1)";
    let [unary, binary] = [unary, binary].map(|listed| listed.split(' ').collect::<Vec<_>>());
    leaf.prop_map(String::from).prop_recursive(4, 16, 2, move |inner| {
        prop_oneof![
            (select(unary.clone()), inner.clone()).prop_map(|(name, a)| format!("({name}({a}))")),
            (select(binary.clone()), inner.clone(), inner)
                .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b)),
        ]
    })
}

fn check_bounds(text: &str, [x, y, t]: [Interval; 3]) {
    let mut graph = Graph::new(2);
    let expr = graph.read("formula", text).unwrap();
    let bounds = graph.bounds(&[expr]).over([x, y, 0.0.into()], t).next().unwrap();
    let mut program = graph.compile(&[expr]);
    let mut shares = noise(1).map(f64::abs);
    for _ in 0..20 {
        let [x, y, t] = [x, y, t].map(|range| range.at(shares.next().unwrap()));
        program.run(&Sites { points: &[in_plane([x, y])], cells: None, t });
        let value = program.output(0)[0];
        // The bounds are not rounded outward.
        let slack = 1e-9 * value.abs().max(1.0);
        let is_within = bounds.low - slack <= value && value <= bounds.high + slack;
        assert!(is_within || !value.is_finite(), "{text} is {value} at {x}, {y}, {t}: {bounds:?}");
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_text_is_a_formula_or_has_a_fault_within_it(
        texts in vec(prop_oneof![formula(), ".{0,12}"], 40),
    ) {
        for text in texts {
            check_formula(&text);
        }
    }

    #[test]
    fn the_bounds_of_a_formula_hold_its_values(
        texts in vec(valid_formula(), 10),
        ranges in prop::array::uniform3((-2.0..2.0f64, select(vec![0.01, 0.3, 3.0]))),
    ) {
        for text in texts {
            check_bounds(&text, ranges.map(|(low, width)| Interval { low, high: low + width }));
        }
    }

    #[test]
    fn a_damaged_gmsh_file_is_a_mesh_or_is_refused(
        (_name, original) in select([&PLATES[..], &SOLID_FILES].concat()),
        damage in vec(
            (any::<Index>(), prop_oneof![any::<u8>(), select(b"0129 -\n$".to_vec())]),
            1..4,
        ),
    ) {
        let mut bytes = original.to_vec();
        for (place, byte) in damage {
            bytes[place.index(original.len())] = byte;
        }
        match read_gmsh(&bytes) {
            Ok(file) => {
                let wave = if file.solid.is_some() { rough_solid(3) } else { rough(1) };
                let setup = with(&wave, json!({ "mesh": file.domain(), "degree": 1 }));
                // A point that has moved far may make the step too long, or the data too large.
                check_setup(&setup, &["mesh", "dt", "initial"]);
            }
            Err(error) => assert!(mentions(&error.cause, FILE_CAUSES), "an unknown cause: {error}"),
        }
    }

    #[test]
    fn any_setup_runs_or_is_refused_by_name(
        k in 0..3usize,
        changes in vec((select(PLACES.to_vec()), any_value()), 12),
    ) {
        for ((path, suspects), value) in changes {
            let mut setup = rough(k);
            let mut place = &mut setup;
            for key in path.split('.') {
                place = &mut place[key];
            }
            *place = value;
            check_setup(&setup, suspects);
        }
    }

    #[test]
    fn any_triangles_run_or_are_refused_by_name(
        setup in select(spaces_in(2)),
        points in vec(prop::array::uniform2(select(vec![0.0, 1.0, -1.0, 0.5, 1e-9, 3.0, 1e7])), 5),
        triangles in vec(subsequence(vec![0, 1, 2, 3, 4], 3), 1..4),
    ) {
        let mesh = json!({ "points": points, "triangles": triangles });
        check_setup(&with(&setup, json!({ "mesh": mesh })), &["mesh", "dt"]);
    }

    #[test]
    fn any_tetrahedra_run_or_are_refused_by_name(
        setup in select(complexes_in(3)),
        points in vec(prop::array::uniform3(select(vec![0.0, 1.0, -1.0, 0.5, 1e-9, 3.0, 1e7])), 6),
        tetrahedra in vec(subsequence(vec![0, 1, 2, 3, 4, 5], 4), 1..4),
    ) {
        let mesh = json!({ "points": points, "tetrahedra": tetrahedra });
        check_setup(&with(&setup, json!({ "mesh": mesh })), &["mesh", "dt"]);
    }
}
