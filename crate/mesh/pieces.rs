//! A curved cell, facet or edge as small straight simplices, which is how it is drawn.
//!
//! Neighbours that are cut equally often get the same points where they meet, since their bulges are rounded. So a
//! point in a plane of symmetry stays in it exactly, and a slice there leaves no gap.

use super::geometry::{Corners, Simplex};
use super::{CellMap, Lattice, Manifold, Mesh, Vertices};
use crate::point::Point;
use crate::reference_cell::{on_part, on_simplex, reference_corner};

/// A bulge is rounded to this share of the mesh's size, which takes away its round-off.
const GRAIN: f64 = 1.0 / (1_u64 << 32) as f64;
/// A triangle is cut at most so often along each side, and a tetrahedron half as often.
const MOST_CUTS: usize = 16;

#[derive(Clone)]
pub struct Piece {
    pub corners: Corners,
    /// The same in the reference coordinates of its cell.
    pub references: Corners,
}

impl Piece {
    /// The cell's reference coordinates of a point in a triangular or tetrahedral piece, as an affine function.
    pub fn chart(&self) -> impl Fn(Point) -> Point {
        let is_triangle = self.corners.len() == 3;
        let manifold = if is_triangle { Manifold::Surface } else { Manifold::Solid };
        let simplex = Simplex::of_corners(manifold, &self.corners);
        move |point| {
            let mut in_piece = simplex.reference(point);
            if is_triangle {
                in_piece.z = 0.0;
            }
            on_simplex(&self.references, in_piece)
        }
    }
}

/// Cuts the cells of one mesh.
pub struct Cutter {
    /// Those of an edge, a triangle, and so on.
    lattices: Vec<Lattice>,
    grain: f64,
}

impl Mesh {
    /// One whose pieces are no further than `gap` from their cells, unless a triangle would need over `most_pieces`.
    pub fn cutter(&self, gap: f64, most_pieces: usize) -> Cutter {
        // The gap falls with the square of the cuts.
        let wanted = (self.reach() / gap).sqrt().ceil() as usize;
        let most = 1 << most_pieces.max(1).isqrt().ilog2();
        Cutter::new(self.dimension(), self.bounds().longest_side(), wanted.min(most))
    }
}

impl Cutter {
    /// For a mesh of this `size`. The `cuts` of each side become a power of two, which makes the lattice's
    /// coordinates exact.
    pub fn new(dimension: usize, size: f64, cuts: usize) -> Self {
        let cuts = cuts.min(MOST_CUTS >> (dimension - 2)).next_power_of_two();
        let lattices = (1..=dimension).map(|m| Lattice::new(m, cuts)).collect();
        Self { lattices, grain: GRAIN * size }
    }

    pub fn cuts(&self) -> usize {
        self.lattices[0].cells.len()
    }

    /// The pieces of the cell with this `map` and these `corners`. A straight one is its own.
    pub fn cell(&self, map: CellMap, corners: &Corners) -> Vec<Piece> {
        self.part(map, corners, &(0..corners.len()).collect())
    }

    /// Those of its edge or face with these `own` corners.
    pub fn part(&self, map: CellMap, corners: &Corners, own: &Vertices) -> Vec<Piece> {
        if !map.is_curved() {
            let references = own.iter().map(|&corner| reference_corner(corner)).collect();
            let corners = own.iter().map(|&corner| corners[corner]).collect();
            return vec![Piece { corners, references }];
        }
        let lattice = &self.lattices[own.len() - 2];
        let references: Vec<Point> = lattice.points.iter().map(|&at| on_part(own, at)).collect();
        let point = |&reference: &Point| {
            let shift = map.shift(reference).map(|x| (x / self.grain).round() * self.grain);
            on_simplex(corners, reference) + shift
        };
        let points: Vec<Point> = references.iter().map(point).collect();
        let piece = |small: &Vertices| Piece {
            corners: small.iter().map(|&index| points[index]).collect(),
            references: small.iter().map(|&index| references[index]).collect(),
        };
        lattice.cells.iter().map(piece).collect()
    }
}
