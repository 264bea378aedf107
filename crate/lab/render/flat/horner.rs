//! The values of a cell's polynomial at its pixels, which is most of the work of a picture.

use super::coverage::{Chart, Pixel};
use crate::point::Vector;
use crate::reference_cell::Polynomial;

/// Writes the scalar, or the vector's magnitude, at each of the `pixels`.
pub fn evaluate(
    field: &Polynomial,
    components: usize,
    chart: &Chart,
    pixels: &[Pixel],
    values: &mut [f64],
) {
    // With the degree fixed at compile time, the loops of Horner's rule unroll.
    let of_degree = match (field.monomials.dimension, field.monomials.degree) {
        (2, 0) => on_triangle::<0>,
        (2, 1) => on_triangle::<1>,
        (2, 2) => on_triangle::<2>,
        (2, 3) => on_triangle::<3>,
        (2, 4) => on_triangle::<4>,
        (2, 5) => on_triangle::<5>,
        (2, 6) => on_triangle::<6>,
        (2, 8) => on_triangle::<8>,
        _ => {
            for (value, &pixel) in values.iter_mut().zip(pixels) {
                let at_pixel = field.at(chart.reference(pixel));
                *value = if components > 1 { at_pixel.norm() } else { at_pixel.x };
            }
            return;
        }
    };
    of_degree(&field.coefficients, components, chart, pixels, values);
}

fn on_triangle<const DEGREE: usize>(
    coefficients: &[Vector],
    components: usize,
    chart: &Chart,
    pixels: &[Pixel],
    values: &mut [f64],
) {
    let coefficients = &coefficients[..(DEGREE + 1) * (DEGREE + 2) / 2];
    let lambda_at = |pixel: Pixel| {
        let xi = chart.coordinate(0, pixel);
        let eta = chart.coordinate(1, pixel);
        [1.0 - xi - eta, xi, eta]
    };
    if components == 3 {
        for (value, &pixel) in values.iter_mut().zip(pixels) {
            let lambda = lambda_at(pixel);
            let square = |component| horner::<DEGREE>(coefficients, component, lambda).powi(2);
            *value = (0..3).map(square).sum::<f64>().sqrt();
        }
    } else if components == 2 {
        for (value, &pixel) in values.iter_mut().zip(pixels) {
            let lambda = lambda_at(pixel);
            let x = horner::<DEGREE>(coefficients, 0, lambda);
            let y = horner::<DEGREE>(coefficients, 1, lambda);
            *value = (x * x + y * y).sqrt();
        }
    } else {
        for (value, &pixel) in values.iter_mut().zip(pixels) {
            *value = horner::<DEGREE>(coefficients, 0, lambda_at(pixel));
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
