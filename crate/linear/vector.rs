//! Sums over vectors.

/// The dot product, summed in pairs so that its round-off does not grow with the length.
pub fn dot(x: &[f64], y: &[f64]) -> f64 {
    if x.len() > 256 {
        let half = x.len() / 16 * 8;
        return dot(&x[..half], &y[..half]) + dot(&x[half..], &y[half..]);
    }
    let ((x, x_rest), (y, y_rest)) = (x.as_chunks::<8>(), y.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (x, y) in x.iter().zip(y) {
        (0..8).for_each(|lane| sums[lane] += x[lane] * y[lane]);
    }
    sums.into_iter().chain(x_rest.iter().zip(y_rest).map(|(x, y)| x * y)).fold(0.0, |a, b| a + b)
}

/// y += scale · x
pub fn add_scaled(scale: f64, x: &[f64], y: &mut [f64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y += scale * x);
}
