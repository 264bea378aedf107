//! The unknowns at one time.

use crate::linear::add_scaled;

#[derive(Clone)]
pub struct State {
    pub sigma: Vec<f64>,
    pub mu: Vec<f64>,
    pub omega: Vec<f64>,
    /// u − u(0) = ∫ μ dt. It does not act on the others.
    pub travel: Vec<f64>,
}

impl State {
    pub fn new([sigma, mu, omega]: [Vec<f64>; 3]) -> Self {
        Self { travel: vec![0.0; mu.len()], sigma, mu, omega }
    }

    /// σ, μ and ω.
    pub fn fields(&self) -> [&[f64]; 3] {
        [&self.sigma, &self.mu, &self.omega]
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.each_with(other, <[f64]>::copy_from_slice);
    }

    pub fn add_scaled(&mut self, scale: f64, other: &Self) {
        self.each_with(other, |y, x| add_scaled(scale, x, y));
    }

    fn each_with(&mut self, other: &Self, update: impl Fn(&mut [f64], &[f64])) {
        update(&mut self.sigma, &other.sigma);
        update(&mut self.mu, &other.mu);
        update(&mut self.omega, &other.omega);
        update(&mut self.travel, &other.travel);
    }
}
