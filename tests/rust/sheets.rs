//! Essential rules on facets inside the domain.

use super::conservation::assert_conserved;
use crate::tests::support::*;
use serde_json::{Value, json};

/// `setup` with the facets in x = 0.5 held, as far as they meet a `condition`.
fn with_sheet(setup: &Value, condition: &str) -> Value {
    let plain = simulate(setup);
    let mesh = mesh_of(&plain);
    let facets = mesh.topology.facets().iter().map(|facet| facet.vertices.to_vec());
    let sheet: Vec<_> =
        facets.filter(|corners| corners.iter().all(|&one| mesh.points[one].x == 0.5)).collect();
    let mut setup = setup.clone();
    setup["mesh"]["groups"] = json!({ "sheet": sheet });
    setup["boundary"] = json!([{ "group": "sheet", "where": condition, "kind": "essential" }, { "kind": setup["boundary"] }]);
    setup
}

#[test]
fn a_whole_sheet_parts_the_domain_into_two_with_essential_sides() {
    for setup in every_complex_in_boxes() {
        let parted = simulate(&with_sheet(&setup, "1")).modes(8).unwrap();
        // A half turn about its centre maps the mesh to itself.
        let mut half = setup.clone();
        half["mesh"]["cut"] = json!("x > 0.5");
        half["boundary"] =
            json!([{ "where": "x > 0.499", "kind": "essential" }, { "kind": setup["boundary"] }]);
        for (pair, mode) in parted.chunks(2).zip(simulate(&half).modes(4).unwrap()) {
            assert_all_near(
                &[pair[0].frequency, pair[1].frequency],
                &[mode.frequency; 2],
                1e-8,
                &setup,
            );
        }
    }
}

#[test]
fn a_sheet_keeps_both_energies() {
    for setup in complexes_in(2) {
        assert_conserved(&with_sheet(&setup, "1"), &[0.05]);
        assert_conserved(&with_sheet(&setup, "0.25 < y < 0.75"), &[10.0]);
    }
}

/// A flow circles the pinned line, as it does a hole.
#[test]
fn a_free_standing_sheet_holds_a_harmonic_field() {
    let run = simulate(&with_sheet(
        &with(&rough(1), json!({ "boundary": "essential" })),
        "0.25 < y < 0.75",
    ));
    assert_eq!(run.discretisation().harmonic_dimensions(), [0, 1, 0]);
    let modes = run.modes(2).unwrap();
    assert!(modes[0].frequency == 0.0 && modes[1].frequency > 1.0, "{modes:?}");
}

#[test]
fn nodal_elements_are_warned_of_at_the_tip_of_a_sheet() {
    let nodal = json!({ "k": 1, "family": "nodal", "boundary": "essential", "mesh": { "n": 4 }, "dt": 0.1 });
    assert_eq!(simulate(&with_sheet(&nodal, "1")).warnings(), [""; 0]);
    assert!(
        simulate(&with_sheet(&nodal, "y < 0.5")).warnings()[0].contains("corner, as at (0.5, 0.5)")
    );
}
