//! The three kinds of boundary, and which facets have each.

use serde::Serialize;
use strum::VariantArray;

/// The condition on a part of the boundary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, VariantArray)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Boundary {
    /// Built into the spaces: a zero value in V0, a zero tangential part in a solid's V1, a zero
    /// normal part of a flux, and a zero mean in the last space if it is the whole boundary. For a
    /// scalar u it is the Dirichlet condition if k = 0, and the Neumann condition if k is the dimension.
    #[default]
    Essential,
    /// No constraint on the spaces. For a scalar u it is the Neumann condition if k = 0, and the
    /// Dirichlet condition if k is the dimension.
    Natural,
    /// Absorbing: a wave that meets it head on leaves. It is the impedance condition of Sommerfeld,
    /// and for light that of Silver and Müller. The spaces are as for `Natural`.
    Open,
}

/// The facets of each kind, by their places among the mesh's facets, in ascending order.
/// Essential ones may also lie inside the domain.
#[derive(Default)]
pub struct BoundaryParts {
    facets: [Vec<usize>; 3],
}

impl BoundaryParts {
    pub fn of(&self, kind: Boundary) -> &[usize] {
        &self.facets[kind as usize]
    }

    pub fn has(&self, kind: Boundary) -> bool {
        !self.of(kind).is_empty()
    }

    /// Facets must come in ascending order.
    pub fn push(&mut self, kind: Boundary, facet: usize) {
        self.facets[kind as usize].push(facet);
    }

    /// Whether the spaces are constrained on some facets, and free on others.
    pub fn is_mixed(&self) -> bool {
        self.has(Boundary::Essential) && (self.has(Boundary::Natural) || self.has(Boundary::Open))
    }
}
