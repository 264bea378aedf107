//! The values of a cell's polynomial along a row of pixels, which is most of the work of a picture.

use crate::forms::Polynomial;
use crate::point::{Point, Vector};

/// Writes the scalar, or the vector's magnitude, at the reference points `first` + i · `step`.
pub fn evaluate_row(
    field: &Polynomial,
    is_vector: bool,
    first: Point,
    step: Vector,
    values: &mut [f64],
) {
    // With the degree fixed at compile time, the loops of Horner's rule unroll.
    let on_triangle = match (field.monomials.dimension, field.monomials.degree) {
        (2, 0) => row_on_triangle::<0>,
        (2, 1) => row_on_triangle::<1>,
        (2, 2) => row_on_triangle::<2>,
        (2, 3) => row_on_triangle::<3>,
        (2, 4) => row_on_triangle::<4>,
        (2, 5) => row_on_triangle::<5>,
        _ => {
            for (i, value) in values.iter_mut().enumerate() {
                let at_pixel = field.at(first + i as f64 * step);
                *value = if is_vector { at_pixel.norm() } else { at_pixel.x };
            }
            return;
        }
    };
    on_triangle(&field.coefficients, is_vector, first, step, values);
}

fn row_on_triangle<const DEGREE: usize>(
    coefficients: &[Vector],
    is_vector: bool,
    first: Point,
    step: Vector,
    values: &mut [f64],
) {
    let coefficients = &coefficients[..(DEGREE + 1) * (DEGREE + 2) / 2];
    let lambda_at = |i: usize| {
        // SIMD converts an i32 to a float, but not a usize.
        let pixels = f64::from(i as i32);
        let xi = first.x + pixels * step.x;
        let eta = first.y + pixels * step.y;
        [1.0 - xi - eta, xi, eta]
    };
    if is_vector {
        for (i, value) in values.iter_mut().enumerate() {
            let x = horner::<DEGREE>(coefficients, 0, lambda_at(i));
            let y = horner::<DEGREE>(coefficients, 1, lambda_at(i));
            *value = (x * x + y * y).sqrt();
        }
    } else {
        for (i, value) in values.iter_mut().enumerate() {
            *value = horner::<DEGREE>(coefficients, 0, lambda_at(i));
        }
    }
}

/// One component of p = Σₐ λ₀ᵃ qₐ, where qₐ = Σ c(a, b) λ₁ᵇ λ₂^(DEGREE − a − b). It runs backwards
/// through the coefficients, which stand in the order of a and then b.
#[inline(always)]
fn horner<const DEGREE: usize>(coefficients: &[Vector], component: usize, lambda: [f64; 3]) -> f64 {
    let mut index = coefficients.len() - 1;
    let mut p = coefficients[index][component];
    for degree_of_q in 1..DEGREE + 1 {
        index -= 1;
        let mut q = coefficients[index][component];
        let mut power = lambda[2];
        for _ in 0..degree_of_q {
            index -= 1;
            q = q * lambda[1] + power * coefficients[index][component];
            power *= lambda[2];
        }
        p = p * lambda[0] + q;
    }
    p
}
