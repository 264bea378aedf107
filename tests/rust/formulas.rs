//! Formulas as people type them.

use super::support::{assert_near, law, mentions, refusal, rough, with};
use crate::formula::{Graph, Variable};
use serde_json::{Value, json};

const POINTS: [[f64; 2]; 3] = [[0.3, 0.7], [0.81, 0.22], [0.55, 0.45]];

fn values(graph: &Graph, expr: crate::formula::Expr, points: &[[f64; 2]]) -> Vec<f64> {
    let mut program = graph.compile(&[expr]);
    program.run(points, 0.4);
    program.output(0).to_vec()
}

#[track_caller]
fn assert_means(typed: &str, plain: &str) {
    let mut graph = Graph::default();
    let [a, b] =
        [typed, plain].map(|text| graph.parse(text).unwrap_or_else(|e| panic!("{text}: {e}")));
    for (a, b) in values(&graph, a, &POINTS).into_iter().zip(values(&graph, b, &POINTS)) {
        assert_near(a, b, 1e-14 * b.abs().max(1.0), typed);
    }
}

#[law]
fn each_listed_formula_means_what_it_should_or_is_refused() {
    let rows: Vec<Value> = serde_json::from_str(include_str!("../data/formulas.json")).unwrap();
    for row in rows {
        let typed = row["typed"].as_str().unwrap();
        if let Some(plain) = row["means"].as_str() {
            assert_means(typed, plain);
        } else {
            let message = refusal(&with(&rough(0), json!({ "initial": { "mu": [typed] } })));
            assert!(mentions(&message, row["refusal"].as_str().unwrap()), "{typed}: {message}");
            assert!(message.starts_with("initial.mu[0]: "), "{message}");
        }
    }
}

#[law]
fn other_spellings_mean_the_same() {
    for (typed, plain) in [
        ("-2^2", "0-4"),
        ("3x²y³", "3*x*x*y*y*y"),
        ("2πx", "2*pi*x"),
        ("np.exp(-t)*np.cos(np.pi*y)", "exp(0-t)*cos(pi*y)"),
        ("Math.sin(Math.PI * x)", "sin(pi*x)"),
        ("x × y − 1", "x*y-1"),
        ("1e-2x", "0.01*x"),
        ("e^(-x)", "exp(0-x)"),
        ("sin^2(x) + cos²(x)", "1"),
        ("√(x)", "x^0.5"),
        ("|x - 0.5|", "max(x-0.5, 0.5-x)"),
        ("pow(x, 3)", "x*x*x"),
        ("ln(x)", "log(x)"),
        ("x/y/2", "x/(2*y)"),
    ] {
        assert_means(typed, plain);
    }
}

#[law]
fn functions_have_their_usual_values() {
    let [x, y] = POINTS[0];
    for (text, expected) in [
        ("tan(x) + asin(x) + 2acos(x) + atan(y)", x.tan() + x.asin() + 2.0 * x.acos() + y.atan()),
        ("sinh(x) + 2cosh(x) + tanh(y)", x.sinh() + 2.0 * x.cosh() + y.tanh()),
        ("asinh(x) + acosh(1 + y) + atanh(y)", x.asinh() + (1.0 + y).acosh() + y.atanh()),
        ("atan2(y, -x) + log(y) + sqrt(x)", y.atan2(-x) + y.ln() + x.sqrt()),
        ("step(x - y) + 2step(y - x) + min(x, y) + 3max(x, y)", 2.0 + x + 3.0 * y),
    ] {
        let mut graph = Graph::default();
        let expr = graph.parse(text).unwrap();
        assert_near(values(&graph, expr, &POINTS)[0], expected, 1e-14, text);
    }
}

#[law]
fn symbolic_derivatives_match_differences() {
    let unary = "sin cos tan asin acos atan sinh cosh tanh asinh atanh exp log log10 sqrt abs";
    let unary = unary.split(' ').map(|name| format!("{name}(x y + x^2/9)"));
    let others = [
        "acosh(2 + x y)",
        "atan2(x y, x - 2)",
        "min(x, y^2)",
        "max(x^2, y)",
        "x^(x y)",
        "y/(1 + x)",
    ];
    for text in unary.chain(others.map(String::from)) {
        let mut graph = Graph::default();
        let expr = graph.parse(&text).unwrap();
        let slope = graph.derivative(expr, Variable::X).unwrap();
        let at = |shift: f64| values(&graph, expr, &POINTS.map(|[x, y]| [x + shift, y]));
        for (i, slope) in values(&graph, slope, &POINTS).into_iter().enumerate() {
            assert_near(slope, (at(1e-6)[i] - at(-1e-6)[i]) / 2e-6, 1e-8, &text);
        }
    }
}

#[law]
fn a_fault_has_the_span_of_its_characters() {
    for (text, faulty) in
        [("2π + sine(x)", "sine"), ("x² + z", "z"), ("0,5*x", ","), ("x + $", "$")]
    {
        let span = Graph::default().parse(text).unwrap_err().span.unwrap();
        let marked: String = text.chars().skip(span.start).take(span.len()).collect();
        assert!(marked.contains(faulty) && marked.len() <= faulty.len() + 2, "{text}: {marked}");
    }
}

#[law]
fn length_and_depth_have_limits() {
    let nested = |depth: usize| format!("{}x{}", "sin(".repeat(depth), ")".repeat(depth));
    let parse = |text: &str| Graph::default().parse(text).map_err(|error| error.to_string());
    assert!(parse(&nested(200)).is_ok() && parse(&format!("{}10", "x+".repeat(4999))).is_ok());
    for deep in [nested(201), "(".repeat(5000), "x^".repeat(4000) + "x"] {
        assert!(parse(&deep).unwrap_err().contains("200"));
    }
    assert!(
        parse(&format!("{}x", "x+".repeat(5000))).unwrap_err().replace(',', "").contains("10000")
    );
}
