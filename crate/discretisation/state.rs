//! The coefficients of all fields at one time.

use super::PerField;
use crate::complex::Subcomplex;
use crate::linear::add_scaled;

/// A vector in each space of a subcomplex, from below to above.
pub type Vectors<'a> = [&'a [f64]; 3];

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    /// σ and then ω: the two fields that trade energy with μ.
    pub sigma_omega: Vec<f64>,
    sigma_len: usize,
    pub mu: Vec<f64>,
    /// u − u(0) = ∫ μ dt. It does not act on the others.
    pub displacement: Vec<f64>,
}

impl State {
    pub fn new(sigma: Vec<f64>, mu: Vec<f64>, omega: Vec<f64>) -> Self {
        let displacement = vec![0.0; mu.len()];
        Self { sigma_len: sigma.len(), sigma_omega: [sigma, omega].concat(), mu, displacement }
    }

    pub fn fields(&self) -> PerField<&[f64]> {
        let (sigma, omega) = self.sigma_omega.split_at(self.sigma_len);
        PerField { sigma, mu: &self.mu, omega }
    }

    /// Its vectors in the three spaces of a `subcomplex`. In a complex these are its fields. The nodal
    /// family has nothing below μ, and both σ and ω above.
    pub fn split(&self, subcomplex: &Subcomplex) -> Vectors<'_> {
        let (below, above) = self.sigma_omega.split_at(subcomplex.below.len);
        [below, &self.mu, above]
    }

    pub fn split_mut(&mut self, subcomplex: &Subcomplex) -> [&mut [f64]; 3] {
        let (below, above) = self.sigma_omega.split_at_mut(subcomplex.below.len);
        [below, &mut self.mu, above]
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.sigma_omega.copy_from_slice(&other.sigma_omega);
        self.mu.copy_from_slice(&other.mu);
        self.displacement.copy_from_slice(&other.displacement);
    }

    /// self += scale · other
    pub fn add_scaled(&mut self, scale: f64, other: &Self) {
        add_scaled(scale, &other.sigma_omega, &mut self.sigma_omega);
        add_scaled(scale, &other.mu, &mut self.mu);
        add_scaled(scale, &other.displacement, &mut self.displacement);
    }

    /// Sets the displacement to that of `start`, plus `dt` times this state's μ.
    pub fn set_displacement(&mut self, start: &Self, dt: f64) {
        for ((after, before), mu) in
            self.displacement.iter_mut().zip(&start.displacement).zip(&self.mu)
        {
            *after = before + dt * mu;
        }
    }
}
