//! Uniform refinement, as a convergence study uses it.

use crate::tests::support::*;
use crate::{Setup, Simulation, read_gmsh};
use serde_json::{Value, json};

const PLATE: &[u8] = include_bytes!("../data/meshes/plate-millimetres.msh");
const RING: &[u8] = include_bytes!("../data/solid-meshes/ring-v41.msh");
const STRIP: &[u8] = include_bytes!("../data/solid-meshes/strip-groups-v41.msh");
const DUCT: &[u8] = include_bytes!("../data/solid-meshes/duct-groups-v41.msh");

/// μ = 1 on the mesh of a file, in the lowest degree.
fn constant_on(file: &[u8], k: usize) -> Value {
    let file = json!(read_gmsh(file).unwrap());
    json!({
        "k": k, "degree": 1, "boundary": "natural", "mesh": file["mesh"], "dt": 1e-6,
        "initial": { "mu": ["1"] },
    })
}

fn refined(setup: &Value, times: usize) -> Setup {
    Setup::from_value(setup).unwrap().refined(times).unwrap()
}

fn run(setup: &Value, times: usize) -> Simulation {
    Simulation::new(&refined(setup, times)).unwrap()
}

fn longest_edge(setup: &Value, times: usize) -> f64 {
    let mesh = refined(setup, times).mesh.simplices().unwrap();
    (0..mesh.cells.len()).map(|cell| mesh.simplex(cell).longest_edge()).fold(0.0, f64::max)
}

#[test]
fn a_refined_triangulation_is_the_same_domain_conforming_with_half_the_h() {
    let setup = constant_on(PLATE, 2);
    let coarse = run(&setup, 0);
    for (times, cells) in [(0, 76), (1, 4 * 76), (2, 16 * 76)] {
        let fine = run(&setup, times);
        // DG0 has one unknown in each cell, and the E² of μ = 1 is the area.
        assert_eq!(fine.unknowns().mu, cells);
        assert_near((fine.energies().e / coarse.energies().e).powi(2), 1.0, 5e-13, "area");
        // A midpoint that two cells did not share would be warned of as a slit.
        assert_eq!(fine.warnings(), coarse.warnings());
    }
    assert_near(longest_edge(&setup, 0) / longest_edge(&setup, 2), 4.0, 5e-13, "ratio of h");
}

#[test]
fn a_refined_solid_has_the_same_volume_is_conforming_and_its_h_halves() {
    let setup = constant_on(RING, 3);
    let [coarse, fine] = [0, 1].map(|times| run(&setup, times));
    assert_eq!([coarse.unknowns().mu, fine.unknowns().mu], [148, 8 * 148]);
    assert_near(fine.energies().e / coarse.energies().e, 1.0, 5e-13, "root of the volume");
    // σ has one unknown on each face. A face becomes four, and each cell gains eight inside it.
    assert_eq!(fine.unknowns().sigma.unwrap(), 4 * coarse.unknowns().sigma.unwrap() + 8 * 148);
    // Bey's order gives a cell's descendants three shapes, which have all appeared by now.
    assert_near(longest_edge(&setup, 2) / longest_edge(&setup, 3), 2.0, 5e-13, "ratio of h");
}

#[test]
fn a_refined_mesh_keeps_its_groups_and_they_cover_the_same_sides() {
    for (file, children, size) in [(STRIP, 2, 0.7), (DUCT, 4, 0.7 * 0.6)] {
        let setup = constant_on(file, 0);
        let [coarse, fine] = [0, 1].map(|times| refined(&setup, times).groups);
        assert!(fine.keys().eq(["far end", "inlet"]));
        for (group, facets) in coarse {
            assert_eq!(fine[&group].len(), children * facets.len());
            // At first, μ = 1 loses E² through an open side at twice the side's size.
            let boundary = json!([{ "group": group, "kind": "open" }, { "kind": "natural" }]);
            let mut run = run(&with(&setup, json!({ "boundary": boundary })), 1);
            run.step(1).unwrap();
            assert_near(run.energies().lost / (2.0 * run.time()), size, 5e-4, &group);
        }
    }
}

#[test]
fn a_group_loses_only_what_is_no_facet_of_the_mesh() {
    // The square's diagonal joins the points 0 and 3.
    let groups = json!({ "some": [[0, 1], [1, 2], [0, 99]] });
    let mesh = with(&grid(&[1, 1], [1.0; 3]), json!({ "groups": groups }));
    let setup = refined(&json!({ "k": 0, "mesh": mesh, "dt": 1 }), 1);
    assert_eq!(setup.groups["some"], [[0, 4], [4, 1]]);
}

#[test]
fn a_shape_is_meshed_afresh_within_the_limits() {
    let disc = |n: usize| json!({ "k": 0, "mesh": { "shape": "disc", "n": n }, "dt": 1 });
    assert_eq!(mesh_of(&run(&disc(3), 2)).points, mesh_of(&simulate(&disc(12))).points);
    let refusal = Setup::from_value(&disc(3)).unwrap().refined(20).unwrap_err();
    assert_eq!(refusal.field.as_deref(), Some("mesh.n"));
}
