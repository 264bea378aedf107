//! The names of a setup's `define`.

use crate::tests::support::*;
use crate::{Formulas, Setup, Shape, ShapeMesh, Simulation};
use serde_json::{Map, Value, json};

fn setup(define: Value, mu: &str) -> Value {
    json!({
        "k": 0, "boundary": "natural", "mesh": { "n": 2 }, "dt": 0.1,
        "define": define, "initial": { "mu": [mu] },
    })
}

#[track_caller]
fn assert_means(define: Value, typed: &str, plain: &str) {
    let defined = simulate(&setup(define, typed));
    assert_near(gap(&defined, &simulate(&setup(json!({}), plain))), 0.0, 1e-13, typed);
    assert!(defined.energies().e > 0.01, "{typed}");
}

#[test]
fn a_name_stands_for_its_formula_in_brackets() {
    assert_means(json!({ "a": "b + 1", "b": "c x", "c": 2 }), "a^2 / c", "(2x + 1)^2 / 2");
    assert_means(json!({ "a": -2.5, "A": "3", "T": "4" }), "a^2 + A/T + t", "7");
    assert_means(
        json!({ "k": "3", "x0": "0.2" }),
        "sin(kx) + k(x - x_0) + x₀ x_{0}",
        "sin(3x) + 3x - 0.56",
    );
    assert_means(json!({ "ω": "2", "theta": "y" }), r"\omega x + omega θ + ωθ", "2x + 4y");
    assert_means(json!({ "r": "x + y" }), "r(2 - r) + r (y)", "(x + y)(2 - x)");
    assert_means(json!({ "m": "2" }), "besselj(m + 1, 5x)", "besselj(3, 5x)");
    assert_means(json!({ "n": "3", "a": "2" }), r"\sqrt[n] x + atan(y)", "cbrt(x) + arctan(y)");
    assert_means(json!({ "a": "-1" }), "1 + step(a) sqrt(a)", "1");
    let conditions = json!({ "left": "x < 0.5", "low": "step(0.5 - y)", "never": "x > 2" });
    assert_means(conditions, "x (never || left || low)", "x (1 - (x > 0.5)(y > 0.5))");
}

#[test]
fn a_name_serves_in_every_formula_and_in_the_builder() {
    let define = json!({ "lambda": "sqrt(2) pi", "mode": "sin(pi x) sin(pi y)", "none": 0 });
    let changes = json!({
        "define": define, "exact": { "u": ["mode cos(lambda t + 1)"] }, "source": ["none"],
    });
    let plain = standing(&with(&rough(0), json!({ "boundary": "essential", "dt": 0.01 })));
    assert_near(gap(&after(&with(&plain, changes), 9), &after(&plain, 9)), 0.0, 1e-13, "the gap");

    let built = Setup::builder(2, ShapeMesh::new(Shape::Square, 2), 0.1)
        .define("a", "3 b")
        .define("b", "sign(x - 0.5)")
        .initial(Formulas::new().mu(["a"]));
    assert_near(Simulation::new(&built.build().unwrap()).unwrap().energies().e, 3.0, 1e-13, "E");
}

#[test]
fn a_long_chain_of_names_is_read() {
    let mut define = Map::new();
    for index in 0..999 {
        define.insert(format!("a{index}"), json!(format!("(a{0} + a{0}) / 2", index + 1)));
    }
    define.insert("a999".into(), json!("x"));
    assert_means(define.into(), "a0", "x");
}

#[test]
fn a_faulty_definition_is_refused_by_name() {
    for (define, mu, message) in [
        (json!({ "a": "2a" }), "x", "define.a: the definition is circular: a → a"),
        (
            json!({ "a": "b", "b": "c", "c": "b" }),
            "a",
            "define.b: the definition is circular: b → c → b",
        ),
        (json!({ "a": "1 +" }), "x", "define.a: a value is missing"),
        (json!({ "a": "b" }), "x", "define.a: unknown name \"b\""),
        (json!({ "a": ["1"] }), "x", "define.a: a list of 1 is not allowed"),
        (json!({ "t": "1" }), "x", "define.t: \"t\" has a meaning"),
        (json!({ "sin": "1" }), "x", "define.sin: \"sin\" has a meaning"),
        (json!({ "2a": "1" }), "x", "define.2a: \"2a\" is no name"),
        (json!({ "": "1" }), "xy", "define.: \"\" is no name"),
        (json!({ "g(s)": "s" }), "x", "define.g(s): \"g(s)\" is no name; a definition takes no"),
        (json!({ "theta": "1", "θ": "2" }), "x", "define.θ: \"θ\" and \"theta\" spell one name"),
        (json!(["a"]), "x", "define: a list of 1 is not allowed"),
        (json!({ "r": "x" }), "R", "initial.mu[0]: unknown name \"R\"; \"r\" is defined, and"),
        (
            json!({ "a": "2" }),
            "asech(x)",
            "initial.mu[0]: unknown name \"asech\"; if it is a product",
        ),
        (
            json!({ "A": "2" }),
            "Asin(x)",
            "initial.mu[0]: unknown name \"Asin\"; if it is a product",
        ),
        (json!({ "f": "x + 1" }), "f[x]", "initial.mu[0]: \"f[\" is ambiguous"),
        (json!({ "g": "sin(x)" }), "g(x - t)", "initial.mu[0]: \"g(\" is ambiguous"),
    ] {
        let found = refusal(&setup(define, mu));
        assert!(found.starts_with(message), "{found}");
    }
}

#[test]
fn a_capital_among_small_letters_is_doubted_unless_it_is_defined() {
    let warnings = |define, mu| simulate(&setup(define, mu)).warnings().join("\n");
    assert!(
        warnings(json!({}), "cos(x + T)").starts_with("initial.mu[0]: T is read as the time t")
    );
    assert!(warnings(json!({ "w": "1 + T" }), "w x").starts_with("define.w: T is read as"));
    assert!(warnings(json!({}), "x (X - 1)").contains("X is read as the coordinate x"));
    assert!(warnings(json!({}), "E x").contains("E is read as Euler's number"));
    assert!(refusal(&setup(json!({}), "x/T")).contains("T is read as the time t"));

    assert_eq!(warnings(json!({ "T": "2" }), "x/T + t"), "");
    assert_eq!(warnings(json!({}), "Sin(PI*X) Cos(Y + T)"), "");
    assert_eq!(warnings(json!({}), "E^x + Math.E"), "");
}
