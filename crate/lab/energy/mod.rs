//! The energy as a field: its density e and its flux S,
//!
//! ```text
//! e = ½ ρ (|σ|² / b² + |μ|² + c² |ω|²)        Sᵢ = ρ (dxᵢ ∧ σ) · μ − ρ c² (dxᵢ ∧ μ) · ω
//! ```
//!
//! The integral of e is ½E². A solution of the equation has e_t + div S = f · μ − ρ γ |μ|². For light S is
//! Poynting's vector, and for sound it is the pressure times the velocity.
//!
//! On a cell, each product of two fields is a polynomial. `products` computes these, `mean` averages
//! them over time, and `weights` gives the factors ρ / b², ρ and ρ c².

mod mean;
mod products;
mod weights;

pub use mean::Mean;
pub use products::Products;
pub use weights::Weights;

use crate::discretisation::State;
use crate::forms::scalar;
use crate::linear::dot;
use crate::mesh::Mesh;
use crate::point::{Point, Vector};
use crate::reference_cell::{Monomials, Polynomial};
use products::Quantity;

/// The density and the flux at one point.
#[derive(Clone, Copy, Default)]
pub struct LocalEnergy {
    pub density: f64,
    pub flux: Vector,
}

/// The energy of a state, or its mean over the time up to that state.
pub struct EnergyField<'a> {
    products: &'a mut Products,
    weights: &'a mut Weights,
    state: &'a State,
    mean: Option<&'a Mean>,
    /// The cell that was last asked for, and the coefficients of the products on it.
    last_cell: Option<usize>,
    on_cell: Vec<f64>,
    density: Polynomial,
}

impl<'a> EnergyField<'a> {
    pub fn new(
        products: &'a mut Products,
        weights: &'a mut Weights,
        state: &'a State,
        mean: Option<&'a Mean>,
    ) -> Self {
        let density = Polynomial::zero(products.monomials);
        Self { products, weights, state, mean, last_cell: None, on_cell: Vec::new(), density }
    }

    pub fn mesh(&self) -> &Mesh {
        &self.products.discretisation.complex.mesh
    }

    pub fn monomials(&self) -> Monomials {
        self.products.monomials
    }

    /// The flux is at most about this times the density.
    pub fn greatest_speed(&self) -> f64 {
        self.products.discretisation.speeds()[1]
    }

    /// The density on a cell, unless the medium varies within it.
    pub fn density_on(&mut self, cell: usize) -> Option<&Polynomial> {
        let weights = self.weights.constant_on(cell)?;
        self.multiply_on(cell, self.products.len_of_density());
        self.density.coefficients.fill(Vector::zeros());
        for (product, coefficients) in self.products.each(&self.on_cell) {
            for (sum, coefficient) in self.density.coefficients.iter_mut().zip(coefficients) {
                *sum += scalar(weights[product.weighted_as] * coefficient);
            }
        }
        Some(&self.density)
    }

    /// At points of a cell, which are given by their reference coordinates.
    pub fn at(&mut self, cell: usize, references: &[Point]) -> Vec<LocalEnergy> {
        self.multiply_on(cell, self.products.len_per_cell());
        let mut energies = Vec::with_capacity(references.len());
        let mut monomials = Vec::new();
        for (&reference, weights) in references.iter().zip(self.weights.at(cell, references)) {
            monomials.clear();
            monomials.extend(self.products.monomials.at(reference));
            let mut energy = LocalEnergy::default();
            for (product, coefficients) in self.products.each(&self.on_cell) {
                let value = weights[product.weighted_as] * dot(coefficients, &monomials);
                match product.adds_to {
                    Quantity::Density => energy.density += value,
                    Quantity::Flux { axis } => energy.flux[axis] += value,
                }
            }
            energies.push(energy);
        }
        energies
    }

    /// Computes the first `len` coefficients of a cell's products.
    fn multiply_on(&mut self, cell: usize, len: usize) {
        // A profile has many points in a row in one cell.
        if self.last_cell == Some(cell) && self.on_cell.len() == len {
            return;
        }
        self.last_cell = Some(cell);
        self.on_cell.clear();
        self.on_cell.resize(len, 0.0);
        let share_of_state = self.mean.map_or(1.0, |mean| mean.write(cell, &mut self.on_cell));
        self.products.add(share_of_state, self.state, cell, &mut self.on_cell);
    }
}
