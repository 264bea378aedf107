//! The built-in shapes. All lie in the unit square, and have cells of about 1/n.
//!
//! The square and the L are cut from a grid of small squares. The shapes with a curved boundary are
//! meshed in `delaunay`.

use super::Triangulation;
use super::delaunay::{self, Circle, Outline};
use crate::error::Result;
use serde::Serialize;

/// A shape in the unit square, about `n` cells across.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ShapeMesh {
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub(crate) shape: Shape,
    pub(crate) n: usize,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub(crate) diagonal: Diagonal,
}

impl ShapeMesh {
    pub fn new(shape: Shape, n: usize) -> Self {
        Self { shape, n, diagonal: Diagonal::default() }
    }

    /// How the small squares of the square and the L are cut.
    #[must_use]
    pub fn diagonal(self, diagonal: Diagonal) -> Self {
        Self { diagonal, ..self }
    }
}

/// A domain that needs no mesh file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Shape {
    #[default]
    Square,
    /// The square without its upper right quarter.
    LShape,
    /// Of radius 0.5.
    Disc,
    /// The disc with a hole of radius 0.2.
    Annulus,
    /// The square with two holes of radius 0.12.
    TwoHoles,
}

/// How each small square is cut: down from its upper left corner, or up from its lower left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Diagonal {
    #[default]
    Down,
    Up,
}

const DISC: Circle = Circle { centre: [0.5, 0.5], radius: 0.5 };
const ANNULUS_HOLE: Circle = Circle { centre: [0.5, 0.5], radius: 0.2 };
const LEFT_HOLE: Circle = Circle { centre: [0.28, 0.5], radius: 0.12 };
const RIGHT_HOLE: Circle = Circle { centre: [0.72, 0.5], radius: 0.12 };

impl Shape {
    /// About how many cells `triangulate` gives: exactly so for the square.
    pub(crate) fn cell_count(self, n: usize) -> f64 {
        // The shape's area over a cell's, which is 1 / (2n²) on the grid and about √3 / (4n²) in
        // the nearly equilateral meshes.
        let cells_per_n_squared = match self {
            Self::Square => 2.0,
            Self::LShape | Self::Annulus => 1.5,
            Self::Disc => 1.8,
            Self::TwoHoles => 2.1,
        };
        cells_per_n_squared * (n as f64).powi(2)
    }

    pub(super) fn triangulate(self, n: usize, diagonal: Diagonal) -> Result<Triangulation> {
        match self {
            Self::Square => Ok(grid(n, diagonal, |_column, _row| true)),
            Self::LShape => {
                // An odd n is rounded up, so that the re-entrant corner is a point of the grid.
                let half = n.div_ceil(2);
                Ok(grid(2 * half, diagonal, |column, row| column < half || row < half))
            }
            Self::Disc => delaunay::triangulate(n, Outline::Disc(DISC), &[]),
            Self::Annulus => delaunay::triangulate(n, Outline::Disc(DISC), &[ANNULUS_HOLE]),
            Self::TwoHoles => {
                delaunay::triangulate(n, Outline::UnitSquare, &[LEFT_HOLE, RIGHT_HOLE])
            }
        }
    }
}

/// Where a cell of the uniform square lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SquareCell {
    /// The column of its small square, from the left.
    pub column: usize,
    /// The row of its small square, from the bottom.
    pub row: usize,
    /// 0 for the triangle below the diagonal, and 1 for the one above.
    pub half: usize,
}

/// The place of `cell` among `n` × `n` small squares.
pub fn square_cell(n: usize, cell: usize) -> SquareCell {
    let square = cell / 2;
    SquareCell { column: square % n, row: square / n, half: cell % 2 }
}

/// Two triangles for each of the n × n small squares whose column and row `keeps_square` accepts.
/// Points and squares are numbered row by row, from the lower left.
fn grid(
    n: usize,
    diagonal: Diagonal,
    keeps_square: impl Fn(usize, usize) -> bool,
) -> Triangulation {
    let points_per_row = n + 1;
    let mut points = Vec::with_capacity(points_per_row * points_per_row);
    for row in 0..points_per_row {
        for column in 0..points_per_row {
            points.push([column as f64 / n as f64, row as f64 / n as f64]);
        }
    }

    let mut triangles = Vec::with_capacity(2 * n * n);
    for row in 0..n {
        for column in 0..n {
            if !keeps_square(column, row) {
                continue;
            }
            let lower_left = row * points_per_row + column;
            let lower_right = lower_left + 1;
            let upper_left = lower_left + points_per_row;
            let upper_right = upper_left + 1;
            match diagonal {
                Diagonal::Down => {
                    triangles.push([lower_left, lower_right, upper_left]);
                    triangles.push([lower_right, upper_left, upper_right]);
                }
                Diagonal::Up => {
                    triangles.push([lower_left, lower_right, upper_right]);
                    triangles.push([lower_left, upper_left, upper_right]);
                }
            }
        }
    }
    Triangulation { points, triangles }
}
