//! Forms at a point. This is all that the elements know of the dimension.
//!
//! A j-form is held as a `Vector` of its coefficients, in a basis that makes it the scalar or the
//! vector that users read:
//!
//! ```text
//!          0-form    1-form        2-form                 3-form
//! plane    1         dy, −dx       dx∧dy
//! solid    1         dx, dy, dz    dy∧dz, dz∧dx, dx∧dy    dx∧dy∧dz
//! ```
//!
//! So a form of one degree less than the dimension is a flux, and its d is the divergence.

use crate::mesh::Simplex;
use crate::point::Vector;
use nalgebra::Matrix3;

/// The number of components of a j-form.
pub fn components(dimension: usize, j: usize) -> usize {
    if j == 0 || j == dimension { 1 } else { dimension }
}

pub fn scalar(value: f64) -> Vector {
    Vector::new(value, 0.0, 0.0)
}

/// dλ ∧ `form`, for a function λ with this `gradient` and a j-form.
pub fn wedge(dimension: usize, gradient: Vector, j: usize, form: Vector) -> Vector {
    match (dimension, j) {
        (2, 0) => form.x * Vector::new(gradient.y, -gradient.x, 0.0),
        (3, 0) => form.x * gradient,
        (3, 1) => gradient.cross(&form),
        _ => scalar(gradient.dot(&form)),
    }
}

/// The (j − 1)-form that a j-form gives when `vector` is put into it. It is the adjoint of `wedge`.
pub fn interior_product(dimension: usize, vector: Vector, j: usize, form: Vector) -> Vector {
    let mut product = Vector::zeros();
    for c in 0..components(dimension, j - 1) {
        product[c] = form.dot(&wedge(dimension, vector, j - 1, Vector::ith(c, 1.0)));
    }
    product
}

/// The matrix that takes a reference j-form to a cell: the j × j minors of J⁻¹. For a flux that is
/// the contravariant Piola map J / det J, and for a solid's 1-form the covariant one, J⁻ᵀ.
///
/// These maps commute with d, so the derivative matrix is free of geometry.
pub fn pushforward(j: usize, cell: &Simplex) -> Matrix3<f64> {
    if j == 0 {
        Matrix3::identity()
    } else if j == cell.dimension() {
        Matrix3::identity() / cell.det
    } else if j == cell.dimension() - 1 {
        cell.jacobian / cell.det
    } else {
        cell.cofactors() / cell.det
    }
}
