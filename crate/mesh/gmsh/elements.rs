//! Gmsh's element types, by their codes in the file format.

use crate::error::{Error, Result};
use Kind::{Line, Point, Quadrilateral, Tetrahedron, Triangle};

#[derive(Clone, Copy)]
pub enum Kind {
    Point,
    Line,
    Triangle,
    Quadrilateral,
    Tetrahedron,
}

#[derive(Clone, Copy)]
pub struct ElementType {
    pub kind: Kind,
    pub order: usize,
    pub node_count: u64,
}

/// Types that differ only in their order p: their kind, the lowest p, the code of each p from there on,
/// and the number of nodes.
type Series = (Kind, u64, &'static [i64], fn(u64) -> u64);

const SERIES: [Series; 8] = [
    (Point, 0, &[15], |_| 1),
    (Line, 1, &[1, 8, 26, 27, 28, 62, 63, 64, 65, 66], |p| p + 1),
    (Triangle, 1, &[2, 9, 21, 23, 25, 42, 43, 44, 45, 46], |p| (p + 1) * (p + 2) / 2),
    (Tetrahedron, 1, &[4, 11, 29, 30, 31, 71, 72, 73, 74, 75], |p| (p + 1) * (p + 2) * (p + 3) / 6),
    (Quadrilateral, 1, &[3, 10, 36, 37, 38, 47, 48, 49, 50, 51], |p| (p + 1) * (p + 1)),
    // Incomplete elements have nodes on their edges alone.
    (Triangle, 3, &[20, 22, 24, 52, 53, 54, 55, 56], |p| 3 * p),
    (Tetrahedron, 3, &[137, 32, 33, 79, 80, 81, 82, 83], |p| 6 * p - 2),
    (Quadrilateral, 2, &[16, 39, 40, 41, 57, 58, 59, 60, 61], |p| 4 * p),
];

impl ElementType {
    pub fn from_code(code: i64) -> Result<Self> {
        for &(kind, lowest_order, codes, node_count) in &SERIES {
            if let Some(place) = codes.iter().position(|&known| known == code) {
                let order = lowest_order + place as u64;
                return Ok(Self { kind, order: order as usize, node_count: node_count(order) });
            }
        }
        Err(match code {
            5 | 12 | 17 | 92..=105 => other_solids("hexahedra"),
            6 | 13 | 18 | 90 | 91 | 106..=117 => other_solids("prisms"),
            7 | 14 | 19 | 118..=132 => other_solids("pyramids"),
            _ => Error::new(format!(
                "the file has elements of type {code}, which are not supported; mesh with \
                 triangles or tetrahedra, and Mesh.ElementOrder = 1"
            )),
        })
    }
}

fn other_solids(solids: &str) -> Error {
    Error::new(format!(
        "the file has {solids}, and a solid must be made of tetrahedra. In Gmsh remove any \
         Recombine, also from Extrude, and set Mesh.RecombineAll = 0 and \
         Mesh.SubdivisionAlgorithm = 0"
    ))
}
