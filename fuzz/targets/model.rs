//! Any bytes as a file for `read_mesh`: OBJ, STL, PLY, OFF or Gmsh.
//!
//! They give a refusal with a cause, or a mesh that a setup accepts. A surface is sound and oriented.

#![no_main]

use hodge_wave::{Domain, SurfaceMesh, read_mesh};
use std::collections::HashSet;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match read_mesh(bytes) {
        Ok(file) => {
            if let Domain::Surface(surface) = &file.domain {
                assert_is_sound_and_oriented(surface);
            }
            let setup = file.builder(0, 0.1).build();
            assert!(setup.is_ok(), "{:?}", setup.err());
        }
        Err(error) => {
            assert!(!error.cause.is_empty());
            assert_eq!((&error.field, &error.span), (&None, &None), "{error}");
        }
    }
});

/// Neighbours that agree pass along their common edge in opposite directions. So a directed edge that
/// comes twice is a triangle that is turned over, or a third one on the edge.
fn assert_is_sound_and_oriented(SurfaceMesh { points, triangles }: &SurfaceMesh) {
    assert!(points.as_flattened().iter().all(|coordinate| coordinate.is_finite()));
    let used: HashSet<usize> = triangles.as_flattened().iter().copied().collect();
    assert_eq!(used, (0..points.len()).collect(), "the triangles do not use just the points");

    let mut directed_edges = HashSet::new();
    for &[a, b, c] in triangles {
        for edge in [[a, b], [b, c], [c, a]] {
            assert_ne!(points[edge[0]], points[edge[1]], "the edge {edge:?} has no length");
            assert!(directed_edges.insert(edge), "the edge {edge:?} comes twice");
        }
    }
}
