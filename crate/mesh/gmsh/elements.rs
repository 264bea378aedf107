//! Gmsh's element types, by their numbers in the file format.

use crate::error::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Points and lines: the boundary comes from the triangles, so these are passed over.
    Marker,
    Triangle,
    Quadrilateral,
}

/// The kind of an element type, and its number of nodes.
pub fn element(code: i64) -> Result<(Kind, u64)> {
    use Kind::{Marker, Quadrilateral, Triangle};
    Ok(match code {
        15 => (Marker, 1),
        1 => (Marker, 2),
        8 => (Marker, 3),
        26..=28 => (Marker, code as u64 - 22),
        62..=66 => (Marker, code as u64 - 55),
        2 => (Triangle, 3),
        9 => (Triangle, 6),
        20..=25 => (Triangle, [9, 10, 12, 15, 15, 21][code as usize - 20]),
        42..=46 => (Triangle, [28, 36, 45, 55, 66][code as usize - 42]),
        3 => (Quadrilateral, 4),
        10 => (Quadrilateral, 9),
        16 => (Quadrilateral, 8),
        36..=41 => (Quadrilateral, [16, 25, 36, 12, 16, 20][code as usize - 36]),
        4 | 11 | 29..=33 => return Err(solid("tetrahedra")),
        5..=7 | 12..=14 | 17..=19 | 90..=93 => return Err(solid("hexahedra, prisms or pyramids")),
        _ => {
            return Err(Error::new(format!(
                "the file has elements of type {code}, which are not supported; mesh with \
                 triangles and Mesh.ElementOrder = 1"
            )));
        }
    })
}

fn solid(what: &str) -> Error {
    Error::new(format!(
        "the file has {what}: it is a 3D volume mesh, and only plane triangle meshes are \
         supported. Mesh one flat surface in 2D (gmsh -2)"
    ))
}
