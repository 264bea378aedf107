//! Forms at a point. This is all that the elements know of the plane, surfaces and solids.
//!
//! A j-form is held as a `Vector` of its coefficients, in a basis that makes it the scalar or the
//! vector that users read:
//!
//! ```text
//!            0-form    1-form        2-form                 3-form
//! plane      1         dy, −dx       dx∧dy
//! surface    1         dx, dy, dz    the area
//! solid      1         dx, dy, dz    dy∧dz, dz∧dx, dx∧dy    dx∧dy∧dz
//! ```
//!
//! So in the plane and in a solid, a form of one degree less than the dimension is a flux, and its d is the
//! divergence. A surface has the forms of space, of which it sees only what is tangential.

use crate::mesh::{Manifold, Simplex};
use crate::point::Vector;
use nalgebra::Matrix3;

/// The number of components of a j-form.
pub fn components(manifold: Manifold, j: usize) -> usize {
    if j == 0 || j == manifold.dimension() { 1 } else { manifold.axes() }
}

pub fn scalar(value: f64) -> Vector {
    Vector::new(value, 0.0, 0.0)
}

/// The tangent space at a point, on which the forms there act.
#[derive(Clone, Copy)]
pub struct Tangents {
    manifold: Manifold,
    /// Only a surface reads it.
    normal: Vector,
}

impl Tangents {
    /// Those of the plane or of space, and so of a reference simplex.
    pub fn flat(dimension: usize) -> Self {
        Self { manifold: Manifold::flat(dimension), normal: Vector::zeros() }
    }

    pub fn of(cell: &Simplex) -> Self {
        Self { manifold: cell.manifold, normal: cell.normal() }
    }

    pub fn components(self, j: usize) -> usize {
        components(self.manifold, j)
    }

    /// dλ ∧ `form`, for a function λ with this `gradient` and a j-form.
    pub fn wedge(self, gradient: Vector, j: usize, form: Vector) -> Vector {
        match (self.manifold, j) {
            (Manifold::Plane, 0) => form.x * Vector::new(gradient.y, -gradient.x, 0.0),
            (_, 0) => form.x * gradient,
            (Manifold::Surface, _) => scalar(self.normal.dot(&gradient.cross(&form))),
            (Manifold::Solid, 1) => gradient.cross(&form),
            _ => scalar(gradient.dot(&form)),
        }
    }

    /// The (j − 1)-form that a j-form gives when `vector` is put into it. It is the adjoint of `wedge`.
    pub fn interior_product(self, vector: Vector, j: usize, form: Vector) -> Vector {
        let mut product = Vector::zeros();
        for c in 0..self.components(j - 1) {
            product[c] = form.dot(&self.wedge(vector, j - 1, Vector::ith(c, 1.0)));
        }
        product
    }
}

/// The matrix that takes a reference j-form to a cell: the j × j minors of J⁻¹. For a flux that is
/// the contravariant Piola map J / det J, and for a solid's 1-form the covariant one, J⁻ᵀ. The reference
/// triangle's 1-form is a flux, which a surface turns by a right angle about its normal.
///
/// These maps commute with d, so the derivative matrix is free of geometry.
pub fn pushforward(j: usize, cell: &Simplex) -> Matrix3<f64> {
    match (cell.manifold, j) {
        (_, 0) => Matrix3::identity(),
        _ if j == cell.dimension() => Matrix3::identity() / cell.det,
        (Manifold::Surface, _) => cell.normal().cross_matrix() * cell.jacobian / cell.det,
        (Manifold::Solid, 1) => cell.cofactors() / cell.det,
        _ => cell.jacobian / cell.det,
    }
}
