//! Rules for parts of the boundary, and what mixed conditions do to the complex.

use crate::tests::support::*;
use crate::{Boundary, BoundaryRule, Formulas, Medium, Setup, Simulation, read_gmsh};
use serde_json::{Value, json};

fn with_rules(setup: &Value, rules: Value) -> Value {
    with(setup, json!({ "boundary": rules }))
}

fn essential_where(condition: &str) -> Value {
    json!([{ "where": condition, "kind": "essential" }, { "kind": "natural" }])
}

/// The square of four triangles around its centre, with its left and right side named.
fn grouped() -> Value {
    let mesh = json!({
        "points": [[9, 9], [0, 0], [1, 0], [1, 1], [0, 1], [0.5, 0.5]],
        "triangles": [[1, 2, 5], [2, 3, 5], [3, 4, 5], [4, 1, 5]],
        "groups": { "left": [[4, 1]], "right": [[2, 3]], "spoke": [[1, 5]], "bent": [[1, 2], [2, 5]] },
    });
    with(&rough(0), json!({ "mesh": mesh, "projection": "l2" }))
}

#[test]
fn the_first_rule_that_fits_counts_and_the_rest_is_essential() {
    let by_kind = |kind: &str| after(&with_rules(&rough(1), json!(kind)), 4).energies();
    let by_rules = |rules| after(&with_rules(&rough(1), rules), 4).energies();
    assert_eq!(by_rules(json!([])), by_kind("essential"));
    assert_eq!(
        by_rules(json!([{ "where": "x > -1", "kind": "open" }, { "kind": "natural" }])),
        by_kind("open")
    );
    assert_eq!(
        by_rules(json!([{ "where": "x > 0.999", "kind": "open" }])),
        by_rules(json!([{ "where": "x < 0.999", "kind": "essential" }, { "kind": "open" }]))
    );
}

#[test]
fn a_group_names_the_same_facets_as_a_condition() {
    let by_group =
        json!([{ "group": "right", "kind": "open" }, { "group": "left", "kind": "natural" }]);
    let by_place =
        json!([{ "where": "x > 0.9", "kind": "open" }, { "where": "x < 0.1", "kind": "natural" }]);
    let [by_group, by_place] =
        [by_group, by_place].map(|rules| after(&with_rules(&grouped(), rules), 5));
    assert_eq!(by_group.energies(), by_place.energies());
    assert!(by_group.energies().lost > 0.0);
}

/// They are the dimensions of the cohomology relative to the essential part.
#[test]
fn mixed_conditions_change_the_number_of_harmonic_fields() {
    for (shape, essential, counts) in [
        ("square", "x < 0.001", &[0, 0, 0][..]),
        ("square", "x < 0.001 || x > 0.999", &[0, 1, 0]),
        ("annulus", "hypot(x - 0.5, y - 0.5) < 0.3", &[0, 0, 0]),
        ("two-holes", "0.001 < x < 0.999 && 0.001 < y < 0.999", &[0, 1, 0]),
        ("cube", "z < 0.001 || z > 0.999", &[0, 1, 0, 0]),
        ("cube", "0.001 < z < 0.999", &[0, 0, 1, 0]),
    ] {
        for (k, &count) in counts.iter().enumerate() {
            let wave = if shape == "cube" { rough_solid(k) } else { with_n(&rough(k), 8) };
            let mesh = with(&wave["mesh"], json!({ "shape": shape }));
            let simulation = simulate(&with_rules(
                &with(&wave, json!({ "mesh": mesh })),
                essential_where(essential),
            ));
            let discretisation = simulation.discretisation();
            assert_eq!(discretisation.harmonic_dimension(), count, "{shape}, k = {k}");

            let parts = simulation.problem.hodge().unwrap().split(&simulation.state.mu).unwrap();
            let harmonic = discretisation.subcomplex.middle.norm_squared(&parts.harmonic);
            assert!(
                if count == 0 { harmonic < 1e-20 } else { harmonic > 1e-7 },
                "{shape}, k = {k}: {harmonic:e}"
            );
        }
    }
}

#[test]
fn only_a_component_with_a_wholly_essential_boundary_has_zero_mean() {
    let setup = json!({
        "k": 2, "mesh": { "n": 4, "cut": "0.25 < x < 0.5" }, "dt": 0.1, "initial": { "mu": ["1"] },
        "boundary": [{ "where": "x > 0.999", "kind": "natural" }],
    });
    let simulation = simulate(&setup);
    let values = [0.1, 0.8].map(|x| simulation.probe(x, 0.3).unwrap().mu[0]);
    assert_all_near(&values, &[0.0, 1.0], 1e-14, "μ on the two sides of the wall");
    assert!(simulation.warnings()[0].contains("zero mean"));
}

