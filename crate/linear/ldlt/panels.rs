//! A front's columns of L, packed for the two substitutions.
//!
//! A _panel_ is four neighbouring columns, or at the end two or one. It is stored row by row from the
//! diagonal down, with 1 / D on the diagonal. These are the places of 7 columns of 8 rows, in which
//! a dot is a stored zero:
//!
//! ```text
//!    0  ·  ·  ·
//!    4  5  ·  ·
//!    8  9 10  ·
//!   12 13 14 15
//!   16 17 18 19 │ 32  ·
//!   20 21 22 23 │ 34 35
//!   24 25 26 27 │ 36 37 │ 40
//!   28 29 30 31 │ 38 39 │ 41
//! ```
//!
//! The loops over a panel's row have fixed lengths, so the compiler keeps the sums in SIMD registers.
//! faer's products spend longer choosing a kernel than these take.

use super::batch::RowValue;
use super::frontal_matrix::FrontalMatrix;

/// The first column and the width of each panel.
fn panels(columns: usize) -> impl Iterator<Item = (usize, usize)> {
    let fours = (0..columns / 4).map(|panel| (4 * panel, 4));
    let two = (columns % 4 >= 2).then_some((columns - columns % 4, 2));
    let one = (columns % 2 == 1).then(|| (columns - 1, 1));
    fours.chain(two).chain(one)
}

/// How many numbers `pack` appends.
pub fn len(rows: usize, columns: usize) -> usize {
    panels(columns).map(|(first, width)| (rows - first) * width).fold(0, usize::saturating_add)
}

/// Appends the first `rows` and `columns` of `factor`, which has D on its diagonal.
#[inline(never)]
pub fn pack(factor: &FrontalMatrix, rows: usize, columns: usize, values: &mut Vec<f64>) {
    for (first, width) in panels(columns) {
        let start = values.len();
        values.resize(start + (rows - first) * width, 0.0);
        for offset in 0..width {
            let column = first + offset;
            let diagonal = start + offset * width + offset;
            let packed = &mut values[diagonal..];
            for (entry, value) in packed.iter_mut().step_by(width).zip(factor.column(column)) {
                *entry = value;
            }
            packed[0] = 1.0 / packed[0];
        }
    }
}

/// x ← D⁻¹ L⁻¹ x in the first `columns` rows, and x ← x − L D x in the rest.
#[inline(always)]
pub fn forward<T: RowValue>(mut values: &[f64], columns: usize, x: &mut [T]) {
    let mut first = 0;
    while columns - first >= 4 {
        values = forward_in_panel::<4, T>(values, &mut x[first..]);
        first += 4;
    }
    if columns - first >= 2 {
        values = forward_in_panel::<2, T>(values, &mut x[first..]);
        first += 2;
    }
    if columns - first == 1 {
        forward_in_panel::<1, T>(values, &mut x[first..]);
    }
}

/// x ← L⁻ᵀ x in the first `columns` rows, given the rest.
#[inline(always)]
pub fn backward<T: RowValue>(mut values: &[f64], columns: usize, x: &mut [T]) {
    let mut first = columns;
    if first % 2 == 1 {
        first -= 1;
        values = backward_in_panel::<1, T>(values, &mut x[first..]);
    }
    if first % 4 == 2 {
        first -= 2;
        values = backward_in_panel::<2, T>(values, &mut x[first..]);
    }
    while first > 0 {
        first -= 4;
        values = backward_in_panel::<4, T>(values, &mut x[first..]);
    }
}

/// Takes the first panel of `values`, and gives the rest.
#[inline(always)]
fn forward_in_panel<'a, const WIDTH: usize, T: RowValue>(
    values: &'a [f64],
    x: &mut [T],
) -> &'a [f64] {
    let (panel, later) = values.split_at(WIDTH * x.len());
    let (triangle, below) = panel.as_chunks::<WIDTH>().0.split_at(WIDTH);
    let (x_own, x_below) = x.split_at_mut(WIDTH);

    let mut y = [T::default(); WIDTH];
    for row in 0..WIDTH {
        y[row] = x_own[row];
        for column in 0..row {
            y[row] -= y[column] * triangle[row][column];
        }
        x_own[row] = y[row] * triangle[row][row];
    }
    for (l, x) in below.iter().zip(x_below) {
        let mut sum = *x;
        for column in 0..WIDTH {
            sum -= y[column] * l[column];
        }
        *x = sum;
    }
    later
}

/// Takes the last panel of `values`, and gives the rest.
#[inline(always)]
fn backward_in_panel<'a, const WIDTH: usize, T: RowValue>(
    values: &'a [f64],
    x: &mut [T],
) -> &'a [f64] {
    let (earlier, panel) = values.split_at(values.len() - WIDTH * x.len());
    let (triangle, below) = panel.as_chunks::<WIDTH>().0.split_at(WIDTH);
    let (x_own, x_below) = x.split_at_mut(WIDTH);

    let mut y: [T; WIDTH] = std::array::from_fn(|row| x_own[row]);
    // From the bottom up, so that the whole factor is read in one direction.
    for (l, &x) in below.iter().zip(&*x_below).rev() {
        for column in 0..WIDTH {
            y[column] -= x * l[column];
        }
    }
    for row in (0..WIDTH).rev() {
        x_own[row] = y[row];
        for column in 0..row {
            y[column] -= y[row] * triangle[row][column];
        }
    }
    earlier
}
