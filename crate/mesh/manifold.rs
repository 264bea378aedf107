//! The kinds of domain.

use serde::Serialize;
use strum::VariantArray;

/// What a mesh's cells are, and where they lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, VariantArray)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Manifold {
    /// Triangles in z = 0.
    Plane,
    /// Triangles in space.
    Surface,
    /// Tetrahedra.
    Solid,
}

impl Manifold {
    /// The one whose cells fill a space of this dimension, as a reference simplex does.
    pub fn flat(dimension: usize) -> Self {
        if dimension == 2 { Self::Plane } else { Self::Solid }
    }

    /// That of its cells.
    pub fn dimension(self) -> usize {
        if self == Self::Solid { 3 } else { 2 }
    }

    /// How many coordinates a point has, and how many components a vector.
    pub fn axes(self) -> usize {
        if self == Self::Plane { 2 } else { 3 }
    }
}
