//! Formulas as people type them.

use super::support::{assert_all_near, assert_near, in_plane, law, mentions, refusal, rough, with};
use crate::Error;
use crate::formula::{Expr, Graph, Sites, Variable};
use serde::Deserialize;
use serde_json::json;

/// Arbitrary points of the unit square, away from the kinks and poles of the formulas here.
const POINTS: [[f64; 2]; 3] = [[0.3, 0.7], [0.81, 0.22], [0.55, 0.45]];
const TIME: f64 = 0.4;

/// Two ways to compute a value of size 1 differ by a few roundings, each of about 1e-16.
const ROUND_OFF: f64 = 1e-14;

/// A row of `formulas.json`, which has one of the two outcomes.
#[derive(Deserialize)]
struct ListedFormula {
    typed: String,
    means: Option<String>,
    /// A pattern for `mentions`.
    refusal: Option<String>,
}

#[track_caller]
fn parse(graph: &mut Graph, text: &str) -> Expr {
    match graph.read("formula", text) {
        Ok(expr) => expr,
        Err(error) => panic!("{text}: {error}"),
    }
}

#[track_caller]
fn parse_error(text: &str) -> Error {
    match Graph::new(2).read("formula", text) {
        Ok(_) => panic!("{text} was accepted"),
        Err(error) => error,
    }
}

/// The values at `POINTS`, which are evaluated as one block.
fn values(graph: &Graph, expr: Expr) -> Vec<f64> {
    let mut program = graph.compile(&[expr]);
    program.run(&Sites { points: &POINTS.map(in_plane), cells: None, t: TIME });
    program.output(0).to_vec()
}

fn value_at(graph: &Graph, expr: Expr, point: [f64; 2]) -> f64 {
    let mut program = graph.compile(&[expr]);
    program.run(&Sites { points: &[in_plane(point)], cells: None, t: TIME });
    program.output(0)[0]
}

#[track_caller]
pub fn assert_means(typed: &str, plain: &str) {
    let mut graph = Graph::new(2);
    let typed_expr = parse(&mut graph, typed);
    let plain_expr = parse(&mut graph, plain);
    let found = values(&graph, typed_expr);
    let expected = values(&graph, plain_expr);
    for point in 0..POINTS.len() {
        let tolerance = ROUND_OFF * expected[point].abs().max(1.0);
        assert_near(found[point], expected[point], tolerance, typed);
    }
}

#[track_caller]
fn assert_setup_is_refused(typed: &str, pattern: &str) {
    let setup = with(&rough(0), json!({ "initial": { "mu": [typed] } }));
    let message = refusal(&setup);
    assert!(mentions(&message, pattern), "{typed}: {message}");
    assert!(message.starts_with("initial.mu[0]: "), "{message}");
}

#[law]
fn each_listed_formula_means_what_it_should_or_is_refused() {
    let rows: Vec<ListedFormula> =
        serde_json::from_str(include_str!("../data/formulas.json")).unwrap();
    assert!(rows.iter().any(|row| row.means.is_some()), "no meaning is listed");
    assert!(rows.iter().any(|row| row.refusal.is_some()), "no refusal is listed");
    for row in rows {
        match (row.means, row.refusal) {
            (Some(plain), None) => assert_means(&row.typed, &plain),
            (None, Some(pattern)) => assert_setup_is_refused(&row.typed, &pattern),
            _ => panic!("{} needs either a meaning or a refusal", row.typed),
        }
    }
}

#[law]
fn other_spellings_mean_the_same() {
    assert_means("-2^2", "0-4");
    assert_means("3x²y³", "3*x*x*y*y*y");
    assert_means("x.**2 t(2)", "2*x*x*t");
    assert_means("2πx", "2*pi*x");
    assert_means("np.exp(-t)*np.cos(np.pi*y)", "exp(0-t)*cos(pi*y)");
    assert_means("Math.sin(Math.PI * x)", "sin(pi*x)");
    assert_means("x[0] - 2x[1]", "x-2*y");
    assert_means(r"\sin\left(\pi \cdot x\right)", "sin(pi*x)");
    assert_means("x × y − 1", "x*y-1");
    assert_means("1e-2x", "0.01*x");
    assert_means("e^(-x)", "exp(0-x)");
    assert_means("sin^2(x) + cos²(x)", "1");
    assert_means("√(x)", "x^0.5");
    assert_means("|x - 0.5|", "max(x-0.5, 0.5-x)");
    assert_means("pow(x, 3)", "x*x*x");
    assert_means("ln(x)", "log(x)");
    assert_means("x/y/2", "x/(2*y)");
}

