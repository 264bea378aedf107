//! A front's dense symmetric matrix, and the elimination of its first columns, which is most of a
//! solid's set-up.
//!
//! The lower triangle is cut into _tiles_ of 4 × 4, each stored row by row. A _strip_ is a column of
//! tiles from the diagonal down, and the strips stand one after the other. For 9 to 12 rows:
//!
//! ```text
//!   ┌───┐
//!   │ 0 │
//!   ├───┼───┐          The last tiles are padded with zeros.
//!   │ 1 │ 3 │
//!   ├───┼───┼───┐
//!   │ 2 │ 4 │ 5 │
//!   └───┴───┴───┘
//! ```
//!
//! faer's kernel needs more SIMD registers than WebAssembly gets, and is half as fast there. It also
//! stores both triangles, and takes long to start on the many small matrices of an uneven mesh.

use super::out_of_memory;
use super::symbolic::ABSENT;
use crate::error::Result;
use wide::f64x4;

/// The side of a tile, whose sums fill half of the SIMD registers.
const SIDE: usize = 4;
/// The columns that are eliminated in one pass over the matrix. It is a multiple of `SIDE`.
const BLOCK_WIDTH: usize = 96;

type Tile = [[f64; SIDE]; SIDE];
/// The part of a column that lies in one tile.
type ShortColumn = [f64; SIDE];

#[derive(Default)]
pub struct FrontalMatrix {
    strips: usize,
    tiles: Vec<Tile>,
}

impl FrontalMatrix {
    pub fn zeros(size: usize) -> Result<Self> {
        let strips = size.div_ceil(SIDE);
        let len = strips.saturating_mul(strips + 1) / 2;
        let mut tiles = Vec::new();
        tiles.try_reserve_exact(len).map_err(|_| out_of_memory())?;
        tiles.resize(len, Tile::default());
        Ok(Self { strips, tiles })
    }

    /// What `zeros` allocates.
    pub fn bytes(size: usize) -> u64 {
        let strips = size.div_ceil(SIDE) as u64;
        strips * (strips + 1) / 2 * size_of::<Tile>() as u64
    }

    /// What `eliminate` allocates for its largest `Block`.
    pub fn bytes_to_eliminate(size: usize, columns: usize) -> u64 {
        let per_column = (size.div_ceil(SIDE) + 1) * size_of::<ShortColumn>() + size_of::<f64>();
        (columns.min(BLOCK_WIDTH) * per_column) as u64
    }

    /// The number of a strip's first tile.
    fn strip_start(&self, strip: usize) -> usize {
        strip * (2 * self.strips + 1 - strip) / 2
    }

    /// The place of an entry among the numbers of all tiles. Above the diagonal it is only a base to
    /// count from.
    #[inline(always)]
    fn place(&self, row: usize, column: usize) -> usize {
        let strip = column / SIDE;
        let rows_before = SIDE * (self.strip_start(strip) - strip) + row;
        SIDE * rows_before + column % SIDE
    }

    pub fn diagonal(&self, row: usize) -> f64 {
        self.tiles.as_flattened().as_flattened()[self.place(row, row)]
    }

    /// A column from the diagonal down, with its padding.
    pub fn column(&self, column: usize) -> impl Iterator<Item = f64> {
        let strip = column / SIDE;
        let rows = self.tiles[self.strip_start(strip)..self.strip_start(strip + 1)].as_flattened();
        rows[column % SIDE..].iter().map(move |row| row[column % SIDE])
    }

    /// Adds each of the `values` in its row of a `column`, or in the mirror image of that place. A row
    /// that is `ABSENT` is left out.
    #[inline(never)]
    pub fn add(&mut self, column: usize, rows: &[usize], values: impl Iterator<Item = f64>) {
        let in_row_0 = self.place(0, column);
        for (&row, value) in rows.iter().zip(values) {
            if row != ABSENT {
                let place =
                    if row >= column { in_row_0 + SIDE * row } else { self.place(column, row) };
                self.tiles.as_flattened_mut().as_flattened_mut()[place] += value;
            }
        }
    }

    /// Leaves L in the first `columns`, with D on its diagonal, and the Schur complement in the rest.
    pub fn eliminate(&mut self, columns: usize) {
        for first in (0..columns).step_by(BLOCK_WIDTH) {
            let width = BLOCK_WIDTH.min(columns - first);
            let first_strip = first / SIDE;
            let mut block = Block {
                width,
                d: Vec::with_capacity(width),
                l: vec![[0.0; SIDE]; (self.strips - first_strip) * width],
                l_times_d: Vec::with_capacity(width),
            };
            for strip in first_strip..self.strips {
                let tiles = self.strip_start(strip)..self.strip_start(strip + 1);
                block.visit(strip - first_strip, &mut self.tiles[tiles]);
            }
        }
    }
}

/// Some columns that are eliminated together, in one pass over the strips from left to right.
///
/// It keeps a copy of its columns of L, in the order in which the update of a tile reads them:
///
/// ```text
///                      column 0   column 1   …   width − 1
///   row of tiles 0   [   l[0]       l[1]     …              ]      Each is a `ShortColumn`.
///   row of tiles 1   [ l[width]      …                      ]
/// ```
struct Block {
    width: usize,
    /// The pivots of the columns that it has eliminated so far.
    d: Vec<f64>,
    l: Vec<ShortColumn>,
    /// L D, in the row of tiles in which the strip at hand begins.
    l_times_d: Vec<ShortColumn>,
}

impl Block {
    /// Updates a strip by the columns eliminated so far. Then eliminates those of the strip's own
    /// columns that belong to the block.
    #[inline(never)]
    fn visit(&mut self, strip: usize, tiles: &mut [Tile]) {
        let l = &mut self.l[strip * self.width..];
        self.l_times_d.clear();
        self.l_times_d.extend(l.iter().zip(&self.d).map(|(l, d)| l.map(|l| l * d)));
        for (tile, l) in tiles.iter_mut().zip(l.chunks_exact(self.width)) {
            subtract_product(tile, l, &self.l_times_d);
        }

        for column in 0..SIDE.min(self.width - self.d.len()) {
            let pivot = eliminate_in_strip(tiles.as_flattened_mut(), column);
            for (tile, l) in tiles.iter().zip(l.chunks_exact_mut(self.width)) {
                l[self.d.len()] = tile.map(|row| row[column]);
            }
            self.d.push(pivot);
        }
    }
}

/// One step of Gaussian elimination, within the four columns of a strip. Gives the pivot.
#[inline(always)]
fn eliminate_in_strip(rows: &mut [[f64; SIDE]], column: usize) -> f64 {
    let pivot = rows[column][column];
    // By symmetry, the pivot's row is its column.
    let pivot_row: [f64; SIDE] =
        std::array::from_fn(|j| if j > column { rows[j][column] } else { 0.0 });
    for row in &mut rows[column + 1..] {
        let multiplier = row[column] / pivot;
        for j in 0..SIDE {
            row[j] -= multiplier * pivot_row[j];
        }
        row[column] = multiplier;
    }
    pivot
}

/// tile −= Σ left rightᵀ
#[inline(always)]
fn subtract_product(tile: &mut Tile, left: &[ShortColumn], right: &[ShortColumn]) {
    let mut sums = tile.map(f64x4::new);
    for (left, &right) in left.iter().zip(right) {
        for i in 0..SIDE {
            sums[i] -= f64x4::new(right) * left[i];
        }
    }
    *tile = sums.map(f64x4::to_array);
}
