//! A dense symmetric matrix, and the elimination of its first columns. A solid's set-up is mostly this.
//!
//! faer's kernel needs more SIMD registers than WebAssembly gets, and is half as fast there. It also
//! stores both triangles, and takes long to start on the many small matrices of an uneven mesh.

use super::boxes::DROPPED;
use super::out_of_memory;
use crate::error::Result;
use wide::f64x4;

/// The side of a tile, whose sums fill half of the SIMD registers.
const SIDE: usize = 4;
/// The columns that are eliminated in one pass over the rest.
const DEPTH: usize = 96;

/// Row by row.
type Tile = [[f64; SIDE]; SIDE];

/// The lower triangle, in upright strips of tiles from the diagonal down. The last tiles are padded with zeros.
#[derive(Default)]
pub struct Triangle {
    tiles_a_side: usize,
    tiles: Vec<Tile>,
}

impl Triangle {
    pub fn zeros(size: usize) -> Result<Self> {
        let tiles_a_side = size.div_ceil(SIDE);
        let len = tiles_a_side.saturating_mul(tiles_a_side + 1) / 2;
        let mut tiles = Vec::new();
        tiles.try_reserve_exact(len).map_err(|_| out_of_memory())?;
        tiles.resize(len, Tile::default());
        Ok(Self { tiles_a_side, tiles })
    }

    fn strip_start(&self, strip: usize) -> usize {
        strip * (2 * self.tiles_a_side + 1 - strip) / 2
    }

    /// Where the entry of a column would be stored in row 0. Each row is `SIDE` further on.
    #[inline(always)]
    fn column_start(&self, column: usize) -> usize {
        let strip = column / SIDE;
        SIDE * SIDE * (self.strip_start(strip) - strip) + column % SIDE
    }

    pub fn diagonal(&self, row: usize) -> f64 {
        self.tiles[self.strip_start(row / SIDE)][row % SIDE][row % SIDE]
    }

    /// A column from the diagonal down, with its padding.
    pub fn column(&self, column: usize) -> impl Iterator<Item = f64> {
        let strip = column / SIDE;
        let rows = self.tiles[self.strip_start(strip)..self.strip_start(strip + 1)].as_flattened();
        rows[column % SIDE..].iter().map(move |row| row[column % SIDE])
    }

    /// Adds each of the `values` in its row of a `column`, or in the mirror image of that place. A row
    /// that is `DROPPED` is left out.
    #[inline(never)]
    pub fn add(&mut self, column: usize, rows: &[usize], values: impl Iterator<Item = f64>) {
        let start = self.column_start(column);
        for (&row, value) in rows.iter().zip(values) {
            if row != DROPPED {
                let place = if row >= column {
                    start + SIDE * row
                } else {
                    self.column_start(row) + SIDE * column
                };
                self.tiles.as_flattened_mut().as_flattened_mut()[place] += value;
            }
        }
    }

    /// Leaves L in the first `columns`, with D on its diagonal, and the Schur complement in the rest.
    pub fn eliminate(&mut self, columns: usize) {
        for first in (0..columns).step_by(DEPTH) {
            let depth = DEPTH.min(columns - first);
            let first_strip = first / SIDE;
            let mut pass = Pass {
                depth,
                pivots: Vec::with_capacity(depth),
                l: vec![[0.0; SIDE]; (self.tiles_a_side - first_strip) * depth],
                l_times_d: Vec::with_capacity(depth),
            };
            for strip in first_strip..self.tiles_a_side {
                let tiles = self.strip_start(strip)..self.strip_start(strip + 1);
                pass.visit(strip - first_strip, &mut self.tiles[tiles]);
            }
        }
    }
}

/// One pass from left to right, which eliminates the first `depth` columns that it meets.
struct Pass {
    depth: usize,
    /// Those of the columns that it has eliminated so far.
    pivots: Vec<f64>,
    /// These columns of L: for each row of tiles, `depth` short columns.
    l: Vec<[f64; SIDE]>,
    /// The same of L D, for the row of tiles in which the strip at hand begins.
    l_times_d: Vec<[f64; SIDE]>,
}

impl Pass {
    #[inline(never)]
    fn visit(&mut self, strip: usize, tiles: &mut [Tile]) {
        let l = &mut self.l[strip * self.depth..];
        self.l_times_d.clear();
        self.l_times_d.extend(l.iter().zip(&self.pivots).map(|(l, pivot)| l.map(|l| l * pivot)));
        for (tile, l) in tiles.iter_mut().zip(l.chunks_exact(self.depth)) {
            subtract_product(tile, l, &self.l_times_d);
        }

        let rows = tiles.as_flattened_mut();
        for column in 0..SIDE.min(self.depth - self.pivots.len()) {
            let pivot = rows[column][column];
            let to_the_right: [f64; SIDE] =
                std::array::from_fn(|j| if j > column { rows[j][column] } else { 0.0 });
            for (i, row) in rows.iter_mut().enumerate().skip(column + 1) {
                let multiplier = row[column] / pivot;
                for j in 0..SIDE {
                    row[j] -= multiplier * to_the_right[j];
                }
                row[column] = multiplier;
                l[i / SIDE * self.depth + self.pivots.len()][i % SIDE] = multiplier;
            }
            self.pivots.push(pivot);
        }
    }
}

/// tile −= Σ left rightᵀ
#[inline(always)]
fn subtract_product(tile: &mut Tile, left: &[[f64; SIDE]], right: &[[f64; SIDE]]) {
    let mut sums = tile.map(f64x4::new);
    for (left, &right) in left.iter().zip(right) {
        for i in 0..SIDE {
            sums[i] -= f64x4::new(right) * left[i];
        }
    }
    *tile = sums.map(f64x4::to_array);
}