#[law]
fn functions_have_the_values_of_the_standard_library() {
    let [x, y] = POINTS[0];
    let assert_value = |text: &str, expected: f64| {
        let mut graph = Graph::new(2);
        let expr = parse(&mut graph, text);
        assert_near(value_at(&graph, expr, [x, y]), expected, ROUND_OFF, text);
    };
    assert_value("sin(x)", x.sin());
    assert_value("cos(x)", x.cos());
    assert_value("tan(x)", x.tan());
    assert_value("asin(x)", x.asin());
    assert_value("acos(x)", x.acos());
    assert_value("atan(y)", y.atan());
    assert_value("sinh(x)", x.sinh());
    assert_value("cosh(x)", x.cosh());
    assert_value("tanh(y)", y.tanh());
    assert_value("asinh(x)", x.asinh());
    assert_value("acosh(1 + y)", (1.0 + y).acosh());
    assert_value("atanh(y)", y.atanh());
    assert_value("atan2(y, -x)", y.atan2(-x));
    assert_value("exp(t)", TIME.exp());
    assert_value("log(y)", y.ln());
    assert_value("log10(y)", y.log10());
    assert_value("log2(y)", y.log2());
    assert_value("sqrt(x)", x.sqrt());
    assert_value("cbrt(-x)", -x.cbrt());
    assert_value("hypot(x, y, t)", x.hypot(y).hypot(TIME));
    assert_value("floor(-x) + 10 ceil(y)", 9.0);
    assert_value("mod(y, -0.5)", -0.3);

    // At this point x < y.
    assert_value("abs(x - y)", y - x);
    assert_value("min(x, y)", x);
    assert_value("max(x, y)", y);
    assert_value("sign(x - y)", -1.0);
    assert_value("sign(x - x)", 0.0);
    assert_value("sign(y - x)", 1.0);
    assert_value("step(x - y)", 0.0);
    assert_value("step(x - x)", 1.0);
    assert_value("step(y - x)", 1.0);
}

#[track_caller]
fn assert_derivative_matches_difference(text: &str) {
    // A central difference is off by about STEP² from truncation and 1e-16 / STEP from round-off.
    const STEP: f64 = 1e-6;
    const TOLERANCE: f64 = 1e-8;

    let mut graph = Graph::new(2);
    let expr = parse(&mut graph, text);
    let derivative = graph.derivative(expr, Variable::X).unwrap();
    for [x, y] in POINTS {
        let ahead = value_at(&graph, expr, [x + STEP, y]);
        let behind = value_at(&graph, expr, [x - STEP, y]);
        let difference = (ahead - behind) / (2.0 * STEP);
        assert_near(value_at(&graph, derivative, [x, y]), difference, TOLERANCE, text);
    }
}

#[law]
fn symbolic_derivatives_match_central_differences() {
    let functions = [
        "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "atanh",
        "exp", "log", "log10", "sqrt", "abs", "sech", "erf", "log2", "cbrt", "floor", "ceil",
    ];
    for function in functions {
        // The argument lies between 0 and 1, where all of these are smooth.
        assert_derivative_matches_difference(&format!("{function}(x y + x^2/9)"));
    }
    assert_derivative_matches_difference("acosh(2 + x y)");
    assert_derivative_matches_difference("atan2(x y, x - 2)");
    assert_derivative_matches_difference("min(x, y^2)");
    assert_derivative_matches_difference("max(x^2, y)");
    assert_derivative_matches_difference("x^(x y)");
    assert_derivative_matches_difference("hypot(x y, x - 2)");
    assert_derivative_matches_difference("mod(5x^2, 0.3 + x/9)");
    assert_derivative_matches_difference("besselj(0, 9x) + besselj(3, 9x y)");
    assert_derivative_matches_difference("x < 0.5 ? x^2 : sqrt(x - 0.5)");
    assert_derivative_matches_difference("y/(1 + x)");
    // The root's own derivative is infinite wherever the maximum is 0.
    assert_derivative_matches_difference("sqrt(max(0, x - 0.4))");
}

#[law]
fn a_branch_that_is_switched_off_may_be_undefined() {
    for typed in [
        "step(x - 0.5) sqrt(x - 0.5)",
        "sqrt(x - 0.5) y step(x - 0.5) / y",
        "-step(x - 0.5) (-2) sqrt(x - 0.5) / 2",
        "(1 - step(0.5 - x)) sqrt(x - 0.5)",
        "(1 + sign(x - 0.5)) / 2 * sqrt(x - 0.5)",
        "(x - 0.5) step(x - 0.5) / sqrt(x - 0.5)",
        "max(0, x - 0.5) / sqrt(x - 0.5)",
        "step(log(x - 0.5) + 9) step(x - 0.5) sqrt(x - 0.5)",
    ] {
        assert_means(typed, "sqrt(max(0, x - 0.5))");
        assert_derivative_matches_difference(typed);
    }
    assert_setup_is_refused("step(x - 0.4) sqrt(x - 0.5)", "not finite");
}

