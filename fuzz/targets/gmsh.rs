//! Any bytes as a Gmsh file.
//!
//! They give a valid mesh, or a refusal for one of the known causes.

#![no_main]

use hodge_wave::{Error, TetrahedralMesh, Triangulation, read_gmsh};
use std::collections::{HashMap, HashSet};

/// A phrase from each refusal that the reader has.
const CAUSES: [&str; 16] = [
    "the file is too large",
    "not a Gmsh mesh file",
    "save with Mesh.MshFileVersion",
    "it was cut short",
    "the file is damaged in $",
    "must be made of tetrahedra",
    "the file has elements of type",
    "quadrilaterals",
    "the file has no triangles",
    "is listed twice",
    "which the file lacks",
    "the surface is not flat",
    "use units from",
    "is degenerate",
    "overlap: both lie on one side",
    "is shared by three",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match read_gmsh(bytes) {
        Ok(file) => match &file.solid {
            Some(solid) => {
                assert_points_are_finite_and_used(&solid.points, solid.tetrahedra.as_flattened());
                assert_no_face_has_three_tetrahedra(solid);
            }
            None => {
                let Triangulation { points, triangles } = &file.mesh;
                assert_points_are_finite_and_used(points, triangles.as_flattened());
                assert_triangles_have_area_and_meet_properly(&file.mesh);
            }
        },
        Err(error) => assert_has_a_known_cause(&error),
    }
});

fn assert_has_a_known_cause(error: &Error) {
    assert!(CAUSES.iter().any(|cause| error.cause.contains(cause)), "an unknown cause: {error}");
    // A file is no part of a setup, and no formula.
    assert_eq!(error.field, None, "{error}");
    assert_eq!(error.span, None, "{error}");
}

fn assert_points_are_finite_and_used<const N: usize>(points: &[[f64; N]], corners: &[usize]) {
    assert!(!corners.is_empty(), "there are no cells");
    for point in points {
        assert!(point.iter().all(|coordinate| coordinate.is_finite()), "{point:?} is not finite");
    }
    let used: HashSet<usize> = corners.iter().copied().collect();
    let listed: HashSet<usize> = (0..points.len()).collect();
    assert_eq!(used, listed, "the cells do not use just the points that are listed");
}

fn assert_no_face_has_three_tetrahedra(solid: &TetrahedralMesh) {
    let mut cell_counts = HashMap::new();
    for mut corners in solid.tetrahedra.iter().copied() {
        corners.sort_unstable();
        let [a, b, c, d] = corners;
        assert!(a < b && b < c && c < d, "the tetrahedron {corners:?} repeats a corner");
        for face in [[a, b, c], [a, b, d], [a, c, d], [b, c, d]] {
            let count = cell_counts.entry(face).or_insert(0);
            *count += 1;
            assert!(*count <= 2, "three tetrahedra have the face {face:?}");
        }
    }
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
