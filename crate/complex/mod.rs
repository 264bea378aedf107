//! The discrete de Rham complex on a mesh:
//!
//! ```text
//! 0 ──▶ V0 ──curl──▶ V1 ──div──▶ V2 ──▶ 0
//! ```
//!
//! `Forms` is a space as functions on the mesh, and `Space` is the same space as linear algebra.
//! A boundary condition is a choice of complex.

mod assembly;
mod forms;
mod hodge;
mod numbering;
mod projection;
mod quadrature;
mod space;
mod uniform;

pub use forms::Forms;
pub use hodge::Hodge;
pub use projection::Projector;
pub use quadrature::Quadrature;
pub use space::Space;

use crate::error::Result;
use crate::forms::Family;
use crate::mesh::Mesh;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Boundary {
    /// Zero trace in V0, zero normal trace in V1, zero mean in V2.
    Essential,
    /// No constraint.
    Natural,
}

pub struct Complex {
    pub mesh: Rc<Mesh>,
    pub forms: [Rc<Forms>; 3],
    /// V(−1) to V3.
    spaces: [Rc<Space>; 5],
    /// About the highest frequency that the mesh carries, erring on the high side.
    pub frequency_estimate: f64,
    /// The size of the domain.
    pub extent: f64,
}

impl Complex {
    pub fn new(mesh: Mesh, family: Family, degree: usize, boundary: Boundary) -> Result<Self> {
        let mesh = Rc::new(mesh);
        let forms = [0, 1, 2].map(|j| Rc::new(Forms::new(&mesh, j, family, degree, boundary)));
        let build = if mesh.grid.is_some() { uniform::space } else { assembly::space };
        let space = |j: usize| build(&forms[j], forms.get(j + 1)).map(Rc::new);
        let empty = Rc::new(Space::empty());
        let spaces = [empty.clone(), space(0)?, space(1)?, space(2)?, empty];
        let thinnest = mesh.triangles().map(|cell| cell.least_height()).fold(f64::MAX, f64::min);
        let frequency_estimate = (forms[0].element.degree as f64 + 1.0).powi(2) / thinnest;
        Ok(Self { extent: mesh.extent(), mesh, forms, spaces, frequency_estimate })
    }

    /// V(j − 1), V(j) and V(j + 1).
    pub fn around(&self, j: usize) -> [Rc<Space>; 3] {
        [0, 1, 2].map(|offset| self.spaces[j + offset].clone())
    }

    /// The number of independent harmonic k-forms, which no wave moves.
    pub fn harmonic_dimension(&self, k: usize) -> usize {
        match (k, self.forms[k].boundary) {
            (0, Boundary::Natural) | (1, _) => self.mesh.betti()[k],
            _ => 0,
        }
    }

    /// The projector on the first of two neighbouring spaces.
    pub fn projector(&self, pair: &[Rc<Space>]) -> Result<Projector> {
        Projector::new(pair[0].clone(), pair[1].clone(), self.extent, self.frequency_estimate)
    }
}