#[law]
fn an_overflow_inside_a_bounded_function_changes_neither_it_nor_its_derivatives() {
    for (typed, plain) in [
        ("y / (1 + exp(9000 (x - 0.5)))", "y (1 - tanh(4500 (x - 0.5))) / 2"),
        ("y exp(9000 (x - 0.5)) / (1 + exp(9000 (x - 0.5)))", "y (1 + tanh(4500 (x - 0.5))) / 2"),
        ("y + 1 / cosh(9000 (x - 0.5))^2", "y + sech(9000 (x - 0.5))^2"),
        ("sinh(4000 (x - 0.5)) / cosh(4000 (x - 0.5))", "sign(x - 0.5)"),
        ("exp(1000 x) / sqrt(1 + exp(2000 x))", "1"),
        ("atan(exp(9000 (x - 0.5)))", "pi step(x - 0.5) / 2"),
        ("exp(-exp(9000 (x - 0.5)))", "step(0.5 - x)"),
        ("log(1 + exp(9000 (x - 0.5))) / 9000", "max(0, x - 0.5)"),
        ("min(1, log(1 + exp(9000 (x - 0.5))) / 9000)", "max(0, x - 0.5)"),
        ("exp(-log(cosh(1000 x)^2) / 2000)", "2^0.001 exp(-x)"),
        ("x exp(-800) exp(800)", "x"),
    ] {
        let mut graph = Graph::new(2);
        let mut exprs = [typed, plain].map(|text| parse(&mut graph, text));
        // Each derivative multiplies the round-off by the steepness.
        for tolerance in [1e-12, 1e-8, 1e-4] {
            let [found, expected] = exprs.map(|expr| values(&graph, expr));
            assert_all_near(&found, &expected, tolerance, typed);
            exprs = exprs.map(|expr| graph.derivative(expr, Variable::X).unwrap());
        }
    }
    assert_setup_is_refused("exp(1000 x)", "not finite");
}

#[track_caller]
pub fn assert_fault(text: &str, faulty: &str, cause: &str) {
    let error = parse_error(text);
    assert!(error.cause.contains(cause), "{text}: {error}");
    let span = error.span.expect("a fault in the text has a span");
    let characters: Vec<char> = text.chars().collect();
    let marked: String = characters[span].iter().collect();
    assert_eq!(marked, faulty, "{text}");
}

#[law]
fn a_fault_has_its_cause_and_the_span_of_just_its_characters() {
    assert_fault("2π + sine(x)", "sine", "did you mean sin(…)?");
    assert_fault("x² + z", "z", "unknown name");
    assert_fault("0,5*x", ",", "unexpected comma");
    assert_fault("x + $", "$", "unexpected character");
    assert_fault("1 + x[2]", "x[2]", "the plane has x[0] and x[1]");
    assert_fault("x + 1e999", "1e999", "not a finite number");
    assert_fault("x 2", "2", "an operator is missing");
    assert_fault("x +", "+", "a value is missing after");
    assert_fault("x + * y", "*", "a value is missing before");
    assert_fault("2(x + 1", "(", "never closed");
    assert_fault("x + 1)", ")", "never opened");
    assert_fault("1 + sin x", "sin", "needs its argument in parentheses");
    assert_fault("1 + max(x)", "max(x)", "takes two arguments");
}

#[law]
fn what_can_be_read_in_two_ways_is_refused() {
    assert_fault("y + 1/2x", "1/2x", "ambiguous");
    assert_fault("y + e^2x", "e^2x", "ambiguous");
    assert_fault("y + √2x", "√2x", "ambiguous");
    assert_fault("y + sin^-1(x)", "sin^-1", "ambiguous");
}

#[law]
fn a_formula_may_be_nested_200_deep_and_no_deeper() {
    let nested_sines = |depth: usize| format!("{}x{}", "sin(".repeat(depth), ")".repeat(depth));
    parse(&mut Graph::new(2), &nested_sines(200));

    let unclosed_brackets = "(".repeat(5000);
    let tower_of_powers = "x^".repeat(4000) + "x";
    let branches = "x?1:".repeat(2000) + "0";
    let negations = "!".repeat(5000) + "1";
    let fractions = r"\frac".repeat(1000);
    for text in
        [nested_sines(201), unclosed_brackets, tower_of_powers, branches, negations, fractions]
    {
        let error = parse_error(&text);
        assert!(error.cause.contains("nested too deep: the limit is 200"), "{error}");
    }
}

#[law]
fn a_formula_may_have_10_000_characters_and_no_more() {
    let longest = "x+".repeat(4999) + "10";
    assert_eq!(longest.len(), 10_000);
    parse(&mut Graph::new(2), &longest);

    let too_long = longest + "7";
    assert_fault(&too_long, "7", "10001 characters, and the limit is 10,000");
}

#[law]
fn exp_is_right_to_two_units_in_the_last_place_over_its_whole_range() {
    let mut graph = Graph::new(2);
    let field = graph.field("f", &["exp(x)".into()]).unwrap();
    let points: Vec<_> =
        (0..1999).map(|i| in_plane([0.7277 * f64::from(i) - 750.0, 0.0])).collect();
    let mut sampler = graph.sampler(&field);
    sampler.run(&points, 0.0).unwrap();
    for (point, &found) in points.iter().zip(sampler.values(0)) {
        let expected = libm::exp(point.x);
        let allowed = 2.0 * f64::EPSILON * expected + f64::from_bits(1);
        assert!((found - expected).abs() <= allowed, "exp({}) is {found:e}", point.x);
    }
}
