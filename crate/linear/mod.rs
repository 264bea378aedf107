//! Matrices that are sums over cells, and their factors.
//!
//! Both find what repeats in a mesh, and store it once: `sparse` the rows that are shifts of each
//! other, and `cholesky` the boxes of cells that are equal. Neither changes once it is built.
//!
//! An unknown that a boundary condition fixes keeps its place in every vector, as a zero.

mod assembly;
mod cholesky;
mod dof_map;
mod sparse;
mod vector;
mod whole;

pub use assembly::{Overlap, assemble};
pub use cholesky::{Cholesky, Dissection, Scratch};
pub use dof_map::DofMap;
pub use sparse::Sparse;
pub use vector::{add_scaled, difference, divide, dot, noise, row_times, subtract};
pub use whole::WholeProducts;

use faer::Mat;

/// A cell's share of a matrix. It is asked for one cell of each kind.
pub type CellMatrix<'a> = &'a dyn Fn(usize) -> Mat<f64>;
