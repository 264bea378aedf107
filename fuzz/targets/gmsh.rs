//! Any bytes as a Gmsh file.
//!
//! They give a valid mesh, or a refusal for one of the known causes.

#![no_main]

use hodge_wave::{Error, Triangulation, read_gmsh};
use std::collections::HashSet;

/// A phrase from each refusal that the reader has.
const CAUSES: [&str; 16] = [
    "the file is too large",
    "not a Gmsh mesh file",
    "save with Mesh.MshFileVersion",
    "it was cut short",
    "the file is damaged in $",
    "it is a 3D volume mesh",
    "the file has elements of type",
    "quadrilaterals",
    "the file has no triangles",
    "is listed twice",
    "which the file lacks",
    "the surface is not flat",
    "use units from",
    "is degenerate",
    "overlap: both lie on one side",
    "is shared by three triangles",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match read_gmsh(bytes) {
        Ok(file) => {
            assert_points_are_finite_and_used(&file.mesh);
            assert_triangles_have_area_and_meet_properly(&file.mesh);
        }
        Err(error) => assert_has_a_known_cause(&error),
    }
});

fn assert_has_a_known_cause(error: &Error) {
    assert!(CAUSES.iter().any(|cause| error.cause.contains(cause)), "an unknown cause: {error}");
    // A file is no part of a setup, and no formula.
    assert_eq!(error.field, None, "{error}");
    assert_eq!(error.span, None, "{error}");
}

fn assert_points_are_finite_and_used(mesh: &Triangulation) {
    assert!(!mesh.triangles.is_empty(), "there are no triangles");
    for point in &mesh.points {
        assert!(point[0].is_finite() && point[1].is_finite(), "{point:?} is not finite");
    }
    let used: HashSet<usize> = mesh.triangles.as_flattened().iter().copied().collect();
    let listed: HashSet<usize> = (0..mesh.points.len()).collect();
    assert_eq!(used, listed, "the triangles do not use just the points that are listed");
}

/// Once all triangles run anticlockwise, two neighbours pass along their common edge in opposite
/// directions. So a directed edge that comes twice is an overlap, or a third triangle on the edge.
fn assert_triangles_have_area_and_meet_properly(mesh: &Triangulation) {
    let mut directed_edges = HashSet::new();
    for &[a, b, c] in &mesh.triangles {
        let [ax, ay] = mesh.points[a];
        let [bx, by] = mesh.points[b];
        let [cx, cy] = mesh.points[c];
        let twice_area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
        assert!(twice_area.abs() > 0.0, "the triangle {a}, {b}, {c} has no area");

        let is_anticlockwise = twice_area > 0.0;
        let edges =
            if is_anticlockwise { [[a, b], [b, c], [c, a]] } else { [[b, a], [c, b], [a, c]] };
        for edge in edges {
            let is_new = directed_edges.insert(edge);
            assert!(is_new, "two triangles lie to the left of the edge {edge:?}");
        }
    }
}
