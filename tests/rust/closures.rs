//! Formulas that a Rust program gives as closures.

use crate::tests::support::*;
use crate::{
    Boundary, BoundaryRule, Formula, Formulas, Medium, Projection, Regions, Setup, SetupBuilder,
    Shape, ShapeMesh, Simulation,
};
use serde_json::json;

fn square(k: usize) -> SetupBuilder {
    Setup::builder(k, ShapeMesh::new(Shape::Square, 4), 0.05)
}

#[test]
fn closures_give_the_run_that_their_text_does() {
    let glass = Medium::new().density(Formula::in_space(|[x, y, _]| 2.0 + x * y));
    let is_left = Formula::in_space(|[x, ..]| f64::from(x < 0.001));
    let setup = square(0)
        .cut(Formula::in_space(|[x, y, _]| f64::from(x > 0.75 && y > 0.75)))
        .regions(Regions::from([("glass".into(), vec![0, 1, 2])]))
        .medium(Medium::new().speed(Formula::in_space(|[x, ..]| 1.0 + x)).region("glass", glass))
        .boundary_rules([
            BoundaryRule::at(is_left, Boundary::Open).u(["sin(3 (t - x))"]),
            BoundaryRule::everywhere(Boundary::Natural),
        ])
        .projection(Projection::L2)
        .initial(Formulas::new().mu([Formula::in_space(|[x, y, _]| (x - y).sin())]))
        .source([Formula::in_space_and_time(|[x, ..], t| (x * t).cos())]);
    let mut run = Simulation::new(&setup.build().unwrap()).unwrap();
    run.step(10).unwrap();
    let text = json!({
        "k": 0, "dt": 0.05, "mesh": { "n": 4, "cut": "x > 0.75 && y > 0.75", "regions": { "glass": [0, 1, 2] } },
        "medium": { "speed": "1 + x", "regions": { "glass": { "density": "2 + x y" } } },
        "boundary": [{ "where": "x < 0.001", "kind": "open", "u": ["sin(3 (t - x))"] }, { "kind": "natural" }],
        "projection": "l2", "initial": { "mu": ["sin(x - y)"] }, "source": ["cos(x t)"],
    });
    assert_near(gap(&run, &after(&text, 10)), 0.0, 1e-13, "gap");
    assert_eq!(run.warnings(), [""; 0]);
    assert!(serde_json::to_value(&setup).is_err());
}

#[test]
fn a_closure_is_refused_where_its_derivative_is_needed() {
    let closure = || Formula::in_space(|[x, ..]| 1.0 + x);
    let cases = [
        (
            square(0).initial(Formulas::new().mu([closure()])),
            "a derivative of initial.mu[0] is needed",
        ),
        (
            square(2).medium(Medium::new().density(closure())).initial(Formulas::new().u(["y"])),
            "a derivative of medium.density is needed",
        ),
        (
            square(0).source([Formula::in_space(|_| f64::NAN)]),
            "source[0]: the formula is not finite",
        ),
    ];
    for (setup, words) in cases {
        let message = Simulation::new(&setup.build().unwrap()).err().unwrap().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_natural_rule_takes_no_derivative_of_the_density() {
    let rule = BoundaryRule::everywhere(Boundary::Natural).u(["sin(t)^2"]);
    let [from_closure, from_text] =
        [Formula::in_space(|[x, ..]| 1.0 + x), "1 + x".into()].map(|rho| {
            let setup = square(2).medium(Medium::new().density(rho)).boundary_rules([rule.clone()]);
            let mut run = Simulation::new(&setup.build().unwrap()).unwrap();
            run.step(5).unwrap();
            run.energies().e
        });
    assert_near(from_closure / from_text, 1.0, 1e-12, "E");
}

#[test]
fn the_builder_refuses_what_json_does() {
    let nested = Medium::new().region("a", Medium::new().region("b", Medium::new()));
    assert_eq!(
        square(0).medium(nested).build().unwrap_err().field.unwrap(),
        "medium.regions.a.regions"
    );
    for (kind, k) in [(Boundary::Essential, 0), (Boundary::Open, 1)] {
        let built = square(k).boundary_rules([BoundaryRule::everywhere(kind).u(["t"])]);
        assert_eq!(built.build().unwrap_err().to_string(), refusal(&json!(built)));
    }
}

#[test]
fn a_setup_can_pass_through_catch_unwind() {
    let setup = square(0).build().unwrap();
    assert_eq!(std::panic::catch_unwind(|| setup.dimension()).unwrap(), 2);
}