#[test]
fn data_is_held_only_to_the_condition_of_each_part() {
    let warnings = |changes: Value| {
        let setup = json!({ "k": 0, "mesh": { "n": 4 }, "dt": 0.1, "boundary": essential_where("x < 0.001") });
        simulate(&with(&setup, changes)).warnings().join(" ")
    };
    assert_eq!(warnings(json!({ "initial": { "mu": ["x"] } })), "");
    assert!(
        warnings(json!({ "initial": { "mu": ["1 - x"] } }))
            .contains("essential boundary condition: it has size 1 at (0, ")
    );
    assert_eq!(warnings(json!({ "exact": { "u": ["sin(pi x / 2) cos(t)"] } })), "");
    assert!(warnings(json!({ "exact": { "u": ["x cos(t)"] } })).contains("breaks the natural"));

    let ends = json!([{ "where": "x > 0.999", "kind": "open" }, { "where": "x > 0.001", "kind": "natural" }]);
    let standing = json!({ "boundary": ends, "exact": { "u": ["sin(pi x) cos(pi t)"] } });
    assert!(warnings(standing).contains("breaks the open boundary condition"));
}

#[test]
fn a_rule_that_does_nothing_is_warned_of() {
    for (rules, words) in [
        (
            json!([{ "where": "x > 1", "kind": "open" }]),
            "boundary[0]: the rule fits no facet of the boundary",
        ),
        (
            json!([{ "kind": "open" }, { "group": "left", "kind": "natural" }]),
            "boundary[1]: the rule fits no facet that earlier",
        ),
        (json!([{ "group": "spoke", "kind": "open" }]), "lies inside the domain"),
        (json!([{ "group": "left", "where": "x > 0.5", "kind": "open" }]), "fits no facet"),
        (
            json!([{ "group": "bent", "kind": "open" }]),
            "1 of the group's 2 edges are not on the boundary",
        ),
    ] {
        let simulation =
            simulate(&with(&with_rules(&grouped(), rules), json!({ "initial": null })));
        let [warning] = simulation.warnings() else {
            panic!("{words}: {:?}", simulation.warnings())
        };
        assert!(warning.contains(words), "{warning}");
    }
}

#[test]
fn a_bad_rule_is_refused_by_its_place_in_the_list() {
    for (rules, words) in [
        (json!("absorbing"), &["boundary: \"absorbing\"", "\"open\"", "a list of rules"][..]),
        (json!({ "kind": "open" }), &["boundary: an object", "a list of rules"]),
        (json!([{ "where": "x > 0.9" }]), &["boundary[0].kind: it is missing"]),
        (json!([{ "kind": "open" }, { "side": "left" }]), &["boundary[1].side: unknown key"]),
        (
            json!([{ "where": "x", "kind": "open" }]),
            &["boundary[0].where: it is 0.5 at (0.5, 0)", "a condition"],
        ),
        (json!([{ "where": "x > t", "kind": "open" }]), &["boundary[0].where: it depends on t"]),
        (
            json!([{ "group": "Left", "kind": "open" }]),
            &["boundary[0].group: unknown group \"Left\"", "\"bent\", \"left\", \"right\""],
        ),
    ] {
        assert_refused(&with_rules(&grouped(), rules), words);
    }
    assert_refused(
        &with_rules(&rough(0), json!([{ "group": "left", "kind": "open" }])),
        &["no groups"],
    );
    for (facets, words) in [
        (json!([[1, 6]]), "mesh.groups.a[0]: it uses point 6"),
        (json!([[1, 2, 3]]), "a list of 2 numbers"),
    ] {
        let mesh = with(&grouped()["mesh"], json!({ "groups": { "a": facets } }));
        assert_refused(&with(&grouped(), json!({ "mesh": mesh })), &[words]);
    }
}

#[test]
fn the_builder_takes_a_medium_and_the_groups_of_a_file() {
    let file = read_gmsh(include_bytes!("../data/solid-meshes/strip-groups-v41.msh")).unwrap();
    assert!(file.groups.keys().eq(["far end", "inlet"]));
    let rules = [
        BoundaryRule::on_group("far end", Boundary::Open),
        BoundaryRule::at("y < 0.001", Boundary::Natural),
    ];
    let built = Setup::builder(1, file.domain(), 0.1)
        .groups(file.groups.clone())
        .boundary_rules(rules)
        .medium(Medium::new().speeds("0.5", "1 + x").damping("y"))
        .initial(Formulas::new().mu(["x", "y"]));
    let mut simulation = Simulation::new(&built.build().unwrap()).unwrap();
    simulation.step(3).unwrap();

    let written = json!({
        "k": 1, "mesh": json!(file)["mesh"], "dt": 0.1, "initial": { "mu": ["x", "y"] },
        "boundary": [{ "group": "far end", "kind": "open" }, { "where": "y < 0.001", "kind": "natural" }],
        "medium": { "speed": { "sigma": "0.5", "omega": "1 + x" }, "damping": "y" },
    });
    assert_eq!(simulation.energies(), after(&written, 3).energies());
}
