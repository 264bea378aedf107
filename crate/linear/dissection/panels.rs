//! A small dense matrix, packed for products with a few vectors at once.
//!
//! The loops have fixed lengths, so the compiler keeps the sums in SIMD registers. faer's products
//! spend longer choosing a kernel than these take.

use faer::MatRef;

/// Rows in panels of four, then two, then one. Each panel is stored column by column.
pub struct Panels {
    fours: Vec<[f64; 4]>,
    twos: Vec<[f64; 2]>,
    ones: Vec<[f64; 1]>,
}

impl Panels {
    pub fn new(matrix: MatRef<f64>) -> Self {
        let rows = matrix.nrows();
        let end_of_fours = rows - rows % 4;
        let end_of_twos = rows - rows % 2;
        Self {
            fours: pack(matrix.get(..end_of_fours, ..)),
            twos: pack(matrix.get(end_of_fours..end_of_twos, ..)),
            ones: pack(matrix.get(end_of_twos.., ..)),
        }
    }

    /// Hands each row of A x to `store`, with that row's label.
    #[inline(always)]
    pub fn product<const VECTORS: usize>(
        &self,
        x: &[[f64; VECTORS]],
        labels: &[usize],
        mut store: impl FnMut(usize, [f64; VECTORS]),
    ) {
        let (fours, rest) = labels.as_chunks::<4>();
        let (twos, rest) = rest.as_chunks::<2>();
        let (ones, _) = rest.as_chunks::<1>();
        multiply(&self.fours, x, fours, &mut store);
        multiply(&self.twos, x, twos, &mut store);
        multiply(&self.ones, x, ones, &mut store);
    }
}

fn pack<const ROWS: usize>(matrix: MatRef<f64>) -> Vec<[f64; ROWS]> {
    let mut panels = Vec::with_capacity(matrix.nrows() / ROWS * matrix.ncols());
    for top in (0..matrix.nrows()).step_by(ROWS) {
        for column in 0..matrix.ncols() {
            panels.push(std::array::from_fn(|row| matrix[(top + row, column)]));
        }
    }
    panels
}

#[inline(always)]
fn multiply<const ROWS: usize, const VECTORS: usize>(
    mut panels: &[[f64; ROWS]],
    x: &[[f64; VECTORS]],
    labels: &[[usize; ROWS]],
    store: &mut impl FnMut(usize, [f64; VECTORS]),
) {
    for panel_labels in labels {
        let (panel, later_panels) = panels.split_at(x.len());
        panels = later_panels;
        let mut sums = [[0.0; VECTORS]; ROWS];
        for (column, x) in panel.iter().zip(x) {
            for row in 0..ROWS {
                for lane in 0..VECTORS {
                    sums[row][lane] += column[row] * x[lane];
                }
            }
        }
        for row in 0..ROWS {
            store(panel_labels[row], sums[row]);
        }
    }
}
