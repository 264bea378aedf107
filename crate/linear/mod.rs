//! Matrices that are sums over cells, and their factors. Begin with `assembly`.
//!
//! Both find what repeats in a mesh, and store it once: `stencils` the rows that are shifts of each
//! other, and `ldlt` the subdomains that are equal. Neither changes once it is built.
//!
//! A degree of freedom (DOF) that a boundary condition fixes is no unknown, but keeps its place in
//! every vector, as a zero.
//!
//! The work for one cell, row or front is often `#[inline(never)]`. A browser optimises a hot function only for
//! its next call, so the body of a loop that runs once must be a function to gain by that.

mod accurate_product;
mod assembly;
mod dof_map;
mod ldlt;
mod sparse;
mod stencils;
mod vector;

pub use accurate_product::AccurateProduct;
pub use assembly::{Overlap, assemble};
pub use dof_map::DofMap;
pub use ldlt::{Dissection, Ldlt, Scratch, not_definite};
pub use sparse::Sparse;
pub use vector::{add_scaled, difference, divide, dot, largest, multiply, noise, subtract};

use faer::Mat;

/// A cell's share of a matrix. It is asked for one cell of each kind.
pub type CellMatrix<'a> = &'a dyn Fn(usize) -> Mat<f64>;
