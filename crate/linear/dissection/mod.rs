//! A direct solver for a uniform grid: nested dissection in which equal boxes share one factor.
//!
//! The grid is halved again and again, down to single squares. Each box eliminates its *interior*
//! unknowns I, those that only it touches, in favour of those on its *interface* Γ:
//!
//! ```text
//! upwards     b_Γ −= Gᵀ b_I                 G = A_II⁻¹ A_IΓ
//! downwards   x_I  = A_II⁻¹ b_I − G x_Γ
//! ```
//!
//! There are only a few kinds of box on each level. So the factors stay in cache, and a solve is
//! small matrix products over several boxes at a time.

mod boxes;
mod elimination;
mod front;
mod panels;

use super::{Factor, Grid, Scratch, Site};
use crate::error::Result;
use boxes::BoxTree;
use faer::Mat;
use front::{Front, LANES};

/// What each small square adds to the matrix.
pub struct SquareMatrix {
    /// Its unknowns, for the square in the lower left corner.
    pub sites: Vec<Site>,
    pub matrix: Mat<f64>,
}

pub struct Dissection {
    /// Halves come before the boxes made of them.
    fronts: Vec<Front>,
    fixed: Vec<usize>,
    scratch_len: usize,
}

impl Dissection {
    /// Factors the sum of `square` over the grid. With `boundary_is_fixed`, the unknowns on the
    /// boundary are among the `fixed` ones.
    pub fn new(
        grid: Grid,
        square: &SquareMatrix,
        boundary_is_fixed: bool,
        fixed: Vec<usize>,
    ) -> Result<Self> {
        let tree = BoxTree::new(grid.n, boundary_is_fixed);
        let fronts = elimination::eliminate(grid, &tree, square)?;
        let widest = fronts.iter().map(Front::width).max().unwrap_or(0);
        Ok(Self { fronts, fixed, scratch_len: widest * LANES })
    }
}

impl Factor for Dissection {
    fn reserve(&self, scratch: &mut Scratch) {
        if scratch.values.len() < self.scratch_len {
            scratch.values.resize(self.scratch_len, 0.0);
        }
    }

    fn solve(&self, x: &mut [f64], scratch: &mut Scratch) {
        self.reserve(scratch);
        for front in &self.fronts {
            front.upwards(x, &mut scratch.values);
        }
        // Small boxes do not know the boundary, and have written to it.
        for &index in &self.fixed {
            x[index] = 0.0;
        }
        for front in self.fronts.iter().rev() {
            front.downwards(x, &mut scratch.values);
        }
    }
}
