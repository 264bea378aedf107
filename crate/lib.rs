//! Wu and Bai's energy-preserving mixed finite elements for the Hodge wave equation
//! u_tt + (dδ + δd) u = f, for forms of every degree, in the plane, on surfaces and in solids, with
//! straight or curved cells, with materials and with open, driven or periodic sides.
//!
//! ```
//! use hodge_wave::{Formulas, Setup, Shape, ShapeMesh, Simulation};
//!
//! let setup = Setup::builder(0, ShapeMesh::new(Shape::Square, 8), 0.25)
//!     .initial(Formulas::new().mu(["sin(pi x) sin(pi y)"]))
//!     .build()?;
//! let mut simulation = Simulation::new(&setup)?;
//! let before = simulation.energies().e;
//! simulation.step(1000)?;
//! assert!((simulation.energies().e / before - 1.0).abs() < 1e-13);
//! # Ok::<(), hodge_wave::Error>(())
//! ```
//!
//! # Reading the source
//!
//! The method is in five files. Read them in this order:
//!
//! 1. `forms/basis.rs`: the basis functions on one simplex, for every form degree.
//! 2. `linear/assembly.rs`: the sum over cells, from which `complex/assembly.rs` makes M and D.
//! 3. `discretisation/equation.rs`: the equation in these matrices, and its two energies.
//! 4. `complex/projection.rs`: the projection Iₕ of the initial data.
//! 5. `time/crank_nicolson.rs`: the step.
//!
//! `docs/architecture.md` describes the other modules.

#![warn(missing_docs)]

mod complex;
mod decimal;
mod discretisation;
mod error;
mod export;
mod forms;
mod formula;
mod function;
mod kinds;
// Only the page uses it. The wasm build, which has the page's interface, finds what is dead in it.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]
mod lab;
mod linear;
mod mesh;
mod message;
mod modes;
mod order;
mod point;
mod reference_cell;
mod setup;
mod simulation;
mod time;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod worst_first;

// The tests are a module, so that they can state laws of the parts without these being exported.
#[cfg(test)]
#[path = "../tests/rust/mod.rs"]
mod tests;

pub use complex::Boundary;
pub use discretisation::{Fields, Projection};
pub use error::Error;
pub use export::{Derivatives, Matrices};
pub use forms::Family;
pub use formula::Formula;
pub use mesh::gmsh::{GmshFile, read_gmsh};
pub use mesh::{
    Curve, Diagonal, Domain, Groups, MeshFile, Regions, Shape, ShapeMesh, SurfaceMesh,
    TetrahedralMesh, Triangulation, read_mesh,
};
pub use modes::{Mode, ModeFamily};
/// The crate whose `CsrMatrix` holds the [`Matrices`].
pub use nalgebra_sparse;
pub use point::Axis;
pub use setup::{BoundaryRule, Formulas, Medium, Setup, SetupBuilder};
pub use simulation::{Energies, Errors, Simulation};
pub use time::Integrator;
