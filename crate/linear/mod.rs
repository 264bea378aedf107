//! Matrices and their factors.
//!
//! There are two of each: `sparse` with `cholesky` for any mesh, and `stencil` with `dissection` for a
//! uniform grid.
//! An unknown that a boundary condition fixes keeps its place in every vector, as a zero.
//!
//! Neither changes once it is built. A solve works in the caller's `Scratch`.

mod cholesky;
mod dissection;
mod grid;
mod sparse;
mod stencil;
mod supernodes;
mod vector;
mod whole;

pub use cholesky::Cholesky;
pub use dissection::{Dissection, SquareMatrix};
pub use grid::{Grid, Site};
pub use sparse::{Stacking, compress, row_times, stack};
pub use stencil::{Entry, Stencil, Term};
pub use vector::{add_scaled, difference, divide, dot, noise, subtract};
pub use whole::WholeProducts;

use crate::error::Error;

/// A matrix A that can be multiplied with a vector.
pub trait Operator: Send + Sync {
    /// y += scale · A x
    fn add(&self, scale: f64, x: &[f64], y: &mut [f64]);

    /// y = A x
    fn apply(&self, x: &[f64], y: &mut [f64]) {
        y.fill(0.0);
        self.add(1.0, x, y);
    }
}

/// A symmetric matrix A, factored.
pub trait Factor: Send + Sync {
    /// Makes `scratch` large enough, so that `solve` need not allocate.
    fn reserve(&self, scratch: &mut Scratch);

    /// x ← A⁻¹ x
    fn solve(&self, x: &mut [f64], scratch: &mut Scratch);
}

/// The memory that a solve works in. Nothing in it outlasts the solve, so factors may share one.
#[derive(Default)]
pub struct Scratch {
    values: Vec<f64>,
}

/// The matrix to or from a space with no unknowns.
pub struct Empty;

impl Operator for Empty {
    fn add(&self, _scale: f64, _x: &[f64], _y: &mut [f64]) {}
}

impl Factor for Empty {
    fn reserve(&self, _scratch: &mut Scratch) {}

    fn solve(&self, _x: &mut [f64], _scratch: &mut Scratch) {}
}

fn not_definite() -> Error {
    let cause = "a matrix is singular to round-off, because some cells are extremely thin, or \
                 dt is extremely large for them and their speed; improve the mesh or lower dt";
    Error::new(cause).in_field("mesh")
}
