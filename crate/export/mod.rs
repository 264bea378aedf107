//! What a run hands to other programs: its matrices and coefficients, and its fields for ParaView.

mod matrices;
pub mod vtu;

pub use matrices::{Derivatives, Matrices, coefficients, dofs, matrices};
