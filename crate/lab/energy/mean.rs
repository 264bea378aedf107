//! The mean over time of the fields' products p, by the trapezoidal rule. After n steps it is
//!
//! ```text
//! (½ p₀ + p₁ + … + pₙ₋₁ + ½ pₙ) / n
//! ```

use super::products::Products;
use crate::discretisation::State;
use crate::error::{Error, Result};

pub struct Mean {
    /// n
    steps: usize,
    /// For each cell in turn, that sum without its last term.
    sums: Vec<f64>,
    len_per_cell: usize,
}

impl Mean {
    pub fn new(products: &Products) -> Result<Self> {
        let len_per_cell = products.len_per_cell();
        let len = len_per_cell.saturating_mul(products.discretisation.complex.mesh.cell_count());
        let mut sums = Vec::new();
        sums.try_reserve_exact(len)
            .map_err(|_| Error::new("the mean energy on this mesh does not fit in memory"))?;
        sums.resize(len, 0.0);
        Ok(Self { steps: 0, sums, len_per_cell })
    }

    /// Takes in the state from which a step is about to start.
    pub fn add(&mut self, products: &mut Products, state: &State) {
        let weight = if self.steps == 0 { 0.5 } else { 1.0 };
        for (cell, sums) in self.sums.chunks_mut(self.len_per_cell).enumerate() {
            products.add(weight, state, cell, sums);
        }
        self.steps += 1;
    }

    /// Writes a cell's mean without its last term, and gives the factor of pₙ in that term.
    pub(super) fn write(&self, cell: usize, means: &mut [f64]) -> f64 {
        if self.steps == 0 {
            return 1.0;
        }
        let share = 1.0 / self.steps as f64;
        for (mean, sum) in means.iter_mut().zip(&self.sums[cell * self.len_per_cell..]) {
            *mean = share * sum;
        }
        0.5 * share
    }
}
