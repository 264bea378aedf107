//! The discrete de Rham complex on a mesh:
//!
//! ```text
//! 0 ──▶ V0 ──curl──▶ V1 ──div──▶ V2 ──▶ 0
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
use crate::mesh::Mesh;
use serde::Serialize;
use std::sync::Arc;

/// The highest form degree.
pub const DIMENSION: usize = 2;

/// The condition on the whole boundary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Boundary {
    /// Built into the spaces: zero trace in V0, zero normal trace in V1 and zero mean in V2. For a
    /// scalar u it is the Dirichlet condition if k = 0, and the Neumann condition if k = 2.
    #[default]
    Essential,
    /// No constraint on the spaces. For a scalar u it is the Neumann condition if k = 0, and the
    /// Dirichlet condition if k = 2.
    Natural,
}

pub struct Complex {
    pub mesh: Arc<Mesh>,
    /// V0, V1 and V2.
    pub spaces: Vec<Arc<FiniteElementSpace>>,
    operators: Vec<Arc<Operators>>,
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
        for j in 0..=DIMENSION {
            spaces.push(Arc::new(FiniteElementSpace::new(&mesh, j, family, degree, boundary)));
        }
        let mut operators = Vec::new();
        for j in 0..=DIMENSION {
            operators.push(Arc::new(Operators::new(&spaces[j], spaces.get(j + 1))));
        }

        // By the inverse inequality, ‖dv‖ / ‖v‖ is at most about (p + 1)² / h for a polynomial v of
        // degree p on a cell of least height h.
        let p = spaces[0].element.degree as f64;
        let h = mesh.triangles().map(|cell| cell.least_height()).fold(f64::MAX, f64::min);
        let frequency_estimate = (p + 1.0).powi(2) / h;
        let extent = mesh.extent();
        Self { mesh, spaces, operators, frequency_estimate, extent }
    }

    /// V(j) and its two neighbours.
    pub fn around(&self, j: usize) -> Segment {
        let empty = || Arc::new(Operators::empty());
        Segment {
            below: if j == 0 { empty() } else { self.operators[j - 1].clone() },
            middle: self.operators[j].clone(),
            above: if j == DIMENSION { empty() } else { self.operators[j + 1].clone() },
        }
    }

    /// The number of independent harmonic k-forms, which no wave moves.
    pub fn harmonic_dimension(&self, k: usize) -> usize {
        let [connected_components, holes] = self.mesh.betti();
        match (k, self.spaces[k].boundary) {
            (0, Boundary::Natural) => connected_components,
            (1, _) => holes,
            _ => 0,
        }
    }

    /// The projector on `space`, whose derivative lies in `next`.
    pub fn projector(&self, space: &Arc<Operators>, next: &Arc<Operators>) -> Result<Projector> {
        Projector::new(space.clone(), next.clone(), self.extent, self.frequency_estimate)
    }
}
