//! The field that is drawn and probed: a form, or the energy.

use crate::complex::{CellField, FiniteElementSpace};
use crate::forms::scalar;
use crate::lab::energy::EnergyField;
use crate::mesh::Mesh;
use crate::point::{Point, Vector};
use crate::reference_cell::{Monomials, Polynomial};
use std::borrow::Cow;

pub enum DiscreteField<'a> {
    Form(Form<'a>),
    /// Its value is the density, and its arrows are the flux.
    Energy(EnergyField<'a>),
}

/// A function of a finite element space.
pub struct Form<'a> {
    pub space: &'a FiniteElementSpace,
    coefficients: Cow<'a, [f64]>,
    /// The cell that was last asked for, and the polynomial there.
    last_cell: Option<usize>,
    polynomial: Polynomial,
}

/// An arrow, and the size of the field where it stands. Both are in the units of the field's value.
pub struct Arrow {
    pub vector: Vector,
    pub size: f64,
}

impl Form<'_> {
    pub fn on_cell(&self, cell: usize) -> CellField<'_> {
        self.space.on_cell(&self.coefficients, cell)
    }

    fn polynomial_on(&mut self, cell: usize) -> &Polynomial {
        if self.last_cell.replace(cell) != Some(cell) {
            self.space.write_on_cell(&self.coefficients, cell, &mut self.polynomial);
        }
        &self.polynomial
    }
}

impl<'a> DiscreteField<'a> {
    pub fn form(space: &'a FiniteElementSpace, coefficients: Cow<'a, [f64]>) -> Self {
        let polynomial = Polynomial::zero(space.element.monomials);
        Self::Form(Form { space, coefficients, last_cell: None, polynomial })
    }

    pub fn mesh(&self) -> &Mesh {
        match self {
            Self::Form(form) => &form.space.mesh,
            Self::Energy(energy) => energy.mesh(),
        }
    }

    pub fn monomials(&self) -> Monomials {
        match self {
            Self::Form(form) => form.space.element.monomials,
            Self::Energy(energy) => energy.monomials(),
        }
    }

    /// Whether its value is a vector, which is drawn by its magnitude.
    pub fn is_vector(&self) -> bool {
        matches!(self, Self::Form(form) if form.space.is_vector())
    }

    /// Whether it is a scalar that may be negative. Any other field has arrows.
    pub fn is_signed(&self) -> bool {
        matches!(self, Self::Form(form) if !form.space.is_vector())
    }

    /// Its value on a cell. On a curved cell this only interpolates it. The energy is no polynomial where the medium varies within the cell.
    pub fn polynomial_on(&mut self, cell: usize) -> Option<&Polynomial> {
        match self {
            Self::Form(form) => Some(form.polynomial_on(cell)),
            Self::Energy(energy) => energy.density_on(cell),
        }
    }

    /// Its values at points of a cell, which are given by their reference coordinates.
    pub fn values(&mut self, cell: usize, references: &[Point]) -> Vec<Vector> {
        match self {
            Self::Form(form) => {
                let polynomial = form.polynomial_on(cell);
                references.iter().map(|&reference| polynomial.at(reference)).collect()
            }
            Self::Energy(energy) => {
                energy.at(cell, references).iter().map(|local| scalar(local.density)).collect()
            }
        }
    }

    /// The arrow at a point of a cell.
    pub fn arrow_in(&mut self, cell: usize, reference: Point) -> Arrow {
        match self {
            Self::Form(form) => {
                let vector = form.polynomial_on(cell).at(reference);
                Arrow { vector, size: vector.norm() }
            }
            Self::Energy(energy) => {
                let local = energy.at(cell, &[reference])[0];
                Arrow { vector: local.flux / energy.greatest_speed(), size: local.density }
            }
        }
    }

    /// Its components at a point, if that is in the domain. The energy's are its density and then its flux.
    pub fn components_at(&mut self, point: Point) -> Option<Vec<f64>> {
        let (cell, reference) = self.mesh().locate(point)?;
        Some(match self {
            Self::Form(form) => form.space.components_of(form.on_cell(cell).at(reference)),
            Self::Energy(energy) => {
                let local = energy.at(cell, &[reference])[0];
                [&[local.density], &local.flux.as_slice()[..energy.mesh().manifold.axes()]].concat()
            }
        })
    }
}
