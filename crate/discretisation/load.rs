//! What drives the wave: the right-hand sides G of σ and F of μ.

use super::FieldName;
use crate::linear::add_scaled;

/// A _load_ is the vector of a force's inner products with a basis. The source has one on μ, and a
/// driven boundary on σ too. An empty slice stands for zero, so the default is no load at all.
#[derive(Clone, Copy, Default)]
pub struct Load<'a> {
    /// G, on V(k − 1).
    pub sigma: &'a [f64],
    /// F, on V(k).
    pub mu: &'a [f64],
}

/// The memory of a load.
#[derive(Default)]
pub struct LoadVectors {
    pub sigma: Vec<f64>,
    pub mu: Vec<f64>,
}

impl Load<'_> {
    pub fn is_zero(self) -> bool {
        self.sigma.is_empty() && self.mu.is_empty()
    }
}

impl LoadVectors {
    pub fn as_load(&self) -> Load<'_> {
        Load { sigma: &self.sigma, mu: &self.mu }
    }

    /// That of σ or of μ.
    pub fn of(&mut self, field: FieldName) -> &mut Vec<f64> {
        if field == FieldName::Sigma { &mut self.sigma } else { &mut self.mu }
    }

    pub fn clear(&mut self) {
        self.sigma.fill(0.0);
        self.mu.fill(0.0);
    }

    /// self += scale · load
    pub fn add_scaled(&mut self, scale: f64, load: Load) {
        add_scaled(scale, load.sigma, &mut self.sigma);
        add_scaled(scale, load.mu, &mut self.mu);
    }
}
