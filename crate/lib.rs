//! Wu and Bai's energy-preserving mixed finite elements for the Hodge wave equation
//! u_tt + (dδ + δd) u = f, for 0-, 1- and 2-forms in the plane.
//!
//! ```
//! use hodge_wave::{Setup, Simulation};
//!
//! let setup = Setup::from_json(
//!     r#"{ "k": 0, "mesh": { "n": 8 }, "dt": 0.25, "initial": { "mu": ["sin(pi x) sin(pi y)"] } }"#,
//! )?;
//! let mut simulation = Simulation::new(&setup)?;
//! let before = simulation.energies().e;
//! simulation.step(1000)?;
//! assert!((simulation.energies().e / before - 1.0).abs() < 1e-13);
//! # Ok::<(), hodge_wave::Error>(())
//! ```
//!
//! Each module uses only those before it: `error`, `formula`, `mesh`, `forms`, `linear`, `complex`,
//! `time`, `setup`, `simulation`, `lab`, `wasm`.

// Some of the crate serves only the page. The wasm build, which has it all, finds what is dead.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod complex;
mod error;
mod forms;
mod formula;
mod lab;
mod linear;
mod mesh;
mod setup;
mod simulation;
mod time;
#[cfg(target_arch = "wasm32")]
mod wasm;

// The tests are a module, so that they can state laws of the parts without these being exported.
#[cfg(test)]
#[path = "../tests/rust/mod.rs"]
mod tests;

pub use error::Error;
pub use mesh::Triangulation;
pub use mesh::gmsh::{GmshFile, read_gmsh};
pub use setup::Setup;
pub use simulation::{Energies, Errors, Fields, Simulation};
