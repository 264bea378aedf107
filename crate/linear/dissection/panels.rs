//! A small dense matrix, packed for products with a few vectors at once.
//!
//! The loops have fixed lengths, so the compiler keeps the sums in SIMD registers. faer's products
//! spend longer choosing a kernel than these take.

use faer::MatRef;

/// Rows in groups of four, then two, then one. Each group is stored column by column.
pub struct Panels {
    fours: Vec<[f64; 4]>,
    twos: Vec<[f64; 2]>,
    ones: Vec<[f64; 1]>,
}

impl Panels {
    pub fn new(matrix: MatRef<f64>) -> Self {
        let rows = matrix.nrows();
        Self {
            fours: pack(matrix.get(..rows / 4 * 4, ..)),
            twos: pack(matrix.get(rows / 4 * 4..rows / 2 * 2, ..)),
            ones: pack(matrix.get(rows / 2 * 2.., ..)),
        }
    }

    /// Hands each row of A x to `store`, with that row's label.
    #[inline(always)]
    pub fn product<const L: usize>(
        &self,
        x: &[[f64; L]],
        labels: &[usize],
        mut store: impl FnMut(usize, [f64; L]),
    ) {
        let (fours, rest) = labels.as_chunks();
        let (twos, ones) = rest.as_chunks();
        multiply(&self.fours, x, fours, &mut store);
        multiply(&self.twos, x, twos, &mut store);
        multiply(&self.ones, x, ones.as_chunks().0, &mut store);
    }
}

fn pack<const R: usize>(rows: MatRef<f64>) -> Vec<[f64; R]> {
    let panel = |top: usize| {
        (0..rows.ncols()).map(move |column| std::array::from_fn(|row| rows[(top + row, column)]))
    };
    (0..rows.nrows()).step_by(R).flat_map(panel).collect()
}

#[inline(always)]
fn multiply<const R: usize, const L: usize>(
    mut panels: &[[f64; R]],
    x: &[[f64; L]],
    labels: &[[usize; R]],
    store: &mut impl FnMut(usize, [f64; L]),
) {
    for labels in labels {
        let panel;
        (panel, panels) = panels.split_at(x.len());
        let mut sums = [[0.0; L]; R];
        for (column, x) in panel.iter().zip(x) {
            for row in 0..R {
                (0..L).for_each(|lane| sums[row][lane] += column[row] * x[lane]);
            }
        }
        (0..R).for_each(|row| store(labels[row], sums[row]));
    }
}
