//! Sums over vectors. In `dot` and `add_scaled`, an empty x counts as zero.

/// The partial sums that a dot product keeps side by side, in SIMD registers.
const PARTIAL_SUMS: usize = 8;
/// A dot product longer than this is split in two.
const LONGEST_UNSPLIT: usize = 256;

/// The dot product, by pairwise summation, so that its round-off does not grow with the length.
pub fn dot(x: &[f64], y: &[f64]) -> f64 {
    if x.len() > LONGEST_UNSPLIT {
        let half = x.len() / 2 / PARTIAL_SUMS * PARTIAL_SUMS;
        return dot(&x[..half], &y[..half]) + dot(&x[half..], &y[half..]);
    }
    let (x_chunks, x_rest) = x.as_chunks::<PARTIAL_SUMS>();
    let (y_chunks, y_rest) = y.as_chunks::<PARTIAL_SUMS>();
    let mut partial_sums = [0.0; PARTIAL_SUMS];
    for (x, y) in x_chunks.iter().zip(y_chunks) {
        for i in 0..PARTIAL_SUMS {
            partial_sums[i] += x[i] * y[i];
        }
    }
    let mut sum = 0.0;
    for partial_sum in partial_sums {
        sum += partial_sum;
    }
    for (x, y) in x_rest.iter().zip(y_rest) {
        sum += x * y;
    }
    sum
}

/// The largest magnitude of an entry.
pub fn largest(x: &[f64]) -> f64 {
    x.iter().fold(0.0, |largest, entry| if entry.abs() > largest { entry.abs() } else { largest })
}

/// y += scale · x
pub fn add_scaled(scale: f64, x: &[f64], y: &mut [f64]) {
    for (y, x) in y.iter_mut().zip(x) {
        *y += scale * x;
    }
}

/// x *= factor
pub fn multiply(x: &mut [f64], factor: f64) {
    for x in x {
        *x *= factor;
    }
}

/// x /= divisor
pub fn divide(x: &mut [f64], divisor: f64) {
    for x in x {
        *x /= divisor;
    }
}

/// result = x − y
pub fn subtract(x: &[f64], y: &[f64], result: &mut [f64]) {
    for ((result, x), y) in result.iter_mut().zip(x).zip(y) {
        *result = x - y;
    }
}

/// x − y, as a new vector.
pub fn difference(x: &[f64], y: &[f64]) -> Vec<f64> {
    let mut result = vec![0.0; x.len()];
    subtract(x, y, &mut result);
    result
}

/// An entry of one of many vectors that look random, from −1 to 1. They are the same in every run,
/// and on every machine. The bits are mixed as in SplitMix64.
pub fn noise(vector: usize, entry: usize) -> f64 {
    let seed = ((vector as u64) << 32) + entry as u64 + 1;
    let mut bits = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    (bits ^ (bits >> 31)) as i64 as f64 / i64::MAX as f64
}
