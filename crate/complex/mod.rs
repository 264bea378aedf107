//! The discrete de Rham complex on a mesh:
//!
//! ```text
//! 0 ──▶ V0 ──d──▶ V1 ──d──▶ … ──d──▶ V(dimension) ──▶ 0
//! ```
//!
//! A `FiniteElementSpace` is one V(j) as functions on the mesh, and its `Operators` are the same
//! space as linear algebra. A boundary condition is a choice of complex.

pub mod assembly;
mod dofs;
mod hodge;
mod operators;
mod projection;
mod quadrature;
mod space;
mod uniform;

pub use hodge::Hodge;
pub use operators::Operators;
pub use projection::Projector;
pub use quadrature::Quadrature;
pub use space::FiniteElementSpace;

use crate::error::Result;
use crate::forms::Family;
use crate::mesh::{Homology, Mesh};
use serde::Serialize;
use std::sync::{Arc, OnceLock};

/// The condition on the whole boundary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Boundary {
    /// Built into the spaces: a zero value in V0, a zero tangential part in a solid's V1, a zero
    /// normal part of a flux, and a zero mean in the last space. For a scalar u it is the Dirichlet
    /// condition if k = 0, and the Neumann condition if k is the dimension.
    #[default]
    Essential,
    /// No constraint on the spaces. For a scalar u it is the Neumann condition if k = 0, and the
    /// Dirichlet condition if k is the dimension.
    Natural,
}

pub struct Complex {
    pub mesh: Arc<Mesh>,
    /// V0 to V(dimension).
    pub spaces: Vec<Arc<FiniteElementSpace>>,
    /// Each is assembled when it is first needed, as a run may never use some of the spaces.
    operators: Vec<OnceLock<Arc<Operators>>>,
    /// About the highest frequency that the mesh carries, erring on the high side.
    pub frequency_estimate: f64,
    /// The size of the domain.
    pub extent: f64,
}

/// Three neighbouring spaces. One that lies beyond an end of the complex has no unknowns.
#[derive(Clone)]
pub struct Segment {
    /// V(j − 1), with M⁻ and D⁻.
    pub below: Arc<Operators>,
    /// V(j), with M and D.
    pub middle: Arc<Operators>,
    /// V(j + 1), with M⁺.
    pub above: Arc<Operators>,
}

impl Complex {
    pub fn new(mesh: Mesh, family: Family, degree: usize, boundary: Boundary) -> Self {
        let mesh = Arc::new(mesh);
        let mut spaces = Vec::new();
        for j in 0..=mesh.dimension {
            spaces.push(Arc::new(FiniteElementSpace::new(&mesh, j, family, degree, boundary)));
        }
        let operators = vec![OnceLock::new(); spaces.len()];

        // By the inverse inequality, ‖dv‖ / ‖v‖ is at most about (p + 1)² / h for a polynomial v of
        // degree p on a cell of least height h.
        let p = spaces[0].element.degree() as f64;
        let h = mesh.simplices().map(|cell| cell.least_height()).fold(f64::MAX, f64::min);
        let frequency_estimate = (p + 1.0).powi(2) / h;
        let extent = mesh.extent();
        Self { mesh, spaces, operators, frequency_estimate, extent }
    }

    pub fn dimension(&self) -> usize {
        self.mesh.dimension
    }

    /// Those of V(j), which has no unknowns if j is beyond the dimension.
    pub fn operators(&self, j: usize) -> Arc<Operators> {
        let Some(space) = self.spaces.get(j) else { return Arc::new(Operators::empty()) };
        let assemble = || Arc::new(Operators::new(space, self.spaces.get(j + 1)));
        self.operators[j].get_or_init(assemble).clone()
    }

    /// V(j) and its two neighbours.
    pub fn around(&self, j: usize) -> Segment {
        Segment {
            below: if j == 0 { Arc::new(Operators::empty()) } else { self.operators(j - 1) },
            middle: self.operators(j),
            above: self.operators(j + 1),
        }
    }

    /// The number of independent harmonic k-forms, which no wave moves.
    pub fn harmonic_dimension(&self, k: usize) -> usize {
        match self.spaces[k].boundary {
            Boundary::Natural => self.mesh.betti(Homology::Absolute)[k],
            // The zero mean takes out the constants.
            Boundary::Essential if k == self.dimension() => 0,
            Boundary::Essential => self.mesh.betti(Homology::RelativeToBoundary)[k],
        }
    }

    /// The projector on `space`, whose derivative lies in `next`.
    pub fn projector(&self, space: &Arc<Operators>, next: &Arc<Operators>) -> Result<Projector> {
        Projector::new(space.clone(), next.clone(), self.extent, self.frequency_estimate)
    }
}
