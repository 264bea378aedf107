//! A direct solver for a uniform grid: nested dissection in which equal boxes share one factor.
//!
//! The grid is halved again and again, down to single squares. Each box eliminates its *own*
//! unknowns, those that only it touches, in favour of those on its *rim*:
//!
//! ```text
//! upwards     b_rim −= Gᵀ b_own                 G = A_own⁻¹ A_own,rim
//! downwards   x_own  = A_own⁻¹ b_own − G x_rim
//! ```
//!
//! There are only a few kinds of box on each level. So the factors stay in cache, and a solve is
//! small matrix products over several boxes at a time.

mod boxes;
mod front;
mod panels;

use super::{Factor, Grid, Site};
use crate::error::Result;
use boxes::Kinds;
use faer::Mat;
use front::Front;
use std::cell::RefCell;

/// The boxes that go through a product together.
const LANES: usize = 4;

pub struct Dissection {
    /// Halves come before the boxes made of them.
    fronts: Vec<Front>,
    fixed: Vec<usize>,
    scratch: RefCell<Vec<f64>>,
}

impl Dissection {
    /// Factors the sum over all squares of `matrix`, whose unknowns are `sites` in the first square.
    /// With `clamped`, the unknowns on the boundary are among the `fixed` ones.
    pub fn new(
        grid: Grid,
        sites: &[Site],
        matrix: &Mat<f64>,
        clamped: bool,
        fixed: Vec<usize>,
    ) -> Result<Self> {
        let fronts = front::eliminate(grid, &Kinds::new(grid.n, clamped), sites, matrix)?;
        let widest = fronts.iter().map(Front::len).max().unwrap_or(0);
        Ok(Self { fronts, fixed, scratch: RefCell::new(vec![0.0; widest * LANES]) })
    }
}

impl Factor for Dissection {
    fn solve(&self, x: &mut [f64]) {
        let scratch = &mut self.scratch.borrow_mut()[..];
        for front in &self.fronts {
            let (batches, rest) = front.shifts.as_chunks::<LANES>();
            batches.iter().for_each(|&shifts| front.upwards(shifts, x, scratch));
            rest.iter().for_each(|&shift| front.upwards([shift], x, scratch));
        }
        // Small boxes do not know the boundary, and have written to it.
        self.fixed.iter().for_each(|&index| x[index] = 0.0);
        for front in self.fronts.iter().rev() {
            let (batches, rest) = front.shifts.as_chunks::<LANES>();
            batches.iter().for_each(|&shifts| front.downwards(shifts, x, scratch));
            rest.iter().for_each(|&shift| front.downwards([shift], x, scratch));
        }
    }
}
