//! The coefficients of all fields at one time.

use super::PerField;
use crate::linear::add_scaled;

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    pub sigma: Vec<f64>,
    pub mu: Vec<f64>,
    pub omega: Vec<f64>,
    /// u − u(0) = ∫ μ dt. It does not act on the others.
    pub displacement: Vec<f64>,
}

impl State {
    pub fn new(sigma: Vec<f64>, mu: Vec<f64>, omega: Vec<f64>) -> Self {
        let displacement = vec![0.0; mu.len()];
        Self { sigma, mu, omega, displacement }
    }

    /// As the equation has them. `Discretisation::fields` gives them as users know them.
    pub fn vectors(&self) -> PerField<&[f64]> {
        PerField { sigma: &self.sigma, mu: &self.mu, omega: &self.omega }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.sigma.copy_from_slice(&other.sigma);
        self.mu.copy_from_slice(&other.mu);
        self.omega.copy_from_slice(&other.omega);
        self.displacement.copy_from_slice(&other.displacement);
    }

    /// self += scale · other
    pub fn add_scaled(&mut self, scale: f64, other: &Self) {
        add_scaled(scale, &other.sigma, &mut self.sigma);
        add_scaled(scale, &other.mu, &mut self.mu);
        add_scaled(scale, &other.omega, &mut self.omega);
        add_scaled(scale, &other.displacement, &mut self.displacement);
    }
}
