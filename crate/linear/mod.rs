//! Matrices and their factors. Nothing here allocates once it is built.
//!
//! There are two of each: `sparse` for any mesh, and `stencil` with `dissection` for a uniform grid.
//! An unknown that a boundary condition fixes keeps its place in every vector, as a zero.

mod dissection;
mod grid;
mod sparse;
mod stencil;
mod vector;

pub use dissection::Dissection;
pub use grid::{Grid, Site};
pub use sparse::{Cholesky, Entry, Sparse};
pub use stencil::{Stencil, Term};
pub use vector::{add_scaled, dot};

use crate::error::Error;

pub trait Operator {
    /// y += scale · A x
    fn add(&self, scale: f64, x: &[f64], y: &mut [f64]);

    /// y = A x
    fn apply(&self, x: &[f64], y: &mut [f64]) {
        y.fill(0.0);
        self.add(1.0, x, y);
    }
}

/// A positive definite matrix, factored.
pub trait Factor {
    /// x ← A⁻¹ x
    fn solve(&self, x: &mut [f64]);
}

/// The matrix to or from an empty space.
pub struct Empty;

impl Operator for Empty {
    fn add(&self, _: f64, _: &[f64], _: &mut [f64]) {}
}

impl Factor for Empty {
    fn solve(&self, _: &mut [f64]) {}
}

fn not_definite() -> Error {
    let cause = "a matrix is singular to round-off, because some triangles are extremely thin or \
                 dt is extremely large for them; improve the mesh or lower dt";
    Error::new(cause).in_field("mesh")
}
